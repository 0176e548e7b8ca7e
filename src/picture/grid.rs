//! A value for each pixel of a picture.

use std::ops::{Index, IndexMut};

use super::size::{Point, Size};
use crate::ink::{Ink, InkImage};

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

    /// The places of the values that pass a test, row by row.
    #[inline]
    pub fn points_where(&self, test: impl Fn(T) -> bool + Copy) -> impl Iterator<Item = Point> {
        self.rows().enumerate().flat_map(move |(y, row)| {
            let passing = row.iter().enumerate().filter(move |&(_, &cell)| test(cell));
            passing.map(move |(x, _)| Point { x, y })
        })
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
