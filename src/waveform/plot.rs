//! Voltage over time for each curve, as text and as SVG.

use std::fmt::Write;

use quick_xml::escape::escape;

use super::{Curve, Waveform};

const LABEL_COLUMNS: usize = 10;
const SVG_LEFT: f64 = 130.0;
const SVG_WIDTH: f64 = 720.0;
const SVG_TOP: f64 = 50.0;
const SVG_ROW: f64 = 100.0;

/// Each stretch of one voltage: its first frame, the frame after its last, and its volts.
fn stretches(curve: &Curve) -> Vec<(u32, u32, f64)> {
    let mut stretches: Vec<(u32, u32, f64)> = Vec::new();
    for phase in curve.phases() {
        let volts = phase.volts.unwrap_or(0.0);
        match stretches.last_mut() {
            Some((_, end, level)) if *level == volts => *end += phase.frames,
            last => {
                let start = last.map_or(0, |(_, end, _)| *end);
                stretches.push((start, start + phase.frames, volts));
            }
        }
    }
    stretches
}

/// Every voltage in use and zero, the highest first.
fn voltages(waveform: &Waveform) -> Vec<f64> {
    let groups = waveform.curves.iter().flat_map(|curve| &curve.groups);
    let mut volts: Vec<f64> = groups
        .flat_map(|group| &group.phases)
        .filter_map(|phase| phase.volts)
        .chain([0.0])
        .collect();
    volts.sort_by(|one, other| other.total_cmp(one));
    volts.dedup();
    volts
}

/// A line for each voltage of each curve, `columns` wide in all.
pub fn text(waveform: &Waveform, columns: usize) -> String {
    let (width, total) = (
        columns.saturating_sub(LABEL_COLUMNS).clamp(20, 200),
        waveform.frames().max(1) as usize,
    );
    let mut text = String::new();
    let voltages = voltages(waveform);
    for curve in &waveform.curves {
        let _ = writeln!(text, "{}", curve.name);
        let stretches = stretches(curve);
        for &volts in &voltages {
            let mut cells = vec![if volts == 0.0 { '·' } else { ' ' }; width];
            for &(start, end, _) in stretches.iter().filter(|(.., level)| *level == volts) {
                // A stretch too short for a column still gets one.
                let first = start as usize * width / total;
                cells[first..(end as usize * width / total).max(first + 1)].fill('█');
            }
            let _ = writeln!(
                text,
                "{}",
                format!("{volts:>+6.1} V │{}", String::from_iter(cells)).trim_end()
            );
        }
    }
    let end = format!("{:.2} s", waveform.seconds(waveform.frames()));
    let _ = writeln!(text, "{:LABEL_COLUMNS$}0{end:>rest$}", "", rest = width - 1);
    text
}

pub fn svg(waveform: &Waveform, title: &str) -> String {
    let total = f64::from(waveform.frames().max(1));
    let peak = voltages(waveform)
        .iter()
        .fold(1.0, |peak: f64, volts| peak.max(volts.abs()));
    let bottom = SVG_TOP + SVG_ROW * waveform.curves.len() as f64;
    let title: String = title
        .chars()
        .filter(|c| !c.is_control() && !matches!(c, '\u{FFFE}' | '\u{FFFF}'))
        .collect();
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{}\" height=\"{}\" font-family=\"sans-serif\" font-size=\"12\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n\
         <text x=\"10\" y=\"24\" font-size=\"15\">{}</text>\n",
        SVG_LEFT + SVG_WIDTH + 70.0,
        bottom + 40.0,
        escape(title),
    );
    let x = |frame: u32| SVG_LEFT + SVG_WIDTH * f64::from(frame) / total;
    for (row, curve) in waveform.curves.iter().enumerate() {
        let y = |volts: f64| SVG_TOP + SVG_ROW * (row as f64 + 0.5 - 0.38 * volts / peak);
        let _ = writeln!(
            svg,
            "<text x=\"10\" y=\"{:.1}\">{}</text>",
            y(0.0) + 4.0,
            escape(&curve.name)
        );
        for volts in [peak, 0.0, -peak] {
            let (y, right) = (y(volts), SVG_LEFT + SVG_WIDTH);
            let _ = writeln!(
                svg,
                "<path d=\"M{SVG_LEFT} {y:.1}H{right}\" stroke=\"#ddd\"/>"
            );
            let _ = writeln!(
                svg,
                "<text x=\"{}\" y=\"{:.1}\" fill=\"#666\">{volts} V</text>",
                right + 8.0,
                y + 4.0
            );
        }
        let path: String = stretches(curve)
            .iter()
            .map(|(_, end, volts)| format!("V{:.1}H{:.2}", y(*volts), x(*end)))
            .collect();
        let zero = y(0.0);
        let _ = writeln!(
            svg,
            "<path d=\"M{SVG_LEFT} {zero:.1}{path}V{zero:.1}\" fill=\"#0b62a422\" stroke=\"#0b62a4\" stroke-width=\"1.5\"/>"
        );
    }
    for tick in 0..=4 {
        let (x, seconds) = (
            SVG_LEFT + SVG_WIDTH * f64::from(tick) / 4.0,
            total / waveform.frame_hz * f64::from(tick) / 4.0,
        );
        let _ = writeln!(
            svg,
            "<text x=\"{x}\" y=\"{}\" text-anchor=\"middle\">{seconds:.2} s</text>",
            bottom + 20.0
        );
    }
    svg + "</svg>\n"
}
