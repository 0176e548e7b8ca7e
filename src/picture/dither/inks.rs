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

/// Black, two greys and white.
const MAX_NEUTRALS: usize = 4;

#[derive(Clone, Copy)]
pub struct Inks<const LANES: usize> {
    neutrals: [(Ink, i32); MAX_NEUTRALS],
    neutral_count: usize,
    /// The ink of each lane and its luminance. Lane 0 and spare lanes never get any cover.
    pub accents: [(Ink, i32); LANES],
}

impl<const LANES: usize> Inks<LANES> {
    pub fn new(palette: &Palette) -> Self {
        let measured = |ink| {
            (
                ink,
                to_fixed(luminance(palette.reflectance(ink))).clamp(1, ONE - 1),
            )
        };
        let greys = palette.greys();
        let mut inks = Self {
            neutrals: [(Ink::White, ONE); MAX_NEUTRALS],
            neutral_count: 2 + greys.len(),
            accents: [(Ink::Black, 0); LANES],
        };
        inks.neutrals[0] = (Ink::Black, 0);
        for (slot, ink) in inks.neutrals[1..].iter_mut().zip(greys) {
            *slot = measured(ink);
        }
        inks.neutrals.sort_by_key(|&(_, luminance)| luminance);
        for (lane, ink) in inks.accents[1..].iter_mut().zip(palette.accents()) {
            *lane = measured(ink);
        }
        inks
    }

    /// The uncoloured inks and their luminance, from black to white.
    pub fn neutrals(&self) -> &[(Ink, i32)] {
        &self.neutrals[..self.neutral_count]
    }

    /// The ink nearest to `probe` among those that `wanted` allows, and that ink as a mixture.
    ///
    /// The outcome is as good as random, so it is computed without branches.
    #[inline(always)]
    pub fn nearest(&self, probe: &Mix<LANES>, wanted: &Mix<LANES>) -> (Ink, Mix<LANES>) {
        // Half the squared distance, less the part that is the same for every ink.
        let cost_of = |luminance: i32| luminance * luminance / 2 - probe[0] * luminance;
        let (neutral, mut level, mut least) = if self.neutral_count == 2 {
            let is_white = probe[0] >= ONE / 2;
            let ink = if is_white { Ink::White } else { Ink::Black };
            (
                ink,
                select_unpredictable(is_white, ONE, 0),
                cost_of(ONE).min(0),
            )
        } else {
            let (ink, level) = self.nearest_of_many(probe[0], wanted);
            (ink, level, cost_of(level))
        };
        let mut chosen = 0;
        for lane in 1..LANES {
            let luminance = self.accents[lane].1;
            let bar = select_unpredictable(wanted[lane] > 0, 0, UNWANTED);
            let cost = cost_of(luminance) + bar + COVER_WEIGHT * (ONE / 2 - probe[lane]);
            let is_better = cost < least;
            least = select_unpredictable(is_better, cost, least);
            level = select_unpredictable(is_better, luminance, level);
            chosen = select_unpredictable(is_better, lane, chosen);
        }
        // Processors have no conditional move for bytes, so the ink is looked up instead.
        let mut candidates = self.accents.map(|(ink, _)| ink);
        candidates[0] = neutral;
        let cover = |lane| select_unpredictable(lane == chosen, ONE, 0);
        (
            candidates[chosen],
            std::array::from_fn(|lane| if lane == 0 { level } else { cover(lane) }),
        )
    }

    fn nearest_of_many(&self, luminance: i32, wanted: &Mix<LANES>) -> (Ink, i32) {
        let mut choices = self.neutrals();
        if wanted[1..].iter().all(|&cover| cover == 0) {
            // A grey is mixed from the two inks around it. Any other would stand out as a speck.
            let greys = &choices[1..choices.len() - 1];
            let darker = greys.iter().filter(|grey| grey.1 <= wanted[0]).count();
            choices = &choices[darker..darker + 2];
        }
        let is_passed = |pair: &&[(Ink, i32)]| 2 * luminance >= pair[0].1 + pair[1].1;
        choices[choices.windows(2).filter(is_passed).count()]
    }
}

pub fn to_fixed(share: f32) -> i32 {
    (share * ONE as f32 + 0.5) as i32
}
