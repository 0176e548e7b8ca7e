//! Choosing an ink for every pixel.
//!
//! `pins` first settles the pixels that must not be dithered. For the rest, `mixer` looks up the
//! mixture of inks that comes nearest, and one of the methods lays that mixture out in dots.

mod auto;
mod classic;
mod ditherer;
mod edge;
mod gamut;
mod ground;
mod inks;
mod masks;
mod method;
mod mixer;
mod ordered;
mod pins;
mod planes;

pub use self::ditherer::dither;
