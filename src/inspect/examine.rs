//! The later checks, on a picture that is there and the right way round.

use glam::Vec2;

use super::blur::Blur;
use super::colour::to_srgb;
use super::faults::contrast::{self, Contrast};
use super::faults::difference::{Difference, sure_part};
use super::faults::lines::{WIDEST_BAND, dead_rows};
use super::faults::quality::{self, Unfit};
use super::faults::regions::Regions;
use super::faults::{blank, inks, seams, shift};
use super::identify::luminances;
use super::locate::Alignment;
use super::measure::{Glass, Looks, Sharpness};
use super::photo::Photo;
use super::plane::Plane;
use super::region::Region;
use super::report::{Figure, Look, Report, Topic};
use super::subject::Subject;
use super::wording;
use crate::ink::{Ink, InkImage};

/// The glass may have one stray wrong pixel in this many, for dust and noise.
const PIXELS_FOR_A_SPECK: usize = 1000;
/// The shade of glass that was never driven.
const UNDRIVEN: f32 = 0.5;

/// Fills in the rest of the report, unless the photograph is not good enough.
pub fn examine(
    photo: &Photo,
    subject: &Subject,
    picture: &InkImage,
    alignment: &Alignment,
    looks: Looks,
    report: &mut Report,
) -> Result<(), Unfit> {
    let warp = &alignment.warp;
    let scale = quality::scale(warp);
    report.scale = Some(Figure(scale));
    quality::check_framing(photo, warp)?;
    let sharpness = Sharpness::measure(photo, alignment, &luminances(picture, &looks));
    report.blur = Some(Figure(sharpness.worst));
    quality::check_sharpness(sharpness)?;

    let blur = Blur::new(sharpness.typical);
    let glass = Glass::measure(photo, alignment, Plane::from(picture), looks, blur);
    let judged = match subject {
        Subject::Target(_) => Region::whole(&glass.picture),
        Subject::Picture(_) => sure_part(warp),
    };
    let contrast = Contrast::measure(&glass);
    quality::check_exposure(photo, warp, &glass)?;
    quality::check_glare(&glass, contrast, judged)?;
    let detail = format!(
        "{scale:.1} camera pixels to a panel pixel, blur {:.2}",
        sharpness.worst
    );
    report.pass(Topic::Photograph, detail);

    let shift = match subject {
        Subject::Target(_) => shift::wrapped(photo, warp, &glass),
        Subject::Picture(expected) => shift::against_corners(alignment, &expected.corners),
    };
    if let Some(shift) = shift {
        let detail = format!("the picture is shifted {}", wording::step(shift));
        report.fail(Topic::Position, detail);
        return Ok(());
    }
    judge_inks(&glass, judged, report);
    judge_contrast(contrast, report);
    let difference = Difference::new(&glass, judged);
    let transposed = difference.transposed();
    let mut blank = blank::find(&difference);
    let dead_lines = judge_lines(&glass, &difference, &transposed, &blank, report);
    blank.retain(|&region| !is_made_of(region, &dead_lines));
    judge_blank(&blank, report);
    judge_edges(picture, report);
    judge_regions(&glass, &difference, &[dead_lines, blank].concat(), report);
    // Any other fault could pass for a seam, and only the target has edges enough to show one.
    if report.has_passed() && matches!(subject, Subject::Target(_)) {
        judge_seams(&difference, &transposed, report);
    }
    Ok(())
}

fn judge_inks(glass: &Glass, judged: Region, report: &mut Report) {
    if glass.has_black_and_white() {
        let white = glass.photographed(Ink::White);
        for &ink in &glass.inks {
            let look = to_srgb(glass.photographed(ink) / white);
            report.inks.insert(ink, Look(look));
        }
    }
    let faults = inks::find(glass, judged);
    if faults.is_empty() {
        report.pass(Topic::Inks, wording::list(&glass.inks, ", "));
    } else {
        report.fail(Topic::Inks, wording::list(&faults, "; "));
    }
    let regions = faults.iter().filter_map(|fault| fault.region);
    report.wrong_regions.extend(regions);
}

fn judge_contrast(contrast: Option<Contrast>, report: &mut Report) {
    let topic = Topic::Contrast;
    let Some(Contrast {
        overall,
        lowest,
        lowest_at,
        ..
    }) = contrast
    else {
        report.skip(topic, "the picture lacks black or white");
        return;
    };
    report.contrast = Some(Figure(overall));
    let reason = "the glass is faded, or glare veils it";
    if overall < contrast::LEAST_OVERALL {
        let least = contrast::LEAST_OVERALL;
        report.fail(topic, format!("{overall:.1}:1, under {least}:1: {reason}"));
    } else if lowest < contrast::LEAST_ANYWHERE {
        let place = format!("{:.0},{:.0}", lowest_at.x, lowest_at.y);
        report.fail(topic, format!("only {lowest:.1}:1 near {place}: {reason}"));
    } else {
        report.pass(topic, format!("{overall:.1}:1"));
    }
}

/// Returns where the dead lines are.
fn judge_lines(
    glass: &Glass,
    difference: &Difference,
    transposed: &Difference,
    blank: &[Region],
    report: &mut Report,
) -> Vec<Region> {
    let mut shades = vec![0.0, UNDRIVEN, 1.0];
    let others = glass
        .inks
        .iter()
        .filter(|&&ink| !matches!(ink, Ink::Black | Ink::White));
    shades.extend(others.map(|&ink| glass.shade(glass.looks[ink])));
    let mut rows = dead_rows(difference, &shades);
    let columns = dead_rows(transposed, &shades);
    let mut columns: Vec<_> = columns.into_iter().map(Region::transposed).collect();
    for region in blank
        .iter()
        .filter(|it| it.width.min(it.height) > WIDEST_BAND)
    {
        rows.retain(|row| row.share_in(*region) < 0.5);
        columns.retain(|column| column.share_in(*region) < 0.5);
    }

    report.dead_rows = rows.iter().map(|row| row.y).collect();
    report.dead_columns = columns.iter().map(|column| column.x).collect();
    for (topic, name, numbers) in [
        (Topic::Rows, "rows", report.dead_rows.clone()),
        (Topic::Columns, "columns", report.dead_columns.clone()),
    ] {
        if numbers.is_empty() {
            report.pass(topic, "none is dead");
        } else {
            report.fail(topic, format!("dead {name}: {}", wording::runs(&numbers)));
        }
    }
    [rows, columns].concat()
}

/// Whether a region is for the most part dead lines.
fn is_made_of(region: Region, lines: &[Region]) -> bool {
    lines.iter().map(|&line| region.share_in(line)).sum::<f32>() > 0.5
}

fn judge_blank(blank: &[Region], report: &mut Report) {
    if blank.is_empty() {
        report.pass(Topic::Blank, "no region is blank");
    } else {
        let regions = wording::list(blank, "; ");
        report.fail(Topic::Blank, format!("blank: {regions}"));
    }
    report.blank_regions = blank.to_vec();
}

/// A picture that is shifted off the glass looks just like one whose last lines are dead.
fn judge_edges(picture: &InkImage, report: &mut Report) {
    let shift = Vec2::new(
        lost_lines(&report.dead_columns, picture.width()),
        lost_lines(&report.dead_rows, picture.height()),
    );
    if shift == Vec2::ZERO {
        report.pass(Topic::Position, "not shifted");
    } else {
        let step = wording::step(shift);
        let detail = format!("the picture is shifted {step}, or the lines at that edge are dead");
        report.fail(Topic::Position, detail);
    }
}

fn judge_seams(difference: &Difference, transposed: &Difference, report: &mut Report) {
    for (name, difference) in [("row", difference), ("column", transposed)] {
        if let Some(number) = seams::find(difference) {
            let detail = format!("part of the picture is shifted, from about {name} {number}");
            report.fail(Topic::Position, detail);
        }
    }
}

/// How many of the last lines are dead, less how many of the first.
fn lost_lines(dead: &[usize], count: usize) -> f32 {
    let first = (0..count).take_while(|line| dead.contains(line));
    let last = (0..count).rev().take_while(|line| dead.contains(line));
    last.count() as f32 - first.count() as f32
}

fn judge_regions(
    glass: &Glass,
    difference: &Difference,
    explained: &[Region],
    report: &mut Report,
) {
    let Regions { wrong, specks } = Regions::find(glass, difference, explained);
    let pixels = glass.picture.values().len();
    let judged = difference.judged;
    if !wrong.is_empty() {
        let regions = wording::list(&wrong, "; ");
        report.fail(Topic::Picture, format!("not as expected: {regions}"));
    } else if specks > pixels / PIXELS_FOR_A_SPECK {
        let detail = format!("{specks} scattered pixels are wrong, or the photograph is noisy");
        report.fail(Topic::Picture, detail);
    } else if judged.width * judged.height < pixels {
        let detail = format!("nothing else differs in {judged}; nearer the edges is not judged");
        report.pass(Topic::Picture, detail);
    } else {
        report.pass(Topic::Picture, "nothing else differs");
    }
    report.wrong_regions.extend(wrong);
}
