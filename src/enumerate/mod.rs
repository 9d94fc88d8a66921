//! Semigroups, and the enumeration of finite ones.

mod cayley;
mod froidure_pin;
mod rows;
mod semigroup;
mod table;

pub use cayley::Cayley;
pub use semigroup::{Semigroup, Size};
