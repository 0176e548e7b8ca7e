//! Lists and directions, as the checks put them.

use std::fmt::Display;

use glam::Vec2;

/// A detail names this many things. The report's fields have them all.
const MOST_NAMED: usize = 8;

pub fn list(things: &[impl Display], separator: &str) -> String {
    let named = things.iter().take(MOST_NAMED).map(ToString::to_string);
    let named = named.collect::<Vec<_>>().join(separator);
    match things.len().saturating_sub(MOST_NAMED) {
        0 => named,
        more => format!("{named} and {more} more"),
    }
}

/// Rising numbers, with each run of them as `first-last`.
pub fn runs(numbers: &[usize]) -> String {
    let mut runs = Vec::new();
    for run in numbers.chunk_by(|a, b| a + 1 == *b) {
        runs.push(match run {
            [first, .., last] => format!("{first}-{last}"),
            _ => run[0].to_string(),
        });
    }
    list(&runs, ", ")
}

/// A step right and down, as in "8 pixels right and 1 pixel up".
pub fn step(step: Vec2) -> String {
    let mut parts = Vec::new();
    for (distance, backwards, forwards) in [(step.x, "left", "right"), (step.y, "up", "down")] {
        let way = if distance < 0.0 { backwards } else { forwards };
        match distance.abs().round() as usize {
            0 => {}
            1 => parts.push(format!("1 pixel {way}")),
            pixels => parts.push(format!("{pixels} pixels {way}")),
        }
    }
    parts.join(" and ")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_are_joined_into_runs_and_cut_short() {
        assert_eq!(runs(&[0, 4, 5, 6, 9, 10]), "0, 4-6, 9-10");
        let odd: Vec<usize> = (1..20).step_by(2).collect();
        assert_eq!(runs(&odd), "1, 3, 5, 7, 9, 11, 13, 15 and 2 more");
    }

    #[test]
    fn a_step_names_only_the_ways_that_it_goes() {
        assert_eq!(step(Vec2::new(8.0, -1.0)), "8 pixels right and 1 pixel up");
        assert_eq!(step(Vec2::new(0.0, 2.0)), "2 pixels down");
    }
}
