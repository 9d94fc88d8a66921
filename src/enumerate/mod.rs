//! Semigroups, and the enumeration of finite ones.

mod associative;
mod cayley;
mod froidure_pin;
mod infinite;
mod moves;
mod presented;
mod rewriting;
mod rows;
mod schreier_sims;
mod semigroup;
mod standard;
mod table;
#[cfg(test)]
mod tests;
mod todd_coxeter;

pub use cayley::Cayley;
pub(crate) use presented::generated_congruence;
pub(crate) use rewriting::{Rewriting, Step, defining_relations};
pub(crate) use rows::{Rows, next_capacity, reserve};
pub(crate) use schreier_sims::{Group, invert};
pub use semigroup::{Semigroup, Size};
