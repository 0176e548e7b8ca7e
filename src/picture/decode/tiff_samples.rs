//! From a TIFF's packed samples to plain 8-bit ones.

use super::body::narrow;
use crate::picture::colour::to_level;

/// What the samples of a pixel stand for.
pub enum Meaning {
    Plain,
    Premultiplied,
    YCbCr,
    /// All the reds of the palette, then the greens, then the blues.
    Indexed(Vec<u16>),
}

/// How a TIFF stores a pixel.
pub struct Samples {
    pub bits: u8,
    pub in_pixel: usize,
    pub meaning: Meaning,
}

impl Samples {
    /// A byte for each sample, scaled to 0..=255 unless it is an index.
    pub fn unpack(&self, bytes: &[u8]) -> Vec<u8> {
        match self.bits {
            8 => bytes.to_vec(),
            16 => narrow(bytes, u16::from_ne_bytes),
            32 => {
                let (floats, _) = bytes.as_chunks();
                floats
                    .iter()
                    .map(|&float| to_level(f32::from_ne_bytes(float) * 255.0))
                    .collect()
            }
            _ => self.split_bytes(bytes),
        }
    }

    fn split_bytes(&self, bytes: &[u8]) -> Vec<u8> {
        let most = (1 << self.bits) - 1;
        let scale = match self.meaning {
            Meaning::Indexed(_) => 1,
            _ => 255 / most,
        };
        let mut samples = Vec::new();
        for byte in bytes {
            for shift in (0..8).step_by(self.bits.into()).rev() {
                samples.push((byte >> shift & most) * scale);
            }
        }
        samples
    }

    /// Turns whole pixels into grey, RGB or CMYK, with straight alpha.
    pub fn interpret(&self, samples: &[u8]) -> Vec<u8> {
        let pixels = samples.chunks_exact(self.in_pixel);
        match &self.meaning {
            Meaning::Plain => samples.to_vec(),
            Meaning::Premultiplied => pixels.flat_map(unmultiply).collect(),
            Meaning::YCbCr => pixels.flat_map(from_ycbcr).collect(),
            Meaning::Indexed(map) => pixels.flat_map(|pixel| look_up(map, pixel[0])).collect(),
        }
    }
}

fn look_up(map: &[u16], index: u8) -> [u8; 3] {
    let colours = map.len() / 3;
    [0, 1, 2].map(|channel| (map[channel * colours + usize::from(index)] >> 8) as u8)
}

fn unmultiply(pixel: &[u8]) -> impl Iterator<Item = u8> {
    let colour = &pixel[..pixel.len() - 1];
    let alpha = pixel[pixel.len() - 1];
    colour
        .iter()
        .map(move |&level| to_level(f32::from(level) * 255.0 / f32::from(alpha.max(1))))
        .chain([alpha])
}

/// The full-range conversion of JFIF, which is also TIFF's default.
fn from_ycbcr(pixel: &[u8]) -> [u8; 3] {
    let y = f32::from(pixel[0]);
    let cb = f32::from(pixel[1]) - 128.0;
    let cr = f32::from(pixel[2]) - 128.0;
    [
        to_level(y + 1.402 * cr),
        to_level(y + (-0.344_136 * cb - 0.714_136 * cr)),
        to_level(y + 1.772 * cb),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn small_samples_are_scaled_but_indices_are_not() {
        let mut samples = Samples {
            bits: 2,
            in_pixel: 1,
            meaning: Meaning::Plain,
        };
        assert_eq!(samples.unpack(&[0b00_01_10_11]), [0, 85, 170, 255]);
        samples.meaning = Meaning::Indexed(Vec::new());
        assert_eq!(samples.unpack(&[0b00_01_10_11]), [0, 1, 2, 3]);
    }
}
