//! Each kind of adapter against a model of it, which drives the simulator's panels.

#[cfg(target_os = "linux")]
mod board;
#[cfg(target_os = "linux")]
mod firmata;
#[cfg(target_os = "linux")]
mod firmata_faults;
mod flash;
mod ftdi;
mod hats;
mod i2c;
mod kernel;
mod panels;
#[cfg(target_os = "linux")]
mod pinouts;
#[cfg(target_os = "linux")]
mod port;
mod spidev;
mod spidev_flash;
