//! What is known of an adapter without opening it.

use serde::Serialize;

use super::error::LinkError;

/// One line of `epd adapters`.
#[derive(Clone, Debug, Serialize)]
pub struct Listing {
    /// Values for `--adapter`, the best first.
    pub select: Vec<String>,
    pub product: String,
    pub serial: Option<String>,
    pub usb_path: Option<String>,
    pub usable: bool,
    pub problem: Option<String>,
    pub hint: Option<String>,
}

impl Listing {
    /// `problem` is what would stop the adapter from being opened.
    pub(super) fn new(select: Vec<String>, product: String, problem: Option<LinkError>) -> Self {
        Self {
            select,
            product,
            serial: None,
            usb_path: None,
            usable: problem.is_none(),
            hint: problem.as_ref().map(|problem| problem.hint.clone()),
            problem: problem.map(|problem| problem.message),
        }
    }
}
