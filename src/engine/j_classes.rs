//! Two-sided congruences of a finite semigroup, [upwards by J-classes](crate::principal::two_sided).

use super::{Goal, Problem};
use crate::control::Budget;
use crate::principal::Act;
use crate::principal::two_sided::{Emit, Upwards};
use crate::search::{Output, Tree, Walk, Walker};
use crate::{Cayley, Result, Side, WordGraph};
use std::sync::Arc;

/// A walker for a two-sided problem. The search does not follow the lexicographic order, so a sorted
/// list is found whole beforehand: `None` if it has more than `most_sorted` graphs or does not fit.
pub(crate) async fn walker(
    problem: &Problem,
    cayley: &Cayley,
    most_sorted: usize,
    budget: &Budget,
) -> Result<Option<Box<dyn Walker>>> {
    debug_assert!(problem.two_sided);
    let filters = &problem.filters;
    let search = match filters.include.is_empty() {
        true => Upwards::new(cayley, problem.max_nodes, budget).await?,
        // The congruences that contain some pairs are those of a quotient, with the same graphs.
        false => {
            let pairs: Vec<_> = filters.include.iter().map(|pair| cayley.node_pair(pair)).collect();
            let right = Act::new(cayley, Side::TwoSided, budget)?.congruence(&pairs, budget).await;
            let quotient = Cayley::from_right(cayley.kind, right).expect("it is two-sided");
            Upwards::new(&quotient, problem.max_nodes, budget).await?
        }
    };
    let needs_graphs =
        problem.goal.lists() || !filters.exclude.is_empty() || !filters.refiners.is_empty();
    if !needs_graphs {
        return Ok(Some(search.walker(None)));
    }
    let asked = problem.clone();
    let emit: Emit = Arc::new(move |mut graph, out| {
        if asked.filters.accept(&mut graph, asked.targets())? {
            asked.emit(&graph, out);
        }
        Ok(())
    });
    if problem.goal != Goal::Sorted {
        return Ok(Some(search.walker(Some(emit))));
    }
    let graphs = search.sorted(emit, most_sorted, budget).await?;
    Ok(graphs.map(|graphs| Walk::boxed(Listed(graphs.into()))))
}

/// The tree whose leaves are some graphs.
#[derive(Clone)]
struct Listed(Arc<[WordGraph]>);

impl Tree for Listed {
    fn root(&mut self, _: &mut Output) -> Result<bool> {
        Ok(true)
    }

    fn choice(&self, _: usize, from: u32) -> Option<u32> {
        ((from as usize) < self.0.len()).then_some(from)
    }

    fn enter(&mut self, _: usize, choice: u32, out: &mut Output) -> Result<bool> {
        let graph = &self.0[choice as usize];
        out.list(graph.nodes(), graph.targets());
        Ok(false)
    }
}
