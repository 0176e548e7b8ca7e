//! The diagnostic card. No turn, mirror, shift, inversion or swap of inks leaves it looking right.

use super::sheet::Sheet;
use super::surface::{Area, Surface};
use super::text::{Face, write_block};
use crate::ink::{Ink, InkImage};

/// Pixels between the ticks of a ruler. Every fifth tick is long.
const TICK_SPACING: i32 = 10;

pub fn draw(sheet: &Sheet) -> InkImage {
    let mut surface = Surface::new(InkImage::filled(sheet.width, sheet.height, Ink::White));
    let whole = surface.area();
    // The side of a corner mark. Everything else is measured from it.
    let mark = (whole.width.min(whole.height) / 11).max(12);
    let content = whole.inset(mark * 2 / 3 + 2, mark + 4);
    let content = Area {
        x: content.x + mark / 3,
        width: content.width - mark / 3,
        ..content
    };

    surface.boxed(whole, 1, Ink::White);
    rulers(&mut surface, mark);
    ruler_numbers(&mut surface, mark);
    corners(&mut surface, mark);
    if let Some(seam) = sheet.seam.filter(|seam| (1..sheet.width).contains(seam)) {
        mark_seam(&mut surface, seam as i32, mark);
    }
    let (names, inks) = divide(content, sheet.palette.inks().len() as i32, mark);
    write_names(&mut surface, sheet, names);
    swatches(&mut surface, sheet.palette.inks(), inks, mark);
    surface.into_image()
}

/// Room for the names and for the inks: side by side on a wide panel, else one above the other.
fn divide(mut content: Area, inks: i32, mark: i32) -> (Area, Area) {
    let names = if 2 * content.width > 3 * content.height {
        let names = content.cut_left((content.width - mark) / 2);
        content.cut_left(mark);
        names
    } else {
        content.cut_top(content.height * 5 / (7 + inks))
    };
    (names, content)
}

/// Ticks count from the top left corner, so a shift can be read off in pixels.
fn rulers(surface: &mut Surface, mark: i32) {
    let Area { width, height, .. } = surface.area();
    for at in (0..width.max(height)).step_by(TICK_SPACING as usize) {
        let length = if at % (5 * TICK_SPACING) == 0 {
            long_tick(mark)
        } else {
            mark / 8 + 2
        };
        if is_between_corners(at, at + 1, width, mark) {
            surface.fill(Area::new(at, 0, 1, length), Ink::Black);
            surface.fill(Area::new(at, height - length, 1, length), Ink::Black);
        }
        if is_between_corners(at, at + 1, height, mark) {
            surface.fill(Area::new(0, at, length, 1), Ink::Black);
            surface.fill(Area::new(width - length, at, length, 1), Ink::Black);
        }
    }
}

fn ruler_numbers(surface: &mut Surface, mark: i32) {
    let Area { width, height, .. } = surface.area();
    let tick = long_tick(mark);
    let face = Face::fitting(4, Area::new(0, 0, mark * 2 / 3, mark / 2));
    let spacing = if mark < 24 { 50 } else { 100 };
    for at in (0..width.max(height)).step_by(spacing) {
        let number = at.to_string();
        let half = face.width_of(&number) / 2;
        if is_between_corners(at - half, at + half, width, mark) {
            face.write(surface, &number, at - half + 1, tick + 1, Ink::Black);
        }
        // A small panel has no room for numbers beside its content.
        let has_room = tick + face.width_of(&number) < mark;
        if has_room && is_between_corners(at - half, at + half, height, mark) {
            let y = at - face.height() / 2;
            face.write(surface, &number, tick + 2, y, Ink::Black);
        }
    }
}

fn long_tick(mark: i32) -> i32 {
    mark / 4 + 3
}

/// Whether a stretch along a side stays clear of the corner marks at its ends.
fn is_between_corners(start: i32, end: i32, side: i32, mark: i32) -> bool {
    start > mark + 2 && end < side - mark - 2
}

/// Each corner is named, and the top left one alone is solid, which shows from across a room.
fn corners(surface: &mut Surface, mark: i32) {
    let whole = surface.area();
    let right = whole.width - mark - 2;
    let bottom = whole.height - mark - 2;
    for (name, x, y, paper, ink) in [
        ("TL", 2, 2, Ink::Black, Ink::White),
        ("TR", right, 2, Ink::White, Ink::Black),
        ("BL", 2, bottom, Ink::White, Ink::Black),
        ("BR", right, bottom, Ink::White, Ink::Black),
    ] {
        let area = Area::new(x, y, mark, mark);
        let border = stroke(mark);
        surface.boxed(area, border, paper);
        let inside = area.inset(border + 1, border + 1);
        Face::fitting(2, inside).write_centred(surface, name, inside, ink);
    }
}

/// Dashes alternate between the last column of one controller and the first of the other.
fn mark_seam(surface: &mut Surface, seam: i32, mark: i32) {
    let height = surface.area().height;
    let dash = mark / 3;
    for (count, y) in (0..height).step_by(dash as usize).enumerate() {
        surface.fill(
            Area::new(seam - 1 + count as i32 % 2, y, 1, dash),
            Ink::Black,
        );
    }
    let room = Area::new(0, height - mark - 3, 2 * mark, mark / 2);
    let face = Face::fitting(3, room);
    face.write(
        surface,
        "CS0",
        seam - dash - face.width_of("CS0"),
        room.y,
        Ink::Black,
    );
    face.write(surface, "CS1", seam + dash, room.y, Ink::Black);
}

fn write_names(surface: &mut Surface, sheet: &Sheet, mut area: Area) {
    let size = format!("{}x{}", sheet.width, sheet.height);
    // Each line has its share of the height.
    let mut lines = vec![(sheet.model, 3), (size.as_str(), 2)];
    if let Some(label) = sheet.label
        && !label.trim().is_empty()
    {
        lines.push((label, 3));
    }
    let height = area.height;
    let shares: i32 = lines.iter().map(|(_, share)| share).sum();
    for (text, share) in lines {
        write_block(surface, text, area.cut_top(height * share / shares));
    }
}

fn swatches(surface: &mut Surface, inks: &[Ink], mut area: Area, mark: i32) {
    let row_height = area.height / inks.len().max(1) as i32;
    let gap = (row_height / 12).max(1);
    let longest = inks
        .iter()
        .map(|ink| ink.name())
        .max_by_key(|name| name.len())
        .unwrap_or_default();
    let name_room = Area::new(
        0,
        0,
        area.width * 2 / 3 - 2 * gap,
        (row_height * 3 / 4).max(row_height.min(10)),
    );
    let face = Face::fitting(longest.len() + 1, name_room);
    for &ink in inks {
        let mut row = area.cut_top(row_height);
        let swatch = row.cut_left(row.width - face.width_of(longest) - 2 * gap - 1);
        let height = swatch.height - gap;
        surface.boxed(Area { height, ..swatch }, stroke(mark), ink);
        let y = row.y + (height - face.height() + 1) / 2;
        face.write(surface, ink.name(), row.x + 2 * gap + 1, y, Ink::Black);
    }
}

/// The width of a box's border.
fn stroke(mark: i32) -> i32 {
    mark / 32 + 1
}
