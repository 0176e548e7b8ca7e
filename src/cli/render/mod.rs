//! Turning reports into text, JSON and JUnit. All three come from the same structs.

pub mod draw;
pub mod json;
pub mod junit;
mod model_row;
mod outcome;
pub mod replay;
mod report;
pub mod table;

pub use model_row::ModelRow;
pub use outcome::Outcome;
pub use report::{Report, Section};
