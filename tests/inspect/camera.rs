//! Renders what a camera would see of a panel on a desk. It shares no code with what it tests.

use epd::inspect::{Corners, Photo};
use epd::picture::Source;
use fastrand::Rng;
use glam::{Mat3, Vec2, Vec3, Vec3Swizzles};
use jpeg_encoder::{ColorType, Encoder, SamplingFactor};

use super::film::{Film, between};

/// The camera's distance, in long sides of the glass.
const DISTANCE: f32 = 2.2;
/// What lies around the glass, in its pixels: the border, then the bezel.
const BORDER: f32 = 4.0;
const BEZEL: f32 = 12.0;

/// Places in a pixel of the photograph.
const RAYS: [[f32; 2]; 4] = [
    [0.125, 0.375],
    [0.625, 0.125],
    [0.875, 0.625],
    [0.375, 0.875],
];

/// Everything about one photograph but what the glass shows.
#[derive(Clone, Debug)]
pub struct Camera {
    /// Pixels of the photograph to one of the panel, in the middle of the glass.
    pub scale: f32,
    /// Radians about the line of sight.
    pub roll: f32,
    /// Radians about the glass's own two axes.
    pub tilt: Vec2,
    /// Barrel distortion, as a share of the distance from the middle, at one long side from it.
    pub barrel: f32,
    /// The lens's blur, in pixels of the photograph.
    pub blur: f32,
    pub exposure: Vec3,
    /// The change in the light along one long side of the glass.
    pub light_slope: Vec2,
    /// How much light a soft shadow takes from a part of the scene.
    pub shadow: f32,
    /// A reflection's brightness, as a reflectance, and its middle in the unit square of the glass.
    pub glare: f32,
    pub glare_at: Vec2,
    /// How far the tone curve is bent into an S, and how much edges are sharpened, as phones do.
    pub punch: f32,
    /// In sRGB levels.
    pub noise: f32,
    pub border: Vec3,
    /// The photograph's size. Without one, it is a little larger than the panel.
    pub size: Option<Vec2>,
    pub seed: u64,
}

impl Camera {
    /// An ordinary photograph: any way up, tilted, unevenly lit and a little blurred.
    pub fn random(random: &mut Rng) -> Self {
        let scale = between(random, 2.2, 3.6);
        let tint = Vec3::new(between(random, 0.8, 1.2), 1.0, between(random, 0.65, 1.2));
        let borders = [[0.38; 3], [0.3; 3], [0.035; 3], [0.2, 0.04, 0.04]];
        Self {
            scale,
            roll: between(random, 0.0, std::f32::consts::TAU),
            tilt: pair(random, 0.4),
            barrel: between(random, -0.02, 0.06),
            blur: between(random, 0.5, 0.42 * scale),
            exposure: tint * between(random, 0.6, 1.5),
            light_slope: pair(random, 0.4),
            shadow: between(random, 0.0, 0.3),
            glare: between(random, 0.0, 0.03),
            glare_at: pair(random, 0.5) + 0.5,
            punch: between(random, -0.4, 0.4).max(0.0),
            noise: between(random, 1.0, 4.0),
            border: borders[random.usize(..borders.len())].into(),
            size: None,
            seed: random.u64(..),
        }
    }

    pub fn photograph(&self, film: &Film) -> Photo {
        Photo::read(Source::Bytes(&self.jpeg(film))).unwrap()
    }

    pub fn jpeg(&self, film: &Film) -> Vec<u8> {
        let view = View::new(self, film);
        let width = view.size.x as usize;
        let height = view.size.y as usize;
        let mut light = Vec::with_capacity(width * height);
        for at in 0..width * height {
            let corner = Vec2::new((at % width) as f32, (at / width) as f32);
            let middle = view.on_glass(corner + 0.5);
            let mut reflected = self.surface(film, middle);
            // Only the glass is worth several rays for each pixel.
            if distance_outside(film, middle) < BORDER {
                let places = RAYS.map(|ray| view.on_glass(corner + Vec2::from(ray)));
                reflected = places
                    .iter()
                    .map(|&it| self.surface(film, it))
                    .sum::<Vec3>()
                    / 4.0;
            }
            light.push(self.lit(film, middle, reflected));
        }
        let bytes = self.develop(&blurred(&light, width, self.blur), width);
        let mut file = Vec::new();
        let mut encoder = Encoder::new(&mut file, 85);
        // With colour at half size, as cameras write it.
        encoder.set_sampling_factor(SamplingFactor::F_2_2);
        encoder
            .encode(&bytes, width as u16, height as u16, ColorType::Rgb)
            .unwrap();
        file
    }

    /// The true corners of the glass, each moved by up to `error` pixels along each axis.
    pub fn corners(&self, film: &Film, error: f32) -> Corners {
        let view = View::new(self, film);
        let mut random = Rng::with_seed(self.seed);
        let numbers = [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y].map(|unit| {
            let point = view.in_photo(unit * size_of(film)) + pair(&mut random, error);
            format!("{},{}", point.x, point.y)
        });
        numbers.join(",").parse().unwrap()
    }

    /// What is reflected at a place, in pixels of the glass from its top left.
    fn surface(&self, film: &Film, place: Vec2) -> Vec3 {
        let outside = distance_outside(film, place);
        if outside < 0.0 {
            film.at(place.x as usize, place.y as usize)
        } else if outside < BORDER {
            self.border
        } else if outside < BEZEL {
            Vec3::splat(0.17)
        } else {
            self.desk(place)
        }
    }

    /// Squares of several sizes on one another, some of which resemble markers.
    fn desk(&self, place: Vec2) -> Vec3 {
        let mut colour = Vec3::new(0.35, 0.2, 0.1);
        for side in [61.0, 23.0, 5.0] {
            let cell = place / side + 1000.0;
            let number = (cell.x as i32 + 4096 * cell.y as i32 + side as i32) as u64;
            let mut random = Rng::with_seed(self.seed ^ number.wrapping_mul(0x2545_f491_4f6c_dd1d));
            if random.u8(..4) == 0 {
                colour = (0.3 + pair(&mut random, 0.2).extend(0.0)) * 1.5 * random.f32();
            }
        }
        colour
    }

    fn lit(&self, film: &Film, place: Vec2, reflected: Vec3) -> Vec3 {
        let long_side = size_of(film).max_element();
        let offset = (place - size_of(film) / 2.0) / long_side;
        let shade = (0.5 + 12.0 * offset.perp_dot(Vec2::from_angle(self.roll))).clamp(0.0, 1.0);
        let light = 1.0 + self.light_slope.dot(offset) - 0.25 * offset.length_squared();
        let from_glare = place.distance(self.glare_at * size_of(film)) / long_side;
        let glare = self.glare * (-(from_glare / 0.15).powi(2)).exp();
        // The light is warmer on one side, as between a lamp and a window.
        let warmth = Vec3::ONE + Vec3::new(0.1, 0.0, -0.15) * offset.x.clamp(-1.0, 1.0);
        let light = light.max(0.1) * (1.0 - self.shadow * shade);
        (reflected * light * warmth + glare) * self.exposure
    }

    /// From light to bytes: a tone curve, noise and sharpening.
    fn develop(&self, light: &[Vec3], width: usize) -> Vec<u8> {
        let mut random = Rng::with_seed(self.seed);
        let mut levels = Vec::with_capacity(light.len());
        for colour in light {
            let coded = colour.clamp(Vec3::ZERO, Vec3::ONE).map(srgb_curve);
            let bent = coded * coded * (3.0 - 2.0 * coded);
            let noise = [(); 3].map(|()| (random.f32() - random.f32()) * 2.45 * self.noise);
            levels.push(coded.lerp(bent, self.punch) * 255.0 + Vec3::from(noise));
        }
        let soft = blurred(&levels, width, 1.2);
        let mut bytes = Vec::with_capacity(3 * levels.len());
        for (level, soft) in levels.into_iter().zip(soft) {
            let sharpened = level + (level - soft) * self.punch;
            bytes.extend(sharpened.to_array().map(|it| (it + 0.5) as u8));
        }
        bytes
    }
}

/// The geometry of one photograph: a pinhole, then a lens.
struct View {
    to_photo: Mat3,
    to_glass: Mat3,
    /// The barrel distortion, for distances in pixels of the photograph.
    barrel: f32,
    size: Vec2,
}

impl View {
    fn new(camera: &Camera, film: &Film) -> Self {
        let glass = size_of(film);
        let distance = DISTANCE * glass.max_element();
        let turn = Mat3::from_rotation_z(camera.roll)
            * Mat3::from_rotation_x(camera.tilt.x)
            * Mat3::from_rotation_y(camera.tilt.y);
        let to_photo = Mat3::from_scale(Vec2::splat(camera.scale * distance))
            * Mat3::from_cols(turn.x_axis, turn.y_axis, Vec3::Z * distance)
            * Mat3::from_translation(-glass / 2.0);
        let reach = [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y]
            .map(|unit| project(to_photo, unit * glass).abs())
            .into_iter()
            .fold(Vec2::ZERO, Vec2::max);
        let snug = 2.0 * (1.03 * reach + 1.3 * BEZEL * camera.scale);
        Self {
            to_photo,
            to_glass: to_photo.inverse(),
            barrel: camera.barrel / (camera.scale * glass.max_element()).powi(2),
            size: camera.size.unwrap_or(snug).floor(),
        }
    }

    fn on_glass(&self, point: Vec2) -> Vec2 {
        let offset = point - self.size / 2.0;
        project(self.to_glass, offset * self.stretch(offset))
    }

    fn in_photo(&self, place: Vec2) -> Vec2 {
        let straight = project(self.to_photo, place);
        let mut offset = straight;
        for _ in 0..8 {
            offset = straight / self.stretch(offset);
        }
        offset + self.size / 2.0
    }

    fn stretch(&self, offset: Vec2) -> f32 {
        1.0 + self.barrel * offset.length_squared()
    }
}

fn project(matrix: Mat3, point: Vec2) -> Vec2 {
    let projected = matrix * point.extend(1.0);
    projected.xy() / projected.z
}

fn distance_outside(film: &Film, place: Vec2) -> f32 {
    (-place).max(place - size_of(film)).max_element()
}

fn size_of(film: &Film) -> Vec2 {
    Vec2::new(film.width as f32, film.height as f32)
}

/// Two numbers from `-limit` to `limit`.
fn pair(random: &mut Rng, limit: f32) -> Vec2 {
    Vec2::from([(); 2].map(|()| between(random, -limit, limit)))
}

pub fn srgb_curve(light: f32) -> f32 {
    if light <= 0.003_130_8 {
        12.92 * light
    } else {
        1.055 * light.powf(1.0 / 2.4) - 0.055
    }
}

/// A Gaussian blur. Rows run on into each other, which only the desk at the sides can show.
fn blurred(pixels: &[Vec3], width: usize, sigma: f32) -> Vec<Vec3> {
    let reach = (3.0 * sigma).round() as usize;
    let taps =
        (0..=2 * reach).map(|tap| (-0.5 * (tap.abs_diff(reach) as f32 / sigma).powi(2)).exp());
    let taps: Vec<f32> = taps.collect();
    let total: f32 = taps.iter().sum();
    let mut pixels = pixels.to_vec();
    for stride in [1, width] {
        let source = pixels.clone();
        let margin = reach * stride;
        for at in margin..source.len().saturating_sub(margin) {
            let mut sum = Vec3::ZERO;
            for (tap, weight) in taps.iter().enumerate() {
                sum += source[at - margin + tap * stride] * *weight;
            }
            pixels[at] = sum / total;
        }
    }
    pixels
}
