//! A generated stand-in for a screenshot of a dashboard.

use anyhow::{Context, Result};
use image::RgbImage;
use resvg::{tiny_skia, usvg};

pub const WIDTH: u32 = 272;
pub const HEIGHT: u32 = 240;

/// Text in a dashboard's usual colours, a chart, and a face in shade.
const DRAWING: &str = r##"<svg xmlns="http://www.w3.org/2000/svg" width="272" height="240"
     font-family="DejaVu Sans" font-size="13">
  <radialGradient id="skin" cx=".38" cy=".35" r=".7">
    <stop stop-color="#84604a"/><stop offset="1" stop-color="#33231a"/>
  </radialGradient>
  <linearGradient id="dusk" x2="0" y2="1">
    <stop stop-color="#10141e"/><stop offset="1" stop-color="#3a4258"/>
  </linearGradient>
  <filter id="soft"><feGaussianBlur stdDeviation="1"/></filter>
  <rect width="272" height="240" fill="#f5f5f5"/>
  <rect width="272" height="28" fill="#03a9f4"/>
  <text x="10" y="19" fill="#fff" font-size="14">Kitchen, Monday 14 March</text>
  <text x="8" y="72" fill="#727272" font-size="44">21.5°</text>
  <text x="10" y="94" fill="#9e9e9e">Humidity 68%</text>
  <text x="10" y="113" fill="#43a047">Heating is on</text>
  <text x="10" y="132" fill="#d32f2f">Window is open</text>
  <path d="M10 184 Q45 136 80 172 T150 158 V208 H10z" fill="#bbdefb"/>
  <path d="M10 184 Q45 136 80 172 T150 158" fill="none" stroke="#1976d2" stroke-width="1.5"/>
  <rect y="214" width="272" height="26" fill="#1c1c1c"/>
  <text x="10" y="231" fill="#8a8a8a">Updated at 08:45, battery 83%</text>
  <rect x="158" y="36" width="106" height="172" fill="url(#dusk)"/>
  <g filter="url(#soft)" fill="#1a110c">
    <path d="M164 207 Q168 166 211 164 Q254 166 258 207z" fill="#40262a"/>
    <ellipse cx="211" cy="112" rx="40" ry="52" fill="url(#skin)"/>
    <path d="M170 108 Q166 56 211 56 Q256 56 252 108 Q236 66 170 108z" fill="#0c0908"/>
    <ellipse cx="195" cy="109" rx="8" ry="4.5" fill="#8f847e"/><circle cx="195" cy="109" r="4"/>
    <ellipse cx="227" cy="109" rx="8" ry="4.5" fill="#776d68"/><circle cx="227" cy="109" r="4"/>
    <path d="M186 100 q9 -5 18 0 M218 100 q9 -5 18 0 M212 112 l5 16 h-10 M196 141 q15 11 30 0"
          fill="none" stroke="#22150f" stroke-width="2.5"/>
  </g>
</svg>"##;

/// The dashboard, drawn `zoom` times its size in the built-in font alone.
pub fn draw(zoom: u32) -> Result<RgbImage> {
    let fonts = usvg::FontdbResolver::new(|| {
        let mut fonts = usvg::fontdb::Database::new();
        fonts.load_font_data(dejavu::sans::regular().to_vec());
        fonts
    });
    let resolvers = usvg::Resolvers {
        font: &fonts,
        ..Default::default()
    };
    let tree = usvg::Tree::from_str(DRAWING, &usvg::Options::default(), &resolvers)?;
    let mut canvas = tiny_skia::Pixmap::new(WIDTH * zoom, HEIGHT * zoom).context("no canvas")?;
    let transform = tiny_skia::Transform::from_scale(zoom as f32, zoom as f32);
    resvg::render(&tree, transform, &mut canvas.as_mut());
    let colours = canvas
        .pixels()
        .iter()
        .flat_map(|pixel| [pixel.red(), pixel.green(), pixel.blue()]);
    RgbImage::from_raw(canvas.width(), canvas.height(), colours.collect()).context("no picture")
}
