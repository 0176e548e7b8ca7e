//! The SPI NOR flash that holds a UC8159's waveforms.

use super::spec::PanelSpec;
use super::ultrachip;

const READ: u8 = 0x03;
/// Read, wake, sleep, identity and status.
const HARMLESS: [u8; 5] = [READ, 0xAB, 0xB9, 0x9F, 0x05];

/// A flash chip that can be read, and knows what would write to it.
pub struct Flash {
    memory: Vec<u8>,
    /// The opcode and the address.
    request: Vec<u8>,
    bytes_read: usize,
}

impl Flash {
    /// None if the panel has no flash.
    pub fn on(panel: &PanelSpec) -> Option<Self> {
        Some(Self {
            memory: ultrachip::flash_contents(panel.controller)?,
            request: Vec::new(),
            bytes_read: 0,
        })
    }

    pub fn deselect(&mut self) {
        self.request.clear();
        self.bytes_read = 0;
    }

    /// Whether `byte`, sent now, would be an opcode that might change the flash.
    pub fn would_write(&self, byte: u8) -> bool {
        self.request.is_empty() && !HARMLESS.contains(&byte)
    }

    /// Takes a byte in and gives one out.
    pub fn exchange(&mut self, byte: u8) -> u8 {
        if let [READ, high, middle, low] = self.request[..] {
            let address = u32::from_be_bytes([0, high, middle, low]) as usize + self.bytes_read;
            self.bytes_read += 1;
            return self.memory[address % self.memory.len()];
        }
        self.request.push(byte);
        0xFF
    }
}
