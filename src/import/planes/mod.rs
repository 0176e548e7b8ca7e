//! What the pixels of a refresh are: proven against a picture, or else guessed.

mod fit;
mod frame;
mod guess;
mod prove;
mod size;

pub use frame::{Frame, Plane};
pub use guess::guess;
pub use prove::prove;
