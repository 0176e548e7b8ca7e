//! The part of a picture that a partial refresh has to send.

use std::ops::Range;

use super::Layout;
use crate::ink::InkImage;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Window {
    pub columns: Range<usize>,
    pub rows: Range<usize>,
}

impl Window {
    /// All of a plane, to the end of the byte that holds its last pixel.
    pub fn whole(layout: &Layout, height: usize) -> Self {
        Self {
            columns: 0..layout.columns.len().next_multiple_of(8),
            rows: 0..height,
        }
    }

    /// The smallest window on a plane that holds every change, in the plane's own columns.
    ///
    /// It is at least 16 by 2 pixels: the UC8151 wants each end greater than its start, and a
    /// controller whose half has not changed still takes part in the refresh.
    pub fn around_changes(layout: &Layout, old: &InkImage, new: &InkImage) -> Self {
        let whole = Self::whole(layout, new.height());
        let (mut left, mut right, mut top, mut bottom) = (usize::MAX, 0, usize::MAX, 0);
        for y in 0..new.height() {
            let (old_row, new_row) = (old.row(y), new.row(y));
            for (index, column) in layout.columns.clone().enumerate() {
                let x = if layout.mirrored {
                    new.width() - 1 - column
                } else {
                    column
                };
                if old_row[x] != new_row[x] {
                    (left, right) = (left.min(index), right.max(index + 1));
                    (top, bottom) = (top.min(y), y + 1);
                }
            }
        }
        let columns = left.min(right) / 8 * 8..right.next_multiple_of(8);
        Self {
            columns: widened(columns, 16, whole.columns.end),
            rows: widened(top.min(bottom)..bottom, 2, whole.rows.end),
        }
    }
}

fn widened(span: Range<usize>, least: usize, limit: usize) -> Range<usize> {
    let end = span.end.max(span.start + least).min(limit);
    span.start.min(end.saturating_sub(least))..end
}
