//! How much memory a drawing takes, judged before it is drawn.
//!
//! `resvg` allocates what a drawing asks for, and an allocation that fails ends the process.

use resvg::tiny_skia::Transform;
use resvg::usvg::{Group, Image, ImageKind, Node, Paint, Path};

/// A filter's layer may reach two canvases beyond each side.
const FILTER_REACH: f64 = 25.0;
/// The layers that a usual filter, such as a drop shadow, holds at once.
const FILTER_LAYERS: f64 = 4.0;

/// About the most pixels that are held at once to draw `group` on a canvas of `canvas` pixels.
pub fn peak_pixels(group: &Group, transform: Transform, canvas: f64) -> f64 {
    let transform = transform.pre_concat(group.transform());
    let mut inside: f64 = 0.0;
    for node in group.children() {
        inside = inside.max(node_pixels(node, transform, canvas));
    }
    if let Some(mask) = group.mask() {
        inside = inside.max(peak_pixels(mask.root(), transform, canvas));
    }
    layer_pixels(group, transform, canvas) + inside
}

fn node_pixels(node: &Node, transform: Transform, canvas: f64) -> f64 {
    match node {
        Node::Group(group) => peak_pixels(group, transform, canvas),
        Node::Text(text) => peak_pixels(text.flattened(), transform, canvas),
        Node::Path(path) => pattern_pixels(path, transform),
        Node::Image(image) => image_pixels(image, transform, canvas),
    }
}

fn layer_pixels(group: &Group, transform: Transform, canvas: f64) -> f64 {
    let Some(bounds) = group
        .layer_bounding_box()
        .filter(|_| group.should_isolate())
    else {
        return 0.0;
    };
    let area = scaled_area(bounds.width(), bounds.height(), transform);
    match group.filters().len() {
        0 => area.min(canvas),
        filters => area.min(FILTER_REACH * canvas) * FILTER_LAYERS * filters as f64,
    }
}

fn pattern_pixels(path: &Path, transform: Transform) -> f64 {
    let fill = path.fill().map(|fill| fill.paint());
    let stroke = path.stroke().map(|stroke| stroke.paint());
    let mut most: f64 = 0.0;
    for paint in [fill, stroke] {
        if let Some(Paint::Pattern(pattern)) = paint {
            let transform = transform.pre_concat(pattern.transform());
            let tile = scaled_area(pattern.rect().width(), pattern.rect().height(), transform);
            most = most.max(tile + peak_pixels(pattern.root(), transform, tile));
        }
    }
    most
}

fn image_pixels(image: &Image, transform: Transform, canvas: f64) -> f64 {
    match image.kind() {
        ImageKind::SVG(tree) => canvas + peak_pixels(tree.root(), transform, canvas),
        _ => f64::from(image.size().width()) * f64::from(image.size().height()),
    }
}

fn scaled_area(width: f32, height: f32, transform: Transform) -> f64 {
    let (across, down) = transform.get_scale();
    f64::from(width * across) * f64::from(height * down)
}
