//! Packing, as properties.

use epd::frame::{self, Layout, RowOrder, Window};
use epd::ink::{Ink, InkImage};
use epd::link::nine_bit;
use proptest::prelude::*;

use crate::sandbox::seeded;

fn noise(width: usize, height: usize, inks: &[Ink], seed: u64) -> InkImage {
    let mut random = fastrand::Rng::with_seed(seed);
    InkImage::from_fn(width, height, |_, _| inks[random.usize(..inks.len())])
}

fn as_bits(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:08b}")).collect()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn unpacking_undoes_packing(
        (width, height, seed) in (2..70usize, 1..12usize, any::<u64>()),
        (inks, extra_bytes, mirrored) in (2..=9usize, 0..3usize, any::<bool>()),
        rows in prop::sample::select(vec![RowOrder::TopDown, RowOrder::BottomUp, RowOrder::Interleaved]),
        (split, overlap) in (any::<prop::sample::Index>(), 0..9usize),
    ) {
        let inks = &Ink::ALL[..inks];
        let image = noise(width, height, inks, seed);
        let split = 1 + split.index(width - 1);
        let mut layouts = Vec::new();
        for (_, whole) in Layout::generic(width, inks) {
            for columns in [0..split, split.saturating_sub(overlap)..width] {
                let row_bytes = (columns.len() * whole.bits).div_ceil(8) + extra_bytes;
                layouts.push(Layout { columns, row_bytes, rows, mirrored, ..whole.clone() });
            }
        }
        let packed: Vec<Vec<u8>> = layouts.iter().map(|layout| layout.pack(&image)).collect();
        let planes: Vec<_> = layouts.iter().zip(packed.iter().map(Vec::as_slice)).collect();
        prop_assert!(planes.iter().all(|(layout, bytes)| bytes.len() == layout.row_bytes * height));
        prop_assert!(frame::unpack(&planes, width, height, inks) == image);
    }

    #[test]
    fn packing_equals_writing_the_codes_out_bit_by_bit(
        width in 1..40usize, bits in prop::sample::select(vec![1usize, 2, 4]), seed: u64,
    ) {
        let white = (1 << bits) - 1;
        let image = noise(width, 3, &[Ink::Black, Ink::White], seed);
        let layout = Layout { pad: 0, ..Layout::new(bits, &[(Ink::Black, 0), (Ink::White, white)], 0..width) };
        let row = |y: usize| {
            let digits: String = image.row(y).iter().map(|ink| if *ink == Ink::White { "1" } else { "0" }.repeat(bits)).collect();
            format!("{digits:0<0$}", digits.len().next_multiple_of(8))
        };
        prop_assert_eq!(as_bits(&layout.pack(&image)), (0..3).map(row).collect::<String>());
    }

    #[test]
    fn a_window_holds_every_change_and_little_else(
        width in 1..90usize, height in 1..30usize, changes in prop::collection::vec(any::<(u8, u8)>(), 0..4),
    ) {
        let old = InkImage::filled(width, height, Ink::White);
        let mut new = old.clone();
        let changes: Vec<_> = changes.iter().map(|(x, y)| (usize::from(*x) % width, usize::from(*y) % height)).collect();
        changes.iter().for_each(|(x, y)| new.row_mut(*y)[*x] = Ink::Black);
        let layout = Layout::new(1, &[(Ink::Black, 0), (Ink::White, 1)], 0..width);
        let Window { columns, rows } = Window::around_changes(&layout, &old, &new);
        prop_assert!(changes.iter().all(|(x, y)| columns.contains(x) && rows.contains(y)));
        prop_assert!(columns.start % 8 == 0 && columns.end % 8 == 0 && columns.end < width + 8 && rows.end <= height);
        prop_assert!(!columns.is_empty() && !rows.is_empty());
        prop_assert!(changes.len() > 1 || columns.len() <= 16 && rows.len() <= 2);
    }

    #[test]
    fn nine_bit_words_are_a_flag_and_a_byte(words in prop::collection::vec(any::<(bool, u8)>(), 0..40)) {
        let (packed, bits) = nine_bit::pack(words.iter().copied());
        let expected: String = words.iter().map(|(is_data, byte)| format!("{}{byte:08b}", u8::from(*is_data))).collect();
        prop_assert_eq!(&as_bits(&packed)[..bits], expected);
    }
}
