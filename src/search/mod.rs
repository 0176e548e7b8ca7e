//! Finding panels by whatever people call them: shop titles, driver names, part numbers, markings.
//!
//! `pieces` cuts text up, and `query` reads the pieces as terms, with the help of `sizes`, `inks`
//! and `vocabulary`. `grade` holds one term against one [`Card`], and `rank` orders the cards.
//! Nothing here selects a model: only a name or an alias does that.

mod card;
mod grade;
mod inks;
mod pieces;
mod query;
mod rank;
mod sizes;
mod vocabulary;

pub use card::{Card, inks_in_brief};
pub use rank::{Found, Match, Naming, search};
