//! The tuned low-index searches: one-sided, two-sided and for subgroups.
//!
//! Each is the paper's backtracking search on a table with its own [`Constraints`].
//! Two engines run it: `vector` while the table is small, and `incremental` at any size.

mod constraints;
mod incremental;
mod order;
mod probe;
mod rivals;
mod scheme;
#[cfg(test)]
mod tests;
mod vector;

use super::Problem;
use crate::control::Budget;
use crate::error::invalid;
use crate::search::Walker;
use crate::{Cpu, Letter, Node, Result};
use constraints::Constraints;
use order::Order;
use scheme::Scheme;

/// A partial table, as either engine holds it.
trait Table {
    fn nodes(&self) -> usize;
    /// The target of an edge, or `UNDEFINED`.
    fn at(&self, node: Node, column: Letter) -> Node;
}

/// An engine for the low-index search.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Method {
    Vector,
    Incremental,
}

/// A low-index search that is ready to start.
pub(crate) struct Search {
    pub walker: Box<dyn Walker>,
    pub method: Method,
    /// What is searched and how, for the user.
    pub description: String,
}

/// Prepares the search of a problem with relations, by the `forced` method or else the faster one.
pub(crate) fn prepare(
    problem: &Problem,
    forced: Option<Method>,
    cpu: Cpu,
    budget: &Budget,
) -> Result<Search> {
    let scheme = probe::in_best_order(Scheme::new(problem), budget)?;
    let nodes = problem.max_nodes;
    let fits = vector::fits(&scheme.constraints, nodes);
    let method = forced.unwrap_or(if fits { Method::Vector } else { Method::Incremental });
    let description = String::new();
    let walker = match method {
        Method::Vector if !fits => invalid!(
            "the vector engine holds at most {} nodes and {} bytes a table; try the incremental engine",
            vector::MAX_NODES,
            vector::MAX_TABLE_BYTES
        ),
        Method::Vector => vector::walker(scheme, vector::width(nodes), cpu),
        Method::Incremental => incremental::walker(scheme, budget),
    };
    Ok(Search { walker, method, description })
}
