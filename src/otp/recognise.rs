//! Telling from a file's length and content which controller it is a dump of.

use super::fit::{Fit, fit};
use super::size::{Length, dump_bytes};
use crate::document::Flaw;
use crate::profile::Controller;

/// The controller that a file is taken to be a dump of.
pub struct Recognised {
    pub controller: Controller,
    /// The file's first byte is the dummy that begins a read.
    pub has_dummy: bool,
    /// The names of others that it fits as well.
    pub rivals: Vec<String>,
}

/// One controller, and how well a file fits it.
#[derive(Clone)]
struct Candidate {
    controller: Controller,
    fit: Fit,
    length: Length,
}

/// `panels` is the controller in the panel's profile, if a model is named.
pub fn recognise(bytes: &[u8], panels: Option<&Controller>) -> Result<Recognised, Flaw> {
    let Some(panels) = panels else {
        let all = Controller::all().unwrap_or_default();
        return choose(best(bytes, all), None)?.ok_or_else(|| {
            Flaw::new(
                format!("has {} bytes, which no known controller's dump has", bytes.len()),
                "give a file that `epd read-otp -o` wrote, or such bytes as hex, xxd output or a C array",
            )
        });
    };
    let mut possible = vec![panels.clone()];
    if panels.stands_in {
        possible = panels.relatives();
        possible.retain(|other| other.is_as_guarded_as(panels));
    }
    let presumed = panels.presumed();
    let mut recognised = choose(best(bytes, possible), Some(&presumed))?;
    if let Some(recognised) = &mut recognised
        && recognised.controller.id == presumed.id
    {
        recognised.rivals.clear();
    }
    recognised.ok_or_else(|| wrong_length(bytes, &presumed))
}

fn wrong_length(bytes: &[u8], presumed: &Controller) -> Flaw {
    let message = match dump_bytes(presumed) {
        Some(size) => format!(
            "has {} bytes, but a dump of {} has {size}",
            bytes.len(),
            presumed.name
        ),
        None => format!(
            "has {} bytes, but no dump of {} is known",
            bytes.len(),
            presumed.name
        ),
    };
    let hint = match recognise(bytes, None) {
        Ok(other) => format!(
            "it may be a dump of {}; name such a model, or none",
            other.controller.name
        ),
        Err(flaw) => flaw.hint,
    };
    Flaw::new(message, hint)
}

/// The controllers that the file fits best: by its content first, and then by its length.
fn best(bytes: &[u8], controllers: Vec<Controller>) -> Vec<Candidate> {
    let mut candidates = Vec::new();
    for controller in controllers {
        let Some(length) = Length::of(bytes.len(), &controller) else {
            continue;
        };
        let data = if length == Length::OneOver {
            &bytes[1..]
        } else {
            bytes
        };
        let fit = fit(&controller, data);
        if length != Length::OneOver || fit >= Fit::Fair {
            candidates.push(Candidate {
                controller,
                fit,
                length,
            });
        }
    }
    let top = candidates.iter().map(Candidate::rank).max();
    candidates.retain(|candidate| Some(candidate.rank()) == top);
    candidates
}

impl Candidate {
    /// A layout with no marker has none to miss, which must not put it ahead of one that has.
    fn rank(&self) -> (Fit, Length) {
        (self.fit.max(Fit::Unknown), self.length)
    }
}

/// None if there is no candidate. Fails if there are several, and nothing to choose by.
fn choose(
    candidates: Vec<Candidate>,
    presumed: Option<&Controller>,
) -> Result<Option<Recognised>, Flaw> {
    let Some(first) = candidates.first() else {
        return Ok(None);
    };
    let has_dummy = first.length == Length::OneOver;
    let controllers: Vec<Controller> = candidates.into_iter().map(|one| one.controller).collect();
    let chips = controllers
        .iter()
        .filter(|controller| !controller.stands_in);
    let mut names: Vec<String> = chips.map(|controller| controller.name.clone()).collect();
    let Some(controller) = preferred(&controllers, presumed) else {
        return Err(Flaw::new(
            format!("could be a dump of {}", names.join(" or ")),
            "give the panel's --model",
        ));
    };
    names.retain(|name| *name != controller.name);
    Ok(Some(Recognised {
        controller,
        has_dummy,
        rivals: names,
    }))
}

fn preferred(controllers: &[Controller], presumed: Option<&Controller>) -> Option<Controller> {
    let named = presumed.and_then(|presumed| controllers.iter().find(|one| one.id == presumed.id));
    let usual = controllers
        .iter()
        .find(|one| one.otp.as_ref().is_some_and(|otp| otp.owns_its_size));
    if let Some(controller) = named.or(usual) {
        return Some(controller.clone());
    }
    let common = Controller::common_to(controllers)?;
    controllers.iter().find(|one| one.id == common.id).cloned()
}
