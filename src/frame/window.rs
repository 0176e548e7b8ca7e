//! The part of a picture that a partial refresh has to send.

use std::ops::Range;

use super::layout::Layout;
use crate::ink::InkImage;

const LEAST_COLUMNS: usize = 16;
const LEAST_ROWS: usize = 2;

/// A rectangle in one plane, whose columns count from that plane's first and lie on whole bytes.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Window {
    pub columns: Range<usize>,
    pub rows: Range<usize>,
}

impl Layout {
    pub fn pack_window(&self, image: &InkImage, window: &Window) -> Vec<u8> {
        self.pack_part(image, window.columns.clone(), window.rows.clone())
    }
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
        let mut columns = None;
        let mut rows = None;
        for y in 0..new.height() {
            let old_row = old.row(y);
            let new_row = new.row(y);
            for index in 0..layout.columns.len() {
                let x = layout.picture_column(index, new.width());
                if old_row[x] != new_row[x] {
                    include(&mut columns, index);
                    include(&mut rows, y);
                }
            }
        }
        let columns = columns.unwrap_or_default();
        let whole_bytes = columns.start / 8 * 8..columns.end.next_multiple_of(8);
        Self {
            columns: widened(whole_bytes, LEAST_COLUMNS, whole.columns.end),
            rows: widened(rows.unwrap_or_default(), LEAST_ROWS, whole.rows.end),
        }
    }
}

fn include(span: &mut Option<Range<usize>>, at: usize) {
    let span = span.get_or_insert(at..at + 1);
    span.start = span.start.min(at);
    span.end = span.end.max(at + 1);
}

fn widened(span: Range<usize>, least: usize, limit: usize) -> Range<usize> {
    let end = span.end.max(span.start + least).min(limit);
    span.start.min(end.saturating_sub(least))..end
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::ink::Ink;

    fn around(changed: &[[usize; 2]], mirrored: bool) -> Window {
        let mut layout = Layout::new(1, &[(Ink::Black, 0), (Ink::White, 1)], 0..64);
        layout.mirrored = mirrored;
        let old = InkImage::filled(64, 10, Ink::White);
        let mut new = old.clone();
        for [x, y] in changed {
            new.row_mut(*y)[*x] = Ink::Black;
        }
        Window::around_changes(&layout, &old, &new)
    }

    #[test]
    fn a_window_holds_every_change_in_whole_bytes() {
        let window = around(&[[9, 2], [33, 6]], false);
        assert_eq!([window.columns, window.rows], [8..40, 2..7]);
        assert_eq!(around(&[[9, 2], [33, 6]], true).columns, 24..56);
    }

    #[test]
    fn a_window_is_never_too_small_and_never_leaves_the_plane() {
        let corner = around(&[[63, 9]], false);
        assert_eq!([corner.columns, corner.rows], [48..64, 8..10]);
        let unchanged = around(&[], false);
        assert_eq!([unchanged.columns, unchanged.rows], [0..16, 0..2]);
    }
}
