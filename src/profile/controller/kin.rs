//! How controllers are related: the members of a group, and what several have in common.

use super::spec::{Controller, Standing};

impl Controller {
    /// Notes a profile's guess at the chip, where that names a member of this group.
    /// `guess` is free text, such as `UC8179 or GD7965`.
    pub fn note_guess(&mut self, guess: &str) {
        let first_word = guess.split_whitespace().next().unwrap_or_default();
        if let Ok(member) = Self::named(first_word)
            && member.id != self.id
            && member.is_a(&self.id)
        {
            self.standing = Standing::Likely(member.id);
        }
    }

    /// The member that a profile guesses at, or else this controller itself.
    pub fn presumed(&self) -> Self {
        if let Standing::Likely(id) = &self.standing
            && let Ok(member) = Self::named(id)
        {
            return member;
        }
        self.clone()
    }

    /// Every controller of the same family.
    pub fn relatives(&self) -> Vec<Self> {
        // A built-in file that cannot be loaded fails the tests, so there is no error to pass on.
        let mut all = Self::all().unwrap_or_default();
        all.retain(|other| other.family == self.family);
        all
    }

    /// The chips that this file is, or stands in for.
    pub fn members(&self) -> Vec<Self> {
        if !self.stands_in {
            return vec![self.clone()];
        }
        let mut members = self.relatives();
        members.retain(|other| other.is_a(&self.id) && !other.stands_in);
        members
    }

    /// The nearest controller that all of these are or extend. Its file holds what they share.
    pub fn common_to(controllers: &[Self]) -> Option<Self> {
        let first = controllers.first()?;
        let mut line = std::iter::once(&first.id).chain(&first.ancestors);
        let id = line.find(|id| controllers.iter().all(|other| other.is_a(id)))?;
        Self::named(id).ok()
    }

    /// The names of the chips that its answers left open, if there are several.
    pub fn undecided(&self) -> &[String] {
        match &self.standing {
            Standing::Answered(names) if names.len() > 1 => names,
            _ => &[],
        }
    }

    /// What a reader must be told if the chip's answers did not name one chip.
    pub fn doubt(&self) -> Option<String> {
        let Standing::Answered(names) = &self.standing else {
            return None;
        };
        match names.len() {
            0 => Some(
                "the chip answers as no known one, so only what its relatives share is used"
                    .to_owned(),
            ),
            1 => None,
            _ => Some(format!(
                "the chip answers as {}, so only what they share is used",
                names.join(" or ")
            )),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn common_to(names: &[&str]) -> Option<String> {
        let controllers: Vec<Controller> = names
            .iter()
            .map(|name| Controller::named(name).unwrap())
            .collect();
        Controller::common_to(&controllers).map(|common| common.id)
    }

    #[test]
    fn what_chips_share_is_their_nearest_ancestor() {
        assert_eq!(common_to(&["ssd1680"]).unwrap(), "ssd1680");
        assert_eq!(common_to(&["ssd1680", "ssd1681"]).unwrap(), "ssd1680-like");
        assert_eq!(common_to(&["ssd1677", "ssd1683"]).unwrap(), "solomon");
        assert_eq!(common_to(&["ssd1619a", "ssd1675"]).unwrap(), "ssd1675");
        assert_eq!(common_to(&["ssd1680", "uc8151"]), None);
    }

    #[test]
    fn a_guess_counts_only_within_the_named_group() {
        for (guess, presumed) in [
            ("UC8179 or GD7965", "uc8179"),
            ("UC8276", "uc8179-like"),
            ("something new", "uc8179-like"),
        ] {
            let mut controller = Controller::named("uc8179-like").unwrap();
            controller.note_guess(guess);
            assert_eq!(controller.presumed().id, presumed);
        }
    }
}
