//! Judging the glass from a photograph of it.
//!
//! `locate` finds where each pixel of the glass lies. `measure` explains what the camera saw there
//! as the expected picture, blurred and unevenly lit. `faults` names what that leaves unexplained.
//! `identify` and `examine` turn their findings into a [`Report`].

mod blur;
mod colour;
mod examine;
mod faults;
mod geometry;
mod identify;
mod inspection;
mod least_squares;
mod locate;
mod marks;
mod measure;
mod photo;
mod plane;
mod region;
mod report;
mod statistics;
mod subject;
mod wording;

pub use self::geometry::Corners;
pub use self::inspection::{Inspection, inspect};
pub use self::photo::Photo;
pub use self::region::Region;
pub use self::report::{Figure, Look, Report, Topic};
pub use self::subject::{ExpectedPicture, ExpectedTarget, Subject};
