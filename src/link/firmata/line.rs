//! Messages to and from the board. Every wait has a deadline.

use std::collections::VecDeque;
use std::io::ErrorKind;
use std::time::{Duration, Instant};

use serialport::{ClearBuffer, SerialPort};

use super::protocol::{Parser, Reply};
use crate::link::LinkError;

const REPLY_LIMIT: Duration = Duration::from_secs(3);

/// An open serial port, and the replies that have come but not been looked at.
pub struct Line {
    port: Box<dyn SerialPort>,
    /// As `--adapter` takes it.
    pub name: String,
    parser: Parser,
    replies: VecDeque<Reply>,
    pub bytes_received: usize,
}

impl Line {
    pub fn new(port: Box<dyn SerialPort>, name: &str) -> Self {
        // Replies to a run that was killed may still be waiting. A port that fails here fails again.
        let _ = port.clear(ClearBuffer::Input);
        Self {
            port,
            name: format!("serial:{name}"),
            parser: Parser::default(),
            replies: VecDeque::new(),
            bytes_received: 0,
        }
    }

    /// One write, so that the board gets the messages back to back.
    pub fn send(&mut self, messages: &[u8]) -> Result<(), LinkError> {
        self.port
            .write_all(messages)
            .map_err(|error| self.lost(error))
    }

    /// Shows each reply to `pick` until that returns something, or `limit` has passed.
    pub fn listen<T>(
        &mut self,
        limit: Duration,
        mut pick: impl FnMut(Reply) -> Option<T>,
    ) -> Result<Option<T>, LinkError> {
        let deadline = Instant::now() + limit;
        let mut is_late = false;
        loop {
            while let Some(reply) = self.replies.pop_front() {
                if let Some(picked) = pick(reply) {
                    return Ok(Some(picked));
                }
            }
            if is_late {
                return Ok(None);
            }
            // The port is read once more after the deadline, in case it was this process that stalled.
            is_late = Instant::now() >= deadline;
            self.receive()?;
        }
    }

    /// As `listen`, where no reply is an error. The firmware says what it refused only in text.
    pub fn expect<T>(&mut self, mut pick: impl FnMut(Reply) -> Option<T>) -> Result<T, LinkError> {
        let mut said = String::new();
        let picked = self.listen(REPLY_LIMIT, |reply| match reply {
            Reply::Text(text) => {
                said = format!("; it last said \"{text}\"");
                None
            }
            other => pick(other),
        })?;
        picked.ok_or_else(|| {
            let seconds = REPLY_LIMIT.as_secs();
            self.lost(format!("no reply within {seconds} s{said}"))
        })
    }

    fn receive(&mut self) -> Result<(), LinkError> {
        let mut buffer = [0; 1024];
        let count = match self.port.read(&mut buffer) {
            Ok(0) => return Err(self.lost("the port was closed")),
            Ok(count) => count,
            Err(error) if matches!(error.kind(), ErrorKind::TimedOut | ErrorKind::Interrupted) => 0,
            Err(error) => return Err(self.lost(error)),
        };
        self.bytes_received += count;
        for byte in &buffer[..count] {
            if let Some(reply) = self.parser.push(*byte) {
                self.replies.push_back(reply);
            }
        }
        Ok(())
    }

    pub fn lost(&self, cause: impl std::fmt::Display) -> LinkError {
        LinkError::lost(format!("{}: {cause}", self.name))
    }

    pub fn unusable(&self, problem: &str, hint: &str) -> LinkError {
        LinkError::unusable(format!("{} {problem}", self.name), hint)
    }
}

/// Closing a port waits for its output to drain, which a hung board never lets it do.
impl Drop for Line {
    fn drop(&mut self) {
        let _ = self.port.clear(ClearBuffer::Output);
    }
}
