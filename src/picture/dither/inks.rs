//! The inks as points in the space that error is diffused in.

use std::hint::select_unpredictable;

use crate::ink::Ink;
use crate::picture::colour::luminance;
use crate::picture::palette::Palette;

/// Full luminance, or full cover. Costs fit an `i32` for probes of up to ten times this.
pub const ONE: i32 = 1 << 13;

/// Linear luminance in lane 0, then how much of the area each coloured ink covers.
///
/// Counting cover instead of colour means that an ink is used only where it was asked for: it
/// can neither speckle a grey nor bleed out of a saturated area.
pub type Mix<const LANES: usize> = [i32; LANES];

/// What an error in cover costs against one in luminance, to which the eye is more alert.
const COVER_WEIGHT: i32 = ONE / 5;
/// A cost that rules an ink out.
const UNWANTED: i32 = 1 << 30;

/// Black, white and every grey.
const MAX_NEUTRALS: usize = 18;

/// An ink and how much light it reflects, from 0 to `ONE`.
#[derive(Clone, Copy)]
pub struct Dot {
    pub ink: Ink,
    pub luminance: i32,
}

const BLACK: Dot = Dot {
    ink: Ink::Black,
    luminance: 0,
};
const WHITE: Dot = Dot {
    ink: Ink::White,
    luminance: ONE,
};

impl Dot {
    fn new(ink: Ink, palette: &Palette) -> Self {
        let luminance = to_units(luminance(palette.reflectance(ink))).clamp(1, ONE - 1);
        Self { ink, luminance }
    }

    /// Half the squared distance from a luminance, less the part that is the same for every ink.
    #[inline(always)]
    fn cost(self, wanted: i32) -> i32 {
        self.luminance * self.luminance / 2 - wanted * self.luminance
    }
}

/// A panel's inks, for mixtures of `LANES` lanes.
#[derive(Clone, Copy)]
pub struct Inks<const LANES: usize> {
    neutrals: [Dot; MAX_NEUTRALS],
    neutral_count: usize,
    /// The ink of each lane. Lane 0 and spare lanes never get any cover.
    pub accents: [Dot; LANES],
}

impl<const LANES: usize> Inks<LANES> {
    pub fn new(palette: &Palette) -> Self {
        let greys = palette.greys();
        let mut inks = Self {
            neutrals: [WHITE; MAX_NEUTRALS],
            neutral_count: 2 + greys.len(),
            accents: [BLACK; LANES],
        };
        inks.neutrals[0] = BLACK;
        for (dot, ink) in inks.neutrals[1..].iter_mut().zip(greys) {
            *dot = Dot::new(ink, palette);
        }
        inks.neutrals.sort_by_key(|dot| dot.luminance);
        for (dot, ink) in inks.accents[1..].iter_mut().zip(palette.accents()) {
            *dot = Dot::new(ink, palette);
        }
        inks
    }

    /// The uncoloured inks, from black to white.
    pub fn neutrals(&self) -> &[Dot] {
        &self.neutrals[..self.neutral_count]
    }

    /// The ink nearest to `probe` among those that `wanted` allows, and that ink as a mixture.
    ///
    /// The outcome is as good as random, so it is computed without branches.
    #[inline(always)]
    pub fn nearest(&self, probe: &Mix<LANES>, wanted: &Mix<LANES>) -> (Ink, Mix<LANES>) {
        let neutral;
        let mut least;
        if self.neutral_count == 2 {
            let is_white = probe[0] >= ONE / 2;
            neutral = Dot {
                ink: if is_white { Ink::White } else { Ink::Black },
                luminance: select_unpredictable(is_white, ONE, 0),
            };
            least = WHITE.cost(probe[0]).min(BLACK.cost(probe[0]));
        } else {
            neutral = self.nearest_of_many(probe[0], wanted);
            least = neutral.cost(probe[0]);
        }
        let mut luminance = neutral.luminance;
        let mut chosen = 0;
        for lane in 1..LANES {
            let dot = self.accents[lane];
            let bar = select_unpredictable(wanted[lane] > 0, 0, UNWANTED);
            let cost = dot.cost(probe[0]) + bar + COVER_WEIGHT * (ONE / 2 - probe[lane]);
            let is_better = cost < least;
            least = select_unpredictable(is_better, cost, least);
            luminance = select_unpredictable(is_better, dot.luminance, luminance);
            chosen = select_unpredictable(is_better, lane, chosen);
        }
        // Processors have no conditional move for bytes, so the ink is looked up instead.
        let mut candidates = self.accents.map(|dot| dot.ink);
        candidates[0] = neutral.ink;
        let mut got = std::array::from_fn(|lane| select_unpredictable(lane == chosen, ONE, 0));
        got[0] = luminance;
        (candidates[chosen], got)
    }

    fn nearest_of_many(&self, luminance: i32, wanted: &Mix<LANES>) -> Dot {
        let mut choices = self.neutrals();
        if wanted[1..].iter().all(|&cover| cover == 0) {
            // A grey is mixed from the two inks around it. Any other would stand out as a speck.
            let greys = &choices[1..choices.len() - 1];
            let darker = greys
                .iter()
                .filter(|grey| grey.luminance <= wanted[0])
                .count();
            choices = &choices[darker..darker + 2];
        }
        let midpoints_passed = choices
            .windows(2)
            .filter(|pair| 2 * luminance >= pair[0].luminance + pair[1].luminance)
            .count();
        choices[midpoints_passed]
    }
}

/// Scales a share of 0 to 1 to the units in which `ONE` is all.
pub fn to_units(share: f32) -> i32 {
    (share * ONE as f32 + 0.5) as i32
}
