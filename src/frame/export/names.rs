//! Identifiers made from any text, which are safe in C, Rust and Python.

/// C23's headers define `SIZE_WIDTH`, `INT8_WIDTH` and their like from these stems.
const C_TYPES: [&str; 16] = [
    "INT",
    "UINT",
    "SIZE",
    "PTRDIFF",
    "WCHAR",
    "WINT",
    "SIG_ATOMIC",
    "CHAR",
    "SCHAR",
    "UCHAR",
    "SHRT",
    "USHRT",
    "LONG",
    "ULONG",
    "LLONG",
    "BOOL",
];

/// The start of every identifier for a picture. It always gets a suffix, so it is no keyword.
pub fn prefix(text: &str) -> String {
    let name = words(text);
    if name.starts_with(|first: char| first.is_ascii_digit()) || is_c_type(&name) {
        format!("IMAGE_{name}")
    } else {
        name
    }
}

/// The ASCII letters and digits of `text`, in upper case, joined by single underscores.
fn words(text: &str) -> String {
    let words: Vec<&str> = text
        .split(|sign: char| !sign.is_ascii_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    if words.is_empty() {
        return "IMAGE".to_owned();
    }
    words.join("_").to_ascii_uppercase()
}

fn is_c_type(name: &str) -> bool {
    let mut endings = C_TYPES.iter().filter_map(|stem| name.strip_prefix(stem));
    endings.any(|ending| {
        let width = ending
            .trim_start_matches("_LEAST")
            .trim_start_matches("_FAST");
        ["", "8", "16", "32", "64", "PTR", "MAX"].contains(&width)
    })
}

/// Gives each array of one file a name of its own.
pub struct ArrayNames {
    prefix: String,
    taken: Vec<String>,
}

impl ArrayNames {
    pub fn new(prefix: &str) -> Self {
        let constants = ["WIDTH", "HEIGHT", "EPD_H"];
        Self {
            prefix: prefix.to_owned(),
            taken: constants.map(|name| format!("{prefix}_{name}")).to_vec(),
        }
    }

    /// A name that is free, and is so with `_STRIDE` after it too.
    pub fn take(&mut self, plane: &str, suffix: &str) -> String {
        let wanted = format!("{}_{}{suffix}", self.prefix, words(plane));
        let mut name = wanted.clone();
        let mut number = 1;
        while self.taken.contains(&name) || self.taken.contains(&format!("{name}_STRIDE")) {
            number += 1;
            name = format!("{wanted}_{number}");
        }
        self.taken.extend([name.clone(), format!("{name}_STRIDE")]);
        name
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_name_clashes_with_the_language_or_another() {
        assert_eq!(prefix("my logo (2)"), "MY_LOGO_2");
        assert_eq!(prefix("int_least8"), "IMAGE_INT_LEAST8");
        assert_eq!(prefix("3d"), "IMAGE_3D");
        let mut names = ArrayNames::new("A");
        assert_eq!(names.take("width", ""), "A_WIDTH_2");
        assert_eq!(names.take("red", ""), "A_RED");
        assert_eq!(names.take("red stride", ""), "A_RED_STRIDE_2");
    }
}
