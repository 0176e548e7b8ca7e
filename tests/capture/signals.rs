//! Finding which channel is which wire.

use epd::capture::{Capture, Signal};
use proptest::prelude::*;

use crate::analyser::{BUSY, CS, CS1, DC, FLASH, Habits, RST, SCK, SDA, Wires};
use crate::firmware;
use crate::formats::{commands, read};
use crate::sandbox::{Sandbox, seeded};

const NUMBERED: [&str; 8] = ["D0", "D1", "D2", "D3", "D4", "D5", "D6", "D7"];

fn numbered(wires: &[usize]) -> Vec<(usize, &'static str)> {
    wires.iter().copied().zip(NUMBERED).collect()
}

fn channel(capture: &Capture, signal: Signal) -> Option<&str> {
    let found = capture.signals.iter().find(|one| one.signal == signal);
    found.map(|one| one.channel.as_str())
}

fn with_flash_reads(trace: &str) -> String {
    trace.replace("cs0 ", "flash 03a1b2c3d4\ncs0 ")
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn unnamed_channels_are_found_in_any_order(
        order in Just(vec![SCK, SDA, CS, DC, BUSY, RST, FLASH]).prop_shuffle(),
        is_solomon: bool,
        is_three_wire: bool,
        holds_select: bool,
        begins_unpowered: bool,
    ) {
        let trace = if is_solomon {
            firmware::solomon(&firmware::mono(1))
        } else {
            firmware::ultrachip(&firmware::three_colours(1))
        };
        let habits = Habits { is_three_wire, holds_select, is_busy_high: is_solomon, ..Habits::default() };
        let mut wires = Wires::of(&with_flash_reads(&trace), habits);
        if begins_unpowered {
            wires = wires.after_power_up();
        }
        let capture = read(&wires.sigrok(&numbered(&order))).unwrap();
        prop_assert_eq!(commands(&capture), firmware::commands(&trace));
        for (signal, wire) in [(Signal::Busy, BUSY), (Signal::Reset, RST), (Signal::Select, CS)] {
            let position = order.iter().position(|one| *one == wire).unwrap();
            prop_assert_eq!(channel(&capture, signal), Some(NUMBERED[position]));
        }
    }
}

#[test]
fn two_controllers_are_told_apart_whichever_channel_comes_first() {
    let trace = "reset\ncs0 01 0707\ncs01 00 1f\ncs01 61 400030\ncs01 50 2907\ncs1 e0 01\n\
        cs0 13 0123456789\ncs1 13 fedcba9876\ncs01 04\nbusy\ncs01 12\nbusy";
    let wires = Wires::of(trace, Habits::default());
    let capture = read(&wires.vcd(&numbered(&[CS1, DC, CS, SDA, SCK]))).unwrap();
    assert_eq!(commands(&capture), firmware::commands(trace));
}

#[test]
fn a_flash_chip_on_a_select_named_as_the_second_is_left_out() {
    let trace = firmware::ultrachip(&firmware::three_colours(1));
    let probes = [
        (SCK, "Clk"),
        (SDA, "MOSI"),
        (CS, "nCS"),
        (DC, "D/nC"),
        (FLASH, "nCS1"),
    ];
    let capture =
        read(&Wires::of(&with_flash_reads(&trace), Habits::default()).vcd(&probes)).unwrap();
    assert_eq!(commands(&capture), firmware::commands(&trace));
    assert!(capture.warnings[0].contains("`nCS1` seems to select another device"));
}

#[test]
fn either_the_select_or_dc_may_be_missing_if_the_other_frames_commands() {
    let trace = firmware::ultrachip(&firmware::three_colours(1));
    let habits = Habits {
        holds_select: true,
        ..Habits::default()
    };
    for wires in [[SCK, SDA, DC], [SCK, SDA, CS]] {
        let capture = read(&Wires::of(&trace, habits).vcd(&numbered(&wires))).unwrap();
        assert_eq!(commands(&capture), firmware::commands(&trace));
    }
}

#[test]
fn an_ambiguous_data_line_is_an_error_that_channels_settles() {
    let sandbox = Sandbox::new();
    let wires = Wires::of(
        &firmware::ultrachip(&firmware::three_colours(1)),
        Habits::default(),
    );
    sandbox.write("c.csv", wires.csv(&numbered(&[SCK, SDA, SDA, CS, DC])));
    let run = sandbox.run("replay c.csv").exits(2);
    run.says("`D1` and `D2` both behave like the data line")
        .says("--channels");
    let run = sandbox.ok("replay c.csv --channels mosi=2");
    run.prints("As given: sda=D2")
        .prints("By behaviour: sck=D0, cs=D3, dc=D4");
    sandbox
        .run("replay c.csv --channels sda=D9")
        .exits(2)
        .says("no channel `D9`");
}
