//! JPEG whose channels are sampled in ways that the decoder cannot join by itself.

use libjpeg_turbo_rs::RawImage;
use libjpeg_turbo_rs::common::types::{ColorSpace, ComponentInfo};
use libjpeg_turbo_rs::decode::color::ycbcr_to_rgb_pixel;

/// The decoder expects the first channel at full size, and in CMYK the last one too.
pub fn are_uneven(channels: &[ComponentInfo]) -> bool {
    let full = finest(channels);
    match channels {
        [first, ..] if sampling(first) != full => true,
        [_, magenta, yellow, black] => {
            sampling(black) != full || sampling(magenta) != sampling(yellow)
        }
        _ => false,
    }
}

fn sampling(channel: &ComponentInfo) -> (usize, usize) {
    (
        channel.horizontal_sampling.into(),
        channel.vertical_sampling.into(),
    )
}

fn finest(channels: &[ComponentInfo]) -> (usize, usize) {
    let larger = |(a, b): (usize, usize), (c, d): (usize, usize)| (a.max(c), b.max(d));
    channels.iter().map(sampling).fold((1, 1), larger)
}

/// Repeats the coarser samples, and emits rows as the decoder would: RGB, or CMYK as it is stored.
pub fn join(
    raw: &RawImage,
    channels: &[ComponentInfo],
    space: ColorSpace,
    emit: &mut dyn FnMut(&mut [u8]),
) {
    let (full_across, full_down) = finest(channels);
    let mut row = vec![0; raw.width * channels.len()];
    for y in 0..raw.height {
        for (x, pixel) in row.chunks_exact_mut(channels.len()).enumerate() {
            for (index, (across, down)) in channels.iter().map(sampling).enumerate() {
                let start = y * down / full_down * raw.plane_widths[index];
                pixel[index] = raw.planes[index][start + x * across / full_across];
            }
            if matches!(space, ColorSpace::YCbCr | ColorSpace::Ycck) {
                let rgb: [u8; 3] = ycbcr_to_rgb_pixel(pixel[0], pixel[1], pixel[2]).into();
                let stored = if space == ColorSpace::Ycck {
                    rgb.map(|level| !level)
                } else {
                    rgb
                };
                pixel[..3].copy_from_slice(&stored);
            }
        }
        emit(&mut row);
    }
}
