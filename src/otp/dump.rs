//! A dump, with its controller and what it decodes to.

use super::contents::Contents;
use super::decode::decode;
use super::recognise::recognise;
use crate::document::Flaw;
use crate::profile::Controller;
use crate::profile::field::{FieldValue, value_of};
use crate::profile::memory::Film;

/// The bytes of a panel's OTP or flash, decoded.
#[derive(Clone, Debug)]
pub struct Dump {
    pub controller: Controller,
    pub film: Film,
    pub bytes: Vec<u8>,
    pub chips: Vec<Contents>,
    /// What a reader must be told about how the controller is known.
    pub notes: Vec<String>,
}

impl Dump {
    /// With no `film`, it is what the dump's own defaults say, or else the controller's usual one.
    pub fn new(controller: Controller, film: Option<Film>, bytes: Vec<u8>) -> Self {
        let film = film.unwrap_or_else(|| stored_film(&controller, &bytes));
        let notes = controller.doubt().into_iter().collect();
        Self {
            chips: decode(&controller, film, &bytes),
            controller,
            film,
            bytes,
            notes,
        }
    }

    /// A dump that was saved. `panels` is the controller in the profile, if a model is named.
    /// A flaw's message continues a sentence that begins with the file's name.
    pub fn recognise(
        mut bytes: Vec<u8>,
        panels: Option<&Controller>,
        film: Option<Film>,
    ) -> Result<Self, Flaw> {
        let recognised = recognise(&bytes, panels)?;
        if recognised.has_dummy {
            bytes.remove(0);
        }
        let mut dump = Self::new(recognised.controller, film, bytes);
        if recognised.has_dummy {
            let note = "the file's first byte is the dummy that begins a read, and is left out";
            dump.notes.push(note.to_owned());
        }
        if !recognised.rivals.is_empty() {
            let names = recognised.rivals.join(" or ");
            dump.notes.push(format!(
                "the file could also be from {names}; --model settles that"
            ));
        }
        Ok(dump)
    }

    /// `OTP`, or `flash` where that takes its place.
    pub fn memory_name(&self) -> &'static str {
        if self.controller.flash.is_some() {
            "flash"
        } else {
            "OTP"
        }
    }

    /// Whether there is a sign that the bytes are not what the chips hold.
    pub fn is_damaged(&self) -> bool {
        self.chips.iter().any(|chip| !chip.damage.is_empty())
    }
}

fn stored_film(controller: &Controller, bytes: &[u8]) -> Film {
    let usual = controller
        .otp
        .as_ref()
        .map_or(Film::Mono, |otp| otp.usual_film);
    let chips = decode(controller, usual, bytes);
    let flag = chips
        .first()
        .and_then(|chip| value_of(&chip.fields, "default_three_colour"));
    match flag.and_then(FieldValue::as_flag) {
        Some(true) => Film::Colour,
        Some(false) => Film::Mono,
        None => usual,
    }
}
