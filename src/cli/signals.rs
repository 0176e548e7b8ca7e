//! Turning signals into a request to stop, so that the panel is put to rest first.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use signal_hook::consts::{SIGINT, SIGTERM};

use super::failure::Failure;
use crate::panel::Stop;

/// What a closed standard output counts as.
pub const SIGPIPE: u8 = 13;
pub const CHECK_INTERVAL: Duration = Duration::from_millis(50);

pub fn catch(stop: &Stop) {
    #[cfg(unix)]
    let signals = [SIGINT, SIGTERM, signal_hook::consts::SIGQUIT]
        .into_iter()
        .chain(hangup());
    #[cfg(not(unix))]
    let signals = [SIGINT, SIGTERM, signal_hook::consts::SIGBREAK];
    for signal in signals {
        // This fails only for signals that cannot be caught, and these can.
        let _ = signal_hook::flag::register_usize(signal, stop.inbox(), signal as usize);
    }
}

/// None under `nohup`, which asks for the run to outlive its terminal.
#[cfg(unix)]
fn hangup() -> Option<i32> {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let ignored = status
        .lines()
        .find_map(|line| u64::from_str_radix(line.strip_prefix("SigIgn:")?.trim(), 16).ok());
    (ignored.unwrap_or(0) & 1 == 0).then_some(signal_hook::consts::SIGHUP)
}

/// Runs work that may block, such as reading a pipe, and gives up on it when asked to stop.
pub fn interruptible<T: Send + 'static>(
    stop: &Stop,
    work: impl FnOnce() -> Result<T, Failure> + Send + 'static,
) -> Result<T, Failure> {
    let (sender, receiver) = mpsc::channel();
    let worker = thread::spawn(move || drop(sender.send(work())));
    loop {
        match receiver.recv_timeout(CHECK_INTERVAL) {
            Ok(result) => return result,
            Err(RecvTimeoutError::Timeout) => heed(stop)?,
            Err(RecvTimeoutError::Disconnected) => {
                std::panic::resume_unwind(worker.join().err().unwrap_or(Box::new(())))
            }
        }
    }
}

pub fn heed(stop: &Stop) -> Result<(), Failure> {
    stop.requested().map_or(Ok(()), |reason| Err(reason.into()))
}

/// Sleeps for one interval of real time, unless asked to stop.
pub fn tick(stop: &Stop) -> Result<(), Failure> {
    thread::sleep(CHECK_INTERVAL);
    heed(stop)
}
