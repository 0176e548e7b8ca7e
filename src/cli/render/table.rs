//! Rows of text, lined up in columns.

use std::fmt;

use console::{Alignment, measure_text_width, pad_str};

use crate::text;

/// A longer cell pushes its own row along, and does not widen every other.
const WIDEST_COLUMN: usize = 60;
const GAP: &str = "  ";

/// A table with no lines, which `grep` and `awk` can read.
#[derive(Default)]
pub struct Table {
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn with_heading(cells: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let mut table = Self::default();
        table.add(cells);
        table
    }

    /// A name and a value a line.
    pub fn of_pairs<V: ToString>(pairs: &[(String, V)]) -> Self {
        let mut table = Self::default();
        for (name, value) in pairs {
            table.add([name, &value.to_string()]);
        }
        table
    }

    pub fn add(&mut self, cells: impl IntoIterator<Item = impl AsRef<str>>) {
        let cells = cells.into_iter().map(|cell| text::one_line(cell.as_ref()));
        self.rows.push(cells.collect());
    }

    fn widths(&self) -> Vec<usize> {
        let mut widths = Vec::new();
        for row in &self.rows {
            widths.resize(widths.len().max(row.len()), 0);
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = measure_text_width(cell).min(WIDEST_COLUMN).max(*width);
            }
        }
        widths
    }
}

impl fmt::Display for Table {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let widths = self.widths();
        for row in &self.rows {
            let mut line = String::new();
            for (cell, width) in row.iter().zip(&widths) {
                line += &pad_str(cell, *width, Alignment::Left, None);
                line += GAP;
            }
            writeln!(out, "{}", line.trim_end())?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn wide_characters_count_as_two_columns() {
        let mut table = Table::with_heading(["墨水屏", "a"]);
        table.add(["ink", "b"]);
        assert_eq!(table.to_string(), "墨水屏  a\nink     b\n");
    }

    #[test]
    fn a_vast_cell_does_not_widen_the_other_rows() {
        let mut table = Table::with_heading(["x".repeat(70_000), "a".to_owned()]);
        table.add(["y", "b"]);
        let text = table.to_string();
        assert_eq!(text.lines().nth(1).map(str::len), Some(WIDEST_COLUMN + 3));
    }
}
