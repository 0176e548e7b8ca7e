//! The 3-wire bus's words: a D/C bit, then the byte.

/// Packs words, each given as whether it is data and its byte, first bit on top. Returns the bytes
/// and the number of bits used; the rest of the last byte is zeros.
///
/// Eight words fill nine bytes exactly.
pub fn pack(words: impl IntoIterator<Item = (bool, u8)>) -> (Vec<u8>, usize) {
    let (mut packed, mut bits) = (Vec::new(), 0);
    let (mut pending, mut filled) = (0u32, 0);
    for (is_data, byte) in words {
        pending = pending << 9 | u32::from(is_data) << 8 | u32::from(byte);
        (filled, bits) = (filled + 9, bits + 9);
        while filled >= 8 {
            filled -= 8;
            packed.push((pending >> filled) as u8);
        }
    }
    if filled > 0 {
        packed.push((pending << (8 - filled)) as u8);
    }
    (packed, bits)
}

/// The byte of each whole word in `packed`.
pub fn unpack(packed: &[u8]) -> impl Iterator<Item = u8> + '_ {
    (0..packed.len() * 8 / 9).map(|word| {
        let (at, skipped) = (word * 9 / 8, word * 9 % 8);
        (u16::from_be_bytes([packed[at], packed[at + 1]]) >> (7 - skipped)) as u8
    })
}
