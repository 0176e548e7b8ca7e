//! The figures and the picture in `docs/camera.md`, from photographs that are rendered here.
//!
//! `cargo bench --bench camera` prints the time and memory. After `--`, `survey N` counts wrong
//! verdicts on N photographs of each defect, and `draw` redraws the picture.

// The renderer is the tests' own.
#[path = "../../tests/inspect/camera.rs"]
mod camera;
#[path = "../../tests/inspect/film.rs"]
mod film;
#[path = "../../tests/inspect/pictures.rs"]
mod pictures;
#[path = "../../tests/inspect/scene.rs"]
mod scene;

mod drawing;
mod speed;
mod survey;

fn main() -> anyhow::Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let words: Vec<&str> = arguments.iter().map(String::as_str).collect();
    match words[..] {
        ["--bench"] | ["speed", ..] => speed::report(),
        ["survey", count, ..] => {
            survey::report(count.parse()?);
            Ok(())
        }
        ["draw", ..] => drawing::draw(),
        [speed::ONE_RUN, case, file] => speed::one_run(case.parse()?, file.as_ref()),
        // `cargo test --all-targets` starts benchmarks too, unoptimised.
        _ => Ok(()),
    }
}
