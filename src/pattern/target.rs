//! The pattern for a camera: four markers and two sets of ink patches, on a field of small squares.
//!
//! The whole field depends on the code, so a line or a half of the glass that kept the last run's
//! target is wrong in this one. Its squares are slanted, so every row and column crosses black and
//! white alike, and differs from its neighbours.

use super::code::{Code, scramble};
use super::error::PatternError;
use super::marker::{self, Marker};
use super::surface::{Area, Surface};
use crate::ink::{Ink, InkImage};

const LEAST_SHORT_SIDE: usize = 80;
const LEAST_LONG_SIDE: usize = 128;
const LEAST_INSET: i32 = 5;
/// The field's edges move sideways by one pixel in this many.
const SLANT: i64 = 3;
/// The side of a square on the slanted axes, which makes it about 4.4 pixels.
const SQUARE: i64 = 14;

/// The layout of the target for one size and set of inks.
#[derive(Clone, Debug)]
pub struct Target {
    width: usize,
    height: usize,
    inks: Vec<Ink>,
}

impl Target {
    pub fn new(width: usize, height: usize, inks: &[Ink]) -> Result<Self, PatternError> {
        if width.min(height) < LEAST_SHORT_SIDE || width.max(height) < LEAST_LONG_SIDE {
            return Err(PatternError::TooSmall { width, height });
        }
        // The order in a profile must not matter to a photograph.
        let mut inks = inks.to_vec();
        inks.sort();
        Ok(Self {
            width,
            height,
            inks,
        })
    }

    pub fn width(&self) -> usize {
        self.width
    }

    pub fn height(&self) -> usize {
        self.height
    }

    pub fn draw(&self, code: Code) -> InkImage {
        let mut surface = Surface::new(self.field(code));
        for corner in 0..4 {
            self.draw_marker(&mut surface, Marker { code, corner });
        }
        // A set on each side, as a wide panel may have a controller for each half.
        let mut band = self.band();
        let left = band.cut_left(band.width / 2);
        self.draw_patches(&mut surface, left, code.bits() as usize);
        self.draw_patches(&mut surface, band, code.bits() as usize / 16);
        surface.into_image()
    }

    /// Where a marker is, with its white ring. Corners count clockwise from the top left.
    /// Each is a module out of line with the next, so that no line runs along two white rings.
    pub fn marker_area(&self, corner: usize) -> Area {
        let side = self.marker_side();
        let near = self.inset();
        let right = self.width as i32 - near - side;
        let bottom = self.height as i32 - near - side;
        let nudge = self.module();
        match corner {
            0 => Area::new(near + nudge, near, side, side),
            1 => Area::new(right, near + nudge, side, side),
            2 => Area::new(right - nudge, bottom, side, side),
            _ => Area::new(near, bottom - nudge, side, side),
        }
    }

    fn short_side(&self) -> i32 {
        self.width.min(self.height) as i32
    }

    fn module(&self) -> i32 {
        (self.short_side() / 60).max(3)
    }

    fn marker_side(&self) -> i32 {
        self.module() * marker::SIDE as i32
    }

    /// The strip along each edge that holds only the field.
    fn inset(&self) -> i32 {
        (self.short_side() / 20).max(LEAST_INSET)
    }

    /// The room across the middle, between the markers.
    fn band(&self) -> Area {
        let whole = Area::new(0, 0, self.width as i32, self.height as i32);
        let inside = whole.inset(self.inset(), self.inset());
        let markers = self.marker_side() + self.module();
        if self.width > self.height {
            inside.inset(markers, 0)
        } else {
            inside.inset(0, markers)
        }
    }

    /// The strips along the right and the bottom are the negatives of those opposite. So every line
    /// has both black and white, even one that is nearly all marker.
    fn field(&self, code: Code) -> InkImage {
        let size = (self.width as u64) << 16 | self.height as u64;
        let seed = scramble(size << Code::BITS | u64::from(code.bits()));
        let right_strip = self.width - self.inset() as usize;
        let bottom_strip = self.height - self.inset() as usize;
        InkImage::from_fn(self.width, self.height, |x, y| {
            let is_negative = (x >= right_strip) != (y >= bottom_strip);
            if is_black_square(seed, x % right_strip, y % bottom_strip) != is_negative {
                Ink::Black
            } else {
                Ink::White
            }
        })
    }

    fn draw_marker(&self, surface: &mut Surface, marker: Marker) {
        let area = self.marker_area(marker.corner);
        let module = self.module();
        surface.fill(area, Ink::White);
        for row in 0..marker::SIDE {
            for column in 0..marker::SIDE {
                if marker.is_black(column, row) {
                    let x = area.x + column as i32 * module;
                    let y = area.y + row as i32 * module;
                    surface.fill(Area::new(x, y, module, module), Ink::Black);
                }
            }
        }
    }

    /// A grid of patches in the middle of `room`. It starts at another ink for another code, so
    /// that colour which is left from the last run is in the wrong place.
    fn draw_patches(&self, surface: &mut Surface, room: Area, first: usize) {
        let count = self.inks.len() as i32;
        let columns = (1..=count)
            .max_by_key(|&columns| grid_pitch(room, columns, count))
            .unwrap_or(1);
        let pitch = grid_pitch(room, columns, count).min(self.short_side() / 8 + 8);
        let side = pitch * 4 / 5;
        let gap = pitch - side;
        let left = room.x + (room.width - columns * pitch + gap) / 2;
        let top = room.y + (room.height - grid_rows(columns, count) * pitch + gap) / 2;
        for place in 0..count {
            let ink = self.inks[(first + place as usize) % self.inks.len()];
            let x = left + place % columns * pitch;
            let y = top + place / columns * pitch;
            surface.fill(Area::new(x, y, side, side), ink);
        }
    }
}

/// The field is tiles of two by two squares. The seed decides which diagonal of each is black.
fn is_black_square(seed: u64, x: usize, y: usize) -> bool {
    let across = (SLANT * x as i64 + y as i64).div_euclid(SQUARE);
    let down = (SLANT * y as i64 - x as i64).div_euclid(SQUARE);
    let tile = (across.div_euclid(2) << 32) + down.div_euclid(2);
    let swap = scramble(seed ^ tile as u64) % 2;
    (across + down + swap as i64) % 2 == 0
}

fn grid_rows(columns: i32, count: i32) -> i32 {
    (count + columns - 1) / columns
}

/// The side of the largest square cells that fit `count` times in so many columns.
fn grid_pitch(room: Area, columns: i32, count: i32) -> i32 {
    (room.width / columns).min(room.height / grid_rows(columns, count))
}
