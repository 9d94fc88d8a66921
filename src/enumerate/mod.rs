//! Semigroups, and the enumeration of finite ones.

mod cayley;
mod semigroup;

pub use cayley::Cayley;
pub use semigroup::Semigroup;
