//! Making a mode paint the strip around the pixels in a chosen ink.

use super::controller::{Border, Controller};
use super::memory::Film;
use super::mode::Mode;
use super::step::Step;
use crate::document::{Flaw, require};
use crate::ink::Ink;

impl Mode {
    /// The mode with its border in `ink`. A partial refresh leaves the border alone, so there it
    /// is the full refresh before it that changes.
    pub fn with_border(&self, controller: &Controller, ink: Ink) -> Result<Self, Flaw> {
        let mut mode = self.clone();
        if let Some(partial) = &mut mode.partial {
            *partial.base = partial.base.with_border(controller, ink)?;
            return Ok(mode);
        }
        let controller = controller.presumed();
        let Some(border) = &controller.border else {
            let message = format!("no way is known to set the border of {}", controller.name);
            return Err(Flaw::new(message, "leave --border out"));
        };
        self.check_border_ink(ink)?;
        if self.last_data(border.command.0).is_none() {
            let step = self.border_step(border)?;
            mode.steps.insert(self.setup().len(), step);
        }
        let film = mode.film_of_tables(&controller);
        let refresh = mode.before_refresh().len();
        for step in &mut mode.steps[..refresh] {
            if let Step::Send(send) = step
                && send.bytes.command == border.command.0
                && let Some(&old) = send.bytes.fixed_data().first()
            {
                let new = recoloured(old, border, film, ink).ok_or_else(|| {
                    let message = format!("no way is known to make this panel's border {ink}");
                    Flaw::new(message, "choose another ink")
                })?;
                send.bytes.edit(0, |_| new);
            }
        }
        Ok(mode)
    }

    fn check_border_ink(&self, ink: Ink) -> Result<(), Flaw> {
        let names: Vec<&str> = self.inks.iter().map(|ink| ink.name()).collect();
        require(
            self.inks.contains(&ink),
            format!(
                "the border cannot be {ink}, which mode `{}` lacks",
                self.name
            ),
            &format!("choose from {}", names.join(", ")),
        )?;
        require(
            !self.planes_only,
            format!(
                "mode `{}` gives its tables other meanings, so its border is unknown",
                self.name
            ),
            "leave --border out, or choose another --mode",
        )
    }

    fn border_step(&self, border: &Border) -> Result<Step, Flaw> {
        let command = border.command;
        match border.usual {
            Some(usual) => Ok(Step::send(command.0, &[usual.0])),
            None => Err(Flaw::new(
                format!(
                    "mode `{}` leaves command {command} to the panel's OTP, and it sets the data polarity as well as the border",
                    self.name
                ),
                "add that command to a copy of the profile, or leave --border out",
            )),
        }
    }

    /// The kind of film that the controller is set to drive, which need not be that of the inks.
    fn film_of_tables(&self, controller: &Controller) -> Film {
        let mono_bit = controller
            .border
            .as_ref()
            .and_then(|border| border.mono_when);
        match mono_bit {
            Some(bit) if self.ends_with_set(bit) => Film::Mono,
            Some(bit) if self.last_data(bit.command.0).is_some() => Film::Colour,
            _ => self.film(),
        }
    }
}

/// The first data byte of the border's command, with the bits for `ink`.
fn recoloured(byte: u8, border: &Border, film: Film, ink: Ink) -> Option<u8> {
    for choice in &border.choices {
        let suits_film = choice.film.is_none_or(|own| own == film);
        let suits_polarity = choice
            .polarity
            .is_none_or(|bit| (byte & bit.0 != 0) == choice.is_set);
        if suits_film && suits_polarity {
            return Some(byte & !border.mask.0 | choice.bits_for(ink)?.0);
        }
    }
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    fn byte_for(controller: &str, byte: u8, film: Film, ink: Ink) -> Option<u8> {
        let border = Controller::named(controller).unwrap().border.unwrap();
        recoloured(byte, &border, film, ink)
    }

    /// Vendors' drivers send these bytes for a white border, so white must leave them alone.
    #[test]
    fn white_is_what_the_vendors_send() {
        for (controller, byte, film) in [
            ("uc8151", 0x77, Film::Colour),
            ("uc8151", 0x97, Film::Mono),
            ("uc8159", 0x77, Film::Colour),
            ("uc8179", 0x21, Film::Mono),
            ("uc8179", 0x11, Film::Colour),
            ("spd1656", 0x37, Film::Colour),
            ("ssd1680", 0x05, Film::Mono),
        ] {
            assert_eq!(byte_for(controller, byte, film, Ink::White), Some(byte));
        }
    }

    #[test]
    fn the_code_turns_round_with_the_polarity() {
        assert_eq!(
            byte_for("uc8151", 0x77, Film::Colour, Ink::Black),
            Some(0x37)
        );
        assert_eq!(
            byte_for("uc8151", 0x87, Film::Colour, Ink::Black),
            Some(0xC7)
        );
        assert_eq!(byte_for("uc8151", 0x97, Film::Mono, Ink::Red), None);
    }
}
