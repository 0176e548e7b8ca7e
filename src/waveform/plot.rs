//! Voltage over time for each curve, as text and as SVG.

use quick_xml::escape::escape;

use super::curves::{Curve, Waveform};
use crate::text::one_line;

const LABEL_COLUMNS: usize = 10;
const SVG_LEFT: f64 = 130.0;
const SVG_WIDTH: f64 = 720.0;
const SVG_TOP: f64 = 50.0;
const SVG_ROW: f64 = 100.0;
const SVG_TICKS: u32 = 4;

/// Frames in which a curve stays at one voltage.
struct Stretch {
    start: u32,
    end: u32,
    volts: f64,
}

fn stretches(curve: &Curve) -> Vec<Stretch> {
    let mut stretches: Vec<Stretch> = Vec::new();
    let mut start = 0;
    for phase in curve.phases() {
        let volts = phase.volts.unwrap_or(0.0);
        let end = start + phase.frames;
        match stretches.last_mut() {
            Some(last) if last.volts == volts => last.end = end,
            _ => stretches.push(Stretch { start, end, volts }),
        }
        start = end;
    }
    stretches
}

/// Every voltage in use and zero, the highest first.
fn voltages(waveform: &Waveform) -> Vec<f64> {
    let phases = waveform.curves.iter().flat_map(Curve::phases);
    let mut volts: Vec<f64> = phases.filter_map(|phase| phase.volts).collect();
    volts.push(0.0);
    volts.sort_by(|one, other| other.total_cmp(one));
    volts.dedup();
    volts
}

/// A line for each voltage of each curve, `columns` wide in all.
pub fn text(waveform: &Waveform, columns: usize) -> String {
    let width = columns.saturating_sub(LABEL_COLUMNS).clamp(20, 200);
    let frames = waveform.frames().max(1) as usize;
    let voltages = voltages(waveform);
    let mut lines = Vec::new();
    for curve in &waveform.curves {
        lines.push(curve.name.clone());
        let stretches = stretches(curve);
        for &volts in &voltages {
            let mut cells = vec![if volts == 0.0 { '·' } else { ' ' }; width];
            for stretch in stretches.iter().filter(|stretch| stretch.volts == volts) {
                let first = stretch.start as usize * width / frames;
                // A stretch too short for a column still gets one.
                let end = (stretch.end as usize * width / frames).max(first + 1);
                cells[first..end].fill('█');
            }
            let cells = String::from_iter(cells);
            lines.push(format!("{volts:>+6.1} V │{}", cells.trim_end()));
        }
    }
    let end = format!("{:.2} s", waveform.duration_s());
    lines.push(format!(
        "{:LABEL_COLUMNS$}0{end:>rest$}",
        "",
        rest = width - 1
    ));
    lines.join("\n") + "\n"
}

/// Where frames and volts lie in one curve's row of the drawing.
struct Axes {
    row: usize,
    frames: u32,
    peak_volts: f64,
}

impl Axes {
    fn x(&self, frame: u32) -> f64 {
        SVG_LEFT + SVG_WIDTH * f64::from(frame) / f64::from(self.frames)
    }

    fn y(&self, volts: f64) -> f64 {
        SVG_TOP + SVG_ROW * (self.row as f64 + 0.5 - 0.38 * volts / self.peak_volts)
    }
}

pub fn svg(waveform: &Waveform, title: &str) -> String {
    let magnitudes = voltages(waveform).into_iter().map(f64::abs);
    let peak_volts = magnitudes.fold(1.0, f64::max);
    let bottom = SVG_TOP + SVG_ROW * waveform.curves.len() as f64;
    let width = SVG_LEFT + SVG_WIDTH + 70.0;
    let height = bottom + 40.0;
    let title = escape(one_line(title));
    let mut elements = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="sans-serif" font-size="12">"#
        ),
        r#"<rect width="100%" height="100%" fill="white"/>"#.to_owned(),
        format!(r#"<text x="10" y="24" font-size="15">{title}</text>"#),
    ];
    for (row, curve) in waveform.curves.iter().enumerate() {
        let axes = Axes {
            row,
            frames: waveform.frames().max(1),
            peak_volts,
        };
        elements.extend(svg_row(curve, &axes));
    }
    for tick in 0..=SVG_TICKS {
        let share = f64::from(tick) / f64::from(SVG_TICKS);
        let x = SVG_LEFT + SVG_WIDTH * share;
        let y = bottom + 20.0;
        let seconds = waveform.duration_s() * share;
        elements.push(format!(
            r#"<text x="{x}" y="{y}" text-anchor="middle">{seconds:.2} s</text>"#
        ));
    }
    elements.join("\n") + "\n</svg>\n"
}

fn svg_row(curve: &Curve, axes: &Axes) -> Vec<String> {
    /// From the middle of a line of text to its baseline.
    const TEXT_DROP: f64 = 4.0;
    let zero = axes.y(0.0);
    let right = SVG_LEFT + SVG_WIDTH;
    let name = escape(&curve.name);
    let mut elements = vec![format!(
        r#"<text x="10" y="{:.1}">{name}</text>"#,
        zero + TEXT_DROP
    )];
    for volts in [axes.peak_volts, 0.0, -axes.peak_volts] {
        let y = axes.y(volts);
        elements.push(format!(
            r##"<path d="M{SVG_LEFT} {y:.1}H{right}" stroke="#ddd"/>"##
        ));
        elements.push(format!(
            r##"<text x="{}" y="{:.1}" fill="#666">{volts} V</text>"##,
            right + 8.0,
            y + TEXT_DROP
        ));
    }
    let mut path = format!("M{SVG_LEFT} {zero:.1}");
    for stretch in stretches(curve) {
        path += &format!("V{:.1}H{:.2}", axes.y(stretch.volts), axes.x(stretch.end));
    }
    elements.push(format!(
        r##"<path d="{path}V{zero:.1}" fill="#0b62a422" stroke="#0b62a4" stroke-width="1.5"/>"##
    ));
    elements
}
