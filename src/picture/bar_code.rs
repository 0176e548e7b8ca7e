//! Noticing a bar code or a QR code that is too fine to be scaled by a fraction.

use super::colour::brightness;
use super::grid::Grid;
use super::options::{Flip, Rotate};
use super::size::Point;
use super::turn::Turn;
use crate::ink::Rgb;

/// The shortest common code, EAN-8, has 43 bars and spaces.
const LEAST_ELEMENTS: usize = 30;
/// Rows that must repeat the bars. Text and square codes change sooner.
const LEAST_ROWS: usize = 10;
/// No bar or space of a code is wider than this many of the narrowest.
const WIDEST_MODULES: usize = 4;
/// Rounding moves an edge by up to a pixel, which scanners bear once a module is this wide.
const SAFE_MODULE: f64 = 2.9;

/// A QR code with modules of one pixel bears being enlarged by this much or more.
const SAFE_QR_ZOOM: f64 = 1.5;
/// The side of the square in a QR code's corner, in modules.
const FINDER: usize = 7;

/// Whether the picture has a code, either way up, that might not scan if enlarged by `zoom`.
pub fn has_fine_bar_code(picture: &Grid<Rgb>, zoom: f64) -> bool {
    let is_dark = picture.map(|colour| brightness(colour) < 128);
    if has_upright_bars(&is_dark, zoom) || zoom < SAFE_QR_ZOOM && has_smallest_qr_code(&is_dark) {
        return true;
    }
    let turned = Turn::new(Rotate::Quarter, Flip::None).apply(is_dark);
    has_upright_bars(&turned, zoom)
}

fn has_smallest_qr_code(is_dark: &Grid<bool>) -> bool {
    let mut corners = is_dark.points_where(|is_dark| is_dark);
    corners.any(|corner| is_finder(is_dark, corner))
}

/// A dark square of three modules, in a light ring, in a dark ring.
fn is_finder(is_dark: &Grid<bool>, corner: Point) -> bool {
    let fits = corner.x + FINDER <= is_dark.size.width && corner.y + FINDER <= is_dark.size.height;
    fits && (0..FINDER * FINDER).all(|module| {
        let x = module % FINDER;
        let y = module / FINDER;
        let ring = x.abs_diff(FINDER / 2).max(y.abs_diff(FINDER / 2));
        is_dark.row(corner.y + y)[corner.x + x] == (ring != 2)
    })
}

fn has_upright_bars(is_dark: &Grid<bool>, zoom: f64) -> bool {
    let last_top = is_dark.size.height.saturating_sub(LEAST_ROWS - 1);
    for top in (0..last_top).step_by(2) {
        let widths = steady_widths(is_dark, top);
        for stretch in widths.split(|&width| width == 0) {
            if stretch
                .windows(LEAST_ELEMENTS)
                .any(|widths| is_fine_code(widths, zoom))
            {
                return true;
            }
        }
    }
    false
}

/// The width of each dark and light run in a row, or 0 for one that the rows below do not repeat.
fn steady_widths(is_dark: &Grid<bool>, top: usize) -> Vec<usize> {
    let mut widths = Vec::new();
    let mut left = 0;
    for run in is_dark.row(top).chunk_by(|a, b| a == b) {
        let is_steady =
            (top + 1..top + LEAST_ROWS).all(|y| is_dark.row(y)[left..].starts_with(run));
        widths.push(if is_steady { run.len() } else { 0 });
        left += run.len();
    }
    widths
}

fn is_fine_code(widths: &[usize], zoom: f64) -> bool {
    let narrowest = widths.iter().copied().min().unwrap_or(0);
    let widest = widths.iter().copied().max().unwrap_or(0);
    // Stripes and hatching repeat after one bar and one space.
    let is_irregular = widths[2..] != widths[..widths.len() - 2];
    is_irregular && widest <= WIDEST_MODULES * narrowest && narrowest as f64 * zoom < SAFE_MODULE
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::picture::size::Size;

    fn bars(widths: &[usize], height: usize) -> Grid<Rgb> {
        let mut row = Vec::new();
        for (index, &width) in widths.iter().cycle().take(48).enumerate() {
            let level = if index % 2 == 0 { 0 } else { 255 };
            row.extend(vec![[level; 3]; width]);
        }
        Grid {
            size: Size::new(row.len(), height),
            cells: row.repeat(height),
        }
    }

    #[test]
    fn a_qr_code_is_known_by_its_corner() {
        let rows = [
            "#######.", "#.....#.", "#.###.#.", "#.###.#.", "#.###.#.", "#.....#.", "#######.",
        ];
        let cells = rows
            .concat()
            .bytes()
            .map(|sign| [if sign == b'#' { 0 } else { 255 }; 3])
            .collect();
        let corner = Grid {
            size: Size::new(8, 7),
            cells,
        };
        assert!(has_fine_bar_code(&corner, 1.2));
        assert!(!has_fine_bar_code(&corner, 1.8));
    }

    #[test]
    fn only_fine_irregular_tall_bars_count() {
        let code = bars(&[2, 1, 1, 4, 1, 2], 20);
        assert!(has_fine_bar_code(&code, 1.5));
        let sideways = Turn::new(Rotate::Quarter, Flip::None).apply(code);
        assert!(has_fine_bar_code(&sideways, 1.5));
        assert!(!has_fine_bar_code(&bars(&[6, 3, 3, 12, 3, 6], 20), 1.5));
        assert!(!has_fine_bar_code(&bars(&[1, 2], 20), 1.5));
        assert!(!has_fine_bar_code(&bars(&[2, 1, 1, 4, 1, 2], 4), 1.5));
    }
}
