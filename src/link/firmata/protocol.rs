//! Firmata's messages. Codes and their names are those of ConfigurableFirmata.h, and for SPI of
//! SpiFirmata.h, in the firmware's sources. Only a message's first byte has its top bit set.

use crate::bus::Level;

const DIGITAL_MESSAGE: u8 = 0x90;
const REPORT_DIGITAL: u8 = 0xD0;
const START_SYSEX: u8 = 0xF0;
const SET_PIN_MODE: u8 = 0xF4;
const SET_DIGITAL_PIN_VALUE: u8 = 0xF5;
pub const END_SYSEX: u8 = 0xF7;
pub const REPORT_VERSION: u8 = 0xF9;

const SPI_DATA: u8 = 0x68;
const CAPABILITY_QUERY: u8 = 0x6B;
const CAPABILITY_RESPONSE: u8 = 0x6C;
const PIN_STATE_QUERY: u8 = 0x6D;
const PIN_STATE_RESPONSE: u8 = 0x6E;
const STRING_DATA: u8 = 0x71;
const REPORT_FIRMWARE: u8 = 0x79;
const SAMPLING_INTERVAL: u8 = 0x7A;

const SPI_BEGIN: u8 = 0x00;
const SPI_DEVICE_CONFIG: u8 = 0x01;
pub const SPI_TRANSFER: u8 = 0x02;
const SPI_REPLY: u8 = 0x05;
const SPI_END: u8 = 0x06;
pub const SPI_WRITE_ACK: u8 = 0x07;
/// Most significant bit first, mode 0, packed data.
const SPI_OPTIONS: u8 = 0x09;
/// Stands for eight bits.
const SPI_USUAL_WORD: u8 = 0;
const SPI_DRIVES_SELECT: u8 = 1;

pub const MODE_INPUT: u8 = 0x00;
pub const MODE_OUTPUT: u8 = 0x01;
pub const MODE_PULLUP: u8 = 0x0B;
pub const MODE_SPI: u8 = 0x0C;
/// Ends each pin's list of capabilities.
const END_OF_PIN: u8 = 0x7F;

/// Version 3.0.0 on an AVR takes 63 bytes in a message. This is what six of header leave, unpacked.
pub const MOST_SPI_BYTES: usize = 49;
/// Above the capabilities of 128 pins. It bounds what a port that is no Firmata can pile up.
const LONGEST_REPLY: usize = 8192;
/// In characters. The rest of a text is dropped.
const LONGEST_TEXT: usize = 100;

/// The modes that one pin can take.
pub type PinModes = Vec<u8>;

fn sysex(body: &[u8]) -> Vec<u8> {
    [&[START_SYSEX], body, &[END_SYSEX]].concat()
}

pub fn ask_firmware() -> Vec<u8> {
    sysex(&[REPORT_FIRMWARE])
}

pub fn ask_capabilities() -> Vec<u8> {
    sysex(&[CAPABILITY_QUERY])
}

pub fn ask_pin_state(pin: u8) -> Vec<u8> {
    sysex(&[PIN_STATE_QUERY, pin])
}

/// The board reports the pin's group of eight at once, and from then on when it sees a change.
pub fn sample(pin: u8) -> [u8; 2] {
    [REPORT_DIGITAL + pin / 8, 1]
}

/// Asks for 1 ms between looks for a change, which the firmware raises to its own minimum.
pub fn sample_often() -> Vec<u8> {
    sysex(&[SAMPLING_INTERVAL, 1, 0])
}

pub fn set_mode(pin: u8, mode: u8) -> [u8; 3] {
    [SET_PIN_MODE, pin, mode]
}

pub fn set_level(pin: u8, level: Level) -> [u8; 3] {
    [SET_DIGITAL_PIN_VALUE, pin, u8::from(level == Level::High)]
}

pub fn spi_begin() -> Vec<u8> {
    sysex(&[SPI_DATA, SPI_BEGIN, 0])
}

pub fn spi_end() -> Vec<u8> {
    sysex(&[SPI_DATA, SPI_END, 0])
}

/// A device is a clock and a select pin, which this leaves low. It always gets a real pin: with
/// none, the firmware writes to pin 255.
pub fn spi_device(device: u8, hz: u32, select: u8) -> Vec<u8> {
    let clock = [0, 7, 14, 21, 28].map(|shift| (hz >> shift) as u8 & 0x7F);
    let head = [SPI_DATA, SPI_DEVICE_CONFIG, device << 2, SPI_OPTIONS];
    let tail = [SPI_USUAL_WORD, SPI_DRIVES_SELECT, select];
    sysex(&[&head[..], &clock, &tail].concat())
}

/// Lowers the device's select, and leaves it low.
pub fn spi_transfer(kind: u8, device: u8, request: u8, bytes: &[u8]) -> Vec<u8> {
    let head = [SPI_DATA, kind, device << 2, request, 0, bytes.len() as u8];
    let groups = (bytes.len() * 8).div_ceil(7);
    sysex(&[&head[..], &regroup(bytes, 8, 7, groups)].concat())
}

/// Cuts a stream of bits, least significant first, into `count` groups of another size.
fn regroup(groups: &[u8], from_bits: usize, to_bits: usize, count: usize) -> Vec<u8> {
    let mut regrouped = vec![0u8; count];
    let bits = usize::min(groups.len() * from_bits, count * to_bits);
    for at in 0..bits {
        let bit = (groups[at / from_bits] >> (at % from_bits)) & 1;
        regrouped[at / to_bits] |= bit << (at % to_bits);
    }
    regrouped
}

/// A message from the board.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reply {
    Version,
    Firmware {
        major: u8,
        minor: u8,
        name: String,
    },
    /// One entry for each pin that the board has.
    Capabilities(Vec<PinModes>),
    PinState {
        pin: u8,
        mode: u8,
        high: bool,
    },
    /// The levels of pins `8 * group` and up.
    Levels {
        group: u8,
        levels: u8,
    },
    Spi {
        request: u8,
        bytes: Vec<u8>,
    },
    /// Errors and chatter alike.
    Text(String),
}

/// Finds replies in a stream, and skips everything else.
#[derive(Default)]
pub struct Parser {
    /// The message so far.
    message: Vec<u8>,
}

impl Parser {
    pub fn push(&mut self, byte: u8) -> Option<Reply> {
        let starts_message = byte >= 0x80 && byte != END_SYSEX;
        if starts_message || self.message.len() > LONGEST_REPLY {
            self.message.clear();
        }
        self.message.push(byte);
        let reply = match self.message[..] {
            [REPORT_VERSION, _, _] => Some(Reply::Version),
            [first, low, high] if first & 0xF0 == DIGITAL_MESSAGE => Some(Reply::Levels {
                group: first & 0x0F,
                levels: low | high << 7,
            }),
            [START_SYSEX, ref body @ .., END_SYSEX] => parse_sysex(body),
            _ => return None,
        };
        self.message.clear();
        reply
    }
}

fn parse_sysex(body: &[u8]) -> Option<Reply> {
    Some(match *body {
        [REPORT_FIRMWARE, major, minor, ref name @ ..] => Reply::Firmware {
            major,
            minor,
            name: text(name),
        },
        [CAPABILITY_RESPONSE, ref pins @ ..] => Reply::Capabilities(capabilities(pins)),
        [PIN_STATE_RESPONSE, pin, mode, state, ..] => Reply::PinState {
            pin,
            mode,
            high: state != 0,
        },
        [SPI_DATA, SPI_REPLY, _, request, _, ref packed @ ..] => Reply::Spi {
            request,
            bytes: regroup(packed, 7, 8, packed.len() * 7 / 8),
        },
        [STRING_DATA, ref characters @ ..] => Reply::Text(text(characters)),
        _ => return None,
    })
}

fn capabilities(body: &[u8]) -> Vec<PinModes> {
    let body = body.strip_suffix(&[END_OF_PIN]).unwrap_or(body);
    let mut pins = Vec::new();
    for pin in body.split(|byte| *byte == END_OF_PIN) {
        // Each mode is followed by its resolution.
        pins.push(pin.iter().copied().step_by(2).collect());
    }
    pins
}

/// Two bytes a character. It goes into messages, so only printable ones are kept.
fn text(characters: &[u8]) -> String {
    let low_bytes = characters.iter().step_by(2).map(|low| char::from(*low));
    let printable = low_bytes.filter(|character| !character.is_control());
    printable.take(LONGEST_TEXT).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(stream: &[u8]) -> Vec<Reply> {
        let mut parser = Parser::default();
        stream
            .iter()
            .filter_map(|byte| parser.push(*byte))
            .collect()
    }

    #[test]
    fn data_is_packed_in_sevens_from_the_lowest_bit() {
        let expected = [0xF0, 0x68, 0x07, 4, 9, 0, 2, 0x7F, 0x03, 0x02, 0xF7];
        assert_eq!(spi_transfer(SPI_WRITE_ACK, 1, 9, &[0xFF, 0x81]), expected);
    }

    #[test]
    fn the_longest_transfer_fits_the_oldest_firmware() {
        let message = spi_transfer(SPI_TRANSFER, 0, 0, &[0xFF; MOST_SPI_BYTES]);
        let between_start_and_end = message.len() - 2;
        assert!(between_start_and_end < 64);
    }

    #[test]
    fn a_board_has_as_many_pins_as_it_ends() {
        let stream = [0xF0, 0x6C, 0x7F, 0, 1, 1, 1, 0x7F, 0x7F, 0xF7];
        let pins = vec![vec![], vec![MODE_INPUT, MODE_OUTPUT], vec![]];
        assert_eq!(parse(&stream), [Reply::Capabilities(pins)]);
    }

    #[test]
    fn boot_chatter_and_a_message_cut_short_are_skipped() {
        let stream = b"ets Jul 29\r\n\xF0\x68\x05\xF9\x02\x08\xF0\x71a\0\x1B\0b\0\xF7";
        assert_eq!(
            parse(stream),
            [Reply::Version, Reply::Text("ab".to_owned())]
        );
    }
}
