//! What the reader of an imported profile should be told.

/// Sentences for the top of the file, each kept once.
#[derive(Clone, Debug, Default)]
pub struct Notes {
    /// Where the profile departs from the capture.
    pub changes: Vec<String>,
    /// What only a person can settle.
    pub decisions: Vec<String>,
}

impl Notes {
    pub fn change(&mut self, sentence: impl Into<String>) {
        add_once(&mut self.changes, sentence.into());
    }

    pub fn decide(&mut self, sentence: impl Into<String>) {
        add_once(&mut self.decisions, sentence.into());
    }
}

fn add_once(sentences: &mut Vec<String>, sentence: String) {
    if !sentences.contains(&sentence) {
        sentences.push(sentence);
    }
}
