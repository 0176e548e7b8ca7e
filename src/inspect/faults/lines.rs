//! Dead rows. Columns are found as the rows of a transposed difference.

use std::ops::Range;

use super::difference::Difference;
use crate::inspect::region::Region;

/// A row is stuck with as much evidence as this many wholly wrong pixels give.
const LEAST_PIXELS: f32 = 3.0;
/// An error in shade that counts for nothing, as a slight one may run along a whole sound row.
const MARGIN: f32 = 0.04;
/// A broken track kills a row from the break to one end. Anything shorter than this is a spot.
const LEAST_LENGTH: usize = 24;
/// The share of a stuck span that may look sound, and the length of a stroke.
const MOST_SOUND: f32 = 0.2;
const LEAST_STROKE: usize = 8;
/// More neighbouring rows than this are a region.
pub const WIDEST_BAND: usize = 16;
/// The same for rows that are wrong without being stuck.
const WIDEST_STALE_BAND: usize = 3;

/// The dead part of each row that is stuck at one of `shades`, or still shows another picture.
pub fn dead_rows(difference: &Difference, shades: &[f32]) -> Vec<Region> {
    let mut dead = Vec::new();
    for y in difference.judged.rows() {
        // A plain row at the edge takes on a little of the border's shade if the warp is a little off.
        let stuck = if is_plain_edge(difference, y) {
            stuck_span(difference, y, &[0.0, 1.0])
        } else {
            stuck_span(difference, y, shades)
        };
        let widest = match stuck {
            Some(_) => WIDEST_BAND,
            None => WIDEST_STALE_BAND,
        };
        if let Some(span) = stuck.or_else(|| stale_span(difference, y))
            && band_width(difference, y, &span) <= widest
        {
            dead.push(Region::new(span, y..y + 1));
        }
    }
    dead
}

fn is_plain_edge(difference: &Difference, y: usize) -> bool {
    let rows = difference.judged.rows();
    let row = difference.expected.row(y);
    let changes = row.windows(2).filter(|pair| pair[0] != pair[1]);
    (y == rows.start || y + 1 == rows.end) && changes.count() < row.len() / 16
}

/// The part of a row that is better explained as stuck at some shade than as sound.
fn stuck_span(difference: &Difference, y: usize, shades: &[f32]) -> Option<Range<usize>> {
    let columns = difference.judged.columns();
    let response = difference.blur.down.line_response();
    let expected = difference.blur.across.along(difference.expected.row(y));
    let errors = difference.error.row(y);
    let mut best = None;
    let mut best_score = LEAST_PIXELS * response * response / 2.0;
    for shade in shades {
        let if_stuck: Vec<f32> = expected.iter().map(|it| response * (shade - it)).collect();
        let evidence = columns.clone().map(|x| evidence(errors[x], if_stuck[x]));
        if let Some((span, score)) = best_span(&evidence.collect::<Vec<_>>())
            && score > best_score
        {
            best = Some((
                columns.start + span.start..columns.start + span.end,
                if_stuck,
            ));
            best_score = score;
        }
    }

    let (span, if_stuck) = best?;
    (!is_stroke(difference, y, &span, &if_stuck)).then_some(span)
}

/// Whether a row has one long wrong run, while much of its span is sound. That is a stroke which
/// should not be there, and is better reported as a region.
fn is_stroke(difference: &Difference, y: usize, span: &Range<usize>, if_stuck: &[f32]) -> bool {
    let mut all = 0.0;
    let mut sound = 0.0;
    for x in span.clone() {
        let weight = if_stuck[x] * if_stuck[x];
        all += weight;
        if difference.error[(x, y)] * if_stuck[x] < weight / 3.0 {
            sound += weight;
        }
    }
    let mut runs = difference.is_wrong.row(y).split(|&is_wrong| !is_wrong);
    sound > MOST_SOUND * all && runs.any(|run| run.len() >= LEAST_STROKE)
}

/// How much better a pixel's error fits a stuck row than a sound one: a scaled log-likelihood ratio.
fn evidence(error: f32, if_stuck: f32) -> f32 {
    if_stuck * (error - if_stuck / 2.0) - MARGIN * if_stuck.abs()
}

/// The stretch from one end that has the most evidence, and that evidence. The whole row is
/// preferred if it has nearly as much.
fn best_span(evidence: &[f32]) -> Option<(Range<usize>, f32)> {
    let length = evidence.len();
    let whole: f32 = evidence.iter().sum();
    let mut best = (0..length, whole);
    let mut before = 0.0;
    for (at, pixel) in evidence.iter().enumerate() {
        if at >= LEAST_LENGTH && before > best.1 {
            best = (0..at, before);
        }
        if length - at >= LEAST_LENGTH && whole - before > best.1 {
            best = (at..length, whole - before);
        }
        before += pixel;
    }
    if whole > 0.9 * best.1 {
        best.0 = 0..length;
    }
    (best.1 > 0.0).then_some(best)
}

/// A row that kept an older picture has wrong pixels strewn all along it.
fn stale_span(difference: &Difference, y: usize) -> Option<Range<usize>> {
    let columns = difference.judged.columns();
    let row = difference.is_wrong.row(y);
    let first = row.iter().position(|&is_wrong| is_wrong)?;
    let last = row.iter().rposition(|&is_wrong| is_wrong)?;
    let is_strewn = last - first > columns.len() / 2;
    let is_many = count_wrong(difference, y, &columns) >= (columns.len() / 8).max(8);
    (is_strewn && is_many).then_some(columns)
}

/// How many rows in a band around this one are about as wrong, along the same span.
fn band_width(difference: &Difference, row: usize, span: &Range<usize>) -> usize {
    let least = (count_wrong(difference, row, span) / 3).max(2);
    let rows = difference.judged.rows();
    let above = (rows.start..row).rev().take(WIDEST_BAND);
    let below = (row + 1..rows.end).take(WIDEST_BAND);
    let above = above.take_while(|&y| count_wrong(difference, y, span) >= least);
    let below = below.take_while(|&y| count_wrong(difference, y, span) >= least);
    above.count() + 1 + below.count()
}

fn count_wrong(difference: &Difference, y: usize, span: &Range<usize>) -> usize {
    let row = &difference.is_wrong.row(y)[span.clone()];
    row.iter().filter(|&&is_wrong| is_wrong).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn span(parts: &[(usize, f32)]) -> Option<Range<usize>> {
        let evidence: Vec<f32> = parts.iter().flat_map(|&(n, it)| vec![it; n]).collect();
        best_span(&evidence).map(|(span, _)| span)
    }

    #[test]
    fn a_dead_stretch_reaches_one_end() {
        assert_eq!(span(&[(100, 1.0)]), Some(0..100));
        assert_eq!(span(&[(30, 1.0), (70, -1.0)]), Some(0..30));
        assert_eq!(span(&[(60, -1.0), (40, 1.0)]), Some(60..100));
        assert_eq!(span(&[(98, 1.0), (2, -1.0)]), Some(0..100));
        assert_eq!(span(&[(40, -1.0), (20, 1.0), (40, -1.0)]), None);
    }
}
