//! Facts about a panel that no command sets.

use serde::Deserialize;

/// How the glass is joined to its controller, and what the maker stored for it.
#[derive(Clone, Copy, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields, default)]
pub struct Glass {
    /// The controller's first gate is the bottom row.
    pub gates_reversed: bool,
    /// The controller's first source is the rightmost column.
    pub sources_reversed: bool,
    /// Sources left unconnected before the first column.
    pub first_source: u8,
    /// Gates left unconnected before the first row.
    pub first_gate: u8,
    /// An UltraChip's two bits of data polarity after a reset, where its OTP sets them.
    pub stored_polarity: Option<u8>,
    /// A loop of wire runs round the glass, so a failed glass check means that it is cracked.
    pub has_loop: bool,
}
