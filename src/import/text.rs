//! Writing a profile as the built-in ones are written.

use super::action::{Action, Send};
use super::meaning::meaning;
use super::notes::Notes;
use super::planes::{Frame, Plane};
use super::role::Role;
use crate::bus::{Bus, Chips};
use crate::document::hex;
use crate::frame::RowOrder;
use crate::ink::Ink;
use crate::profile::step::WaitKind;
use crate::profile::{Controller, Glass};

const LINE_WIDTH: usize = 100;
/// Longer data is a table, and gets lines of its own.
const MOST_INLINE_BYTES: usize = 12;
/// Comments line up after the longest step that is no longer than this.
const MOST_ALIGNED_WIDTH: usize = 40;
const DEFAULT_TIMEOUT_MS: u32 = 60_000;

/// Everything that goes into the file.
#[derive(Clone, Debug)]
pub struct Sketch<'a> {
    /// The capture's name.
    pub source: &'a str,
    pub controller: &'a Controller,
    pub chips: usize,
    pub bus: Bus,
    /// As measured. None leaves it to the controller.
    pub clock_hz: Option<u32>,
    pub polls: bool,
    pub frame: Frame,
    pub glass: Glass,
    /// Why the simulator only decodes the planes, if it does.
    pub planes_only: Option<&'static str>,
    pub refresh_ms: Option<u32>,
    pub steps: Vec<Action>,
    pub rest: Vec<Action>,
    pub notes: Notes,
}

/// A line of a list, and the comment that follows it.
struct Row {
    text: String,
    comment: Option<String>,
}

impl Sketch<'_> {
    pub fn text(&self) -> String {
        let mut lines = Vec::new();
        add_list(&mut lines, "To decide:", &self.notes.decisions);
        add_list(
            &mut lines,
            "Differences from the capture:",
            &self.notes.changes,
        );
        self.add_origin(&mut lines);
        lines.push(String::new());
        self.add_panel(&mut lines);
        self.add_steps(&mut lines, "rest", &self.rest);
        lines.push("\n[planes]".to_owned());
        if !self.frame.is_proven {
            lines.push("# A guess: these are the controller's usual codes.".to_owned());
        }
        lines.extend(self.frame.planes.iter().map(|plane| self.plane(plane)));
        lines.push("\n[modes.full]".to_owned());
        if let Some(ms) = self.refresh_ms {
            lines.push(format!("refresh_ms = {}  # as BUSY shows", grouped(ms)));
            if 2 * ms > DEFAULT_TIMEOUT_MS {
                lines.push(format!(
                    "timeout_ms = {}",
                    grouped((2 * ms).next_multiple_of(10_000))
                ));
            }
        }
        if let Some(reason) = self.planes_only {
            lines.push(format!("planes_only = true  # {reason}"));
        }
        self.add_steps(&mut lines, "steps", &self.steps);
        lines.join("\n") + "\n"
    }

    fn add_origin(&self, lines: &mut Vec<String>) {
        let Frame { width, height, .. } = self.frame;
        lines.push("format = 1".to_owned());
        lines.push(format!(
            "description = \"A panel of {width} by {height} pixels\""
        ));
        lines.push(if self.frame.is_proven {
            "evidence = \"vendor\"".to_owned()
        } else {
            "evidence = \"datasheet\"  # unverified, as it holds guesses".to_owned()
        });
        let source = toml::Value::from(format!("the traffic in {}", self.source));
        lines.push(format!("sources = [{source}]"));
    }

    fn add_panel(&self, lines: &mut Vec<String>) {
        let frame = &self.frame;
        let mark = if frame.is_proven { "" } else { "  # a guess" };
        lines.push(format!(
            "controller = \"{}\"  # a guess, from its commands",
            self.controller.id
        ));
        if self.chips > 1 {
            lines.push(format!("chips = {}", self.chips));
        }
        lines.push(format!("width = {}{mark}", frame.width));
        lines.push(format!("height = {}{mark}", frame.height));
        let inks: Vec<String> = frame.inks.iter().map(|ink| format!("\"{ink}\"")).collect();
        lines.push(format!("inks = [{}]{mark}", inks.join(", ")));
        lines.push(match self.clock_hz {
            Some(hz) => format!("clock_hz = {}", grouped(hz)),
            None => format!(
                "clock_hz = {}  # a guess: the controller's",
                grouped(self.controller.clock_hz)
            ),
        });
        if self.bus != Bus::FourWire {
            lines.push(format!("bus = \"{}\"", self.bus));
        }
        if frame.is_mirrored {
            lines.push("flip = \"horizontal\"".to_owned());
        }
        if self.polls {
            lines
                .push("poll = \"71\"  # the firmware sends it before each look at BUSY".to_owned());
        }
        lines.extend(glass_line(self.glass));
    }

    fn plane(&self, Plane { name, layout }: &Plane) -> String {
        let mut keys = Vec::new();
        if layout.columns.len() != self.frame.width {
            keys.push(format!(
                "columns = [{}, {}]",
                layout.columns.start,
                layout.columns.end - 1
            ));
        }
        if layout.bits != 1 {
            keys.push(format!("bits = {}", layout.bits));
        }
        let inks = self.frame.inks.iter();
        let mut codes: Vec<(Ink, u8)> = inks
            .filter_map(|ink| Some((*ink, layout.code(*ink)?)))
            .collect();
        if layout.bits > 1 {
            codes.sort_by_key(|(_, code)| *code);
        }
        let codes: Vec<String> = codes
            .iter()
            .map(|(ink, code)| format!("{ink} = {code}"))
            .collect();
        keys.push(format!("codes = {{ {} }}", codes.join(", ")));
        if layout.row_bytes != (layout.columns.len() * layout.bits).div_ceil(8) {
            keys.push(format!("row_bytes = {}", layout.row_bytes));
        }
        let is_padded = layout.row_pixels() > layout.columns.len();
        if is_padded && Some(layout.pad) != layout.code(Ink::White) {
            keys.push(format!("pad = {}", layout.pad));
        }
        if layout.rows != RowOrder::TopDown {
            keys.push(format!("rows = \"{}\"", layout.rows.name()));
        }
        keys.push(format!("bytes = {}", layout.row_bytes * self.frame.height));
        format!("{name} = {{ {} }}", keys.join(", "))
    }

    fn add_steps(&self, lines: &mut Vec<String>, key: &str, actions: &[Action]) {
        let mut rows = Vec::new();
        for action in actions {
            self.add_rows(&mut rows, action);
        }
        match &rows[..] {
            [] => return,
            [
                Row {
                    text,
                    comment: None,
                },
            ] => return lines.push(format!("{key} = [{}]", text.trim_end_matches(','))),
            _ => {}
        }
        let commented = rows.iter().filter(|row| row.comment.is_some());
        let widths = commented
            .map(|row| row.text.len())
            .filter(|width| *width <= MOST_ALIGNED_WIDTH);
        let width = widths.max().unwrap_or(0);
        lines.push(format!("{key} = ["));
        for Row { text, comment } in rows {
            lines.push(match comment {
                Some(comment) => format!("  {text:width$}  # {comment}"),
                None => format!("  {text}"),
            });
        }
        lines.push("]".to_owned());
    }

    fn add_rows(&self, rows: &mut Vec<Row>, action: &Action) {
        let row = match action {
            Action::Reset(reset) => {
                let comment = (!reset.is_measured).then_some("the low time is a guess");
                Row::step(&format!("reset = {:?}", reset.times), comment)
            }
            Action::Delay(ms) => Row::step(&format!("delay = {ms}"), None),
            Action::Wait(wait) => {
                let keys = format!("wait = \"{}\"", wait_name(wait.kind));
                Row::step(&keys, wait.is_added.then_some("added"))
            }
            Action::Run(name) => Row::step(&format!("run = \"{name}\""), None),
            Action::Remark(remark) => Row::remark(remark),
            Action::Send(send) if send.data.len() > MOST_INLINE_BYTES => {
                rows.push(Row::remark(&self.comment(send).unwrap_or_default()));
                Row::step(
                    &format!("send = {}{}", table(send), self.options(send)),
                    None,
                )
            }
            Action::Send(send) => {
                let bytes = hex::spaced(&[&[send.code], &send.data[..]].concat());
                let keys = format!("send = \"{bytes}\"{}", self.options(send));
                Row::step(&keys, self.comment(send).as_deref())
            }
        };
        rows.push(row);
    }

    /// The keys that follow `send`.
    fn options(&self, send: &Send) -> String {
        let mut keys = String::new();
        if send.chips != Chips::all(self.chips) {
            keys += &format!(", to = \"{}\"", send.chips);
        }
        if let Some(plane) = &send.plane {
            keys += &format!(", plane = \"{}\"", plane.name);
            if let Some(fill) = plane.fill {
                keys += &format!(", fill = \"{fill:02X}\"");
            }
        }
        keys
    }

    fn comment(&self, send: &Send) -> Option<String> {
        if let Some(plane) = &send.plane {
            return plane.fill.map(|_| "a constant".to_owned());
        }
        // A Solomon's activation is explained by the stages chosen just before it.
        if send.code == 0x20 && send.role != Role::Lut {
            return None;
        }
        let meaning = meaning(self.controller, send.code, &send.data);
        Some(meaning.unwrap_or_else(|| "undocumented".to_owned()))
    }
}

impl Row {
    fn step(keys: &str, comment: Option<&str>) -> Self {
        Self {
            text: format!("{{ {keys} }},"),
            comment: comment.map(str::to_owned),
        }
    }

    fn remark(text: &str) -> Self {
        Self {
            text: format!("# {text}"),
            comment: None,
        }
    }
}

fn wait_name(kind: WaitKind) -> &'static str {
    match kind {
        WaitKind::Idle => "idle",
        WaitKind::Pulse => "pulse",
        WaitKind::PowerOn => "power-on",
        WaitKind::Refresh => "refresh",
    }
}

/// A command and its data over several lines, with a waveform's groups each on one.
fn table(send: &Send) -> String {
    let row_bytes = match send.data.len() {
        36 | 42 | 44 | 60 => 6,
        56 | 70 => 7,
        29 | 30 | 100 | 105 => 10,
        153 | 159 => 12,
        220 => 11,
        260 => 13,
        227 => 14,
        _ => 16,
    };
    let rows: Vec<String> = send.data.chunks(row_bytes).map(hex::spaced).collect();
    format!("\"\"\"{:02X}\n    {}\"\"\"", send.code, rows.join("\n    "))
}

fn glass_line(glass: Glass) -> Option<String> {
    let mut keys = Vec::new();
    if glass.gates_reversed {
        keys.push("gates_reversed = true".to_owned());
    }
    if glass.sources_reversed {
        keys.push("sources_reversed = true".to_owned());
    }
    if glass.first_source > 0 {
        keys.push(format!("first_source = {}", glass.first_source));
    }
    if let Some(polarity) = glass.stored_polarity {
        keys.push(format!("stored_polarity = {polarity}"));
    }
    if glass.first_gate > 0 {
        keys.push(format!("first_gate = {}", glass.first_gate));
    }
    let line = format!(
        "glass = {{ {} }}  # as the traffic implies",
        keys.join(", ")
    );
    (!keys.is_empty()).then_some(line)
}

/// `4_000_000`
fn grouped(number: u32) -> String {
    if number < 10_000 {
        return number.to_string();
    }
    let mut text = number.to_string();
    for at in (1..text.len()).rev().skip(2).step_by(3) {
        text.insert(at, '_');
    }
    text
}

/// A title and its sentences as a comment, wrapped.
fn add_list(lines: &mut Vec<String>, title: &str, sentences: &[String]) {
    if !sentences.is_empty() {
        lines.push(format!("# {title}"));
    }
    for sentence in sentences {
        let mut line = "# -".to_owned();
        for word in sentence.split_whitespace() {
            if line.len() + 1 + word.len() > LINE_WIDTH {
                lines.push(std::mem::replace(&mut line, "#  ".to_owned()));
            }
            line.push(' ');
            line.push_str(word);
        }
        lines.push(line);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_numbers_are_grouped_in_threes() {
        let texts = [1200, 26_000, 500_000, 4_000_000].map(grouped);
        assert_eq!(texts, ["1200", "26_000", "500_000", "4_000_000"]);
    }
}
