//! From an SVG's text to a tree of shapes.

use std::sync::Arc;

use quick_xml::events::Event;
use resvg::usvg::{Error, ImageHrefResolver, ImageKind, Options, Resolvers, Tree, roxmltree};

use super::fonts::{FALLBACK_FAMILY, FONTS};
use super::links::{Linked, Links, UNSUPPORTED, identify};
use crate::picture::error::PictureError;
use crate::picture::format::Format;
use crate::picture::limits::MAX_SVG_DEPTH;

/// The size of text that states none, as in browsers.
const DEFAULT_FONT_SIZE: f32 = 16.0;
const EMBEDDED: &str = "an embedded picture";

pub fn parse(file: &[u8], links: &Links) -> Result<Tree, PictureError> {
    let text = to_text(file);
    check_depth(&text)?;
    let options = Options {
        font_family: FALLBACK_FAMILY.to_owned(),
        font_size: DEFAULT_FONT_SIZE,
        ..Options::default()
    };
    let image_href = ImageHrefResolver {
        resolve_data: Box::new(|_type, bytes, options, resolvers| {
            let image = to_image(bytes, options, resolvers);
            image.inspect_err(|why| links.leave_out(EMBEDDED, why)).ok()
        }),
        resolve_string: Box::new(|link, options, resolvers| {
            let image = links
                .read(link)
                .and_then(|bytes| to_image(bytes, options, resolvers));
            image.inspect_err(|why| links.leave_out(link, why)).ok()
        }),
    };
    let resolvers = Resolvers {
        image_href,
        font: &*FONTS,
    };
    Tree::from_str(&text, &options, &resolvers).map_err(explain)
}

/// Older programs write Latin-1, in which each byte is the character of that number.
fn to_text(file: &[u8]) -> String {
    let text = match str::from_utf8(file) {
        Ok(text) => text.to_owned(),
        Err(_) => file.iter().map(|&byte| char::from(byte)).collect(),
    };
    // A template often leaves a blank line before the XML declaration, which XML forbids.
    text.trim_start_matches('\u{feff}').trim_start().to_owned()
}

fn to_image(
    bytes: Arc<Vec<u8>>,
    options: &Options,
    resolvers: &Resolvers,
) -> Result<ImageKind, &'static str> {
    match identify(bytes)? {
        Linked::Pixels(image) => Ok(*image),
        Linked::Drawing(file) => {
            let text = to_text(&file);
            check_depth(&text).map_err(|_| UNSUPPORTED)?;
            // A drawing within a drawing follows no links.
            let tree = Tree::from_data_nested(text.as_bytes(), options, resolvers);
            tree.map(ImageKind::SVG).map_err(|_| UNSUPPORTED)
        }
    }
}

/// The parser calls itself for each level, and running out of stack cannot be caught.
fn check_depth(text: &str) -> Result<(), PictureError> {
    let mut reader = quick_xml::Reader::from_str(text);
    let mut depth: usize = 0;
    while depth <= MAX_SVG_DEPTH {
        match reader.read_event() {
            Ok(Event::Start(_)) => depth += 1,
            Ok(Event::End(_)) => depth = depth.saturating_sub(1),
            // The parser has the better words for what is malformed.
            Ok(Event::Eof) | Err(_) => return Ok(()),
            Ok(_) => {}
        }
    }
    let cause = format!("its elements are nested more than {MAX_SVG_DEPTH} deep");
    Err(PictureError::TooComplex(cause))
}

fn explain(error: Error) -> PictureError {
    match error {
        Error::ElementsLimitReached | Error::ParsingFailed(roxmltree::Error::NodesLimitReached) => {
            PictureError::TooComplex("it has too many elements, or they refer to each other".into())
        }
        Error::ParsingFailed(
            roxmltree::Error::UnexpectedEndOfStream | roxmltree::Error::UnclosedRootNode,
        ) => Format::Svg.truncated(),
        Error::ParsingFailed(roxmltree::Error::NoRootNode) => {
            Format::Svg.unsupported("its root is no <svg> element in SVG's namespace")
        }
        Error::ParsingFailed(cause) => Format::Svg.damaged(cause),
        other => Format::Svg.damaged(other),
    }
}
