//! The history of a wire that seldom changes, such as BUSY or RST.

use std::ops::Range;
use std::time::Duration;

use crate::bus::Level;

/// A wire's first level, and the times at which it changed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Line {
    pub first: Level,
    pub edges: Vec<Duration>,
}

impl Line {
    pub fn level_at(&self, time: Duration) -> Level {
        let passed = self.edges.partition_point(|edge| *edge <= time);
        if passed.is_multiple_of(2) {
            self.first
        } else {
            self.first.opposite()
        }
    }

    /// The changes that lie within a span of time.
    pub fn edges_in(&self, span: Range<Duration>) -> &[Duration] {
        let start = self.edges.partition_point(|edge| *edge < span.start);
        let end = self.edges.partition_point(|edge| *edge < span.end);
        &self.edges[start..end.max(start)]
    }

    /// Each span at `level`, in a capture that lasts until `end`.
    pub fn spans_at(&self, level: Level, end: Duration) -> Vec<Range<Duration>> {
        let mut bounds = Vec::new();
        if self.first == level {
            bounds.push(Duration::ZERO);
        }
        bounds.extend(&self.edges);
        bounds.push(end);
        let (pairs, _) = bounds.as_chunks();
        pairs.iter().map(|&[start, end]| start..end).collect()
    }

    /// Leaves out pulses of either level that are shorter than `least`.
    pub fn without_glitches(self, least: Duration) -> Self {
        let mut edges: Vec<Duration> = Vec::new();
        for edge in self.edges {
            if edges.last().is_some_and(|last| edge - *last < least) {
                edges.pop();
            } else {
                edges.push(edge);
            }
        }
        Self { edges, ..self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ms(count: u64) -> Duration {
        Duration::from_millis(count)
    }

    #[test]
    fn spans_include_those_cut_off_by_either_end() {
        let line = Line {
            first: Level::Low,
            edges: vec![ms(5), ms(20)],
        };
        let low = line.spans_at(Level::Low, ms(30));
        assert_eq!(low, [ms(0)..ms(5), ms(20)..ms(30)]);
        assert_eq!(line.spans_at(Level::High, ms(30)), vec![ms(5)..ms(20)]);
        assert_eq!(line.level_at(ms(5)), Level::High);
    }

    #[test]
    fn a_bouncing_edge_counts_once() {
        let line = Line {
            first: Level::Low,
            edges: vec![ms(10), ms(11), ms(12), ms(50)],
        };
        assert_eq!(line.without_glitches(ms(2)).edges, [ms(12), ms(50)]);
    }
}
