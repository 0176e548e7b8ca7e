//! The one loader for built-in and user profiles. Every fault is blamed on its line.

mod loader;
mod modes;
mod panel;
mod planes;
mod steps;
