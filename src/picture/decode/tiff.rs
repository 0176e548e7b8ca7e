//! TIFF, a strip or a row of tiles at a time. Only the first page is read.

use std::io::{self, Cursor, Read};

use image::metadata::Orientation;
use tiff::decoder::{Decoder, Limits};
use tiff::tags::{ByteOrder, PhotometricInterpretation as Photometric, Tag};
use tiff::{ColorType, TiffError, TiffFormatError};

use super::body::{Body, Channels, Emit, Header, Opened, zeroed};
use super::tiff_samples::{Meaning, Samples};
use crate::picture::error::PictureError;
use crate::picture::format::Format;
use crate::picture::limits::MAX_FILE_BYTES;
use crate::picture::source::Input;
use crate::picture::turn::Turn;

// Values of tags, from the TIFF 6.0 specification.
const PLANAR: u16 = 2;
const PREMULTIPLIED: u16 = 1;
const UNSIGNED: u16 = 1;
const FLOAT: u16 = 3;
const GROUP_4: u16 = 4;
const JPEG: u16 = 7;
/// The number that follows the byte order in a file with 64-bit offsets.
const BIG_TIFF: u16 = 43;

type Reader<'a> = Decoder<Box<dyn Input + 'a>>;

struct Tiff<'a> {
    reader: Reader<'a>,
    samples: Samples,
    /// 1 if a pixel's samples are stored together.
    planes: usize,
}

/// A decoded strip or tile.
struct Chunk {
    plane: usize,
    left: usize,
    bytes: Vec<u8>,
    row_bytes: usize,
}

pub fn open<'a>(input: Box<dyn Input + 'a>) -> Opened<'a> {
    let mut reader = new_reader(input)?;
    let (width, height) = reader.dimensions().map_err(explain)?;
    let size = Format::Tiff.checked_size(width, height)?;
    // Tags often follow the pixels. Without this, a cut would only lose the profile, unnoticed.
    let is_cut = reader
        .tag_iter()
        .any(|tag| matches!(tag, Err(TiffError::IoError(_))));
    if is_cut {
        return Err(Format::Tiff.truncated());
    }
    let photometric = first(&mut reader, Tag::PhotometricInterpretation);
    let is_indexed = photometric == Some(Photometric::RGBPalette.to_u16());
    if is_indexed {
        reader = relabel_as_grey(reader)?;
    }
    let (channels, samples) = read_pixel_format(&mut reader, is_indexed)?;
    let orientation = first(&mut reader, Tag::Orientation)
        .and_then(|value| Orientation::from_exif(value.try_into().ok()?));
    let header = Header {
        size,
        channels,
        upright: orientation.map(Turn::from).unwrap_or_default(),
        icc: reader.get_tag_u8_vec(Tag::IccProfile).ok(),
    };
    let is_planar = first(&mut reader, Tag::PlanarConfiguration) == Some(PLANAR);
    let tiff = Tiff {
        reader,
        planes: if is_planar { samples.in_pixel } else { 1 },
        samples,
    };
    Ok((header, Box::new(tiff)))
}

/// The channels that will be delivered, and the samples that they are stored as.
fn read_pixel_format(
    reader: &mut Reader,
    is_indexed: bool,
) -> Result<(Channels, Samples), PictureError> {
    let colour = reader.colortype().map_err(explain)?;
    let unsupported = Format::Tiff.unsupported(format!("its pixels are {colour:?}"));
    let bits = colour.bit_depth();
    let mut channels = match colour {
        ColorType::Gray(_) => Channels::Grey,
        ColorType::Multiband { num_samples: 2, .. } => Channels::GreyAlpha,
        ColorType::RGB(_) | ColorType::YCbCr(8) => Channels::Rgb,
        ColorType::RGBA(_) => Channels::Rgba,
        ColorType::CMYK(_) => Channels::Cmyk,
        _ => return Err(unsupported),
    };
    let in_pixel = channels.count();
    let number = first(reader, Tag::SampleFormat).unwrap_or(UNSIGNED);
    if !matches!((number, bits), (UNSIGNED, 1 | 2 | 4 | 8 | 16) | (FLOAT, 32)) {
        return Err(unsupported);
    }
    // The decoder scrambles two channels in these.
    if in_pixel == 2 && matches!(first(reader, Tag::Compression), Some(GROUP_4 | JPEG)) {
        return Err(Format::Tiff.unsupported("grey with alpha, compressed as a fax or a JPEG"));
    }
    let meaning = if is_indexed {
        let map = reader.get_tag_u16_vec(Tag::ColorMap).map_err(explain)?;
        if in_pixel != 1 || bits > 8 || map.len() != 3 << bits {
            return Err(unsupported);
        }
        channels = Channels::Rgb;
        Meaning::Indexed(map)
    } else if channels.has_alpha() && first(reader, Tag::ExtraSamples) == Some(PREMULTIPLIED) {
        Meaning::Premultiplied
    } else if colour == ColorType::YCbCr(8) {
        Meaning::YCbCr
    } else {
        Meaning::Plain
    };
    let samples = Samples {
        bits,
        in_pixel,
        meaning,
    };
    Ok((channels, samples))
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
    let mut file = read_whole(reader.inner()).map_err(|cause| Format::Tiff.io_error(cause))?;

    // A directory is a count, then entries: tag, type, count and value. BigTIFF widens the counts.
    let is_big = file.get(2..4) == Some(&word(BIG_TIFF));
    let first_entry = directory + if is_big { 8 } else { 2 };
    let entry_bytes = if is_big { 20 } else { 12 };
    let value_at = if is_big { 12 } else { 8 };
    let entries = file.get_mut(first_entry..).unwrap_or_default();
    let entry = entries
        .chunks_exact_mut(entry_bytes)
        .find(|entry| entry[..2] == word(Tag::PhotometricInterpretation.to_u16()))
        .ok_or_else(|| Format::Tiff.truncated())?;
    entry[value_at..][..2].copy_from_slice(&word(Photometric::BlackIsZero.to_u16()));
    new_reader(Box::new(Cursor::new(file)))
}

fn read_whole(input: &mut dyn Input) -> io::Result<Vec<u8>> {
    let mut file = Vec::new();
    input.rewind()?;
    Read::read_to_end(input, &mut file)?;
    Ok(file)
}

impl Body for Tiff<'_> {
    fn read(mut self: Box<Self>, header: &Header, emit: Emit) -> Result<(), PictureError> {
        let size = header.size;
        let (chunk_width, chunk_height) = self.reader.chunk_dimensions();
        let chunk_width = chunk_width.max(1) as usize;
        let chunk_height = chunk_height.max(1) as usize;
        let across = size.width.div_ceil(chunk_width);
        let down = size.height.div_ceil(chunk_height);
        let in_pixel = self.samples.in_pixel;

        let mut row = vec![0; size.width * in_pixel];
        for band in 0..down {
            let mut chunks = Vec::new();
            for plane in 0..self.planes {
                for column in 0..across {
                    let index = (plane * down + band) * across + column;
                    chunks.push(self.read_chunk(index as u32, plane, column * chunk_width)?);
                }
            }
            for y in 0..chunk_height.min(size.height - band * chunk_height) {
                for chunk in &chunks {
                    let packed = &chunk.bytes[y * chunk.row_bytes..][..chunk.row_bytes];
                    let right = size.width.min(chunk.left + chunk_width);
                    let places = &mut row[chunk.left * in_pixel + chunk.plane..right * in_pixel];
                    let places = places.iter_mut().step_by(self.planes);
                    for (place, sample) in places.zip(self.samples.unpack(packed)) {
                        *place = sample;
                    }
                }
                emit(&self.samples.interpret(&row));
            }
        }
        Ok(())
    }
}

impl Tiff<'_> {
    fn read_chunk(&mut self, index: u32, plane: usize, left: usize) -> Result<Chunk, PictureError> {
        let reader = &mut self.reader;
        let layout = reader.image_chunk_buffer_layout(index).map_err(explain)?;
        let mut bytes = zeroed(layout.len as u64)?;
        reader
            .read_chunk_bytes(index, &mut bytes)
            .map_err(explain)?;
        Ok(Chunk {
            plane,
            left,
            bytes,
            row_bytes: layout.row_stride.map_or(0, usize::from),
        })
    }
}

fn explain(error: TiffError) -> PictureError {
    match error {
        TiffError::IoError(cause) => Format::Tiff.io_error(cause),
        TiffError::UnsupportedError(feature) => Format::Tiff.unsupported(feature),
        TiffError::FormatError(
            feature @ (TiffFormatError::UnknownPredictor(_)
            | TiffFormatError::UnknownPlanarConfiguration(_)),
        ) => Format::Tiff.unsupported(feature),
        TiffError::FormatError(cause) => Format::Tiff.damaged(cause),
        TiffError::LimitsExceeded => PictureError::OutOfMemory,
        other => Format::Tiff.damaged(other),
    }
}
