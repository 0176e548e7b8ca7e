//! The Firmata and spidev adapters, each against a model that drives the simulator's panels.

#[cfg(target_os = "linux")]
mod board;
#[cfg(target_os = "linux")]
mod firmata;
mod kernel;
mod panels;
#[cfg(target_os = "linux")]
mod port;
mod spidev;
