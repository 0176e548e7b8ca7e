//! Whether a photograph is good enough to show a fault of one line.

use glam::Vec2;

use super::contrast::{self, Contrast};
use crate::ink::Ink;
use crate::inspect::colour::luminance;
use crate::inspect::geometry::{Warp, corners_of};
use crate::inspect::measure::{Glass, Sharpness};
use crate::inspect::photo::Photo;
use crate::inspect::plane::centre;
use crate::inspect::region::Region;

/// The fewest pixels of the photograph to one of the glass, at its farthest corner.
const LEAST_SCALE: f32 = 1.25;
/// How far outside the photograph a corner may seem to be, in pixels of the glass.
const CORNER_SLACK: f32 = 1.0;
/// With more blur, a dead line keeps over 60% of its neighbours' contrast.
const MOST_BLUR: f32 = 0.9;
/// White below this, in linear light, is an sRGB level under 50, and lost in noise.
const LEAST_WHITE: f32 = 0.032;
/// A channel above this has run into the top of the camera's range.
const CLIPPED: f32 = 0.97;
/// The share of the white pixels that may be clipped.
const MOST_CLIPPED: f32 = 0.25;
/// With black as dark as this, white can only just have reached the top, and nothing is lost.
const DEEP_BLACK: f32 = 0.03;
/// No ink is lighter than white, so a square that is this much lighter is a reflection.
const GLARING: f32 = 1.35;
const GLARE_BLOCK: usize = 4;

/// Why a photograph cannot be judged, and what to do about it.
#[derive(Clone, Copy, Debug, thiserror::Error)]
pub enum Unfit {
    #[error(
        "too small to judge: {0:.1} camera pixels to a panel pixel; \
         move closer or raise the resolution, to get 2 or more"
    )]
    TooSmall(f32),
    #[error("part of the glass is outside the photograph; move the camera back")]
    CutOff,
    #[error(
        "too blurred to judge: a point spreads by {0:.1} panel pixels, and {MOST_BLUR} is the \
         limit; focus, steady the camera or move closer"
    )]
    Blurred(f32),
    #[error("too dark to judge; add light or lengthen the exposure")]
    Dark,
    #[error("too bright to judge: glare or overexposure burns out the white; lower the exposure")]
    Overexposed,
    #[error(
        "too much glare to judge, near {:.0},{:.0} on the glass; \
         light it from the side, or tilt it a little", .0.x, .0.y
    )]
    Glare(Vec2),
}

/// The fewest pixels of the photograph to one of the glass.
pub fn scale(warp: &Warp) -> f32 {
    let scales = corners_of(Vec2::ZERO, warp.size()).map(|corner| warp.scale(corner));
    scales.into_iter().fold(f32::MAX, f32::min)
}

pub fn check_scale(scale: f32) -> Result<(), Unfit> {
    if scale >= LEAST_SCALE {
        Ok(())
    } else {
        Err(Unfit::TooSmall(scale))
    }
}

pub fn check_framing(photo: &Photo, warp: &Warp) -> Result<(), Unfit> {
    check_scale(scale(warp))?;
    let slack = CORNER_SLACK * scale(warp);
    for corner in warp.corners().0 {
        if corner.min_element() < -slack || corner.cmpgt(photo.size() + slack).any() {
            return Err(Unfit::CutOff);
        }
    }
    Ok(())
}

pub fn check_sharpness(sharpness: Sharpness) -> Result<(), Unfit> {
    if sharpness.worst <= MOST_BLUR {
        Ok(())
    } else {
        Err(Unfit::Blurred(sharpness.worst))
    }
}

pub fn check_exposure(photo: &Photo, warp: &Warp, glass: &Glass) -> Result<(), Unfit> {
    if luminance(glass.photographed(Ink::White)) < LEAST_WHITE {
        return Err(Unfit::Dark);
    }
    let picture = &glass.picture;
    let everywhere = Region::whole(picture);
    let mut whites = 0.0;
    let mut clipped = 0.0;
    for (x, y) in everywhere.pixels().step_by(7) {
        if picture[(x, y)] == Ink::White {
            whites += 1.0;
            // Green is most of the luminance. A tinted light may clip another channel harmlessly.
            clipped += f32::from(photo.colour(warp.at(centre(x, y))).y > CLIPPED);
        }
    }
    let is_black_lifted = luminance(glass.photographed(Ink::Black)) > DEEP_BLACK;
    if is_black_lifted && clipped > MOST_CLIPPED * whites {
        return Err(Unfit::Overexposed);
    }
    Ok(())
}

/// A broad reflection shows in the contrast, and a small one as a place lighter than white.
pub fn check_glare(glass: &Glass, contrast: Option<Contrast>, judged: Region) -> Result<(), Unfit> {
    if let Some(contrast) = contrast
        && contrast.lowest < contrast::LEAST_ANYWHERE
        && contrast.overall >= contrast::LEAST_ANYWHERE
        && contrast.is_lowest_by_glare
    {
        return Err(Unfit::Glare(contrast.lowest_at));
    }
    let blocks = glass.seen.block_means(GLARE_BLOCK);
    let white = luminance(glass.looks[Ink::White]);
    let usual_white = luminance(glass.photographed(Ink::White));
    let inside = judged.shrunk(GLARE_BLOCK);
    for (x, y) in Region::whole(&blocks).pixels() {
        let point = centre(x, y) * GLARE_BLOCK as f32;
        let lighting = glass.light.at(point);
        let seen = lighting.apply(luminance(blocks[(x, y)]));
        let block = Region::pixel(x, y).scaled(GLARE_BLOCK);
        if seen > GLARING * lighting.apply(white).max(usual_white)
            && inside.contains(block.x, block.y)
            && is_black_and_white(glass, block)
        {
            return Err(Unfit::Glare(point));
        }
    }
    Ok(())
}

/// Another ink may be lighter than white because the two have changed places.
fn is_black_and_white(glass: &Glass, block: Region) -> bool {
    let mut around = block.grown(1, &glass.picture).pixels();
    around.all(|place| matches!(glass.picture[place], Ink::Black | Ink::White))
}
