//! The first checks: is the picture there, is it this run's, and is it the right way round?

use glam::Vec2;

use super::colour::luminance;
use super::faults::quality;
use super::geometry::{Corners, Tie, Warp, corners_of};
use super::locate::{Alignment, Placement, Template, find_targets};
use super::measure::Looks;
use super::photo::Photo;
use super::plane::Plane;
use super::report::{Report, Topic};
use super::subject::{ExpectedPicture, ExpectedTarget};
use crate::ink::InkImage;
use crate::picture::{self, Flip, Rotate};

/// A picture is there if this share of its patches is.
const LEAST_SHARE: f32 = 0.3;
/// With this share there is no need to ask whether it fits better mirrored or inverted.
const SURE_SHARE: f32 = 0.8;

/// How far the first checks got.
pub enum Identified {
    /// The picture is there, and the rest can be judged.
    Shown(InkImage, Alignment),
    /// A check has failed, though it is known where the glass is.
    Located(Warp),
    /// A check has failed, and that is all.
    Missing,
}

pub fn target(photo: &Photo, expected: &ExpectedTarget, report: &mut Report) -> Identified {
    let found = find_targets(photo, expected);
    let mut placements = found.placements;
    let in_view = placements.len();
    // Another panel may be in view, with another run's target.
    if placements.iter().any(|it| Some(it.code) == expected.code) {
        placements.retain(|it| Some(it.code) == expected.code);
    }
    if placements.len() > 1 {
        let count = placements.len();
        let advice = "if several panels are in view, give the corners of one";
        report.fail(
            Topic::Found,
            format!("a target shows in {count} places; {advice}"),
        );
        return Identified::Missing;
    }
    let Some(placement) = placements.pop() else {
        explain_absence(expected, found.stray_marker_scale, report);
        return at_corners(expected.size(), expected.corners);
    };
    match in_view {
        1 => report.pass(Topic::Found, "the target is in view"),
        _ => report.pass(
            Topic::Found,
            "the target is in view, beside one with another code",
        ),
    }
    judge_code(expected, &placement, report);

    let corners = placement.alignment.warp.corners();
    report.corners = Some(corners);
    let turn = wrong_turn(&corners, expected.corners);
    judge_handedness(turn, placement.is_inverted, report);
    if turn.is_some() || placement.is_inverted {
        return Identified::Located(placement.alignment.warp);
    }
    Identified::Shown(expected.draw(placement.code), placement.alignment)
}

fn explain_absence(expected: &ExpectedTarget, marker_scale: Option<f32>, report: &mut Report) {
    let Some(scale) = marker_scale else {
        let place = match expected.corners {
            Some(_) => "between the corners",
            None => "in view",
        };
        let reasons = "the glass is blank or shows something else, \
            or the photograph is too small, blurred or glaring to judge";
        report.fail(Topic::Found, format!("no target is {place}: {reasons}"));
        return;
    };
    let Vec2 { x, y } = expected.size();
    let reasons = "the model is another, most of the glass is wrong, \
        or the photograph is too blurred to judge";
    let detail = format!("a marker is in view, but not the rest of a {x}x{y} target: {reasons}");
    report.fail(Topic::Found, detail);
    if let Err(unfit) = quality::check_scale(scale) {
        report.fail(Topic::Photograph, unfit.to_string());
    }
}

fn judge_code(expected: &ExpectedTarget, placement: &Placement, report: &mut Report) {
    let shown = placement.code;
    report.code = Some(shown);
    match expected.code {
        None => report.skip(Topic::Code, format!("{shown}, with no label to compare")),
        Some(code) if code == shown => report.pass(Topic::Code, shown.to_string()),
        Some(code) => report.fail(
            Topic::Code,
            format!("the glass shows {shown}, not {code}: this is another run's target"),
        ),
    }
}

/// How a picture is the wrong way round.
#[derive(Clone, Copy)]
enum WrongTurn {
    Mirrored,
    UpsideDown,
    Sideways,
}

/// A camera may be any way up, so a turn shows only against given corners.
fn wrong_turn(found: &Corners, given: Option<Corners>) -> Option<WrongTurn> {
    if !found.is_clockwise() {
        return Some(WrongTurn::Mirrored);
    }
    let distances = given?.0.map(|corner| corner.distance(found.0[0]));
    match (0..4).min_by(|&a, &b| distances[a].total_cmp(&distances[b]))? {
        0 => None,
        2 => Some(WrongTurn::UpsideDown),
        _ => Some(WrongTurn::Sideways),
    }
}

fn judge_handedness(turn: Option<WrongTurn>, is_inverted: bool, report: &mut Report) {
    let topic = Topic::Orientation;
    match turn {
        None => report.pass(topic, "not mirrored"),
        Some(WrongTurn::Mirrored) => report.fail(topic, "the picture is mirrored"),
        Some(WrongTurn::UpsideDown) => {
            report.fail(topic, "the picture is upside down, going by the corners");
        }
        Some(WrongTurn::Sideways) => {
            report.fail(topic, "the picture is on its side, going by the corners");
        }
    }
    if is_inverted {
        report.fail(Topic::Polarity, "black and white are inverted");
    } else {
        report.pass(Topic::Polarity, "not inverted");
    }
}

pub fn picture(
    photo: &Photo,
    expected: &ExpectedPicture,
    looks: &Looks,
    report: &mut Report,
) -> Identified {
    let ExpectedPicture { picture, corners } = expected;
    report.skip(Topic::Code, "only the target has a code");
    let levels = luminances(picture, looks);
    let as_given = at_corners(levels.size(), Some(*corners));
    if let Identified::Located(warp) = &as_given
        && let Err(unfit) = quality::check_framing(photo, warp)
    {
        report.fail(Topic::Photograph, unfit.to_string());
        return as_given;
    }
    let template = Template::new(&levels);
    if !template.has_detail() {
        let reason = "a camera cannot tell one plain fill from another; use a picture with detail";
        report.fail(
            Topic::Found,
            format!("the picture is too plain to judge: {reason}"),
        );
        return as_given;
    }

    let alignment = template.align_from_corners(photo, corners);
    let share = alignment.as_ref().map_or(0.0, |it| it.share);
    if share < SURE_SHARE
        && let Some((turn, is_inverted)) = better_changed(photo, expected, looks, share)
    {
        report.pass(Topic::Found, "the picture is between the corners");
        judge_handedness(turn, is_inverted, report);
        return as_given;
    }
    match alignment {
        Some(alignment) if share >= LEAST_SHARE => {
            report.pass(Topic::Found, "the picture is between the corners");
            report.corners = Some(alignment.warp.corners());
            judge_handedness(None, false, report);
            Identified::Shown(picture.clone(), alignment)
        }
        _ => {
            let reasons = "the glass is blank or shows something else, the corners are wrong, \
                or the photograph is too blurred to judge";
            report.fail(Topic::Found, format!("the picture is not there: {reasons}"));
            as_given
        }
    }
}

/// A turn or an inversion that makes the picture fit well, and clearly better than it does as it is.
fn better_changed(
    photo: &Photo,
    expected: &ExpectedPicture,
    looks: &Looks,
    plain_share: f32,
) -> Option<(Option<WrongTurn>, bool)> {
    for (flip, turn) in [
        (Flip::None, None),
        (Flip::Horizontal, Some(WrongTurn::Mirrored)),
        (Flip::Vertical, Some(WrongTurn::Mirrored)),
        (Flip::Both, Some(WrongTurn::UpsideDown)),
    ] {
        let is_inverted = turn.is_none();
        let flipped = picture::orient(&expected.picture, Rotate::None, flip);
        let mut levels = luminances(&flipped, looks);
        if is_inverted {
            levels = levels.map(|level| 1.0 - level);
        }
        let alignment = Template::new(&levels).align_from_corners(photo, &expected.corners);
        if alignment.is_some_and(|it| it.share >= SURE_SHARE.max(plain_share + 0.15)) {
            return Some((turn, is_inverted));
        }
    }
    None
}

pub fn luminances(picture: &InkImage, looks: &Looks) -> Plane<f32> {
    Plane::from(picture).map(|ink| luminance(looks[ink]))
}

/// The glass where the given corners put it, so that what is there can at least be shown.
fn at_corners(size: Vec2, corners: Option<Corners>) -> Identified {
    let ties = corners.map(|it| Tie::at_corners(corners_of(Vec2::ZERO, size), &it, 0.1));
    match ties.and_then(|ties| Warp::fit(size, &ties)) {
        Some(warp) => Identified::Located(warp),
        None => Identified::Missing,
    }
}
