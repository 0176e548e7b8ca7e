//! Files that are no capture, or too much of one, are refused with their name, place and cause.

use crate::analyser::zipped;
use crate::sandbox::Sandbox;

const VCD_HEADER: &str = "$timescale 1 us $end\n$var wire 1 ! clk $end\n$enddefinitions $end\n";
const METADATA: &str = "samplerate=1 MHz\nunitsize=1\nprobe1=D0\n";

fn session(metadata: &str, samples: Vec<u8>) -> Vec<u8> {
    zipped(&[
        ("metadata".to_owned(), metadata.into()),
        ("logic-1-1".to_owned(), samples),
    ])
}

/// Rewrites the unpacked size that a zip's directory states for its last file.
fn with_stated_size(mut zip: Vec<u8>, size: u32) -> Vec<u8> {
    let record = zip
        .windows(4)
        .rposition(|bytes| bytes == b"PK\x01\x02")
        .unwrap();
    zip[record + 24..record + 28].copy_from_slice(&size.to_le_bytes());
    zip
}

#[test]
fn each_is_refused_with_its_place_and_cause() {
    let endless = "1".repeat(2 << 20);
    let cases: [(Vec<u8>, &str); 14] = [
        (Vec::new(), "bad: it is empty"),
        ("name,price\ntea,3\n".into(), "bad: it is not a capture"),
        (
            zipped(&[("a.txt".to_owned(), Vec::new())]),
            "a zip, but not a capture",
        ),
        (
            format!("{VCD_HEADER}#5\n1!\n#3\n0!\n").into(),
            "bad:6: time goes back",
        ),
        (
            format!("{VCD_HEADER}#5\n1?\n#6\n").into(),
            "bad:5: no `$var` declares `?`",
        ),
        (
            format!("{VCD_HEADER}b{endless}").into(),
            "bad:4: a line is longer than the limit",
        ),
        (format!("$comment {endless}").into(), "no `$enddefinitions`"),
        (
            format!("Time [s],D0\n0,1\n{endless}").into(),
            "bad:3: a line is longer than the limit",
        ),
        (
            "Time [s],D0\n0,1\n1,3.3\n".into(),
            "bad:3: `3.3` is not a level",
        ),
        (
            "reset\ncs0 10 abc\n".into(),
            "bad:2: `cs0 10 abc` is not an event",
        ),
        (
            "cs0 00\n".repeat(100_001).into(),
            "more than the limit of 100000 commands",
        ),
        (
            session("unitsize=1\n", vec![0]),
            "in `metadata`: `samplerate` is missing",
        ),
        (
            with_stated_size(session(METADATA, vec![0]), 4_000_000_000),
            "over the limit of 2048 MiB",
        ),
        (
            with_stated_size(session(METADATA, vec![0; 1 << 20]), 100),
            "bad, in `logic-1-1`: ",
        ),
    ];
    let sandbox = Sandbox::new();
    for (file, message) in cases {
        sandbox.write("bad", file);
        sandbox.run("replay bad").exits(2).says(message);
    }
    sandbox.run("replay .").exits(2).says("not a regular file");
    sandbox
        .run("replay absent")
        .exits(2)
        .says("absent: it cannot be read");
}

#[test]
fn a_channels_name_cannot_command_the_terminal() {
    let sandbox = Sandbox::new();
    sandbox.write("c.csv", "Time [s],\u{1b}[2J\n0,1\n1,0\n");
    let run = sandbox
        .run("replay c.csv")
        .exits(2)
        .says("no channel behaves like a clock");
    assert!(!run.stderr.contains('\u{1b}'));
}
