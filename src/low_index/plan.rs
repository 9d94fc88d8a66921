//! The planner: which engine serves a query, and why.

use super::Query;
use crate::Result;
use crate::control::Budget;
use crate::engine::backtrack::{self, Method};
use crate::engine::{Goal, reference};
use crate::error::invalid;
use crate::search::Walker;

/// A method of finding congruences.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Engine {
    /// The paper's search, short and slow.
    Reference,
    /// The low-index search on many small tables at once, with vector instructions.
    Vector,
    /// The low-index search for tables of any size.
    Incremental,
}

impl Engine {
    /// Every engine.
    pub const ALL: &[Self] = &[Self::Reference, Self::Vector, Self::Incremental];

    /// The name by which users ask for the engine.
    pub fn name(self) -> &'static str {
        match self {
            Self::Reference => "reference",
            Self::Vector => "vector",
            Self::Incremental => "incremental",
        }
    }
}

impl std::str::FromStr for Engine {
    type Err = crate::Error;

    fn from_str(name: &str) -> Result<Self> {
        if let Some(&engine) = Self::ALL.iter().find(|engine| engine.name() == name) {
            return Ok(engine);
        }
        let names: Vec<_> = Self::ALL.iter().map(|engine| engine.name()).collect();
        invalid!("there is no engine {name:?}; the engines are {}", names.join(", "))
    }
}

pub(super) async fn plan(query: &Query, goal: Goal, budget: &Budget) -> Result<Box<dyn Walker>> {
    let mut problem = query.problem(goal);
    if query.max_index.is_none() || query.semigroup.presentation().is_none() {
        let cayley = query.semigroup.enumerate(budget).await?;
        problem.relations = query.side.orient_pairs(&cayley.relations());
        problem.max_nodes = problem.max_nodes.min(cayley.right.nodes());
    }
    let forced = match query.engine {
        Some(Engine::Reference) => return Ok(reference::walker(&problem)),
        Some(Engine::Vector) => Some(Method::Vector),
        Some(Engine::Incremental) => Some(Method::Incremental),
        None => None,
    };
    let search = backtrack::prepare(&problem, forced, query.cpu, budget)?;
    budget.report_plan(search.description);
    Ok(search.walker)
}
