//! A host that wiggles pins as a trace says, and a logic analyser that saves them in each format.

use std::fmt::Write as _;
use std::io::{Cursor, Write};

use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::sandbox::unhex;

pub const SCK: usize = 0;
pub const SDA: usize = 1;
pub const CS: usize = 2;
pub const DC: usize = 3;
pub const BUSY: usize = 4;
pub const RST: usize = 5;
pub const CS1: usize = 6;
/// The select of a flash chip on the same clock.
pub const FLASH: usize = 7;

pub const BOARD: &[(usize, &str)] = &[
    (SCK, "CLK"),
    (SDA, "DIN"),
    (CS, "nCS"),
    (DC, "D/C"),
    (BUSY, "BUSY"),
    (RST, "RES"),
];

/// How the host drives the bus.
#[derive(Clone, Copy, Debug, Default)]
pub struct Habits {
    pub is_three_wire: bool,
    /// The select stays low from a command to the end of its data.
    pub holds_select: bool,
    /// SPI mode 3.
    pub clock_idles_high: bool,
    pub is_busy_high: bool,
}

/// The levels of the eight wires from each tick on. A tick is half a period of the clock.
#[derive(Clone, Debug)]
pub struct Wires {
    habits: Habits,
    levels: u8,
    now: u64,
    pub changes: Vec<(u64, u8)>,
    pub tick_nanos: u64,
}

impl Wires {
    /// Besides a trace's events there are `flash HEX`, `bits N`, `assert` and `release`.
    pub fn of(trace: &str, habits: Habits) -> Self {
        let mut wires = Self {
            habits,
            levels: 1 << CS | 1 << CS1 | 1 << RST | 1 << FLASH,
            now: 0,
            changes: Vec::new(),
            tick_nanos: 1000,
        };
        wires.set(SCK, habits.clock_idles_high);
        wires.set(BUSY, !habits.is_busy_high);
        wires.hold(1000);
        for line in trace.lines() {
            wires.play(&line.split_whitespace().collect::<Vec<_>>());
        }
        wires.hold(1000);
        wires.hold(0);
        wires
    }

    fn play(&mut self, words: &[&str]) {
        match *words {
            ["reset"] => self.pulse(RST, 2000),
            ["reset", ticks] => self.pulse(RST, ticks.parse().unwrap()),
            ["busy"] => self.pulse(BUSY, 20_000),
            ["assert" | "release"] => {
                self.levels ^= 1 << BUSY;
                self.hold(100);
            }
            ["delay", ms] => self.hold(1000 * ms.parse::<u64>().unwrap()),
            ["bits", count] => {
                self.set(CS, false);
                self.shift(0, count.parse().unwrap());
                self.deselect();
            }
            ["flash", hex] => {
                self.set(FLASH, false);
                for byte in unhex(hex) {
                    self.shift(byte.into(), 8);
                }
                self.deselect();
            }
            [chips, ref bytes @ ..] => self.send(chips, &unhex(&bytes.concat())),
            [] => {}
        }
    }

    fn set(&mut self, wire: usize, is_high: bool) {
        self.levels = self.levels & !(1 << wire) | u8::from(is_high) << wire;
    }

    fn hold(&mut self, ticks: u64) {
        self.changes.push((self.now, self.levels));
        self.now += ticks;
    }

    fn pulse(&mut self, wire: usize, ticks: u64) {
        self.levels ^= 1 << wire;
        self.hold(ticks);
        self.levels ^= 1 << wire;
        self.hold(200);
    }

    fn send(&mut self, chips: &str, bytes: &[u8]) {
        for (index, byte) in bytes.iter().enumerate() {
            let is_data = index > 0;
            self.set(CS, chips == "cs1");
            self.set(CS1, chips == "cs0");
            if self.habits.is_three_wire {
                self.shift(u16::from(is_data) << 8 | u16::from(*byte), 9);
            } else {
                self.set(DC, is_data);
                self.shift((*byte).into(), 8);
            }
            if !self.habits.holds_select || index + 1 == bytes.len() {
                self.deselect();
            }
        }
    }

    fn shift(&mut self, word: u16, bits: u32) {
        self.hold(1);
        for bit in (0..bits).rev() {
            self.set(SCK, false);
            self.set(SDA, word >> bit & 1 != 0);
            self.hold(1);
            self.set(SCK, true);
            self.hold(1);
        }
        self.set(SCK, self.habits.clock_idles_high);
        self.hold(1);
    }

    fn deselect(&mut self) {
        self.levels |= 1 << CS | 1 << CS1 | 1 << FLASH;
        self.hold(2);
    }

    /// As if the analyser had started at this change.
    pub fn starting_at_change(mut self, first: usize) -> Self {
        self.changes.drain(..first);
        let start = self.changes[0].0;
        for (tick, _) in &mut self.changes {
            *tick -= start;
        }
        self
    }

    /// As if it had started before the supply was on, with every wire low.
    pub fn after_power_up(mut self) -> Self {
        for (tick, _) in &mut self.changes {
            *tick += 5000;
        }
        self.changes.insert(0, (0, 0));
        self
    }

    pub fn vcd(&self, probes: &[(usize, &str)]) -> Vec<u8> {
        let mut text = format!(
            "$timescale {} ns $end\n$scope module my board $end\n",
            self.tick_nanos
        );
        for (wire, name) in probes {
            writeln!(text, "$var wire 1 w{wire} {name} $end").unwrap();
        }
        text += "$upscope $end\n$enddefinitions $end\n";
        let mut last = !self.changes[0].1;
        for (tick, levels) in &self.changes {
            writeln!(text, "#{tick}").unwrap();
            for (wire, _) in probes
                .iter()
                .filter(|(wire, _)| (last ^ levels) >> wire & 1 != 0)
            {
                writeln!(text, "{}w{wire}", levels >> wire & 1).unwrap();
            }
            last = *levels;
        }
        text.into_bytes()
    }

    /// The trigger is one second in, so times begin negative.
    pub fn csv(&self, probes: &[(usize, &str)]) -> Vec<u8> {
        let names: Vec<&str> = probes.iter().map(|(_, name)| *name).collect();
        let mut text = format!("Time [s],{}\r\n", names.join(","));
        for (tick, levels) in &self.changes {
            write!(text, "{:.9}", (tick * self.tick_nanos) as f64 / 1e9 - 1.0).unwrap();
            for (wire, _) in probes {
                write!(text, ",{}", levels >> wire & 1).unwrap();
            }
            text += "\r\n";
        }
        text.into_bytes()
    }

    /// A byte for each tick, with the probes in its low bits.
    fn samples(&self, probes: &[(usize, &str)]) -> Vec<u8> {
        let mut samples = Vec::new();
        for pair in self.changes.windows(2) {
            let mut sample = 0;
            for (bit, (wire, _)) in probes.iter().enumerate() {
                sample |= (pair[0].1 >> wire & 1) << bit;
            }
            samples.resize(pair[1].0 as usize, sample);
        }
        samples
    }

    fn description(&self, probes: &[(usize, &str)], first_number: usize) -> String {
        let mut text = format!("samplerate={} kHz\n", 1_000_000 / self.tick_nanos);
        for (index, (_, name)) in probes.iter().enumerate() {
            writeln!(text, "probe{}={name}", index + first_number).unwrap();
        }
        text
    }

    /// With two bytes a sample, in more than ten chunks so that their order matters.
    pub fn sigrok(&self, probes: &[(usize, &str)]) -> Vec<u8> {
        let description = self.description(probes, 1);
        let metadata = format!("[device 1]\ncapturefile=logic-1\nunitsize=2\n{description}");
        let mut entries = vec![("metadata".to_owned(), metadata.into_bytes())];
        let samples = self.samples(probes);
        for (index, chunk) in samples.chunks(samples.len() / 11 + 1).enumerate() {
            let wide = chunk.iter().flat_map(|sample| [*sample, 0xFF]);
            entries.push((format!("logic-1-{}", index + 1), wide.collect()));
        }
        zipped(&entries)
    }

    pub fn dsview(&self, probes: &[(usize, &str)]) -> Vec<u8> {
        let samples = self.samples(probes);
        let blocks: Vec<&[u8]> = samples
            .chunks((samples.len() / 3).next_multiple_of(8))
            .collect();
        let header = format!(
            "[header]\ntotal samples = {}\ntotal blocks = {}\n{}",
            samples.len(),
            blocks.len(),
            self.description(probes, 0)
        );
        let mut entries = vec![("header".to_owned(), header.into_bytes())];
        for probe in 0..probes.len() {
            for (number, block) in blocks.iter().enumerate() {
                let mut bytes = vec![0; block.len().div_ceil(8)];
                for (at, sample) in block.iter().enumerate() {
                    bytes[at / 8] |= (sample >> probe & 1) << (at % 8);
                }
                entries.push((format!("L-{probe}/{number}"), bytes));
            }
        }
        zipped(&entries)
    }

    pub fn in_every_format(&self, probes: &[(usize, &str)]) -> [Vec<u8>; 4] {
        [
            self.vcd(probes),
            self.csv(probes),
            self.sigrok(probes),
            self.dsview(probes),
        ]
    }
}

pub fn zipped(entries: &[(String, Vec<u8>)]) -> Vec<u8> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        zip.start_file(name, SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes).unwrap();
    }
    zip.finish().unwrap().into_inner()
}
