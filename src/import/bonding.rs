//! How the glass may be bonded, going by how the capture addresses it.

use super::action::Action;
use super::registers::Registers;
use super::role::Role;
use crate::capture::Family;
use crate::profile::Glass;

/// The bondings under which the simulator may show the picture upright, the plainest first.
pub fn candidates(actions: &[Action], family: Family, height: usize) -> Vec<Glass> {
    let mut first_source = 0;
    let mut first_gates = vec![0];
    let pixels = actions.iter().position(|action| action.is(Role::Pixels));
    if let (Family::Solomon, Some(pixels)) = (family, pixels) {
        let registers = Registers::at(actions, pixels, family);
        first_source = registers.columns().map_or(0, |columns| columns.lowest());
        first_gates.extend(registers.rows().map(|rows| rows.lowest()));
        first_gates.extend(
            registers
                .gates()
                .and_then(|gates| gates.checked_sub(height)),
        );
    }
    first_gates.sort_unstable();
    first_gates.dedup();
    let mut candidates = Vec::new();
    for first_gate in first_gates
        .into_iter()
        .filter_map(|gate| gate.try_into().ok())
    {
        for sources_reversed in [false, true] {
            for gates_reversed in [false, true] {
                candidates.push(Glass {
                    gates_reversed,
                    sources_reversed,
                    first_source: first_source.try_into().unwrap_or(0),
                    first_gate,
                    ..Glass::default()
                });
            }
        }
    }
    let sets_polarity = actions
        .iter()
        .filter_map(Action::send)
        .any(|send| send.code == 0x50);
    if family == Family::UltraChip && !sets_polarity {
        // The panel's OTP then decides it, and 1 is the simulator's own.
        candidates.extend([3, 0, 2].map(|polarity| Glass {
            stored_polarity: Some(polarity),
            ..Glass::default()
        }));
    }
    candidates
}
