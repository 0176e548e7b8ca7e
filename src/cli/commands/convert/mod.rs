//! `epd convert`.

mod batch;
mod destination;
mod recipe;
mod task;
