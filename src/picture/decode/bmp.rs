//! Valid BMP files that the decoder would call damaged.
//!
//! Offsets and values are those of the Windows `BITMAPINFOHEADER`, after the 14-byte file header.

use std::io::{self, Cursor, Read};

use crate::picture::error::PictureError;
use crate::picture::format::Format;
use crate::picture::source::Input;

const HEADER_SIZE_AT: usize = 14;
const HEIGHT_AT: usize = 22;
const BITS_AT: usize = 28;
const COMPRESSION_AT: usize = 30;
const COLOURS_AT: usize = 46;
const INFO_HEADER_SIZE: u32 = 40;
/// The header that goes on with masks for red, green, blue and alpha.
const MASKS_HEADER_SIZE: u32 = 56;

const RLE_8: u32 = 1;
const RLE_4: u32 = 2;
const BIT_FIELDS: u32 = 3;
const ALPHA_BIT_FIELDS: u32 = 6;

type Start = [u8; 54];

/// Rewords a header that the decoder can read in another form, and names what it cannot read.
pub fn normalise<'a>(mut input: Box<dyn Input + 'a>) -> Result<Box<dyn Input + 'a>, PictureError> {
    let mut start: Start = [0; _];
    let has_info_header =
        input.read_exact(&mut start).is_ok() && field(&start, HEADER_SIZE_AT) >= INFO_HEADER_SIZE;
    input.rewind().map_err(explain)?;
    if !has_info_header {
        return Ok(input);
    }
    check_supported(&start)?;
    let reworded = reword(start);
    if reworded == start {
        return Ok(input);
    }
    let mut file = Vec::new();
    input.read_to_end(&mut file).map_err(explain)?;
    if let Some(old) = file.first_chunk_mut() {
        *old = reworded;
    }
    Ok(Box::new(Cursor::new(file)))
}

fn check_supported(start: &Start) -> Result<(), PictureError> {
    let is_top_down = field(start, HEIGHT_AT).cast_signed() < 0;
    let feature = match (field(start, COMPRESSION_AT), bits(start)) {
        (_, 64) => "64 bits a pixel",
        (BIT_FIELDS, 1) => "Huffman compression",
        (BIT_FIELDS, 24) => "colour masks with 24 bits a pixel",
        (RLE_8 | RLE_4, _) if is_top_down => "compression with the top row first",
        _ => return Ok(()),
    };
    Err(Format::Bmp.unsupported(feature))
}

fn reword(mut start: Start) -> Start {
    // Some tools list more colours than a pixel can name. The spare ones are never used.
    if bits(&start) <= 8 {
        let colours = field(&start, COLOURS_AT).min(1 << bits(&start));
        set_field(&mut start, COLOURS_AT, colours);
    }
    // Its four masks follow the header, just where the longer header has them.
    if field(&start, COMPRESSION_AT) == ALPHA_BIT_FIELDS {
        let header_size = field(&start, HEADER_SIZE_AT).max(MASKS_HEADER_SIZE);
        set_field(&mut start, HEADER_SIZE_AT, header_size);
        set_field(&mut start, COMPRESSION_AT, BIT_FIELDS);
    }
    start
}

fn bits(start: &Start) -> u16 {
    u16::from_le_bytes([start[BITS_AT], start[BITS_AT + 1]])
}

fn field(start: &Start, at: usize) -> u32 {
    u32::from_le_bytes([start[at], start[at + 1], start[at + 2], start[at + 3]])
}

fn set_field(start: &mut Start, at: usize, value: u32) {
    start[at..at + 4].copy_from_slice(&value.to_le_bytes());
}

fn explain(cause: io::Error) -> PictureError {
    Format::Bmp.io_error(cause)
}
