//! Whether a file reaches its end, for the formats whose decoders accept one that does not.

use std::io::{self, Read, SeekFrom};

use crate::picture::source::Input;

/// Follows the segments to the end-of-image marker (ITU-T T.81, annex B).
///
/// The last bytes alone would not tell: phones append videos to their photographs, and an
/// embedded thumbnail has an end marker of its own.
pub fn jpeg_is_whole(file: &[u8]) -> bool {
    let mut rest = file;
    while let Some(at) = memchr::memchr(0xff, rest) {
        rest = &rest[at + 1..];
        let length = match *rest {
            [0xd9, ..] => return true,
            // A stuffed byte, padding, or a marker that has no length.
            [0x00 | 0x01 | 0xd0..=0xd8 | 0xff, ..] => 0,
            [_, high, low, ..] => 1 + usize::from(u16::from_be_bytes([high, low])),
            _ => return false,
        };
        rest = rest.get(length..).unwrap_or_default();
    }
    false
}

/// Follows the blocks to the trailer (GIF89a, sections 17 to 27).
pub fn check_gif(input: &mut dyn Input) -> io::Result<()> {
    let screen: [u8; 13] = take(input)?;
    skip_colour_table(input, screen[10])?;
    loop {
        match take(input)? {
            [b'!'] => skip(input, 1)?,
            [b','] => {
                let descriptor: [u8; 9] = take(input)?;
                skip_colour_table(input, descriptor[8])?;
                skip(input, 1)?;
            }
            // The trailer, or damage that the decoder will judge.
            _ => return Ok(()),
        }
        while let [length @ 1..=255] = take(input)? {
            skip(input, length.into())?;
        }
    }
}

/// Compares the length that the RIFF header states with the file's.
pub fn check_webp(input: &mut dyn Input) -> io::Result<()> {
    skip(input, 4)?;
    let stated = u32::from_le_bytes(take(input)?);
    if input.seek(SeekFrom::End(0))? < 8 + u64::from(stated) {
        return Err(io::ErrorKind::UnexpectedEof.into());
    }
    Ok(())
}

fn skip_colour_table(input: &mut dyn Input, flags: u8) -> io::Result<()> {
    match flags & 0x80 {
        0 => Ok(()),
        _ => skip(input, 3 * (2 << (flags & 7))),
    }
}

/// Skipping past the end shows at the next `take`.
fn skip(input: &mut dyn Input, bytes: u64) -> io::Result<()> {
    io::copy(&mut input.take(bytes), &mut io::sink()).map(drop)
}

fn take<const N: usize>(input: &mut dyn Input) -> io::Result<[u8; N]> {
    let mut bytes = [0; N];
    input.read_exact(&mut bytes)?;
    Ok(bytes)
}
