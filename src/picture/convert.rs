//! The whole conversion, from a file to inks.

use super::adjust::{adjust, margin_colour};
use super::dither::dither_grid;
use super::error::PictureError;
use super::eye;
use super::grid::Grid;
use super::layout::{Layout, gain_from_turning};
use super::load::{Loaded, load};
use super::options::{Fit, Options, Rotate, Tone};
use super::palette::Palette;
use super::size::Size;
use super::source::Source;
use super::warning::Warning;
use crate::ink::{Ink, InkImage, Rgb};

/// A quarter turn is suggested if the picture would then fill this many times as much.
const WORTH_TURNING: f64 = 2.0;

/// A picture in inks, and what the user should know about it.
#[derive(Clone, Debug)]
pub struct Converted {
    pub image: InkImage,
    pub warnings: Vec<Warning>,
}

/// Decodes, fits and dithers a picture for a panel. With no panel, it keeps its own size.
pub fn convert(
    source: Source,
    panel: Option<Size>,
    palette: &Palette,
    options: &Options,
) -> Result<Converted, PictureError> {
    let palette = palette.with_looks(&options.looks);
    let Loaded {
        mut picture,
        layout,
        own_size,
        has_transparency,
        mut warnings,
    } = load(source, panel, &palette, options)?;
    let is_one_colour = is_uniform(&picture.cells);
    if options.tone == Tone::Auto {
        eye::restore_nominal_colours(&mut picture, &palette);
    }
    adjust(&mut picture.cells, options, &palette);
    let inks = choose_inks(picture, &layout, &palette, options);

    let ink = inks.cells[0];
    let is_meant = is_one_colour && ink.is_coloured() && ink.nominal() != margin_colour(options);
    if is_uniform(&inks.cells) && !is_meant {
        warnings.push(Warning::Blank {
            ink,
            has_transparency,
        });
    }
    if let Some(panel) = panel {
        warnings.extend(suggest_turning(own_size, panel, &layout, options));
    }
    Ok(Converted {
        image: layout.turn.apply(inks).into(),
        warnings,
    })
}

/// Sets the picture into its frame, and gives every pixel of that an ink.
fn choose_inks(
    picture: Grid<Rgb>,
    layout: &Layout,
    palette: &Palette,
    options: &Options,
) -> Grid<Ink> {
    let corner = layout.corner(picture.size);
    let margin = margin_colour(options);
    let margin_ink = palette.nearest_nominal(margin);
    let tone = if eye::is_in_other_inks(&picture, palette) {
        Tone::Exact
    } else {
        options.tone
    };
    // Margins of one ink need no dithering, and had better not pass for part of a drawing.
    if tone == Tone::Auto && margin_ink.nominal() == margin {
        return eye::render(&picture, palette, options).framed(layout.frame, corner, margin_ink);
    }
    let frame = picture.framed(layout.frame, corner, margin);
    match tone {
        Tone::Auto => eye::render(&frame, palette, options),
        Tone::Exact => dither_grid(&frame.cells, frame.size.width, palette, options),
    }
}

fn suggest_turning(
    picture: Size,
    panel: Size,
    layout: &Layout,
    options: &Options,
) -> Option<Warning> {
    let has_chosen = options.rotate != Rotate::Auto || options.fit != Fit::Contain;
    if has_chosen || layout.turn.transpose {
        return None;
    }
    let times = gain_from_turning(picture, panel, options);
    (times >= WORTH_TURNING).then_some(Warning::WouldFillMoreTurned { times })
}

fn is_uniform<T: PartialEq>(cells: &[T]) -> bool {
    cells.iter().all(|cell| *cell == cells[0])
}
