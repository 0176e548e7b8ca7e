//! What can be asked of the simulator: `sim:busy-stuck`, `sim:panel=NAME,temperature=5`.

use std::str::FromStr;

use crate::bus::Bus;

/// Something wrong with the adapter, the wiring or the panel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    NoAdapter,
    Denied,
    Held,
    /// The USB cable is pulled in the middle of a frame.
    Unplug,
    NoPanel,
    /// BUSY always says busy.
    BusyStuck,
    /// The BUSY wire is off, so the pin floats high.
    NoBusyWire,
    /// BUSY moves only after the status command 71.
    LazyBusy,
    NoResetWire,
    /// The D/C wire is off and the panel reads it low, so it obeys data as commands.
    NoDcWire,
    /// BUSY does not move for a temperature reading or a soft reset, where no source says it must.
    QuietKnock,
    /// Nothing reaches the adapter's data-in pin.
    NoReadWire,
    /// Bits flip now and then in long answers.
    NoisyReads,
    /// A byte in the middle of each plane never arrives.
    LostByte,
    /// A refresh lasts until reset.
    RefreshStuck,
    /// The refresh command does nothing.
    NoRefresh,
    /// A refresh ends after 20 ms.
    ShortRefresh,
    /// The controller's test of its supply fails.
    LowSupply,
    /// The controller's test of its high voltage fails.
    NoHighVoltage,
    /// The loop round the glass is open.
    BrokenGlass,
}

const FAULTS: [(&str, Fault); 20] = [
    ("no-adapter", Fault::NoAdapter),
    ("denied", Fault::Denied),
    ("held", Fault::Held),
    ("unplug", Fault::Unplug),
    ("no-panel", Fault::NoPanel),
    ("busy-stuck", Fault::BusyStuck),
    ("no-busy-wire", Fault::NoBusyWire),
    ("lazy-busy", Fault::LazyBusy),
    ("no-reset-wire", Fault::NoResetWire),
    ("no-dc-wire", Fault::NoDcWire),
    ("quiet-knock", Fault::QuietKnock),
    ("no-read-wire", Fault::NoReadWire),
    ("noisy-reads", Fault::NoisyReads),
    ("lost-byte", Fault::LostByte),
    ("refresh-stuck", Fault::RefreshStuck),
    ("no-refresh", Fault::NoRefresh),
    ("short-refresh", Fault::ShortRefresh),
    ("low-supply", Fault::LowSupply),
    ("no-high-voltage", Fault::NoHighVoltage),
    ("broken-glass", Fault::BrokenGlass),
];

/// How the simulated bench differs from a healthy one with the expected panel.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub faults: Vec<Fault>,
    /// The model that is attached, where it is not the one being driven.
    pub panel: Option<String>,
    /// How the panel is strapped, where that is not how it is being driven.
    pub bus: Option<Bus>,
    pub temperature_c: Option<i8>,
    /// Waits take real time.
    pub realtime: bool,
}

impl FromStr for Options {
    type Err = String;

    /// Takes what follows `sim:`.
    fn from_str(text: &str) -> Result<Self, String> {
        let mut options = Self::default();
        for item in text.split(',').map(str::trim) {
            if !item.is_empty() {
                options.take(item)?;
            }
        }
        Ok(options)
    }
}

impl Options {
    fn take(&mut self, item: &str) -> Result<(), String> {
        match item.split_once('=').unwrap_or(("fault", item)) {
            ("fault", "realtime") => self.realtime = true,
            ("fault", name) => self
                .faults
                .push(fault_named(name).ok_or_else(|| unknown(item))?),
            ("panel", name) => self.panel = Some(name.to_owned()),
            ("bus", bus) => self.bus = Some(bus.parse()?),
            ("temperature", degrees) => match degrees.parse() {
                Ok(degrees) => self.temperature_c = Some(degrees),
                Err(_) => return Err(format!("`{item}`: give whole degrees, from -128 to 127")),
            },
            _ => return Err(unknown(item)),
        }
        Ok(())
    }
}

fn fault_named(name: &str) -> Option<Fault> {
    let (_, fault) = FAULTS.iter().find(|(own, _)| *own == name)?;
    Some(*fault)
}

fn unknown(item: &str) -> String {
    let faults = FAULTS.map(|(name, _)| name).join(", ");
    format!(
        "the simulator has no option `{item}`; use panel=MODEL, bus=BUS, temperature=C, realtime or a fault: {faults}"
    )
}
