//! One file for each command.

pub mod adapters;
pub mod clear;
pub mod completions;
pub mod convert;
mod dump;
pub mod lut;
mod man;
pub mod models;
pub mod probe;
pub mod profile;
pub mod push;
pub mod read_otp;
pub mod status;
pub mod test_pattern;
mod watch;

use clap::{ArgMatches, FromArgMatches};

use super::app::{App, unparsed};
use super::args::Command;
use super::failure::Failure;
use super::outcome::Outcome;

/// Commands that take settings get their arguments from `app`, where those have been laid under them.
pub fn dispatch(app: &App<'_>, matches: &ArgMatches) -> Result<Outcome, Failure> {
    match Command::from_arg_matches(matches).map_err(unparsed)? {
        Command::Push(args) => push::run(app, &args),
        Command::Convert(_) => convert::run(app),
        Command::TestPattern(args) => test_pattern::run(app, &args),
        Command::Clear(_) => clear::run(app),
        Command::ReadOtp(args) => read_otp::run(app, &args),
        Command::Status(_) => status::run(app),
        Command::Probe(_) => probe::run(app),
        Command::Lut(args) => lut::run(app, &args),
        Command::Models(args) => Ok(models::run(app, &args)),
        Command::Profile(args) => profile::run(app, &args),
        Command::Adapters(args) => adapters::run(&args),
        Command::Completions(args) => Ok(completions::run(&args)),
        Command::Man => Ok(man::run()),
    }
}
