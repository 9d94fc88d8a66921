//! A finite semigroup as its two Cayley graphs.

use crate::word_graph::SpanningTree;
use crate::{Kind, Letter, Node, Pair, Side, WordGraph};

/// The right and left Cayley graphs of a finite monoid or semigroup.
///
/// Elements are the nodes, numbered in short-lex order of their least words, so the right
/// graph is standard. Node 0 is the identity, or for a semigroup an extra root.
#[derive(Clone, Debug)]
pub struct Cayley {
    pub(crate) kind: Kind,
    pub(crate) right: WordGraph,
    pub(crate) left: WordGraph,
    pub(crate) tree: SpanningTree,
}

impl Cayley {
    /// From a complete standard graph, if it is the right Cayley graph of something.
    pub(crate) fn from_right(kind: Kind, right: WordGraph) -> Option<Self> {
        let tree = SpanningTree::new(&right);
        let left = tree.left_graph(&right)?;
        Some(Self { kind, right, left, tree })
    }

    /// The number of elements.
    pub fn size(&self) -> usize {
        self.right.nodes() - self.kind.extra_nodes()
    }

    /// The graph of x ↦ xa.
    pub fn right(&self) -> &WordGraph {
        &self.right
    }

    /// The graph of x ↦ ax, on the same nodes.
    pub fn left(&self) -> &WordGraph {
        &self.left
    }

    /// The standard graph of the trivial congruence on `side`.
    pub(crate) fn graph(&self, side: Side) -> WordGraph {
        match side {
            Side::Left => self.left.standardized(0),
            _ => self.right.clone(),
        }
    }

    /// The short-lex complete rewriting system: ua = v for each least word u
    /// such that ua is not least but all its proper factors are.
    pub(crate) fn relations(&self) -> Vec<Pair> {
        // Each element's least word without its first letter.
        let mut suffix = vec![0; self.right.nodes()];
        let mut relations = Vec::new();
        for (x, row) in (0..).zip(self.right.rows()) {
            for (a, &xa) in (0..).zip(row) {
                let is_least = |x: Node, a: Letter| self.tree.parent(self.right.at(x, a)) == (x, a);
                if is_least(x, a) && x != 0 {
                    suffix[xa as usize] = self.right.at(suffix[x as usize], a);
                } else if !is_least(x, a) && (x == 0 || is_least(suffix[x as usize], a)) {
                    relations.push(self.tree.pair(x, a, xa));
                }
            }
        }
        relations
    }
}
