//! The chips that may answer at an EEPROM's address on an I2C bus.

/// How a chip takes the bytes that come before a read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Addressing {
    /// A second byte is stored at once, as FRAM and clock chips do. That is the worst case.
    OneByte,
    /// Datasheets do not say what half an address does. This chip drops it.
    TwoBytesOrNothing,
    /// This one takes it for the high byte.
    TwoBytesHighFirst,
}

/// A memory whose address counts on from one read to the next, and wraps at its end.
#[derive(Clone)]
pub struct I2cChip {
    pub memory: Vec<u8>,
    pub pointer: usize,
    pub bytes_stored: usize,
    addressing: Addressing,
}

impl I2cChip {
    /// The rest of it is blank.
    pub fn new(addressing: Addressing, size: usize, start: &[u8]) -> Self {
        let mut memory = start.to_vec();
        memory.resize(size, 0xFF);
        Self {
            memory,
            pointer: 0,
            bytes_stored: 0,
            addressing,
        }
    }

    pub fn read(&mut self, offset: &[u8], count: usize) -> Vec<u8> {
        self.take_offset(offset);
        let mut bytes = Vec::new();
        for _ in 0..count {
            self.pointer %= self.memory.len();
            bytes.push(self.memory[self.pointer]);
            self.pointer += 1;
        }
        bytes
    }

    fn take_offset(&mut self, offset: &[u8]) {
        match (self.addressing, offset) {
            (Addressing::OneByte, &[address]) => self.pointer = address.into(),
            (Addressing::OneByte, &[address, data]) => {
                self.memory[usize::from(address)] = data;
                self.bytes_stored += 1;
                self.pointer = usize::from(address) + 1;
            }
            (Addressing::TwoBytesOrNothing, &[_]) => {}
            (Addressing::TwoBytesHighFirst, &[high]) => {
                self.pointer = usize::from(high) * 256 + self.pointer % 256;
            }
            (_, &[high, low]) => self.pointer = u16::from_be_bytes([high, low]).into(),
            _ => panic!("{offset:02X?} would be stored by any chip"),
        }
    }
}
