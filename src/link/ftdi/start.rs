//! Bringing a chip into MPSSE mode. The order of a cold start is that of FTDI's AN_135.
//!
//! Setting the mode lets every pin float, and some driver boards cut the panel's supply while RST
//! floats. So a chip that an earlier run has left in MPSSE mode is taken over as it is.

use std::time::Duration;

use ftdi_embedded_hal::ftdi_mpsse::MpsseCmdBuilder;

use super::chips::Chip;
use super::pin::Pin;
use super::transport::Transport;
use super::usb::Usb;
use crate::link::{LinkError, Wiring};

// The chip's vendor requests, each with its value.
const RESET_PORT: (u8, u16) = (0x00, 0);
const EMPTY_FIFO_TO_CHIP: (u8, u16) = (0x00, 1);
const EMPTY_FIFO_FROM_CHIP: (u8, u16) = (0x00, 2);
const NO_EVENT_CHARACTER: (u8, u16) = (0x06, 0);
const NO_ERROR_CHARACTER: (u8, u16) = (0x07, 0);
const LATENCY_2_MS: (u8, u16) = (0x09, 2);
const SERIAL_MODE: (u8, u16) = (0x0B, 0x0000);
/// With every pin an input.
const MPSSE_MODE: (u8, u16) = (0x0B, 0x0200);
/// Answered by the levels of D0 to D7, whatever the mode.
const READ_PINS: u8 = 0x0C;

/// Emptying the FIFOs drops what a killed run left there.
const WARM_START: [(u8, u16); 3] = [LATENCY_2_MS, EMPTY_FIFO_TO_CHIP, EMPTY_FIFO_FROM_CHIP];
const COLD_START: [(u8, u16); 8] = [
    RESET_PORT,
    NO_EVENT_CHARACTER,
    NO_ERROR_CHARACTER,
    LATENCY_2_MS,
    SERIAL_MODE,
    MPSSE_MODE,
    EMPTY_FIFO_TO_CHIP,
    EMPTY_FIFO_FROM_CHIP,
];
const MODE_SETTLE: Duration = Duration::from_millis(50);

/// An unknown opcode, which an idle MPSSE answers with FA and itself. One that a killed run left
/// inside a command may send it to the panel instead, where the usual AA could burn OTP.
const KNOCK: u8 = 0xAB;
const TIMEOUT: Duration = Duration::from_secs(2);

/// What has become of the panel's supply since the last run, as far as the pins can tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Supply {
    Steady,
    MayHaveBeenCut,
}

pub fn enter_mpsse(usb: &mut Usb, chip: Chip, wiring: &Wiring<Pin>) -> Result<Supply, LinkError> {
    // Whatever goes wrong here, a cold start either mends or reports.
    if is_idle_mpsse(usb).unwrap_or(false) {
        let levels = take_over_pins(usb, chip, wiring)?;
        return Ok(supply(levels, wiring));
    }
    for (request, value) in COLD_START {
        usb.request(request, value)?;
    }
    usb.sleep(MODE_SETTLE);
    Ok(Supply::MayHaveBeenCut)
}

fn is_idle_mpsse(usb: &mut Usb) -> Result<bool, LinkError> {
    // SCK idles low. As a serial port's TXD, or as an input, the same pin is high.
    let levels = usb.ask(READ_PINS)?;
    if Pin::SCK.is_high_in(levels.into()) {
        return Ok(false);
    }
    for (request, value) in WARM_START {
        usb.request(request, value)?;
    }
    usb.write(&[KNOCK], TIMEOUT)?;
    Ok(usb.read(2, TIMEOUT)? == [0xFA, KNOCK])
}

/// Returns the levels that the pins had.
fn take_over_pins(usb: &mut Usb, chip: Chip, wiring: &Wiring<Pin>) -> Result<u16, LinkError> {
    let mut commands = MpsseCmdBuilder::new().gpio_lower();
    let mut banks = 1;
    if chip.has_c_bank() {
        commands = commands.gpio_upper();
        banks = 2;
        // The link sets only the banks that it drives, and the last run may have had other pins.
        if !wiring.outputs().iter().any(|(_, pin)| pin.is_in_c_bank()) {
            commands = commands.set_gpio_upper(0, 0);
        }
    }
    usb.write(commands.send_immediate().as_slice(), TIMEOUT)?;
    let mut levels = [0; 2];
    levels[..banks].copy_from_slice(&usb.read(banks, TIMEOUT)?);
    Ok(u16::from_le_bytes(levels))
}

fn supply(levels: u16, wiring: &Wiring<Pin>) -> Supply {
    // Where there is a pin for the supply, each run ends by cutting it.
    if wiring.pwr.is_none() && wiring.rst.is_high_in(levels) {
        Supply::Steady
    } else {
        Supply::MayHaveBeenCut
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::link::Setup;
    use crate::link::ftdi::pin;

    fn supply_with(pins: &str, levels: u16) -> Supply {
        supply(levels, &pin::wiring(&Setup::with_pins(pins)).unwrap())
    }

    #[test]
    fn the_supply_is_steady_only_while_rst_is_high_and_nothing_switches_it() {
        assert_eq!(supply_with("", 0x0040), Supply::Steady);
        assert_eq!(supply_with("", 0xFFBF), Supply::MayHaveBeenCut);
        assert_eq!(supply_with("rst=C1", 0x0200), Supply::Steady);
        assert_eq!(supply_with("rst=C1", 0x00FF), Supply::MayHaveBeenCut);
        assert_eq!(supply_with("pwr=C0", 0xFFFF), Supply::MayHaveBeenCut);
    }
}
