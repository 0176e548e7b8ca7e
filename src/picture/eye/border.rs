//! Judging a flat area by its border. A drawn fill ends sharply; a flat spot in a photograph
//! fades into what is around it.

use super::area::Direction;
use super::scene::Scene;
use crate::ink::Rgb;
use crate::picture::colour::levels_apart;
use crate::picture::size::Point;

/// How many pixels beyond the border are looked at.
const REACH: usize = 5;
/// A step of this many levels from one pixel to the next is sharp, whatever follows.
const SHARP_STEP: u8 = 20;
/// A smaller one is sharp if it leads straight to another flat area. Below this it is a gradient.
const FAINTEST_STEP: u8 = 3;
/// The most roughness that even a steep gradient has.
const GRADIENT: u8 = 8;
/// One pixel of the border in this many is looked at. A prime falls into step with no shape.
const SAMPLING: usize = 3;

/// What has been seen of the border of one flat area.
#[derive(Clone, Debug, Default)]
pub struct Border {
    /// In sides of pixels, without those on the picture's edge.
    pub length: usize,
    sharp: usize,
    soft: usize,
    /// The soft places that go on smoothly, as a gradient does and the ripples of a JPEG do not.
    drifting: usize,
    /// The flat colour that lies beyond most of the border, if any does.
    pub beyond: Option<Rgb>,
    /// By how many sightings `beyond` leads, in Boyer and Moore's majority vote.
    lead: usize,
}

impl Border {
    /// Notes that the area of this `colour` ends at `inside`, going in a `direction`.
    #[inline]
    pub fn note(&mut self, scene: &Scene, colour: Rgb, inside: Point, direction: Direction) {
        if self.length.is_multiple_of(SAMPLING) {
            self.look_beyond(scene, colour, inside, direction);
        }
        self.length += 1;
    }

    /// The share of the border that is sharp. An area with no border is all sharp.
    pub fn sharpness(&self) -> f32 {
        if self.soft == 0 {
            return 1.0;
        }
        self.sharp as f32 / (self.sharp + self.soft) as f32
    }

    /// About how much of the length drifts into another colour.
    pub fn drifting_length(&self) -> usize {
        self.drifting * SAMPLING
    }

    /// About how much of the length has the colour `beyond` beside it, at the least.
    pub fn length_beside_one_colour(&self) -> usize {
        self.lead * SAMPLING
    }

    fn look_beyond(&mut self, scene: &Scene, colour: Rgb, inside: Point, direction: Direction) {
        let mut last = scene.colours[inside];
        let mut end = inside;
        let mut steepest = 0;
        let mut comes_back = false;
        let mut flat = None;
        for steps in 1..=REACH {
            let Some(at) = direction.walk(inside, steps, scene.size) else {
                break;
            };
            steepest = steepest.max(levels_apart(last, scene.colours[at]));
            end = at;
            last = scene.colours[at];
            comes_back = scene.matches(at, colour);
            if comes_back {
                break;
            }
            if scene.roughness[at] == 0 {
                flat = Some(last);
                break;
            }
        }
        let is_clean_step =
            flat.is_some() && steepest >= FAINTEST_STEP.max(levels_apart(colour, last) / 2);
        if steepest >= SHARP_STEP || is_clean_step {
            self.sharp += 1;
        } else if !comes_back {
            self.soft += 1;
            self.drifting += usize::from(scene.roughness[end] <= GRADIENT);
        }
        if let Some(flat) = flat {
            self.vote_for(flat);
        }
    }

    fn vote_for(&mut self, colour: Rgb) {
        if self.lead == 0 {
            self.beyond = Some(colour);
        }
        if self
            .beyond
            .is_some_and(|leader| levels_apart(leader, colour) <= FAINTEST_STEP)
        {
            self.lead += 1;
        } else {
            self.lead -= 1;
        }
    }
}
