//! Writing a picture in inks as a picture file.

mod bmp;
mod indexed;
mod png;

pub use self::bmp::encode_bmp;
pub use self::png::encode_png;
