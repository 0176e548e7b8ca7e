//! Explaining what the camera saw: the expected picture, in some inks, blurred, under some light.

mod glass;
mod light;
mod looks;
mod sharpness;
mod straighten;
mod tint;
mod trust;

pub use self::glass::Glass;
pub use self::looks::Looks;
pub use self::sharpness::Sharpness;
