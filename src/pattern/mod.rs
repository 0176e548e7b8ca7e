//! Diagnostic patterns, drawn for any size and ink set.
