//! Choosing an ink for every pixel, so that the dots give off the light that the picture does.
//!
//! `fixed` first settles the pixels that must not be dithered. For the rest, `mixer` looks up the
//! mixture of inks that comes nearest, and one of the methods lays that mixture out in dots.

mod auto;
mod classic;
mod ditherer;
mod edge;
mod fixed;
mod flat_areas;
mod gamut;
mod inks;
mod masks;
mod method;
mod mixer;
mod nominal;
mod ordered;
mod planes;

pub use self::ditherer::{choose_method, dither, dither_grid};
pub use self::method::{FREE, Method, Row};
pub use self::nominal::NominalInks;
pub use self::planes::{BLOCK, Block, Plane, Planes, blocks};
