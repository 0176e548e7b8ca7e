//! Judging the glass, on photographs that are rendered here.

mod any_picture;
mod camera;
mod film;
mod pictures;
mod scene;
mod target;
mod verdicts;
