//! The user's command for taking a photograph.

use std::ffi::OsString;
use std::path::Path;
use std::str::FromStr;

const PHOTO: &str = "{}";
const BENCH: &str = "{bench}";
/// Turns off a camera that the settings name.
const NONE: &str = "none";

/// A program and its arguments, split as a shell would split them. No shell ever sees them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CameraLine {
    words: Vec<String>,
}

impl CameraLine {
    pub fn is_none(&self) -> bool {
        self.words.is_empty()
    }

    pub fn names_bench(&self) -> bool {
        self.words.iter().any(|word| word.contains(BENCH))
    }

    pub fn program(&self) -> &str {
        self.words.first().map_or(NONE, String::as_str)
    }

    /// What is filled in stays within its word, and is not searched for more to fill in.
    pub fn arguments(&self, photo: &Path, bench: &str) -> Vec<OsString> {
        let mut arguments = Vec::new();
        for word in self.words.iter().skip(1) {
            let mut argument = OsString::new();
            for (index, part) in word.split(PHOTO).enumerate() {
                if index > 0 {
                    argument.push(photo);
                }
                argument.push(part.replace(BENCH, bench));
            }
            arguments.push(argument);
        }
        arguments
    }
}

impl FromStr for CameraLine {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        if text.trim() == NONE {
            return Ok(Self { words: Vec::new() });
        }
        let words = shell_words::split(text).map_err(|_| "a quote is not closed")?;
        let line = Self { words };
        if line.program().contains(PHOTO) || line.program().contains(BENCH) {
            return Err(format!(
                "{PHOTO} and {BENCH} belong in the program's arguments"
            ));
        }
        if !line.words.iter().any(|word| word.contains(PHOTO)) {
            return Err(format!(
                "put {PHOTO} where the photograph is to be saved, as in 'fswebcam {PHOTO}'"
            ));
        }
        Ok(line)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_filled_in_stays_one_word() {
        let line: CameraLine = "snap --to={} 'cam {bench}' $HOME ;".parse().unwrap();
        let arguments = line.arguments(Path::new("a {bench}.jpg"), "x; {}");
        assert_eq!(line.program(), "snap");
        assert_eq!(arguments, ["--to=a {bench}.jpg", "cam x; {}", "$HOME", ";"]);
    }

    #[test]
    fn a_line_needs_a_program_and_a_place_for_the_photograph() {
        for text in ["", "snap", "{}", "{bench} {}", "snap '{}"] {
            assert!(text.parse::<CameraLine>().is_err(), "{text}");
        }
        assert!("none".parse::<CameraLine>().unwrap().is_none());
    }
}
