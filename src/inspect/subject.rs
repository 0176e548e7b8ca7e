//! What the glass should show.

use glam::{BVec2, Vec2};

use super::geometry::Corners;
use crate::ink::InkImage;
use crate::pattern::{Code, Target};
use crate::picture::{self, Flip, Rotate};

/// The target, which is found wherever it is in the photograph.
#[derive(Clone, Debug)]
pub struct ExpectedTarget {
    pub target: Target,
    /// Without one, any code will do.
    pub code: Option<Code>,
    /// How the target was mirrored before it was sent.
    pub flip: Flip,
    /// Picks one of several panels, and says which way up it should be.
    pub corners: Option<Corners>,
}

impl ExpectedTarget {
    /// The target with a code, as it is sent.
    pub fn draw(&self, code: Code) -> InkImage {
        picture::orient(&self.target.draw(code), Rotate::None, self.flip)
    }

    pub(super) fn size(&self) -> Vec2 {
        Vec2::new(self.target.width() as f32, self.target.height() as f32)
    }

    pub(super) fn flipped_axes(&self) -> BVec2 {
        BVec2::new(
            matches!(self.flip, Flip::Horizontal | Flip::Both),
            matches!(self.flip, Flip::Vertical | Flip::Both),
        )
    }
}

/// Any picture, which is looked for only at its corners.
#[derive(Clone, Debug)]
pub struct ExpectedPicture {
    pub picture: InkImage,
    pub corners: Corners,
}

/// What a photograph is judged against.
#[derive(Clone, Debug)]
pub enum Subject {
    Target(ExpectedTarget),
    Picture(ExpectedPicture),
}
