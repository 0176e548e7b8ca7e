//! TIFF, a strip or a row of tiles at a time. Only the first page is read.

use std::io::{Cursor, Read};

use image::metadata::Orientation;
use tiff::decoder::{Decoder, Limits};
use tiff::tags::{ByteOrder, PhotometricInterpretation as Photometric, Tag};
use tiff::{ColorType, TiffError};

use super::body::{Body, Channels, Emit, Header, Opened, narrow, zeroed};
use crate::picture::error::PictureError;
use crate::picture::limits::MAX_FILE_BYTES;
use crate::picture::source::{Format, Input};
use crate::picture::turn::Turn;

// Values of tags, from the TIFF 6.0 specification.
const PLANAR: u16 = 2;
const PREMULTIPLIED: u16 = 1;
const UNSIGNED: u16 = 1;
const FLOAT: u16 = 3;
const GROUP_4: u16 = 4;
const JPEG: u16 = 7;

type Reader<'a> = Decoder<Box<dyn Input + 'a>>;

struct Tiff<'a> {
    reader: Reader<'a>,
    bits: u8,
    /// Samples in a decoded pixel.
    samples: usize,
    is_planar: bool,
    meaning: Meaning,
}

/// What the samples of a pixel stand for.
enum Meaning {
    Plain,
    Premultiplied,
    YCbCr,
    /// All the reds, then the greens, then the blues.
    Indexed(Vec<u16>),
}

pub fn open<'a>(input: Box<dyn Input + 'a>) -> Opened<'a> {
    let mut reader = new_reader(input)?;
    let (width, height) = reader.dimensions().map_err(explain)?;
    let size = Format::Tiff.checked_size(width, height)?;
    // Tags often follow the pixels. Without this, a cut would only lose the profile, unnoticed.
    if (reader.tag_iter()).any(|tag| matches!(tag, Err(TiffError::IoError(_)))) {
        return Err(Format::Tiff.truncated());
    }
    let is_indexed = first(&mut reader, Tag::PhotometricInterpretation)
        == Some(Photometric::RGBPalette.to_u16());
    if is_indexed {
        reader = relabel_as_grey(reader)?;
    }

    let colour = reader.colortype().map_err(explain)?;
    let unsupported = || Format::Tiff.unsupported(format!("its pixels are {colour:?}"));
    let bits = colour.bit_depth();
    let mut channels = match colour {
        ColorType::Gray(_) => Channels::Grey,
        ColorType::Multiband { num_samples: 2, .. } => Channels::GreyAlpha,
        ColorType::RGB(_) | ColorType::YCbCr(8) => Channels::Rgb,
        ColorType::RGBA(_) => Channels::Rgba,
        ColorType::CMYK(_) => Channels::Cmyk,
        _ => return Err(unsupported()),
    };
    let samples = channels.count();
    let format = first(&mut reader, Tag::SampleFormat).unwrap_or(UNSIGNED);
    if !matches!((format, bits), (UNSIGNED, 1 | 2 | 4 | 8 | 16) | (FLOAT, 32)) {
        return Err(unsupported());
    }
    // The decoder scrambles two channels in these.
    if samples == 2 && matches!(first(&mut reader, Tag::Compression), Some(GROUP_4 | JPEG)) {
        return Err(Format::Tiff.unsupported("grey with alpha, compressed as a fax or a JPEG"));
    }
    let has_alpha = matches!(channels, Channels::GreyAlpha | Channels::Rgba);
    let meaning = if is_indexed {
        let map = reader.get_tag_u16_vec(Tag::ColorMap).map_err(explain)?;
        if samples != 1 || bits > 8 || map.len() != 3 << bits {
            return Err(unsupported());
        }
        channels = Channels::Rgb;
        Meaning::Indexed(map)
    } else if has_alpha && first(&mut reader, Tag::ExtraSamples) == Some(PREMULTIPLIED) {
        Meaning::Premultiplied
    } else if colour == ColorType::YCbCr(8) {
        Meaning::YCbCr
    } else {
        Meaning::Plain
    };

    let orientation = first(&mut reader, Tag::Orientation)
        .and_then(|value| Orientation::from_exif(value.try_into().ok()?));
    let header = Header {
        size,
        channels,
        upright: orientation.map(Turn::from).unwrap_or_default(),
        icc: reader.get_tag_u8_vec(Tag::IccProfile).ok(),
    };
    let tiff = Tiff {
        is_planar: first(&mut reader, Tag::PlanarConfiguration) == Some(PLANAR),
        reader,
        bits,
        samples,
        meaning,
    };
    Ok((header, Box::new(tiff)))
}

fn new_reader<'a>(input: Box<dyn Input + 'a>) -> Result<Reader<'a>, PictureError> {
    let mut limits = Limits::default();
    limits.intermediate_buffer_size = MAX_FILE_BYTES as usize;
    Ok(Decoder::new(input).map_err(explain)?.with_limits(limits))
}

fn first(reader: &mut Reader, tag: Tag) -> Option<u16> {
    reader.find_tag_unsigned_vec(tag).ok()??.first().copied()
}

/// The decoder refuses palettes, but reads the same indices when the file calls them grey levels.
fn relabel_as_grey(mut reader: Reader) -> Result<Reader, PictureError> {
    let word = match reader.byte_order() {
        ByteOrder::LittleEndian => u16::to_le_bytes,
        ByteOrder::BigEndian => u16::to_be_bytes,
    };
    let directory = reader.ifd_pointer().map_or(0, |pointer| pointer.0 as usize);
    let mut file = Vec::new();
    let input = reader.inner();
    (input.rewind().and_then(|()| input.read_to_end(&mut file)))
        .map_err(|cause| Format::Tiff.io_error(cause))?;

    // A directory is a count, then entries: tag, type, count and value. BigTIFF widens the counts.
    let is_big = file.get(2..4) == Some(&word(43));
    let (first_entry, value, entry_bytes) = if is_big { (8, 12, 20) } else { (2, 8, 12) };
    let entries = file.get_mut(directory + first_entry..).unwrap_or_default();
    let entry = (entries.chunks_exact_mut(entry_bytes))
        .find(|entry| entry[..2] == word(Tag::PhotometricInterpretation.to_u16()))
        .ok_or_else(|| Format::Tiff.truncated())?;
    entry[value..value + 2].copy_from_slice(&word(Photometric::BlackIsZero.to_u16()));
    new_reader(Box::new(Cursor::new(file)))
}

impl Body for Tiff<'_> {
    fn read(mut self: Box<Self>, header: &Header, emit: Emit) -> Result<(), PictureError> {
        let (width, height) = (header.size.width, header.size.height);
        let (chunk_width, chunk_height) = self.reader.chunk_dimensions();
        let (chunk_width, chunk_height) =
            (chunk_width.max(1) as usize, chunk_height.max(1) as usize);
        let (across, down) = (width.div_ceil(chunk_width), height.div_ceil(chunk_height));
        let planes = if self.is_planar { self.samples } else { 1 };

        let mut row = vec![0; width * self.samples];
        for band in 0..down {
            let mut chunks = Vec::new();
            for plane in 0..planes {
                for column in 0..across {
                    let index = (plane * down + band) * across + column;
                    chunks.push((plane, column * chunk_width, self.read_chunk(index as u32)?));
                }
            }
            for y in 0..chunk_height.min(height - band * chunk_height) {
                for (plane, left, (bytes, stride)) in &chunks {
                    let samples = self.unpack(&bytes[y * stride..][..*stride]);
                    let right = width.min(left + chunk_width);
                    let places = &mut row[left * self.samples + plane..right * self.samples];
                    (places.iter_mut().step_by(planes).zip(samples))
                        .for_each(|(place, sample)| *place = sample);
                }
                emit(&self.interpret(&row));
            }
        }
        Ok(())
    }
}

impl Tiff<'_> {
    /// A strip's or a tile's bytes, and how many of them make a row.
    fn read_chunk(&mut self, index: u32) -> Result<(Vec<u8>, usize), PictureError> {
        let layout = self
            .reader
            .image_chunk_buffer_layout(index)
            .map_err(explain)?;
        let mut bytes = zeroed(layout.len as u64)?;
        self.reader
            .read_chunk_bytes(index, &mut bytes)
            .map_err(explain)?;
        Ok((bytes, layout.row_stride.map_or(0, usize::from)))
    }

    /// A byte for each sample, scaled to 0..=255 unless it is an index.
    fn unpack(&self, bytes: &[u8]) -> Vec<u8> {
        match self.bits {
            8 => bytes.to_vec(),
            16 => narrow(bytes, u16::from_ne_bytes),
            32 => (bytes.as_chunks().0.iter())
                .map(|&float| (f32::from_ne_bytes(float) * 255.0 + 0.5) as u8)
                .collect(),
            bits => {
                let most = (1 << bits) - 1;
                let scale = if matches!(self.meaning, Meaning::Indexed(_)) {
                    1
                } else {
                    255 / most
                };
                let split = |byte: &u8| {
                    let byte = *byte;
                    (0..8 / bits)
                        .rev()
                        .map(move |at| (byte >> (at * bits) & most) * scale)
                };
                bytes.iter().flat_map(split).collect()
            }
        }
    }

    fn interpret(&self, samples: &[u8]) -> Vec<u8> {
        let pixels = samples.chunks_exact(self.samples);
        match &self.meaning {
            Meaning::Plain => samples.to_vec(),
            Meaning::Premultiplied => pixels.flat_map(unmultiply).collect(),
            Meaning::YCbCr => pixels.flat_map(from_ycbcr).collect(),
            Meaning::Indexed(map) => {
                let level =
                    |c: usize, index: u8| (map[c * map.len() / 3 + usize::from(index)] >> 8) as u8;
                pixels
                    .flat_map(|pixel| [0, 1, 2].map(|c| level(c, pixel[0])))
                    .collect()
            }
        }
    }
}

fn unmultiply(pixel: &[u8]) -> impl Iterator<Item = u8> {
    let (colour, alpha) = (&pixel[..pixel.len() - 1], pixel[pixel.len() - 1]);
    let divide = move |&level| (f32::from(level) * 255.0 / f32::from(alpha.max(1)) + 0.5) as u8;
    colour.iter().map(divide).chain([alpha])
}

/// The full-range conversion of JFIF, which is also TIFF's default.
fn from_ycbcr(pixel: &[u8]) -> [u8; 3] {
    let [y, cb, cr] = [0, 1, 2].map(|c| f32::from(pixel[c]));
    let (cb, cr) = (cb - 128.0, cr - 128.0);
    [1.402 * cr, -0.344_136 * cb - 0.714_136 * cr, 1.772 * cb].map(|part| (y + part + 0.5) as u8)
}

fn explain(error: TiffError) -> PictureError {
    match error {
        TiffError::IoError(cause) => Format::Tiff.io_error(cause),
        TiffError::UnsupportedError(feature) => Format::Tiff.unsupported(feature),
        TiffError::FormatError(cause) => Format::Tiff.damaged(cause),
        other => Format::Tiff.damaged(other),
    }
}
