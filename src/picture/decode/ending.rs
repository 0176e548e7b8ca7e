//! Whether a file reaches its end, for the formats whose decoders accept one that does not.

use std::io::{self, Read, SeekFrom};

use crate::picture::source::Input;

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
    let has_table = flags & 0x80 != 0;
    let colours = if has_table { 2 << (flags & 7) } else { 0 };
    skip(input, 3 * colours)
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
