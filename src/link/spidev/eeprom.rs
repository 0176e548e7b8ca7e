//! Reading the EEPROM by which an Inky board says what it is, without changing whatever is there.
//!
//! A read begins by sending an address. The Inky's EEPROM takes two bytes of address, but to a chip
//! that takes one, the second byte is data to store. EEPROMs store it only if a stop follows, and
//! none does here; FRAM and clock chips store it at once. So the second byte is sent only where one
//! has not been enough, and it is always the very byte that such a chip already holds there.

use std::io;
use std::path::Path;

use super::kernel::Kernel;

const I2C_ADDRESS: u16 = 0x50;
const RECORD_BYTES: usize = 29;
/// As the first of two address bytes, this is the last page of any EEPROM of up to 32 KiB, since
/// they ignore the bits that they lack. A read from there wraps round to the record.
const LAST_PAGE: u8 = 0x7F;
const PAGE_BYTES: usize = 256;

/// What the start of the EEPROM holds, as laid out in Pimoroni's `inky/eeprom.py`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Record {
    pub width: u16,
    pub height: u16,
    pub variant: u8,
}

/// Fails if nothing answers, and if the bus cannot be opened or a driver has the address.
pub fn read(kernel: &mut impl Kernel, bus: &Path) -> io::Result<Option<Record>> {
    let first = kernel.i2c_read(bus, I2C_ADDRESS, &[0], RECORD_BYTES)?;
    if let Some(record) = parse(&first) {
        return Ok(Some(record));
    }
    // Half an address leaves a larger EEPROM reading on, so only a blank stretch would repeat.
    let again = kernel.i2c_read(bus, I2C_ADDRESS, &[0], RECORD_BYTES)?;
    let is_blank = first.iter().all(|byte| *byte == first[0]);
    if again == first && !is_blank {
        return Ok(None);
    }
    let held = kernel.i2c_read(bus, I2C_ADDRESS, &[LAST_PAGE], 1)?[0];
    let before_wrap = PAGE_BYTES - usize::from(held);
    let count = before_wrap + RECORD_BYTES;
    let bytes = kernel.i2c_read(bus, I2C_ADDRESS, &[LAST_PAGE, held], count)?;
    Ok(parse(&bytes[before_wrap..]))
}

/// The record has no signature, so a panel's size and a time in plain text must do for one.
fn parse(bytes: &[u8]) -> Option<Record> {
    let (head, time) = bytes.split_first_chunk::<8>()?;
    let [w0, w1, h0, h1, _colours, _revision, variant, time_length] = *head;
    let record = Record {
        width: u16::from_le_bytes([w0, w1]),
        height: u16::from_le_bytes([h0, h1]),
        variant,
    };
    let time = time.get(..usize::from(time_length))?;
    let is_text = time.iter().all(|byte| (b' '..=b'~').contains(byte));
    let is_time = is_text && time.first().is_some_and(u8::is_ascii_digit);
    let sizes = 64..=4096;
    let is_panel = sizes.contains(&record.width) && sizes.contains(&record.height);
    (is_time && is_panel).then_some(record)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_record_gives_its_size_and_variant() {
        let bytes = b"\x20\x03\xE0\x01\x05\x0C\x14\x152023-02-14 10:20:30.4";
        let expected = Record {
            width: 800,
            height: 480,
            variant: 20,
        };
        assert_eq!(parse(bytes), Some(expected));
    }

    #[test]
    fn blanks_and_noise_are_no_record() {
        assert_eq!(parse(&[0x00; RECORD_BYTES]), None);
        assert_eq!(parse(&[0xFF; RECORD_BYTES]), None);
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..10_000 {
            let mut bytes = [0; RECORD_BYTES];
            random.fill(&mut bytes);
            assert_eq!(parse(&bytes), None, "{bytes:02X?}");
        }
    }
}
