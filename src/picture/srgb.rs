//! From a file's own channels and colour profile to opaque sRGB.

use std::sync::Arc;

use moxcms::{ColorProfile, DataColorSpace, Layout, Transform8BitExecutor, TransformOptions};

use super::decode::{Channels, Header};
use crate::ink::Rgb;

/// Converts the samples of one picture.
pub struct ToSrgb {
    channels: Channels,
    profile: Option<Profile>,
    background: Rgb,
}

/// The transform from a file's colour channels, alpha left out, to sRGB.
struct Profile {
    space: DataColorSpace,
    transform: Arc<Transform8BitExecutor>,
}

impl ToSrgb {
    pub fn new(header: &Header, background: Rgb) -> Self {
        let icc = header.icc.as_deref();
        Self {
            channels: header.channels,
            profile: icc.and_then(|icc| Profile::read(icc, header.channels)),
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
                let (pixels, _) = samples.as_chunks();
                let greys: Vec<u8> = pixels.iter().map(|&[grey, _]| grey).collect();
                self.flatten(self.grey(&greys), pixels)
            }
            Channels::Rgba => {
                let (pixels, _) = samples.as_chunks();
                let colours: Vec<Rgb> = pixels.iter().map(|&[r, g, b, _]| [r, g, b]).collect();
                self.flatten(self.rgb(colours.into_flattened()), pixels)
            }
        }
    }

    fn grey(&self, greys: &[u8]) -> Vec<u8> {
        if let Some(colours) = self.through_profile(DataColorSpace::Gray, greys, greys.len()) {
            return colours;
        }
        let colours: Vec<Rgb> = greys.iter().map(|&grey| [grey; 3]).collect();
        self.rgb(colours.into_flattened())
    }

    fn rgb(&self, samples: Vec<u8>) -> Vec<u8> {
        self.through_profile(DataColorSpace::Rgb, &samples, samples.len() / 3)
            .unwrap_or(samples)
    }

    fn cmyk(&self, samples: &[u8]) -> Vec<u8> {
        let (pixels, _) = samples.as_chunks();
        if let Some(colours) = self.through_profile(DataColorSpace::Cmyk, samples, pixels.len()) {
            return colours;
        }
        let colours: Vec<Rgb> = pixels.iter().map(from_ideal_cmyk).collect();
        colours.into_flattened()
    }

    fn through_profile(
        &self,
        space: DataColorSpace,
        samples: &[u8],
        pixels: usize,
    ) -> Option<Vec<u8>> {
        let profile = self.profile.as_ref()?;
        if profile.space != space {
            return None;
        }
        let mut colours = vec![0; pixels * 3];
        profile.transform.transform(samples, &mut colours).ok()?;
        Some(colours)
    }

    /// Blends in sRGB values, as browsers do. It precedes scaling, so hidden colours cannot leak.
    fn flatten<const N: usize>(&self, mut samples: Vec<u8>, with_alpha: &[[u8; N]]) -> Vec<u8> {
        let (colours, _) = samples.as_chunks_mut::<3>();
        for (colour, pixel) in colours.iter_mut().zip(with_alpha) {
            let alpha = pixel[N - 1];
            if alpha != u8::MAX {
                *colour = [0, 1, 2].map(|c| over(colour[c], self.background[c], alpha));
            }
        }
        samples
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

/// With no profile, each ink is taken to absorb one primary, and black all three.
fn from_ideal_cmyk(&[cyan, magenta, yellow, black]: &[u8; 4]) -> Rgb {
    [cyan, magenta, yellow].map(|ink| over(0, 255 - ink, black))
}

fn over(top: u8, bottom: u8, alpha: u8) -> u8 {
    let from_top = u32::from(top) * u32::from(alpha);
    let from_bottom = u32::from(bottom) * u32::from(255 - alpha);
    ((from_top + from_bottom + 127) / 255) as u8
}
