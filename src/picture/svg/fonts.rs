//! The fonts for an SVG's text: the system's, and one of our own for when those fail.

use std::sync::{Arc, LazyLock};

use resvg::usvg::FontdbResolver;
use resvg::usvg::fontdb::{Database, Source};

/// The family of the built-in face.
pub const FALLBACK_FAMILY: &str = "DejaVu Sans";

// What the generic families stand for on Linux, Windows and macOS, best first.
const SANS_SERIF: [&str; 4] = ["Liberation Sans", "Arial", "Helvetica", "Noto Sans"];
const SERIF: [&str; 4] = [
    "Liberation Serif",
    "Times New Roman",
    "DejaVu Serif",
    "Noto Serif",
];
const MONOSPACE: [&str; 5] = [
    "DejaVu Sans Mono",
    "Liberation Mono",
    "Consolas",
    "Menlo",
    "Courier New",
];

/// The system's fonts are listed once, when text first needs them.
pub static FONTS: LazyLock<FontdbResolver> =
    LazyLock::new(|| FontdbResolver::new(|| with_fallback(system_fonts())));

fn system_fonts() -> Database {
    let mut fonts = Database::new();
    fonts.load_system_fonts();
    fonts
}

/// Text in a family that is missing is set in the serif one, as in a browser.
fn with_fallback(mut fonts: Database) -> Database {
    fonts.load_font_source(Source::Binary(Arc::new(dejavu::sans::regular())));
    fonts.set_sans_serif_family(first_installed(&fonts, &SANS_SERIF));
    fonts.set_serif_family(first_installed(&fonts, &SERIF));
    fonts.set_monospace_family(first_installed(&fonts, &MONOSPACE));
    fonts
}

fn first_installed(fonts: &Database, families: &[&'static str]) -> &'static str {
    for &family in families {
        let mut names = fonts.faces().flat_map(|face| &face.families);
        if names.any(|(name, _language)| name == family) {
            return family;
        }
    }
    FALLBACK_FAMILY
}

#[cfg(test)]
mod tests {
    use resvg::usvg::{Options, Resolvers, Tree};

    use super::*;

    #[test]
    fn text_is_drawn_on_a_system_with_no_fonts() {
        let text = r#"<svg xmlns="http://www.w3.org/2000/svg" width="99" height="30">
            <text y="20" font-family="Absent" font-weight="bold" font-size="20">21 °C</text></svg>"#;
        let resolvers = Resolvers {
            font: &FontdbResolver::new(|| with_fallback(Database::new())),
            ..Resolvers::default()
        };
        let tree = Tree::from_str(text, &Options::default(), &resolvers).unwrap();
        assert!(tree.root().bounding_box().unwrap().width() > 40.0);
    }
}
