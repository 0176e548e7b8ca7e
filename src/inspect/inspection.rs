//! Judging one photograph, from start to end.

use super::examine::examine;
use super::geometry::Warp;
use super::identify::{self, Identified};
use super::marks;
use super::measure::Looks;
use super::photo::Photo;
use super::report::{Report, Topic};
use super::subject::Subject;
use crate::picture::Palette;

/// A judged photograph.
pub struct Inspection<'a> {
    pub report: Report,
    photo: &'a Photo,
    warp: Option<Warp>,
}

/// Judges whether the glass in a photograph shows the subject, in the palette's inks.
pub fn inspect<'a>(photo: &'a Photo, subject: &Subject, palette: &Palette) -> Inspection<'a> {
    let looks = Looks::expected(palette);
    let mut report = Report::new();
    let identified = match subject {
        Subject::Target(expected) => identify::target(photo, expected, &mut report),
        Subject::Picture(expected) => identify::picture(photo, expected, &looks, &mut report),
    };
    let warp = match identified {
        Identified::Shown(picture, alignment) => {
            if let Err(unfit) = examine(photo, subject, &picture, &alignment, looks, &mut report) {
                report.fail(Topic::Photograph, unfit.to_string());
            }
            Some(alignment.warp)
        }
        Identified::Located(warp) => Some(warp),
        Identified::Missing => None,
    };
    Inspection {
        report,
        photo,
        warp,
    }
}

impl Inspection<'_> {
    /// A PNG of the straightened glass with its faults marked. If the glass was not found, it is of
    /// the whole photograph, which most often shows why.
    pub fn marked_png(&self) -> Vec<u8> {
        marks::encode_png(&match &self.warp {
            Some(warp) => marks::marked_glass(self.photo, warp, &self.report),
            None => marks::overview(self.photo),
        })
    }
}
