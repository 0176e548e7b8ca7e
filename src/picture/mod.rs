//! From an image file to inks: decode, fit, dither.
