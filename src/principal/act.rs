//! A finite semigroup as it acts on itself.

use crate::control::Budget;
use crate::word_graph::Partition;
use crate::{Cayley, Node, Pair, Result, Side, WordGraph};
use std::borrow::Cow;

/// Two elements, as nodes of the Cayley graphs.
pub(crate) type NodePair = (Node, Node);

/// The graph of multiplication on one side, or on both with the right columns first.
/// The congruences on that side are the congruences of this graph that leave a semigroup's root alone.
pub(crate) struct Act<'a> {
    pub cayley: &'a Cayley,
    pub graph: Cow<'a, WordGraph>,
}

impl<'a> Act<'a> {
    /// Fails unless there is room for the graph and a partition of its nodes.
    pub fn new(cayley: &'a Cayley, side: Side, budget: &Budget) -> Result<Self> {
        let Cayley { right, left, .. } = cayley;
        let bytes = right.nodes() * (16 * right.letters() + 8 + Partition::NODE_BYTES);
        budget.check_memory(bytes, format_args!("a congruence on {} elements", cayley.size()))?;
        let graph = match side {
            Side::Right => Cow::Borrowed(right),
            Side::Left => Cow::Borrowed(left),
            Side::TwoSided => Cow::Owned(right.beside(left)),
        };
        Ok(Self { cayley, graph })
    }

    /// The standard graph of the congruence that the pairs generate.
    pub async fn congruence(&self, pairs: &[NodePair], budget: &Budget) -> WordGraph {
        let mut classes = Partition::new(self.graph.nodes());
        for &pair in pairs {
            classes.close_slowly(&self.graph, pair, budget).await;
        }
        budget.spend(4 * self.graph.targets().len() as u64).await;
        classes.quotient(&self.graph, self.cayley.right.letters())
    }
}

impl Cayley {
    /// The elements of a pair of checked words.
    pub(crate) fn node_pair(&self, (u, v): &Pair) -> NodePair {
        let node = |word| self.right.follow(0, word).expect("a checked word is an element");
        (node(u), node(v))
    }

    /// The least words of two elements, the greater first.
    pub(crate) fn word_pair(&self, (x, y): NodePair) -> Pair {
        (self.tree.word(x.max(y)), self.tree.word(x.min(y)))
    }
}
