//! Rules about inks and their codes.

use crate::document::{Flaw, require};
use crate::frame::Layout;
use crate::ink::Ink;

pub fn check_inks(inks: &[Ink]) -> Result<Vec<Ink>, Flaw> {
    require(
        inks.contains(&Ink::Black) && inks.contains(&Ink::White),
        "`inks` lacks black or white",
        "list every ink, these two included",
    )?;
    for (index, ink) in inks.iter().enumerate() {
        let message = format!("{ink} is listed twice");
        require(!inks[..index].contains(ink), message, "remove one")?;
    }
    Ok(inks.to_vec())
}

/// The planes that carry the picture must cover every column, and tell all its inks apart there.
pub fn check_coverage(layouts: &[&Layout], width: usize, inks: &[Ink]) -> Result<(), Flaw> {
    // Only where a plane begins or ends can a column differ from the one before it.
    let edges = layouts
        .iter()
        .flat_map(|layout| [layout.columns.start, layout.columns.end]);
    for x in edges.chain([0]).filter(|x| *x < width) {
        let mut here = layouts.to_vec();
        here.retain(|layout| layout.columns.contains(&x));
        require(
            !here.is_empty(),
            format!("no plane carries column {x} before the refresh"),
            "send every plane, and check their `columns`",
        )?;
        codes_differ(&here, inks)?;
    }
    Ok(())
}

fn codes_differ(layouts: &[&Layout], inks: &[Ink]) -> Result<(), Flaw> {
    for (index, one) in inks.iter().enumerate() {
        for other in &inks[..index] {
            let differs = layouts
                .iter()
                .any(|layout| layout.code(*one) != layout.code(*other));
            require(
                differs,
                format!("{other} and {one} get the same codes in the planes sent"),
                "send every plane, and check their `codes`",
            )?;
        }
    }
    Ok(())
}
