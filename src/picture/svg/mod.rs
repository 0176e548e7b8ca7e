//! SVG, drawn by `resvg` at the size that it is shown in.

mod cost;
mod draw;
mod fonts;
mod links;
mod parse;

pub use self::draw::draw;
