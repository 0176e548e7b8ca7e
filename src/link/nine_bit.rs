//! The 3-wire bus's words: a D/C bit, then the byte.

/// Packs words into bytes, first bit on top, and returns them with the number of bits used.
///
/// Eight words fill nine bytes exactly.
pub fn pack(is_data: bool, bytes: &[u8]) -> (Vec<u8>, usize) {
    let mut packed = Vec::with_capacity(bytes.len() * 9 / 8 + 1);
    let (mut pending, mut filled) = (0u32, 0);
    for byte in bytes {
        pending = pending << 9 | u32::from(is_data) << 8 | u32::from(*byte);
        filled += 9;
        while filled >= 8 {
            filled -= 8;
            packed.push((pending >> filled) as u8);
        }
    }
    if filled > 0 {
        packed.push((pending << (8 - filled)) as u8);
    }
    (packed, bytes.len() * 9)
}
