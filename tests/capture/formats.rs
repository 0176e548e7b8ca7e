//! Every format gives back the commands that went in, and no damage to one makes a parser panic.

use epd::capture::{self, Capture, CaptureError, Options, Unwatched};
use epd::document::hex;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::Index;

use crate::analyser::{BOARD, Habits, Wires};
use crate::sandbox::{Sandbox, seeded};

/// The file has no extension, as formats are told by their content.
pub fn read(bytes: &[u8]) -> Result<Capture, CaptureError> {
    let sandbox = Sandbox::new();
    sandbox.write("capture", bytes);
    capture::read(
        &sandbox.path("capture"),
        "capture",
        &Options::default(),
        &Unwatched,
    )
}

pub fn commands(capture: &Capture) -> Vec<String> {
    let mut lines = Vec::new();
    for command in capture.traffic.commands() {
        let line = format!(
            "{} {:02x} {}",
            command.chips,
            command.code,
            hex::compact(&command.data)
        );
        lines.push(line.trim_end().to_owned());
    }
    lines
}

/// No byte is a poll, whose repeats would be counted and not listed.
fn trace() -> impl Strategy<Value = Vec<String>> {
    let command = (0x80_u8.., vec(any::<u8>(), 1..6));
    let line = command.prop_map(|(code, data)| format!("cs0 {code:02x} {}", hex::compact(&data)));
    vec(line, 4..12)
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn commands_survive_every_format_and_habit(
        lines in trace(),
        is_three_wire: bool,
        holds_select: bool,
        clock_idles_high: bool,
    ) {
        let habits = Habits { is_three_wire, holds_select, clock_idles_high, is_busy_high: false };
        let text = lines.join("\n");
        for file in Wires::of(&text, habits).in_every_format(BOARD) {
            let capture = read(&file).unwrap();
            prop_assert_eq!(&commands(&capture), &lines, "{}", capture.format);
            prop_assert_eq!(capture.traffic.clock_hz().map(f64::round), Some(500e3));
        }
        prop_assert_eq!(commands(&read(text.as_bytes()).unwrap()), lines);
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn a_damaged_file_is_read_or_refused_by_name(lines in trace(), edits in vec(any::<(Index, u8)>(), 1..6)) {
        let text = lines.join("\n");
        let mut files = Wires::of(&text, Habits::default()).in_every_format(BOARD).to_vec();
        files.push(text.into_bytes());
        for mut file in files {
            for (at, byte) in &edits {
                *at.get_mut(&mut file) = *byte;
            }
            if let Err(error) = read(&file) {
                prop_assert!(error.to_string().starts_with("capture"), "{error}");
            }
        }
    }

    #[test]
    fn a_text_file_cut_short_keeps_its_whole_commands(lines in trace(), cut: Index) {
        let wires = Wires::of(&lines.join("\n"), Habits::default());
        for file in [wires.vcd(BOARD), wires.csv(BOARD)] {
            let length = file.len() * 3 / 4 + cut.index(file.len() / 4);
            let mut found = commands(&read(&file[..length]).unwrap());
            found.pop();
            prop_assert!(lines.starts_with(&found), "{found:?}");
        }
    }
}

#[test]
fn a_vcd_may_hold_a_bus_and_unknown_levels() {
    let wires = Wires::of(
        "cs0 06 171717\ncs0 00 0f\ncs0 50 77\ncs0 61 400030",
        Habits::default(),
    );
    let mut text = "$timescale\n 1us\n$end $comment x $end\n$var reg 4 ! D [3:0] $end\n\
        $enddefinitions $end\n$dumpvars bxxxx ! $end\n"
        .to_owned();
    for (tick, levels) in &wires.changes {
        text += &format!("#{tick} b{:b} !\n", levels & 0xF);
    }
    let capture = read(text.as_bytes()).unwrap();
    assert_eq!(commands(&capture)[3], "cs0 61 400030");
    assert_eq!(capture.signals[3].channel, "D3");
}
