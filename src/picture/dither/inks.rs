//! The inks as points in the space that error is diffused in.

use std::hint::select_unpredictable;

use crate::ink::Ink;
use crate::picture::Palette;
use crate::picture::colour::luminance;

/// Full luminance, or full cover. Squared errors of three times this still fit an `i32`.
pub const ONE: i32 = 1 << 13;

/// Linear luminance in lane 0, then how much of the area each coloured ink covers.
///
/// Counting cover instead of colour means that an ink is used only where it was asked for: it
/// can neither speckle a grey nor bleed out of a saturated area.
pub type Mix<const LANES: usize> = [i32; LANES];

/// What an error in cover costs against one in luminance, to which the eye is more alert.
const COVER_WEIGHT: i32 = ONE / 5;

pub struct Inks<const LANES: usize> {
    /// The uncoloured inks and their luminance, from black to white.
    pub neutrals: Vec<(Ink, i32)>,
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
        let mut neutrals = vec![(Ink::Black, 0), (Ink::White, ONE)];
        neutrals.extend(palette.greys().into_iter().map(measured));
        neutrals.sort_by_key(|&(_, luminance)| luminance);
        let mut accents = [(Ink::Black, 0); LANES];
        for (lane, ink) in accents[1..].iter_mut().zip(palette.accents()) {
            *lane = measured(ink);
        }
        Self { neutrals, accents }
    }

    /// The ink nearest to `probe` among those that `wanted` allows, and that ink as a mixture.
    ///
    /// The outcome is as good as random, so it is computed without branches.
    #[inline(always)]
    pub fn nearest(&self, probe: Mix<LANES>, wanted: Mix<LANES>) -> (Ink, Mix<LANES>) {
        let (mut ink, mut level) = self.nearest_neutral(probe[0]);
        let mut least = (probe[0] - level).pow(2);
        let mut chosen = 0;
        for lane in 1..LANES {
            let (accent, luminance) = self.accents[lane];
            let cost = (probe[0] - luminance).pow(2) + COVER_WEIGHT * (ONE - 2 * probe[lane]);
            let is_better = (cost < least) & (wanted[lane] > 0);
            least = select_unpredictable(is_better, cost, least);
            ink = select_unpredictable(is_better, accent, ink);
            level = select_unpredictable(is_better, luminance, level);
            chosen = select_unpredictable(is_better, lane, chosen);
        }
        let mut mix = std::array::from_fn(|lane| select_unpredictable(lane == chosen, ONE, 0));
        mix[0] = level;
        (ink, mix)
    }

    #[inline(always)]
    fn nearest_neutral(&self, luminance: i32) -> (Ink, i32) {
        if self.neutrals.len() == 2 {
            return select_unpredictable(luminance >= ONE / 2, (Ink::White, ONE), (Ink::Black, 0));
        }
        let is_passed = |pair: &&[(Ink, i32)]| 2 * luminance >= pair[0].1 + pair[1].1;
        self.neutrals[self.neutrals.windows(2).filter(is_passed).count()]
    }
}

pub fn to_fixed(share: f32) -> i32 {
    (share * ONE as f32 + 0.5) as i32
}
