//! A rectangle of values, one for each pixel.

use std::ops::{Add, Index, IndexMut, Mul};

use glam::Vec2;

use crate::ink::{Ink, InkImage};

/// What can be averaged: a brightness or a colour.
pub trait Blend: Copy + Default + Add<Output = Self> + Mul<f32, Output = Self> {}

impl<T: Copy + Default + Add<Output = T> + Mul<f32, Output = T>> Blend for T {}

/// Rows run top to bottom. Pixel `(x, y)` has its centre at `x + 0.5`, `y + 0.5`.
#[derive(Clone, Debug, PartialEq)]
pub struct Plane<T> {
    width: usize,
    height: usize,
    values: Vec<T>,
}

impl<T: Copy> Plane<T> {
    /// Panics unless there are exactly `width * height` values.
    pub fn new(width: usize, height: usize, values: Vec<T>) -> Self {
        assert_eq!(values.len(), width * height, "value count");
        Self {
            width,
            height,
            values,
        }
    }

    pub fn filled(width: usize, height: usize, value: T) -> Self {
        Self::new(width, height, vec![value; width * height])
    }

    pub fn from_fn(width: usize, height: usize, mut at: impl FnMut(usize, usize) -> T) -> Self {
        let mut values = Vec::with_capacity(width * height);
        for y in 0..height {
            values.extend((0..width).map(|x| at(x, y)));
        }
        Self::new(width, height, values)
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn height(&self) -> usize {
        self.height
    }

    pub fn size(&self) -> Vec2 {
        Vec2::new(self.width as f32, self.height as f32)
    }

    pub fn values(&self) -> &[T] {
        &self.values
    }

    pub fn row(&self, y: usize) -> &[T] {
        &self.values[y * self.width..][..self.width]
    }

    pub fn row_mut(&mut self, y: usize) -> &mut [T] {
        &mut self.values[y * self.width..][..self.width]
    }

    /// The value at a place, or at the nearest one inside.
    pub fn clamped(&self, x: isize, y: isize) -> T {
        let x = x.clamp(0, self.width as isize - 1);
        let y = y.clamp(0, self.height as isize - 1);
        self[(x as usize, y as usize)]
    }

    pub fn map<U: Copy>(&self, change: impl FnMut(T) -> U) -> Plane<U> {
        let values = self.values.iter().copied().map(change).collect();
        Plane::new(self.width, self.height, values)
    }

    pub fn transposed(&self) -> Self {
        Self::from_fn(self.height, self.width, |x, y| self[(y, x)])
    }

    /// Interpolates between the four pixels around a point, after `read` has decoded them.
    pub fn sample<U: Blend>(&self, point: Vec2, read: impl Fn(T) -> U) -> U {
        let mut sum = U::default();
        for (place, share) in self.around(point) {
            sum = sum + read(self[place]) * share;
        }
        sum
    }

    /// The four pixels around a point, and the share that each has in it.
    pub fn around(&self, point: Vec2) -> [((usize, usize), f32); 4] {
        let (left, right, across) = neighbours(point.x, self.width);
        let (top, bottom, down) = neighbours(point.y, self.height);
        [
            ((left, top), (1.0 - across) * (1.0 - down)),
            ((right, top), across * (1.0 - down)),
            ((left, bottom), (1.0 - across) * down),
            ((right, bottom), across * down),
        ]
    }
}

impl<T: Blend> Plane<T> {
    /// The mean of each square of `side` pixels. Those at the right and the bottom may be smaller.
    pub fn block_means(&self, side: usize) -> Self {
        let columns = self.width.div_ceil(side);
        let rows = self.height.div_ceil(side);
        Self::from_fn(columns, rows, |column, row| {
            let xs = column * side..((column + 1) * side).min(self.width);
            let ys = row * side..((row + 1) * side).min(self.height);
            let count = xs.len() * ys.len();
            let mut sum = T::default();
            for y in ys {
                for &value in &self.row(y)[xs.clone()] {
                    sum = sum + value;
                }
            }
            sum * (1.0 / count as f32)
        })
    }
}

impl Plane<f32> {
    /// The change for one pixel across and one down.
    pub fn slope(&self, x: usize, y: usize) -> Vec2 {
        let right = self[((x + 1).min(self.width - 1), y)];
        let below = self[(x, (y + 1).min(self.height - 1))];
        let left = self[(x.saturating_sub(1), y)];
        let above = self[(x, y.saturating_sub(1))];
        Vec2::new(right - left, below - above) / 2.0
    }
}

impl From<&InkImage> for Plane<Ink> {
    fn from(image: &InkImage) -> Self {
        Self::new(image.width(), image.height(), image.pixels().to_vec())
    }
}

impl<T> Index<(usize, usize)> for Plane<T> {
    type Output = T;

    fn index(&self, (x, y): (usize, usize)) -> &T {
        &self.values[y * self.width + x]
    }
}

impl<T> IndexMut<(usize, usize)> for Plane<T> {
    fn index_mut(&mut self, (x, y): (usize, usize)) -> &mut T {
        &mut self.values[y * self.width + x]
    }
}

/// The centre of a pixel.
pub fn centre(x: usize, y: usize) -> Vec2 {
    Vec2::new(x as f32 + 0.5, y as f32 + 0.5)
}

/// The pixels before and after a place on a line, and how far it is towards the second.
fn neighbours(place: f32, length: usize) -> (usize, usize, f32) {
    // Floats convert fastest to and from `i32`.
    let last = length as i32 - 1;
    let place = (place - 0.5).clamp(0.0, last as f32);
    let before = place as i32;
    let after = (before + 1).min(last);
    (before as usize, after as usize, place - before as f32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn samples_are_exact_at_centres_and_clamped_outside() {
        let plane = Plane::new(2, 2, vec![0.0, 4.0, 8.0, 12.0_f32]);
        assert_eq!(plane.sample(centre(1, 0), f32::from), 4.0);
        assert_eq!(plane.sample(Vec2::ONE, f32::from), 6.0);
        assert_eq!(plane.sample(Vec2::new(-9.0, 9.0), f32::from), 8.0);
    }

    #[test]
    fn a_short_last_block_is_the_mean_of_what_it_has() {
        let plane = Plane::new(3, 1, vec![1.0, 3.0, 7.0_f32]);
        assert_eq!(plane.block_means(2).values(), [2.0, 7.0]);
    }
}
