//! Assertions on a report, which show all of it when they fail.

use epd::inspect::{Report, Topic};
use epd::panel::Verdict;

#[track_caller]
pub fn assert_passes(report: &Report) {
    assert!(report.has_passed(), "{report:#?}");
}

/// The check has failed, and says these words.
#[track_caller]
pub fn assert_fails(report: &Report, topic: Topic, words: &str) {
    let check = report.check(topic);
    let is_as_expected = check.result == Verdict::Failed && check.detail.contains(words);
    assert!(is_as_expected && !report.has_passed(), "{report:#?}");
}
