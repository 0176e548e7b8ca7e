//! A value for each pixel of a picture.

use std::ops::{Index, IndexMut};

use super::size::{Point, Size};
use crate::ink::{Ink, InkImage};

/// This many values are passed over at a time where none is of interest.
pub const STRETCH: usize = 16;

/// Values in rows from top to bottom. It is never empty.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Grid<T> {
    pub size: Size,
    pub cells: Vec<T>,
}

impl<T: Copy> Grid<T> {
    pub fn filled(size: Size, value: T) -> Self {
        Self {
            size,
            cells: vec![value; size.area()],
        }
    }

    pub fn map<U>(&self, change: impl Fn(T) -> U) -> Grid<U> {
        Grid {
            size: self.size,
            cells: self.cells.iter().map(|&cell| change(cell)).collect(),
        }
    }

    #[inline]
    pub fn row(&self, y: usize) -> &[T] {
        &self.cells[y * self.size.width..][..self.size.width]
    }

    #[inline]
    pub fn row_mut(&mut self, y: usize) -> &mut [T] {
        &mut self.cells[y * self.size.width..][..self.size.width]
    }

    pub fn rows(&self) -> impl Iterator<Item = &[T]> {
        self.cells.chunks_exact(self.size.width)
    }

    /// The places of the values that pass a test, row by row. It is quick if few do.
    #[inline]
    pub fn points_where(&self, test: impl Fn(T) -> bool + Copy) -> impl Iterator<Item = Point> {
        self.rows()
            .enumerate()
            .flat_map(move |(y, row)| positions_where(row, test).map(move |x| Point { x, y }))
    }

    /// Sets this grid into a larger one, with its top left at `corner`.
    pub fn framed(self, frame: Size, corner: Point, surround: T) -> Self {
        if frame == self.size {
            return self;
        }
        let mut framed = Self::filled(frame, surround);
        for (y, row) in self.rows().enumerate() {
            framed.row_mut(corner.y + y)[corner.x..][..row.len()].copy_from_slice(row);
        }
        framed
    }
}

/// The positions of the values that pass a test. It is quick if few do.
#[inline]
pub fn positions_where<T: Copy>(
    values: &[T],
    test: impl Fn(T) -> bool + Copy,
) -> impl Iterator<Item = usize> {
    let mut next = 0;
    std::iter::from_fn(move || {
        while next < values.len() {
            if next.is_multiple_of(STRETCH)
                && let Some(stretch) = values[next..].first_chunk()
                && !any_passes(stretch, test)
            {
                next += STRETCH;
                continue;
            }
            next += 1;
            if test(values[next - 1]) {
                return Some(next - 1);
            }
        }
        None
    })
}

/// It does not stop at the first that passes, and so the compiler can test them all at once.
#[inline(always)]
pub fn any_passes<T: Copy>(values: &[T; STRETCH], test: impl Fn(T) -> bool) -> bool {
    values.iter().fold(false, |any, &value| any | test(value))
}

impl<T> Index<Point> for Grid<T> {
    type Output = T;

    #[inline(always)]
    fn index(&self, at: Point) -> &T {
        &self.cells[at.y * self.size.width + at.x]
    }
}

impl<T> IndexMut<Point> for Grid<T> {
    #[inline(always)]
    fn index_mut(&mut self, at: Point) -> &mut T {
        &mut self.cells[at.y * self.size.width + at.x]
    }
}

impl From<Grid<Ink>> for InkImage {
    fn from(grid: Grid<Ink>) -> Self {
        Self::new(grid.size.width, grid.size.height, grid.cells)
    }
}
