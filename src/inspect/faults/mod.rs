//! What is wrong with the glass or with the photograph, from how they differ from the model.

pub mod blank;
pub mod contrast;
pub mod difference;
pub mod inks;
pub mod lines;
pub mod quality;
pub mod regions;
pub mod seams;
pub mod shift;
