//! Where each point of the glass lies in the photograph.

mod corners;
mod warp;

pub use self::corners::{Corners, corners_of};
pub use self::warp::{Tie, Warp};
