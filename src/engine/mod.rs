//! The engines. Each finds right or two-sided congruences; a left congruence is a
//! right congruence of the opposite semigroup, whose words are reversed.

pub(crate) mod backtrack;
pub(crate) mod finite;
pub(crate) mod ideals;
mod problem;
pub(crate) mod reference;
#[cfg(test)]
pub(crate) mod testing;

pub(crate) use problem::{Goal, Problem};
