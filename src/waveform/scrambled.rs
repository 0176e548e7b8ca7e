//! The colour controllers' tables, in which every byte is inverted and has its bits shuffled.

/// Where each bit of a value lies in its byte, the lowest first.
const PLACES: [u8; 8] = [4, 7, 6, 1, 0, 3, 2, 5];

pub fn unscramble(byte: u8) -> u8 {
    let mut value = 0;
    for (bit, place) in PLACES.into_iter().enumerate() {
        value |= ((!byte >> place) & 1) << bit;
    }
    value
}

#[cfg(test)]
mod tests {
    use super::*;

    /// As published by the two people who worked it out.
    #[test]
    fn the_first_values_are_the_known_bytes() {
        assert_eq!([0xFF, 0xEF, 0x7F].map(unscramble), [0, 1, 2]);
    }

    #[test]
    fn every_value_has_one_byte() {
        let mut values: Vec<u8> = (0..=255).map(unscramble).collect();
        values.sort();
        assert!(values.into_iter().eq(0..=255));
    }
}
