//! What is doubtful about a picture that was converted all the same.

use std::fmt;

use crate::ink::Ink;

/// Something the user may not have meant. The caller puts the file's name in front of it.
#[derive(Clone, Debug, PartialEq)]
pub enum Warning {
    /// Every pixel of the result is in one ink.
    Blank { ink: Ink, has_transparency: bool },
    /// After a quarter turn the picture would cover this many times as much of the panel.
    WouldFillMoreTurned { times: f64 },
    /// The picture was not enlarged, since its bar code or QR code would no longer scan.
    BarCodeKeptSmall,
    /// An SVG names a picture that was not drawn.
    LinkLeftOut { link: String, why: &'static str },
}

impl Warning {
    /// What to try.
    pub fn hint(&self) -> &'static str {
        match self {
            Self::Blank {
                has_transparency: true,
                ink: Ink::White,
            } => "if it is white on a transparent ground, give --background black",
            Self::Blank {
                has_transparency: true,
                ..
            } => "if its ground is transparent, give another --background",
            Self::Blank { .. } => {
                "check the picture; if it is only faint, raise --contrast or change --gamma"
            }
            Self::WouldFillMoreTurned { .. } => {
                "give --rotate fit-cw or fit-ccw, or --rotate 0 to keep it upright"
            }
            Self::BarCodeKeptSmall => "draw it at the panel's size, or give --fit none",
            Self::LinkLeftOut { .. } => "embed it, or put it in the drawing's folder",
        }
    }
}

impl fmt::Display for Warning {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Blank { ink, .. } => write!(out, "comes out blank: every pixel is {ink}"),
            Self::WouldFillMoreTurned { times } => write!(
                out,
                "would fill {times:.1} times as much of the panel after a quarter turn"
            ),
            Self::BarCodeKeptSmall => write!(
                out,
                "is not enlarged, because its bar code or QR code would no longer scan"
            ),
            Self::LinkLeftOut { link, why } => {
                write!(out, "is drawn without {link:?}, which {why}")
            }
        }
    }
}
