//! The query, and the one planner that picks its engine.

mod congruences;
mod engines;
mod listing;
mod plan;
mod query;
mod run;
mod scout;
#[cfg(test)]
mod tests;

pub use congruences::{Congruences, Next};
pub use engines::Engine;
pub(crate) use listing::Listing;
pub use query::Query;
