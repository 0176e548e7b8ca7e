//! Matching the board's replies to what it has been asked, and keeping what they tell.

use std::collections::VecDeque;

use super::protocol::{MODE_OUTPUT, Reply};
use crate::bus::Level;
use crate::link::byte_port::Latch;

/// A reply that has been asked for.
#[derive(Clone, Copy, Debug)]
pub enum Due {
    /// It leaves just before a write is clocked, so it does not show that the bytes are out.
    Transfer { request: u8, clears_latch: bool },
    /// If the message that raises D/C were lost, data would be taken for commands.
    DcIsHigh { pin: u8 },
    /// The version, which shows that everything before it is done.
    Done,
}

/// Why no more replies are to be waited for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    AllAnswered,
    DcStayedLow,
    /// The board has announced its firmware, as it does when it boots.
    Restarted,
}

/// What the board owes, and what it has told so far.
pub struct Replies {
    busy_pin: u8,
    /// The oldest first.
    pub due: VecDeque<Due>,
    /// BUSY's level in the latest report.
    pub busy: Option<Level>,
    pub latch: Latch,
    /// What came in during the latest transfer.
    pub received: Vec<u8>,
}

impl Replies {
    pub fn new(busy_pin: u8) -> Self {
        Self {
            busy_pin,
            due: VecDeque::new(),
            busy: None,
            latch: Latch::default(),
            received: Vec::new(),
        }
    }

    /// Returns None while more is due.
    pub fn take(&mut self, reply: Reply) -> Option<Outcome> {
        match (reply, self.due.front().copied()) {
            (Reply::Firmware { .. }, _) => Some(Outcome::Restarted),
            (Reply::Levels { group, levels }, _) => {
                self.note_levels(group, levels);
                None
            }
            (
                Reply::Spi { request, bytes },
                Some(Due::Transfer {
                    request: awaited,
                    clears_latch,
                }),
            ) if request == awaited => {
                self.received = bytes;
                if clears_latch {
                    self.latch = Latch::default();
                }
                self.settle_oldest()
            }
            (Reply::PinState { pin, mode, high }, Some(Due::DcIsHigh { pin: dc })) if pin == dc => {
                if mode == MODE_OUTPUT && high {
                    self.settle_oldest()
                } else {
                    Some(Outcome::DcStayedLow)
                }
            }
            (Reply::Version, Some(Due::Done)) => self.settle_oldest(),
            _ => None,
        }
    }

    fn note_levels(&mut self, group: u8, levels: u8) {
        if group == self.busy_pin / 8 {
            let bit = 1 << (self.busy_pin % 8);
            let level = Level::from(levels & bit != 0);
            self.busy = Some(level);
            self.latch.record(level);
        }
    }

    fn settle_oldest(&mut self) -> Option<Outcome> {
        self.due.pop_front();
        self.due.is_empty().then_some(Outcome::AllAnswered)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn acknowledgement(request: u8) -> Reply {
        let bytes = Vec::new();
        Reply::Spi { request, bytes }
    }

    #[test]
    fn only_the_awaited_replies_count_and_only_in_order() {
        let mut replies = Replies::new(7);
        replies.due.push_back(Due::Transfer {
            request: 2,
            clears_latch: false,
        });
        replies.due.push_back(Due::Done);
        for reply in [Reply::Version, acknowledgement(1), acknowledgement(2)] {
            assert_eq!(replies.take(reply), None);
        }
        assert_eq!(replies.take(Reply::Version), Some(Outcome::AllAnswered));
    }

    #[test]
    fn the_latch_forgets_what_came_before_a_command() {
        let mut replies = Replies::new(9);
        replies.due.push_back(Due::Transfer {
            request: 1,
            clears_latch: true,
        });
        replies.take(Reply::Levels {
            group: 1,
            levels: 0b10,
        });
        assert!(replies.latch.holds(Level::High));
        replies.take(acknowledgement(1));
        replies.take(Reply::Levels {
            group: 0,
            levels: 0xFF,
        });
        replies.take(Reply::Levels {
            group: 1,
            levels: 0b01,
        });
        assert!(replies.latch.holds(Level::Low) && !replies.latch.holds(Level::High));
    }
}
