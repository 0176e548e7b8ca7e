//! The one way to clean users' text before it goes to a terminal, into XML or into a comment.

/// `text` with every character replaced that a terminal would obey or that XML cannot hold.
/// Line ends and tabs stay.
pub fn printable(text: &str) -> String {
    text.replace(is_unprintable, "\u{FFFD}")
}

/// [`printable`], and with no line end or tab either.
pub fn one_line(text: &str) -> String {
    printable(text).replace(['\n', '\t'], " ")
}

fn is_unprintable(sign: char) -> bool {
    let turns_text_round = matches!(sign, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    let is_no_character = matches!(sign, '\u{FFFE}' | '\u{FFFF}');
    let is_control = sign.is_control() && sign != '\n' && sign != '\t';
    is_control || turns_text_round || is_no_character
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commands_to_a_terminal_are_replaced_and_words_stay() {
        assert_eq!(printable("é\t墨\n\u{1b}[2J\u{9b}\r"), "é\t墨\n�[2J��");
        assert_eq!(one_line("a\nb\u{202E}"), "a b�");
    }
}
