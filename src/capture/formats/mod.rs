//! The files that logic analysers write, each streamed as changes of level.

mod archive;
mod dsview;
mod metered;
mod saleae;
mod sigrok;
mod sniff;
mod vcd;

pub use metered::Metered;
pub use sniff::{Format, Opened, open};
