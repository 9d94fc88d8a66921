//! Finds the text that an argument stands for.

use crate::failure::{Failure, Outcome};
use congrua::{Semigroup, text};

/// The semigroup of an `INPUT` argument.
pub fn semigroup(argument: &str) -> Outcome<Semigroup> {
    let text = std::fs::read_to_string(argument).unwrap_or_else(|_| argument.to_owned());
    text::parse(&text).map_err(|error| Failure::in_text("the input", &text, error))
}
