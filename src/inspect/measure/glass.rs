//! The glass as it would look straight on and under even white light, beside how it should look.

use glam::{Vec2, Vec3};

use super::light::{Evidence, Light, Lighting};
use super::looks::Looks;
use super::straighten::straighten;
use super::tint::Tint;
use super::trust;
use crate::ink::Ink;
use crate::inspect::blur::Blur;
use crate::inspect::colour::luminance;
use crate::inspect::locate::Alignment;
use crate::inspect::photo::Photo;
use crate::inspect::plane::{Plane, centre};
use crate::inspect::statistics::{Regression, median};

/// An ink on fewer pixels than this cannot be measured.
const LEAST_PIXELS: usize = 40;

/// Everything that was measured. The planes have one value for each pixel of the glass.
pub struct Glass {
    pub picture: Plane<Ink>,
    /// The inks that the picture has enough of to measure.
    pub inks: Vec<Ink>,
    pub blur: Blur,
    pub looks: Looks,
    /// The colour of the light, with a luminance of 1.
    pub tint: Vec3,
    pub light: Light,
    /// What was seen, with the light taken out.
    pub seen: Plane<Vec3>,
    /// The picture in the measured inks, blurred. On sound glass it equals `seen`.
    pub model: Plane<Vec3>,
}

impl Glass {
    pub fn measure(
        photo: &Photo,
        alignment: &Alignment,
        picture: Plane<Ink>,
        mut looks: Looks,
        blur: Blur,
    ) -> Self {
        let inks = measurable_inks(&picture);
        let mut lit = straighten(photo, &alignment.warp, &blur);
        let levels = lit.map(luminance);
        let expected = blurred_levels(&picture, &looks, &blur);
        let is_sound = trust::sound_pixels(&expected, &levels);
        let tint = Tint::measure(&picture, &lit, &is_sound);
        tint.remove(&mut lit);

        // The light is found with the inks as known so far, and the inks under that light.
        let evidence = Evidence {
            expected: &expected,
            seen: &lit.map(luminance),
            is_usable: &trust::lit_pixels(&picture, &blur, &is_sound),
            shows_veil: has_black_and_white(&inks),
        };
        let light = fit_light(&evidence, alignment);
        looks = looks.measure(&picture, &unlit(&lit, &light), &blur, &is_sound);
        let evidence = Evidence {
            expected: &blurred_levels(&picture, &looks, &blur),
            ..evidence
        };
        let light = fit_light(&evidence, alignment);
        let seen = unlit(&lit, &light);
        drop(lit);
        looks = looks.measure(&picture, &seen, &blur, &is_sound);

        Self {
            model: blur.apply(&picture.map(|ink| looks[ink])),
            tint: tint.overall,
            picture,
            inks,
            blur,
            looks,
            light,
            seen,
        }
    }

    pub fn has_black_and_white(&self) -> bool {
        has_black_and_white(&self.inks)
    }

    /// How light a colour is, from 0 for black to 1 for white.
    pub fn shade(&self, colour: Vec3) -> f32 {
        self.looks.shade(luminance(colour))
    }

    /// The same for a luminance in the photograph, at a point on the glass or beside it.
    pub fn shade_in_photo(&self, level: f32, point: Vec2) -> f32 {
        let Lighting { gain, veil } = self.light.at(point);
        self.looks.shade((level - veil) / gain)
    }

    /// How an ink looks under the usual light on this glass, in linear light of the photograph.
    pub fn photographed(&self, ink: Ink) -> Vec3 {
        let cells = self.light.cells();
        let gain = median(cells.iter().map(|(_, it)| it.gain).collect());
        let veil = median(cells.iter().map(|(_, it)| it.veil).collect());
        self.looks[ink] * gain.unwrap_or(1.0) + veil.unwrap_or(0.0)
    }
}

fn measurable_inks(picture: &Plane<Ink>) -> Vec<Ink> {
    let mut counts = [0; Ink::ALL.len()];
    for &ink in picture.values() {
        counts[ink as usize] += 1;
    }
    let mut inks = Ink::ALL.to_vec();
    inks.retain(|&ink| counts[ink as usize] >= LEAST_PIXELS);
    inks
}

fn has_black_and_white(inks: &[Ink]) -> bool {
    inks.contains(&Ink::Black) && inks.contains(&Ink::White)
}

fn blurred_levels(picture: &Plane<Ink>, looks: &Looks, blur: &Blur) -> Plane<f32> {
    blur.apply(&picture.map(|ink| luminance(looks[ink])))
}

/// Starts from the light on the patches that matched, as those are known to be sound.
fn fit_light(evidence: &Evidence, alignment: &Alignment) -> Light {
    let mut gains = Vec::new();
    let mut veils = Vec::new();
    for patch in &alignment.matched {
        let expected = patch.cut(evidence.expected, 0);
        let seen = patch.cut(evidence.seen, 0);
        if evidence.shows_veil {
            let mut line = Regression::default();
            line.add_all(expected.values(), seen.values());
            gains.push(line.slope());
            veils.push(line.intercept());
        } else {
            gains.push(seen.values().iter().sum::<f32>() / expected.values().iter().sum::<f32>());
        }
    }
    let start = Lighting {
        gain: median(gains).unwrap_or(1.0),
        veil: median(veils).unwrap_or(0.0),
    };
    Light::fit(evidence, start)
}

fn unlit(lit: &Plane<Vec3>, light: &Light) -> Plane<Vec3> {
    Plane::from_fn(lit.width(), lit.height(), |x, y| {
        let Lighting { gain, veil } = light.at(centre(x, y));
        (lit[(x, y)] - veil) / gain
    })
}
