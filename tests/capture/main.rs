//! `epd replay` and `epd profile import`, on captures that are generated here.

mod analyser;
mod bad_files;
mod firmware;
mod formats;
mod import;
mod replay;
#[allow(dead_code)]
#[path = "../cli/sandbox.rs"]
mod sandbox;
mod signals;
