//! Semigroups, and the enumeration of finite ones.

mod cayley;
mod froidure_pin;
mod infinite;
mod presented;
mod rewriting;
mod rows;
mod semigroup;
mod standard;
mod table;
mod todd_coxeter;

pub use cayley::Cayley;
pub(crate) use presented::generated_congruence;
pub use semigroup::{Semigroup, Size};
