//! Rows of bytes and of colours that can be worked on sixteen pixels at a time.

use std::array::from_fn;

use wide::u8x16;

use crate::ink::Rgb;

/// Columns before and after a row. A *column* counts them, an *x* does not.
pub const PAD: usize = 3;
/// Pixels in a vector.
pub const BLOCK: usize = 16;
/// Pixels that the mixer takes in one go. A row has room for a whole number of batches.
pub const BATCH: usize = 2 * BLOCK;

/// A byte for each column.
#[derive(Clone)]
pub struct Plane(pub Vec<u8>);

impl Plane {
    pub fn new(width: usize) -> Self {
        Self(vec![0; width.next_multiple_of(BATCH) + 2 * PAD])
    }

    /// The bytes from the first pixel on.
    pub fn pixels_mut(&mut self) -> &mut [u8] {
        &mut self.0[PAD..]
    }

    #[inline(always)]
    pub fn load(&self, column: usize) -> u8x16 {
        let mut bytes = [0; BLOCK];
        bytes.copy_from_slice(&self.0[column..column + BLOCK]);
        u8x16::new(bytes)
    }

    #[inline(always)]
    pub fn store(&mut self, column: usize, bytes: u8x16) {
        self.0[column..column + BLOCK].copy_from_slice(bytes.as_array());
    }
}

/// A plane each for red, green and blue.
#[derive(Clone)]
pub struct Planes(pub [Plane; 3]);

impl Planes {
    pub fn new(width: usize) -> Self {
        Self(from_fn(|_| Plane::new(width)))
    }

    /// Takes a row of colours, and repeats its ends in the padding.
    pub fn set(&mut self, colours: &[Rgb]) {
        let [red, green, blue] = self.0.each_mut().map(Plane::pixels_mut);
        for (((r, g), b), colour) in red.iter_mut().zip(green).zip(blue).zip(colours) {
            [*r, *g, *b] = *colour;
        }
        for Plane(levels) in &mut self.0 {
            let first = levels[PAD];
            let last = levels[PAD + colours.len() - 1];
            levels[..PAD].fill(first);
            levels[PAD + colours.len()..].fill(last);
        }
    }

    #[inline(always)]
    pub fn at(&self, column: usize) -> Rgb {
        let [red, green, blue] = &self.0;
        [red.0[column], green.0[column], blue.0[column]]
    }

    #[inline(always)]
    pub fn load(&self, column: usize) -> Block {
        let [red, green, blue] = &self.0;
        Block([red.load(column), green.load(column), blue.load(column)])
    }

    #[inline(always)]
    pub fn store(&mut self, column: usize, block: Block) {
        for c in 0..3 {
            self.0[c].store(column, block.0[c]);
        }
    }

    pub fn batches(&self) -> [&[[u8; BATCH]]; 3] {
        self.0.each_ref().map(|plane| plane.0[PAD..].as_chunks().0)
    }
}

/// Sixteen colours. Comparisons give a byte for each: all ones for yes, zero for no.
#[derive(Clone, Copy)]
pub struct Block(pub [u8x16; 3]);

impl Block {
    pub fn splat(colour: Rgb) -> Self {
        Self(colour.map(u8x16::splat))
    }

    #[inline(always)]
    pub fn equals(self, other: Self) -> u8x16 {
        let [r, g, b] = other.0;
        self.0[0].simd_eq(r) & self.0[1].simd_eq(g) & self.0[2].simd_eq(b)
    }

    /// By how many levels each channel differs.
    #[inline(always)]
    pub fn apart(self, other: Self) -> [u8x16; 3] {
        from_fn(|c| self.0[c].saturating_sub(other.0[c]) | other.0[c].saturating_sub(self.0[c]))
    }

    /// Whether no channel differs by more than `levels`.
    #[inline(always)]
    pub fn is_within(self, levels: u8x16, other: Self) -> u8x16 {
        let [r, g, b] = self.apart(other);
        r.max(g).max(b).max(levels).simd_eq(levels)
    }

    /// These colours where `mask` says yes, and the `others` elsewhere.
    #[inline(always)]
    pub fn or_else(self, mask: u8x16, others: Self) -> Self {
        Self(from_fn(|c| mask.select(self.0[c], others.0[c])))
    }

    #[inline(always)]
    pub fn at(&self, pixel: usize) -> Rgb {
        from_fn(|c| self.0[c].as_array()[pixel])
    }
}

/// The first column of each block of a row.
pub fn blocks(width: usize) -> impl Iterator<Item = usize> {
    (0..width.div_ceil(BLOCK)).map(|block| PAD + block * BLOCK)
}
