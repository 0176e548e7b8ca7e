//! The steps of the default tone, in order.

use super::captions::find_captions;
use super::fills::Fills;
use super::in_inks::already_in_inks;
use super::letter_shapes::find_letters;
use super::paint::paint_drawing;
use super::paper::Paper;
use super::scene::Scene;
use super::shadows::{Light, open_shadows, to_greys};
use super::side_by_side::side_by_side;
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
        let light = Light {
            brightness: scene.brightness,
            surroundings: scene.surroundings,
        };
        return dither_the_rest(picture, &light, None, palette, options.dither);
    }
    // Measuring twice costs little time, and saves a fifth of the memory.
    drop(scene);
    let drawn = paint_drawing(picture, paper, palette, options);
    let light = Light::of(picture);
    dither_the_rest(picture, &light, Some(&drawn), palette, options.dither)
}

fn find_paper(scene: &Scene, options: &Options) -> Paper {
    if !options.has_crisp_edges() {
        return Paper::new(scene, Fills::find(scene));
    }
    let (mut letters, mut paper) = side_by_side(
        || find_letters(scene),
        || Paper::new(scene, Fills::find(scene)),
    );
    letters.retain(|letter| paper.is_photograph(letter.start));
    for caption in find_captions(scene, letters) {
        paper.add_caption(scene, &caption);
    }
    paper
}

fn dither_the_rest(
    picture: &Grid<Rgb>,
    light: &Light,
    drawn: Option<&Grid<u8>>,
    palette: &Palette,
    dither: Dither,
) -> Grid<Ink> {
    let width = picture.size.width;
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
    let mut inks = Grid::filled(picture.size, Ink::White);
    for y in 0..picture.size.height {
        colours.set(picture.row(y));
        nominal.find(&colours, width, &mut fixed);
        if let Some(drawn) = drawn {
            for (ink, &drawn) in fixed.pixels_mut().iter_mut().zip(drawn.row(y)) {
                *ink = if *ink == FREE { drawn } else { *ink };
            }
        }
        if fixed.pixels_mut()[..width].contains(&FREE) {
            if !has_colours {
                to_greys(light, y, &mut colours);
            }
            open_shadows(light, y, &mut colours, strengthens_detail);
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
