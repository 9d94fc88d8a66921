//! The engines for finite semigroups, which work on the Cayley graph and need no relations.
//!
//! A right congruence is a partition of the nodes of the right Cayley graph that the edges
//! respect. A two-sided one also respects the edges of the left graph. So one search, for
//! the congruences of an [`Act`], serves every side. `docs/finite.md` has the proofs.

mod act;
mod candidates;
mod closure;
pub(crate) mod downward;
pub(crate) mod j_classes;
mod remainder;
pub(crate) mod states;
#[cfg(test)]
mod tests;
pub(crate) mod upward;

pub(crate) use act::Act;
pub(crate) use candidates::Candidates;
