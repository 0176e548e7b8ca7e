//! The steps of the default tone, in order.

use super::captions::find_captions;
use super::fills::Fills;
use super::in_inks::already_in_inks;
use super::paint::paint_drawing;
use super::paper::Paper;
use super::scene::Scene;
use super::shadows::{open_shadows, to_greys};
use crate::ink::{Ink, Rgb};
use crate::picture::colour::{chroma, squared_distance};
use crate::picture::dither::{FREE, NominalInks, Plane, Planes, Row, choose_method};
use crate::picture::grid::Grid;
use crate::picture::options::{Dither, Options};
use crate::picture::palette::Palette;

/// With no dither, a colour needs this much chroma to be taken for an ink's look.
const CLEAR_CHROMA: u8 = 48;

/// Gives every pixel of a picture an ink.
pub fn render(picture: &Grid<Rgb>, palette: &Palette, options: &Options) -> Grid<Ink> {
    if let Some(inks) = already_in_inks(picture, palette) {
        return inks;
    }
    if options.dither == Dither::None && !options.has_crisp_edges() {
        return picture.map(|colour| nearest_ink(colour, palette));
    }
    let scene = Scene::new(picture);
    let paper = find_paper(&scene, options);
    if paper.fills.is_empty() {
        return dither_the_rest(&scene, None, palette, options.dither);
    }
    // Measuring twice costs little time, and saves a fifth of the memory.
    drop(scene);
    let drawn = paint_drawing(picture, paper, palette, options);
    dither_the_rest(&Scene::new(picture), Some(&drawn), palette, options.dither)
}

fn find_paper(scene: &Scene, options: &Options) -> Paper {
    let mut paper = Paper::new(scene, Fills::find(scene));
    if options.has_crisp_edges() {
        for caption in find_captions(scene, |at| paper.is_photograph(at)) {
            paper.add_caption(scene, &caption);
        }
    }
    paper
}

fn dither_the_rest(
    scene: &Scene,
    drawn: Option<&Grid<u8>>,
    palette: &Palette,
    dither: Dither,
) -> Grid<Ink> {
    let width = scene.size.width;
    // With these, a pixel of a photograph must depend on no other.
    let strengthens_detail = !matches!(dither, Dither::Bayer | Dither::BlueNoise | Dither::None);
    // A grey's nominal colour is left out: it turns up by chance in every ramp and letter.
    let mut pure_inks = palette.inks().to_vec();
    pure_inks.retain(|ink| !ink.is_grey());
    let has_colours = !palette.accents().is_empty();
    let nominal = NominalInks::new(&pure_inks);
    let mut method = choose_method(dither, width, palette);
    let mut colours = Planes::new(width);
    let mut fixed = Plane::new(width);
    let mut inks = Grid::filled(scene.size, Ink::White);
    for y in 0..scene.size.height {
        colours.set(scene.colours.row(y));
        nominal.find(&colours, width, &mut fixed);
        if let Some(drawn) = drawn {
            for (ink, &drawn) in fixed.pixels_mut().iter_mut().zip(drawn.row(y)) {
                *ink = if *ink == FREE { drawn } else { *ink };
            }
        }
        if fixed.pixels_mut()[..width].contains(&FREE) {
            if !has_colours {
                to_greys(scene, y, &mut colours);
            }
            open_shadows(scene, y, &mut colours, strengthens_detail);
        }
        method.dither_row(y, Row::new(&colours, &fixed, width), inks.row_mut(y));
    }
    inks
}

/// The ink whose nominal colour or look is nearest.
fn nearest_ink(colour: Rgb, palette: &Palette) -> Ink {
    let mut nearest = palette.nearest_nominal(colour);
    if chroma(colour) < CLEAR_CHROMA {
        return nearest;
    }
    let mut least = squared_distance(colour, nearest.nominal());
    for &ink in palette.inks() {
        let distance = squared_distance(colour, palette.look(ink));
        if ink.is_coloured() && distance < least {
            least = distance;
            nearest = ink;
        }
    }
    nearest
}
