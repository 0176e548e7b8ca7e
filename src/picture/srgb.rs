//! From a file's own channels and colour profile to opaque sRGB.

use std::sync::Arc;

use moxcms::{ColorProfile, DataColorSpace, Layout, Transform8BitExecutor, TransformOptions};

use super::decode::{Channels, Header};
use crate::ink::Rgb;

pub struct ToSrgb {
    channels: Channels,
    /// From the colour channels, alpha left out, to sRGB.
    profile: Option<Profile>,
    background: Rgb,
}

struct Profile {
    space: DataColorSpace,
    transform: Arc<Transform8BitExecutor>,
}

impl ToSrgb {
    pub fn new(header: &Header, background: Rgb) -> Self {
        Self {
            channels: header.channels,
            profile: (header.icc.as_deref()).and_then(|icc| Profile::read(icc, header.channels)),
            background,
        }
    }

    /// Converts whole pixels, giving three bytes for each.
    pub fn convert(&self, samples: Vec<u8>) -> Vec<u8> {
        match self.channels {
            Channels::Grey => self.grey(&samples),
            Channels::Rgb => self.rgb(samples),
            Channels::Cmyk => self.cmyk(&samples),
            Channels::GreyAlpha => {
                let pixels = samples.as_chunks().0;
                let greys: Vec<u8> = pixels.iter().map(|&[grey, _]| grey).collect();
                self.flatten(self.grey(&greys), pixels)
            }
            Channels::Rgba => {
                let pixels = samples.as_chunks().0;
                let colours: Vec<Rgb> = pixels.iter().map(|&[r, g, b, _]| [r, g, b]).collect();
                self.flatten(self.rgb(colours.into_flattened()), pixels)
            }
        }
    }

    fn grey(&self, greys: &[u8]) -> Vec<u8> {
        (self.through_profile(DataColorSpace::Gray, greys, greys.len())).unwrap_or_else(|| {
            let colours: Vec<Rgb> = greys.iter().map(|&grey| [grey; 3]).collect();
            self.rgb(colours.into_flattened())
        })
    }

    fn rgb(&self, samples: Vec<u8>) -> Vec<u8> {
        (self.through_profile(DataColorSpace::Rgb, &samples, samples.len() / 3)).unwrap_or(samples)
    }

    fn cmyk(&self, samples: &[u8]) -> Vec<u8> {
        (self.through_profile(DataColorSpace::Cmyk, samples, samples.len() / 4)).unwrap_or_else(
            || {
                let filter = |&[c, m, y, k]: &[u8; 4]| [c, m, y].map(|ink| over(0, 255 - ink, k));
                let colours: Vec<Rgb> = samples.as_chunks().0.iter().map(filter).collect();
                colours.into_flattened()
            },
        )
    }

    fn through_profile(
        &self,
        space: DataColorSpace,
        samples: &[u8],
        pixels: usize,
    ) -> Option<Vec<u8>> {
        let profile = self
            .profile
            .as_ref()
            .filter(|profile| profile.space == space)?;
        let mut colours = vec![0; pixels * 3];
        profile.transform.transform(samples, &mut colours).ok()?;
        Some(colours)
    }

    /// Blends in sRGB values, as browsers do. It precedes scaling, so hidden colours cannot leak.
    fn flatten<const N: usize>(&self, mut colours: Vec<u8>, with_alpha: &[[u8; N]]) -> Vec<u8> {
        for (colour, pixel) in colours.as_chunks_mut::<3>().0.iter_mut().zip(with_alpha) {
            let alpha = pixel[N - 1];
            if alpha != u8::MAX {
                *colour = [0, 1, 2].map(|c| over(colour[c], self.background[c], alpha));
            }
        }
        colours
    }
}

impl Profile {
    /// A profile that is damaged or does not suit the channels is ignored, as viewers do.
    fn read(icc: &[u8], channels: Channels) -> Option<Self> {
        let profile = ColorProfile::new_from_slice(icc).ok()?;
        let layout = match (profile.color_space, channels) {
            (DataColorSpace::Cmyk, Channels::Cmyk) => Layout::Rgba,
            (DataColorSpace::Gray, Channels::Grey | Channels::GreyAlpha) => Layout::Gray,
            (DataColorSpace::Rgb, _) => Layout::Rgb,
            _ => return None,
        };
        let srgb = ColorProfile::new_srgb();
        let transform = profile
            .create_transform_8bit(layout, &srgb, Layout::Rgb, TransformOptions::default())
            .ok()?;
        Some(Self {
            space: profile.color_space,
            transform,
        })
    }
}

fn over(top: u8, bottom: u8, alpha: u8) -> u8 {
    let [top, bottom, alpha] = [top, bottom, alpha].map(u32::from);
    ((top * alpha + bottom * (255 - alpha) + 127) / 255) as u8
}
