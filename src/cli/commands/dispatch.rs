//! Which task each command is.

use super::man::ManPage;
use crate::cli::args::Command;
use crate::cli::task::Task;

pub fn task_for(command: Command) -> Box<dyn Task> {
    match command {
        Command::Push(args) => Box::new(args),
        Command::Convert(args) => Box::new(args),
        Command::TestPattern(args) => Box::new(args),
        Command::Inspect(args) => Box::new(args),
        Command::Clear(args) => Box::new(args),
        Command::ReadOtp(args) => Box::new(args),
        Command::Status(args) => Box::new(args),
        Command::Probe(args) => Box::new(args),
        Command::Lut(args) => Box::new(args.action),
        Command::Replay(args) => Box::new(args),
        Command::Models(args) => Box::new(args),
        Command::Profile(args) => Box::new(args.action),
        Command::Adapters(args) => Box::new(args),
        Command::Completions(args) => Box::new(args),
        Command::Man => Box::new(ManPage),
    }
}
