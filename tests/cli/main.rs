//! `epd` as its users meet it: the binary, on the simulator, in a folder of its own.

mod camera;
mod catalogue;
mod convert;
mod dumps;
mod faults;
mod formats;
mod frames;
mod guard;
mod labs;
mod miswiring;
mod mutations;
mod partial;
mod profiles;
mod push;
mod reads;
mod release;
mod reports;
mod sandbox;
mod search;
mod settings;
#[cfg(unix)]
mod signals;
mod temperature;
mod waveforms;
