//! The query, and the one planner that picks its engine.

mod congruences;
mod plan;
mod query;
mod run;

pub use congruences::{Congruences, Next};
pub use plan::Engine;
pub use query::Query;
pub(crate) use run::Listing;
