//! Cutting a list of bytes into words, and noting the punctuation around each.

use super::error::Flaw;

/// A word, with the signs that tell pasted source code from typed hex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Word<'a> {
    pub text: &'a str,
    /// The whole line that it stands on.
    pub line: &'a str,
    pub beside_comma: bool,
    pub in_brackets: bool,
}

/// The words of `text`, without separators, brackets, and `#`, `//` or `/* */` comments.
/// A name in braces, such as `{x0/8}`, is one word.
pub fn split(text: &str) -> Result<Vec<Word<'_>>, Flaw> {
    let mut splitter = Splitter::default();
    for line in text.lines() {
        let mut rest = line;
        while !rest.is_empty() {
            rest = splitter.take_next(rest, line);
        }
    }
    match splitter.open_comment {
        Some(line) => Err(Flaw::new("a `/*` comment never ends", "add `*/`").on_line(line)),
        None => Ok(splitter.words),
    }
}

#[derive(Default)]
struct Splitter<'a> {
    words: Vec<Word<'a>>,
    depth: usize,
    after_comma: bool,
    /// The line on which a `/*` comment began that has not ended yet.
    open_comment: Option<&'a str>,
}

impl<'a> Splitter<'a> {
    /// Takes a word, a sign or a comment from the start of `rest`, and returns what is left.
    fn take_next(&mut self, rest: &'a str, line: &'a str) -> &'a str {
        if self.open_comment.is_some() {
            let Some((_, after)) = rest.split_once("*/") else {
                return "";
            };
            self.open_comment = None;
            return after;
        }
        if rest.starts_with('#') || rest.starts_with("//") {
            return "";
        }
        if let Some(after) = rest.strip_prefix("/*") {
            self.open_comment = Some(line);
            return after;
        }
        let length = name_length(rest).unwrap_or_else(|| word_length(rest));
        if length > 0 {
            self.words.push(Word {
                text: &rest[..length],
                line,
                beside_comma: std::mem::take(&mut self.after_comma),
                in_brackets: self.depth > 0,
            });
            return &rest[length..];
        }
        let mut signs = rest.chars();
        match signs.next() {
            Some('{' | '[' | '(') => self.depth += 1,
            Some('}' | ']' | ')') => self.depth = self.depth.saturating_sub(1),
            Some(',') => self.note_comma(),
            _ => {}
        }
        signs.as_str()
    }

    fn note_comma(&mut self) {
        self.after_comma = true;
        if let Some(last) = self.words.last_mut() {
            last.beside_comma = true;
        }
    }
}

fn is_separator(sign: char) -> bool {
    sign.is_whitespace() || ",;#{}[]()".contains(sign)
}

fn word_length(text: &str) -> usize {
    for (at, sign) in text.char_indices() {
        let rest = &text[at..];
        if is_separator(sign) || rest.starts_with("//") || rest.starts_with("/*") {
            return at;
        }
    }
    text.len()
}

/// The length of a leading `{name}`. One number in braces is a list, and no name.
fn name_length(text: &str) -> Option<usize> {
    let inner = text.strip_prefix('{')?;
    let (name, after) = inner.split_at(word_length(inner));
    let is_number = name.starts_with(|sign: char| sign.is_ascii_digit()) && !name.contains('-');
    if name.is_empty() || is_number || !after.starts_with('}') {
        return None;
    }
    Some(name.len() + "{}".len())
}
