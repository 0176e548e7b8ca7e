//! Bitmap text, as large as its area allows.

use std::convert::Infallible;

use embedded_graphics::mono_font::iso_8859_1::{
    FONT_4X6, FONT_5X8, FONT_6X10, FONT_7X13_BOLD, FONT_9X15_BOLD, FONT_10X20,
};
use embedded_graphics::mono_font::{MonoFont, MonoTextStyle};
use embedded_graphics::pixelcolor::BinaryColor;
use embedded_graphics::prelude::{DrawTarget, Drawable, OriginDimensions, Pixel, Point, Size};
use embedded_graphics::text::{Baseline, Text};

use super::surface::{Area, Surface};
use crate::ink::Ink;

const FONTS: [&MonoFont; 6] = [
    &FONT_4X6,
    &FONT_5X8,
    &FONT_6X10,
    &FONT_7X13_BOLD,
    &FONT_9X15_BOLD,
    &FONT_10X20,
];
/// The smaller fonts look coarse when zoomed.
const ZOOMED_FONTS: [&MonoFont; 2] = [&FONT_9X15_BOLD, &FONT_10X20];
const MAX_ZOOM: i32 = 16;

/// A font, with each of its pixels drawn as a square of `zoom`.
#[derive(Clone, Copy)]
pub struct Face {
    font: &'static MonoFont<'static>,
    zoom: i32,
}

impl Face {
    /// The largest face that sets `characters` on one line of `area`, or else the smallest.
    pub fn fitting(characters: usize, area: Area) -> Self {
        Self::largest(|face| face.height() <= area.height && face.columns(area) >= characters)
    }

    fn largest(fits: impl Fn(&Self) -> bool) -> Self {
        let mut faces = Vec::from(FONTS.map(|font| Self { font, zoom: 1 }));
        let smallest = faces[0];
        for zoom in 2..=MAX_ZOOM {
            faces.extend(ZOOMED_FONTS.map(|font| Self { font, zoom }));
        }
        faces.retain(fits);
        let tallest = faces.into_iter().max_by_key(|face| face.height());
        tallest.unwrap_or(smallest)
    }

    pub fn height(self) -> i32 {
        self.font.character_size.height as i32 * self.zoom
    }

    pub fn width_of(self, text: &str) -> i32 {
        self.advance() * text.chars().count() as i32
    }

    fn advance(self) -> i32 {
        self.font.character_size.width as i32 * self.zoom
    }

    fn columns(self, area: Area) -> usize {
        (area.width / self.advance()).max(0) as usize
    }

    fn lines(self, area: Area) -> usize {
        (area.height / self.height()).max(0) as usize
    }

    /// Writes one line from its top left corner. A character outside Latin-1 comes out as `?`.
    pub fn write(self, surface: &mut Surface, text: &str, x: i32, y: i32, ink: Ink) {
        let style = MonoTextStyle::new(self.font, BinaryColor::On);
        let mut pen = Pen {
            surface,
            origin: Point::new(x, y),
            zoom: self.zoom,
            ink,
        };
        let Ok(_) = Text::with_baseline(text, Point::zero(), style, Baseline::Top).draw(&mut pen);
    }

    pub fn write_centred(self, surface: &mut Surface, text: &str, area: Area, ink: Ink) {
        let x = area.x + (area.width - self.width_of(text) + self.zoom) / 2;
        let y = area.y + (area.height - self.height() + 1) / 2;
        self.write(surface, text, x, y, ink);
    }
}

/// Centres any text in an area, in black, wrapped and shortened as needed.
pub fn write_block(surface: &mut Surface, text: &str, area: Area) {
    let mut characters: Vec<char> = text.trim().chars().map(printable).collect();
    let count = characters.len();
    let one_line = Face::fitting(count, area);
    let face = if one_line.columns(area) >= count && 3 * one_line.height() >= area.height {
        one_line
    } else {
        Face::largest(|face| face.columns(area) * face.lines(area) >= count)
    };

    shorten(&mut characters, face.columns(area) * face.lines(area));
    let lines = characters.chunks(face.columns(area).max(1));
    let mut rest = area.inset(0, (area.height - lines.len() as i32 * face.height()) / 2);
    for line in lines {
        let line = String::from_iter(line);
        face.write_centred(surface, &line, rest.cut_top(face.height()), Ink::Black);
    }
}

fn printable(character: char) -> char {
    if character.is_control() {
        ' '
    } else {
        character
    }
}

/// Puts dots in place of the middle, because build numbers differ at their end.
fn shorten(characters: &mut Vec<char>, room: usize) {
    let count = characters.len();
    if count <= room {
        return;
    }
    let dots = room.min(2);
    let head = (room - dots) / 2;
    let tail = room - dots - head;
    characters.splice(head..count - tail, vec!['.'; dots]);
}

/// Lets `embedded_graphics` draw a font's pixels on a surface, zoomed.
struct Pen<'a> {
    surface: &'a mut Surface,
    origin: Point,
    zoom: i32,
    ink: Ink,
}

impl OriginDimensions for Pen<'_> {
    fn size(&self) -> Size {
        let area = self.surface.area();
        Size::new(area.width as u32, area.height as u32)
    }
}

impl DrawTarget for Pen<'_> {
    type Color = BinaryColor;
    type Error = Infallible;

    fn draw_iter<I: IntoIterator<Item = Pixel<BinaryColor>>>(
        &mut self,
        pixels: I,
    ) -> Result<(), Infallible> {
        for Pixel(point, _) in pixels {
            let Point { x, y } = self.origin + point * self.zoom;
            self.surface
                .fill(Area::new(x, y, self.zoom, self.zoom), self.ink);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shortened(text: &str, room: usize) -> String {
        let mut characters = text.chars().collect();
        shorten(&mut characters, room);
        String::from_iter(characters)
    }

    #[test]
    fn long_text_loses_its_middle() {
        assert_eq!(shortened("nightly-417", 11), "nightly-417");
        assert_eq!(shortened("nightly-417", 7), "ni..417");
        assert_eq!(shortened("nightly-417", 1), ".");
        assert_eq!(shortened("nightly-417", 0), "");
    }
}
