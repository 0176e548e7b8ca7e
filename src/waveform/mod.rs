//! Waveforms: a controller's look-up tables (LUTs), and the voltages over time that they stand for.

mod bare;
mod curves;
mod decode;
mod file;
mod frame_rate;
mod lut;
pub mod plot;
mod scrambled;
mod upload;

pub use bare::{evident_film, is_table_length};
pub use curves::{Balance, Curve, Group, Part, Phase, Waveform};
pub use lut::{Lut, MAX_SECONDS};
