//! Whatever can see the glass while it is driven.

use super::state::StateStore;
use crate::ink::InkImage;
use crate::profile::{Mode, Profile};

/// Sees what the glass really shows. A simulated panel has one; a real one is [`Unobserved`].
pub trait Observer {
    /// Recalls the glass as the last run left it. Returns false if that has been lost.
    fn recall(&self, store: &StateStore<'_>) -> bool;
    /// A refresh in this mode is about to begin.
    fn expect(&self, profile: &Profile, mode: &Mode);
    /// None if the glass cannot be seen.
    fn glass(&self) -> Option<InkImage>;
    /// What is wrong with the glass, where it should show `wanted`.
    fn fault(&self, wanted: &InkImage) -> Option<String>;
    /// Leaves what [`Observer::recall`] needs.
    fn keep(&self, store: &mut StateStore<'_>);
}

/// Glass that nobody looks at, and that keeps its picture by itself.
pub struct Unobserved;

impl Observer for Unobserved {
    fn recall(&self, _: &StateStore<'_>) -> bool {
        true
    }

    fn expect(&self, _: &Profile, _: &Mode) {}

    fn glass(&self) -> Option<InkImage> {
        None
    }

    fn fault(&self, _: &InkImage) -> Option<String> {
        None
    }

    fn keep(&self, _: &mut StateStore<'_>) {}
}
