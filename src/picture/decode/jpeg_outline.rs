//! What a JPEG's markers say about it (ITU-T T.81, annex B).

const END_OF_IMAGE: u8 = 0xd9;
const START_OF_SCAN: u8 = 0xda;

/// The facts about a JPEG that its decoder does not tell.
#[derive(Debug, Default, PartialEq, Eq)]
pub struct Outline {
    /// Bits in a sample.
    pub precision: u8,
    pub channels: u8,
    pub scans: usize,
    /// Where the end-of-image marker starts, unless the file is cut short.
    pub end: Option<usize>,
}

impl Outline {
    /// Follows the segments to the end-of-image marker.
    ///
    /// The last bytes alone would not tell: phones append videos to their photographs, and an
    /// embedded thumbnail has an end marker of its own.
    pub fn read(file: &[u8]) -> Self {
        let mut outline = Self::default();
        let mut rest = file;
        while let Some(at) = memchr::memchr(0xff, rest) {
            rest = &rest[at + 1..];
            let length = match *rest {
                [END_OF_IMAGE, ..] => {
                    outline.end = Some(file.len() - rest.len() - 1);
                    break;
                }
                // A stuffed byte, padding, or a marker that has no length.
                [0x00 | 0x01 | 0xd0..=0xd8 | 0xff, ..] => 0,
                [marker, high, low, ref content @ ..] => {
                    outline.note_segment(marker, content);
                    1 + usize::from(u16::from_be_bytes([high, low]))
                }
                _ => break,
            };
            rest = rest.get(length..).unwrap_or_default();
        }
        outline
    }

    fn note_segment(&mut self, marker: u8, content: &[u8]) {
        let starts_frame = matches!(marker, 0xc0..=0xc3 | 0xc5..=0xc7 | 0xc9..=0xcb | 0xcd..=0xcf);
        if starts_frame && let [precision, _, _, _, _, channels, ..] = *content {
            self.precision = precision;
            self.channels = channels;
        }
        if marker == START_OF_SCAN {
            self.scans += 1;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_thumbnails_end_is_not_the_pictures() {
        let start = b"\xff\xd8\xff\xe1\0\x04\xff\xd9\xff\xc0\0\x08\x08\0\x01\0\x01\x03";
        assert_eq!(Outline::read(start).end, None);
        let whole = [start, &b"\xff\xda\0\x02\x12\xff\0\xff\xd9 video"[..]].concat();
        let wanted = Outline {
            precision: 8,
            channels: 3,
            scans: 1,
            end: Some(25),
        };
        assert_eq!(Outline::read(&whole), wanted);
    }
}
