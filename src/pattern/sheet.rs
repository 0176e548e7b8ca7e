//! What a pattern is drawn for.

use crate::picture::Palette;

/// A panel's size and inks, and the user's choices for a pattern.
#[derive(Clone, Copy, Debug)]
pub struct Sheet<'a> {
    pub width: usize,
    pub height: usize,
    pub palette: &'a Palette,
    pub model: &'a str,
    /// A line of the user's, such as a build number. The card shows it, and the target its code.
    pub label: Option<&'a str>,
    /// The first column of the second controller.
    pub seam: Option<usize>,
    /// The width of one square, stripe or bar, in pixels.
    pub pitch: Option<usize>,
}
