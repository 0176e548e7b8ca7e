//! The SPI NOR flash that holds a UC8159's waveforms.

use super::{Violations, contents};

const READ: u8 = 0x03;
/// Wake, sleep, identity and status.
const HARMLESS: [u8; 4] = [0xAB, 0xB9, 0x9F, 0x05];

pub struct Flash {
    memory: Vec<u8>,
    /// The opcode and the address.
    request: Vec<u8>,
    bytes_read: usize,
}

impl Flash {
    pub fn new() -> Self {
        Self {
            memory: contents::uc8159_flash(),
            request: Vec::new(),
            bytes_read: 0,
        }
    }

    pub fn deselect(&mut self) {
        self.request.clear();
        self.bytes_read = 0;
    }

    /// Takes a byte in and gives one out.
    pub fn exchange(&mut self, byte: u8, violations: &mut Violations) -> u8 {
        if let [READ, high, middle, low] = self.request[..] {
            let address = u32::from_be_bytes([0, high, middle, low]) as usize + self.bytes_read;
            self.bytes_read += 1;
            return self.memory[address % self.memory.len()];
        }
        if self.request.is_empty() && byte != READ && !HARMLESS.contains(&byte) {
            violations.add(
                "flash-write",
                format!("opcode {byte:02X} reached the flash"),
            );
        }
        self.request.push(byte);
        0xFF
    }
}
