//! The 3-wire bus's words: a D/C bit, then the byte.

/// Packs words, each given as whether it is data and its byte, first bit on top. Returns the bytes
/// and the number of bits used; the rest of the last byte is zeros.
///
/// Eight words fill nine bytes exactly.
pub fn pack(words: impl IntoIterator<Item = (bool, u8)>) -> (Vec<u8>, usize) {
    let mut packed = Vec::new();
    let mut pending = 0u32;
    let mut pending_bits = 0;
    for (is_data, byte) in words {
        let word = u32::from(is_data) << 8 | u32::from(byte);
        pending = pending << 9 | word;
        pending_bits += 9;
        while pending_bits >= 8 {
            pending_bits -= 8;
            packed.push((pending >> pending_bits) as u8);
        }
    }
    let bits = packed.len() * 8 + pending_bits;
    if pending_bits > 0 {
        packed.push((pending << (8 - pending_bits)) as u8);
    }
    (packed, bits)
}

/// The byte of each whole word in `packed`.
pub fn unpack(packed: &[u8]) -> impl Iterator<Item = u8> + '_ {
    let words = packed.len() * 8 / 9;
    (0..words).map(|word| {
        let first_bit = word * 9;
        let at = first_bit / 8;
        let pair = u16::from_be_bytes([packed[at], packed[at + 1]]);
        (pair >> (7 - first_bit % 8)) as u8
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_command_and_its_data_are_padded_with_zeros() {
        // 0 0000_0111, then 1 1010_0101.
        let expected = vec![0b0000_0011, 0b1110_1001, 0b0100_0000];
        assert_eq!(pack([(false, 0x07), (true, 0xA5)]), (expected, 18));
    }

    #[test]
    fn unpacking_gives_back_the_bytes_at_every_length() {
        let mut random = fastrand::Rng::with_seed(1);
        for length in 0..20 {
            let bytes: Vec<u8> = (0..length).map(|_| random.u8(..)).collect();
            let (packed, _) = pack(bytes.iter().map(|byte| (random.bool(), *byte)));
            assert_eq!(unpack(&packed).collect::<Vec<_>>(), bytes);
        }
    }
}
