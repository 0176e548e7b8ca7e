//! Rectangles of pixels, and steps from one pixel to the next.

use std::ops::Range;

use crate::picture::size::{Point, Size};

/// A rectangle that holds at least one pixel.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Area {
    pub columns: Range<usize>,
    pub rows: Range<usize>,
}

impl Area {
    pub fn of(point: Point) -> Self {
        Self {
            columns: point.x..point.x + 1,
            rows: point.y..point.y + 1,
        }
    }

    pub fn size(&self) -> Size {
        Size::new(self.columns.len(), self.rows.len())
    }

    #[inline]
    pub fn include(&mut self, point: Point) {
        self.columns = self.columns.start.min(point.x)..self.columns.end.max(point.x + 1);
        self.rows = self.rows.start.min(point.y)..self.rows.end.max(point.y + 1);
    }

    /// The smallest rectangle that holds both.
    pub fn joined(&self, other: &Self) -> Self {
        Self {
            columns: self.columns.start.min(other.columns.start)
                ..self.columns.end.max(other.columns.end),
            rows: self.rows.start.min(other.rows.start)..self.rows.end.max(other.rows.end),
        }
    }

    pub fn middle(&self) -> Point {
        Point {
            x: self.columns.start.midpoint(self.columns.end - 1),
            y: self.rows.start.midpoint(self.rows.end - 1),
        }
    }

    pub fn contains(&self, point: Point) -> bool {
        self.columns.contains(&point.x) && self.rows.contains(&point.y)
    }

    /// The rectangle with more pixels on each side, as far as the picture goes.
    #[inline]
    pub fn grown(&self, across: usize, down: usize, picture: Size) -> Self {
        Self {
            columns: self.columns.start.saturating_sub(across)
                ..picture.width.min(self.columns.end + across),
            rows: self.rows.start.saturating_sub(down)..picture.height.min(self.rows.end + down),
        }
    }

    /// Row by row.
    #[inline]
    pub fn points(&self) -> impl Iterator<Item = Point> + use<> {
        let columns = self.columns.clone();
        self.rows
            .clone()
            .flat_map(move |y| columns.clone().map(move |x| Point { x, y }))
    }
}

/// One of the four ways out of a pixel.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Left,
    Right,
    Up,
    Down,
}

impl Direction {
    pub const ALL: [Self; 4] = [Self::Left, Self::Right, Self::Up, Self::Down];
    /// The two ways along a row, and the two along a column.
    pub const AXES: [[Self; 2]; 2] = [[Self::Left, Self::Right], [Self::Up, Self::Down]];

    /// The pixel `steps` away, unless that is outside the picture.
    #[inline(always)]
    pub fn walk(self, from: Point, steps: usize, picture: Size) -> Option<Point> {
        let Point { mut x, mut y } = from;
        match self {
            Self::Left => x = x.checked_sub(steps)?,
            Self::Right => x += steps,
            Self::Up => y = y.checked_sub(steps)?,
            Self::Down => y += steps,
        }
        (x < picture.width && y < picture.height).then_some(Point { x, y })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_reaches_outside_the_picture() {
        let picture = Size::new(5, 4);
        let corner = Point { x: 4, y: 0 };
        let grown = Area::of(corner).grown(2, 1, picture);
        assert_eq!((grown.columns, grown.rows), (2..5, 0..2));
        let open = Direction::ALL.map(|way| way.walk(corner, 1, picture).is_some());
        assert_eq!(open, [true, false, false, true]);
    }
}
