//! The figures and pictures in `docs/images.md`, from inputs that are generated here.
//!
//! `cargo bench --bench picture` prints all figures. After `--`, `speed` or `quality` picks one
//! set, and `draw` redraws the pictures in `docs/img`.

mod dashboard;
mod drawing;
mod quality;
mod scenes;
mod speed;
mod tones;

use epd::ink::Ink;

const BW: &[Ink] = &[Ink::Black, Ink::White];
const BWR: &[Ink] = &[Ink::Black, Ink::White, Ink::Red];
const BWY: &[Ink] = &[Ink::Black, Ink::White, Ink::Yellow];

const SIX: &[Ink] = &[
    Ink::Black,
    Ink::White,
    Ink::Red,
    Ink::Yellow,
    Ink::Green,
    Ink::Blue,
];

fn main() -> anyhow::Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let words: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match words[..] {
        ["speed", ..] => speed::report(),
        ["quality", ..] => quality::report(),
        ["draw", ..] => drawing::draw_all(),
        [speed::ONE_RUN, case, file] => speed::one_run(case.parse()?, file.as_ref()),
        ["--bench"] => speed::report().and_then(|()| quality::report()),
        // `cargo test --all-targets` starts benchmarks too, unoptimised.
        _ => Ok(()),
    }
}
