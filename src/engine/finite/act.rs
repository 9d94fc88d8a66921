//! A query on a finite semigroup, as a question about a graph.

use crate::control::Budget;
use crate::engine::Problem;
use crate::search::Output;
use crate::word_graph::{Partition, UNDEFINED};
use crate::{Cayley, Letter, Node, Pair, Result, Side, WordGraph};
use std::cmp::Reverse;
use std::sync::Arc;

/// Up to this many generators, none is dropped: looking for spare ones would cost more.
const FEW_LETTERS: usize = 8;

/// The classes of the least congruence with the included pairs, and how the generators act on
/// them. The wanted congruences are the partitions of these nodes that `moves` respects.
pub(crate) struct Act {
    pub(super) problem: Problem,
    /// A column for each generator. Every node can be reached from node 0.
    pub(super) graph: WordGraph,
    /// A column for each member of a generating set, on each side that must be respected.
    pub(super) moves: WordGraph,
    /// The excluded pairs.
    pub(super) apart: Vec<(Node, Node)>,
}

impl Act {
    pub async fn new(
        problem: &Problem,
        cayley: &Cayley,
        side: Side,
        budget: &Budget,
    ) -> Result<Arc<Self>> {
        let sides = match side {
            Side::Right => &[cayley.right()][..],
            Side::Left => &[cayley.left()],
            Side::TwoSided => &[cayley.right(), cayley.left()],
        };
        let (full, nodes) = (sides[0], sides[0].nodes());
        let row_bytes = 4 * full.letters() * (3 + 2 * sides.len());
        let bytes = nodes * (row_bytes + 2 * Partition::NODE_BYTES);
        budget.check_memory(bytes, format_args!("a search on {} elements", cayley.size()))?;

        let letters = generating_set(full);
        let mut targets = Vec::with_capacity(nodes * letters.len() * sides.len());
        for x in 0..nodes as Node {
            sides.iter().for_each(|side| targets.extend(letters.iter().map(|&a| side.at(x, a))));
            budget.spend(4 * letters.len() as u64).await;
        }
        let mut moves = WordGraph::from_targets(nodes, letters.len() * sides.len(), targets);
        let mut graph = full.clone();

        let ends = |graph: &WordGraph, (u, v): &Pair| graph.follow(0, u).zip(graph.follow(0, v));
        if !problem.filters.include.is_empty() {
            let mut least = Partition::new(nodes);
            for pair in problem.filters.include.iter().filter_map(|pair| ends(full, pair)) {
                budget.spend(least.close(&moves, pair)).await;
            }
            [graph, moves] = [graph, moves].map(|graph| quotient(&graph, &least));
        }
        let apart = problem.filters.exclude.iter().filter_map(|pair| ends(&graph, pair)).collect();
        let max_nodes = problem.max_nodes.min(graph.nodes());
        let filters = problem.filters.clone();
        let problem = Problem { relations: Vec::new(), max_nodes, filters, ..*problem };
        Ok(Arc::new(Self { problem, graph, moves, apart }))
    }

    /// The most nodes that a congruence's graph would have without the bound.
    pub fn nodes(&self) -> usize {
        self.graph.nodes()
    }

    /// Whether some filter can only be applied to a congruence's whole graph.
    pub fn needs_graphs(&self) -> bool {
        !self.problem.filters.refiners.is_empty() || self.problem.filters.up_to_conjugacy
    }

    /// Lists or counts a congruence that is within the bound and honours the pairs,
    /// if it passes the other filters.
    #[inline]
    pub(super) fn emit(&self, graph: &mut WordGraph, out: &mut Output) -> Result<()> {
        let problem = &self.problem;
        if self.needs_graphs() {
            out.work += 100 + 16 * graph.targets().len() as u64;
            if !problem.filters.accept(graph, problem.targets())? {
                return Ok(());
            }
        }
        problem.emit(graph, out);
        Ok(())
    }
}

/// Letters that generate the whole of a Cayley graph. A table has a letter for each element,
/// and needs few of them: those with the most multiples are tried first.
fn generating_set(cayley: &WordGraph) -> Vec<Letter> {
    let mut letters = Vec::from_iter(0..cayley.letters() as Letter);
    if letters.len() <= FEW_LETTERS {
        return letters;
    }
    let mut seen_by = vec![UNDEFINED; cayley.nodes()];
    letters.sort_by_cached_key(|&a| {
        let is_new = |x: &&Node| std::mem::replace(&mut seen_by[**x as usize], a) != a;
        Reverse(cayley.row(cayley.at(0, a)).iter().filter(is_new).count())
    });
    let (mut kept, mut reached, mut is_reached) = (Vec::new(), vec![0], vec![false; seen_by.len()]);
    is_reached[0] = true;
    for a in letters {
        if is_reached[cayley.at(0, a) as usize] {
            continue;
        }
        kept.push(a);
        let (old, mut next) = (reached.len(), 0);
        while let Some(&x) = reached.get(next) {
            for &b in &kept[if next < old { kept.len() - 1 } else { 0 }..] {
                if !std::mem::replace(&mut is_reached[cayley.at(x, b) as usize], true) {
                    reached.push(cayley.at(x, b));
                }
            }
            next += 1;
        }
    }
    kept
}

/// The graph on the classes of one of its congruences, in the order of their least nodes.
fn quotient(graph: &WordGraph, congruence: &Partition) -> WordGraph {
    let (mut name, mut least) = (vec![UNDEFINED; graph.nodes()], Vec::new());
    for x in 0..graph.nodes() as Node {
        let name = &mut name[congruence.find(x) as usize];
        if *name == UNDEFINED {
            *name = least.len() as Node;
            least.push(x);
        }
    }
    let targets = least.iter().flat_map(|&x| graph.row(x));
    let targets = targets.map(|&y| name[congruence.find(y) as usize]).collect();
    WordGraph::from_targets(least.len(), graph.letters(), targets)
}
