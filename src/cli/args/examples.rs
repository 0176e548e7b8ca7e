//! The closing section of a `--help`.

/// MODEL stands for a real model's name.
pub fn examples(lines: &[&str]) -> String {
    let mut text = "Examples:".to_owned();
    for line in lines {
        text += "\n  ";
        text += &line.replace("MODEL", env!("EXAMPLE_MODEL"));
    }
    text
}
