//! The compressed stream in which a JD7966x keeps its waveforms.

const LENGTH_BITS: usize = 8;
const DISTANCE_BITS: usize = 14;
const SHORTEST_COPY: usize = 3;
/// Far more than the tables of all the ranges.
const MOST_BYTES: usize = 64 << 10;

/// What came out of a stream.
pub struct Expanded {
    pub bytes: Vec<u8>,
    /// The stream reached its end mark, and never pointed outside what had come out.
    pub is_whole: bool,
}

/// Reads a stream low bit first.
struct Bits<'a> {
    data: &'a [u8],
    position: usize,
}

impl Bits<'_> {
    fn take(&mut self, count: usize) -> Option<usize> {
        let mut value = 0;
        for index in 0..count {
            let byte = self.data.get(self.position / 8)?;
            value |= usize::from((byte >> (self.position % 8)) & 1) << index;
            self.position += 1;
        }
        Some(value)
    }
}

pub fn expand(data: &[u8]) -> Expanded {
    let mut bytes = Vec::new();
    let is_whole = expand_into(&mut Bits { data, position: 0 }, &mut bytes).is_some();
    Expanded { bytes, is_whole }
}

fn expand_into(bits: &mut Bits<'_>, bytes: &mut Vec<u8>) -> Option<()> {
    while bytes.len() < MOST_BYTES {
        let is_literal = bits.take(1)? == 0;
        if is_literal {
            bytes.push(bits.take(8)? as u8);
            continue;
        }
        let length = bits.take(LENGTH_BITS)?;
        let distance = bits.take(DISTANCE_BITS)?;
        if distance == 0 {
            return (length == 255).then_some(());
        }
        // Byte by byte, as a copy may overlap what it makes.
        for _ in 0..length + SHORTEST_COPY {
            bytes.push(bytes[bytes.len().checked_sub(distance)?]);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Packs `(value, bits)` low bit first.
    fn stream(fields: &[(u128, u32)]) -> [u8; 16] {
        let packed = fields
            .iter()
            .rev()
            .fold(0, |all, (value, bits)| all << bits | value);
        packed.to_le_bytes()
    }

    const END: [(u128, u32); 3] = [(1, 1), (255, 8), (0, 14)];

    #[test]
    fn a_copy_may_overlap_its_own_output() {
        let start = [
            (0, 1),
            (0xAB, 8),
            (0, 1),
            (0xCD, 8),
            (1, 1),
            (2, 8),
            (2, 14),
        ];
        let expanded = expand(&stream(&[&start[..], &END].concat()));
        assert_eq!(expanded.bytes, [0xAB, 0xCD, 0xAB, 0xCD, 0xAB, 0xCD, 0xAB]);
        assert!(expanded.is_whole);
    }

    #[test]
    fn a_copy_from_before_the_start_is_damage() {
        let start = [(0, 1), (0xAB, 8), (1, 1), (0, 8), (2, 14)];
        assert!(!expand(&stream(&[&start[..], &END].concat())).is_whole);
        assert!(!expand(&[0; 40]).is_whole);
    }
}
