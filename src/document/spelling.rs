//! Guessing which word a typing slip stands for.

const MOST_SUGGESTIONS: usize = 4;
/// Only this much of a word is compared, since the cost grows with its length.
const LONGEST_WORD: usize = 64;

/// The few candidates that `word` could be a slip for, likeliest first.
pub fn closest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let word: String = word.to_lowercase().chars().take(LONGEST_WORD).collect();
    let most_edits = (word.len() / 3).max(1);
    let mut ranked = Vec::new();
    for candidate in candidates {
        let lower = candidate.to_lowercase();
        let edits = strsim::damerau_levenshtein(&word, &lower);
        let is_part = word.len() >= 4 && lower.contains(&word);
        if is_part || edits <= most_edits {
            ranked.push((edits, word.len().abs_diff(lower.len()), candidate));
        }
    }
    ranked.sort_unstable();
    ranked.dedup();
    ranked.truncate(MOST_SUGGESTIONS);
    ranked.into_iter().map(|(.., name)| name).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_nearest_word_comes_first_and_far_ones_not_at_all() {
        let known = ["height", "weight", "width", "sources"];
        assert_eq!(closest("Heigth", known), ["height", "weight"]);
        assert_eq!(closest("sour", known), ["sources"]);
        assert!(closest("clock", known).is_empty());
    }
}
