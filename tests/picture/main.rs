//! Conversion and test patterns, on pictures that are generated here.

mod bad_files;
mod dithering;
mod fixtures;
mod formats;
mod geometry;
mod legibility;
mod options;
mod patterns;
mod svg;
mod warnings;
