//! From a file of any format to colours at the size that they are shown in.

use super::bar_code::has_fine_bar_code;
use super::crop::Crop;
use super::decode::Decoder;
use super::error::PictureError;
use super::eye;
use super::format::Format;
use super::grid::Grid;
use super::layout::Layout;
use super::options::{Fit, Options, Tone};
use super::palette::Palette;
use super::pipeline::read_scaled;
use super::scale::{Scaler, has_at_most_colours};
use super::size::Size;
use super::source::{OpenFile, Source};
use super::svg;
use super::turn::Turn;
use super::warning::Warning;
use crate::ink::Rgb;

/// A picture with more pixels than this many panels is never held whole, however it is cropped.
const MOST_PANELS_HELD: usize = 4;

/// A picture that is upright and scaled, and its place on the panel.
pub struct Loaded {
    pub picture: Grid<Rgb>,
    pub layout: Layout,
    /// The upright size in the file.
    pub own_size: Size,
    pub has_transparency: bool,
    pub warnings: Vec<Warning>,
}

pub fn load(
    source: Source,
    panel: Option<Size>,
    palette: &Palette,
    options: &Options,
) -> Result<Loaded, PictureError> {
    let file = source.open()?;
    if file.format != Format::Svg {
        return load_pixels(file, panel, palette, options);
    }
    let path = match source {
        Source::File(path) => Some(path),
        Source::Bytes(_) => None,
    };
    let drawn = svg::draw(file.input, path, panel, options)?;
    Ok(Loaded {
        picture: drawn.picture,
        layout: drawn.layout,
        own_size: drawn.own_size,
        has_transparency: true,
        warnings: drawn.warnings,
    })
}

fn load_pixels(
    file: OpenFile,
    panel: Option<Size>,
    palette: &Palette,
    options: &Options,
) -> Result<Loaded, PictureError> {
    let decoder = Decoder::open(file)?;
    let header = decoder.header();
    let own_size = header.upright.size(header.size);
    let has_transparency = header.channels.has_alpha();
    let layout = Layout::new(own_size, panel, options)?;
    let crop = Crop::of_stored(header.size, header.upright, layout.room, options.fit);
    let is_enlarged = crop.keeps_every_pixel() && crop.reduction() < 1.0;
    let is_small = own_size.area() <= MOST_PANELS_HELD * layout.room.area();

    let mut warnings = Vec::new();
    let picture = if options.tone == Tone::Auto && is_enlarged && is_small {
        let whole = Crop::whole(header.size);
        let small = read_scaled(decoder, whole, options.background)?;
        if options.fit == Fit::Contain && would_spoil_bar_code(&small, crop) {
            warnings.push(Warning::BarCodeKeptSmall);
            small
        } else {
            enlarge(&small, layout.room, options.fit, palette)
        }
    } else {
        read_scaled(decoder, crop, options.background)?
    };
    Ok(Loaded {
        picture,
        layout,
        own_size,
        has_transparency,
        warnings,
    })
}

/// Below twice the size, bars of one width would come out in two that differ by half or more.
fn would_spoil_bar_code(picture: &Grid<Rgb>, crop: Crop) -> bool {
    let zoom = 1.0 / crop.reduction();
    zoom < 2.0 && has_fine_bar_code(picture, zoom)
}

fn enlarge(picture: &Grid<Rgb>, room: Size, fit: Fit, palette: &Palette) -> Grid<Rgb> {
    let crop = Crop::of_stored(picture.size, Turn::default(), room, fit);
    let mut scaler = Scaler::new(picture.size, crop);
    // Blending would put greys between the modules of a QR code, or the dots of a dither.
    if has_at_most_colours(&picture.cells, 2) || eye::already_in_inks(picture, palette).is_some() {
        scaler.never_blend();
    }
    scaler.push(&picture.cells);
    scaler.finish()
}
