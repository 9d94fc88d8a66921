//! The tree of all two-sided congruences.
//!
//! A node is a congruence of the classes below J, with a quotient of J. If the quotient is trivial,
//! its first children fold J. The next child settles on the quotient. The last ones add a generating
//! pair to it, by Close-by-One: a quotient is met only by adding its pairs in their order.

use super::candidates::Candidates;
use super::layers::Layers;
use crate::control::Budget;
use crate::principal::NodePair;
use crate::principal::distinct::Distinct;
use crate::search::{Output, Step, Tree, Walk, Walker};
use crate::word_graph::Partition;
use crate::{Cayley, Node, Result, WordGraph};
use std::ops::Range;
use std::sync::Arc;

/// What to do with the standard graph of each congruence.
pub(crate) type Emit = Arc<dyn Fn(WordGraph, &mut Output) -> Result<()> + Send + Sync>;

/// A class with this many candidates or fewer keeps them all.
const FEW_CANDIDATES: usize = 3;

struct Shared {
    layers: Layers,
    /// The generating pairs of the quotients of every class.
    pairs: Vec<NodePair>,
    /// For each class, its range in `pairs` and a bound on the index of its quotients.
    classes: Vec<(Range<u32>, usize)>,
    extra_nodes: usize,
}

#[derive(Clone, Copy)]
struct Frame {
    class: u32,
    /// The index of the congruence below the class.
    index: u32,
    /// The merges in the partition.
    merges: u32,
    /// How many of the class's pairs have had their turn. With none, the quotient is trivial.
    passed: u32,
}

/// The search for the two-sided congruences of one finite semigroup.
#[derive(Clone)]
pub(crate) struct Upwards {
    shared: Arc<Shared>,
    max_nodes: usize,
    /// Without this, congruences are only counted.
    emit: Option<Emit>,
    path: Vec<Frame>,
    /// For each settled element, the representative of its class.
    label: Vec<Node>,
    /// Those representatives, from the bottom up.
    roots: Vec<Node>,
    /// The quotients of the classes on the path.
    partition: Partition,
    /// Scratch space for the pairs that a child must not gain.
    barred: Vec<NodePair>,
}

impl Upwards {
    /// The search for the congruences whose graphs have at most `max_nodes` nodes.
    pub async fn new(cayley: &Cayley, max_nodes: usize, budget: &Budget) -> Result<Self> {
        let layers = Layers::new(cayley, budget).await?;
        let (nodes, mut distinct) = (layers.act.nodes(), None);
        let (mut pairs, mut classes) = (Vec::new(), Vec::with_capacity(layers.classes()));
        for class in 0..layers.classes() {
            let (first, mut candidates) =
                (pairs.len() as u32, Candidates::new(cayley, &layers, class, budget).await?);
            if candidates.least_index > max_nodes {
                candidates.pairs.clear();
            }
            if candidates.pairs.len() <= FEW_CANDIDATES {
                pairs.extend(&candidates.pairs);
            } else {
                let distinct = distinct.get_or_insert_with(|| Distinct::new(nodes));
                let mut found =
                    candidates.distinct(&layers, class, distinct, |_, _| true, budget).await;
                // With the finest first, a pair seldom brings in an earlier one after a long closure.
                found.sort_by_key(|quotient| quotient.merges);
                pairs.extend(found.iter().map(|quotient| quotient.pair));
            }
            budget.check_memory(16 * pairs.len(), "the pairs within J-classes")?;
            classes.push((first..pairs.len() as u32, candidates.least_index));
        }
        let partition = distinct.map_or_else(|| Partition::new(nodes), |spare| spare.partition);
        let (label, roots) = ((0..nodes as Node).collect(), Vec::with_capacity(nodes));
        let (path, barred) = (Vec::with_capacity(2 * classes.len()), Vec::new());
        let extra_nodes = cayley.kind.extra_nodes();
        let shared = Arc::new(Shared { layers, pairs, classes, extra_nodes });
        Ok(Self { shared, max_nodes, emit: None, path, label, roots, partition, barred })
    }

    /// A walker that passes each graph to `emit`, or counts the congruences if there is none.
    pub fn walker(self, emit: Option<Emit>) -> Box<dyn Walker> {
        Walk::boxed(Self { emit, ..self })
    }

    /// The graphs that `emit` lists, in lexicographic order,
    /// or `None` if there are more than `most` congruences or they would crowd the memory.
    pub async fn sorted(
        &self,
        emit: Emit,
        most: usize,
        budget: &Budget,
    ) -> Result<Option<Vec<WordGraph>>> {
        let letters = self.shared.layers.act.letters() / 2;
        let (mut walker, mut out) = (self.clone().walker(Some(emit)), Output::default());
        let (mut graphs, mut bytes) = (Vec::new(), 0);
        loop {
            let step = walker.advance(crate::control::SLICE, &mut out)?;
            let mut batch = std::mem::take(&mut out.batch);
            while let Some((nodes, targets)) = batch.pop() {
                bytes += 2 * size_of::<WordGraph>() + size_of_val(targets);
                graphs.push(WordGraph::from_targets(nodes, letters, targets.to_vec()));
            }
            if graphs.len() > most || !budget.fits(2 * bytes) {
                return Ok(None);
            }
            if step == Step::Done {
                graphs.sort_unstable();
                return Ok(Some(graphs));
            }
            budget.report("two-sided congruences", graphs.len() as u64);
            budget.spend(std::mem::take(&mut out.work)).await;
        }
    }

    /// Goes on to `class`, all below it being settled. False if that was the last.
    #[inline]
    fn reach(&mut self, class: usize, out: &mut Output) -> Result<bool> {
        let Shared { layers, classes, extra_nodes, .. } = &*self.shared;
        let (index, merges) = (self.roots.len(), self.partition.merges().len() as u32);
        // The index never falls on the way up.
        if index + extra_nodes > self.max_nodes {
            return Ok(false);
        }
        if class < classes.len() {
            self.path.push(Frame { class: class as u32, index: index as u32, merges, passed: 0 });
            return Ok(true);
        }
        let Some(emit) = &self.emit else {
            out.count(index + extra_nodes, 1);
            return Ok(false);
        };
        let letters = layers.act.letters() / 2;
        out.work += (100 + self.label.len() + 4 * index * letters) as u64;
        emit(layers.act.quotient(layers.root, letters, |x| self.label[x as usize]), out)?;
        Ok(false)
    }

    /// Adds the class's pair number `pair` to its quotient. False if the result is no new quotient.
    fn coarsen(&mut self, frame: Frame, pair: u32, out: &mut Output) -> bool {
        let Self { shared, partition, label, barred, .. } = self;
        let class = frame.class as usize;
        let first = shared.classes[class].0.start as usize;
        let (earlier, new) =
            (&shared.pairs[first..][..pair as usize], shared.pairs[first + pair as usize]);
        if partition.relates(new) {
            return false;
        }
        barred.clear();
        barred.extend(earlier.iter().filter(|&&pair| !partition.relates(pair)));
        let related = |x: Node, y: Node| label[x as usize] == label[y as usize];
        let closed = shared.layers.close(class, partition, new, related);
        let merges = partition.merges().len() - frame.merges as usize;
        out.work += shared.layers.work(merges) + 8 * u64::from(pair);
        closed && !barred.iter().any(|&pair| partition.relates(pair))
    }
}

/// A choice below the frame's index folds onto that representative, the index itself
/// settles, and each later choice adds a pair.
impl Tree for Upwards {
    fn root(&mut self, out: &mut Output) -> Result<bool> {
        self.path.clear();
        self.roots.clear();
        self.partition.undo(0);
        self.reach(0, out)
    }

    #[inline]
    fn choice(&self, depth: usize, from: u32) -> Option<u32> {
        let Frame { class, index, passed, .. } = self.path[depth];
        let Shared { layers, classes, extra_nodes, .. } = &*self.shared;
        let may_fold =
            |&root: &u32| layers.may_fold(class as usize, self.roots[root as usize], &self.label);
        if passed == 0
            && let Some(root) = (from..index).find(may_fold)
        {
            return Some(root);
        }
        let (pairs, least_index) = &classes[class as usize];
        let choice = if from <= index { index } else { from.max(index + 1 + passed) };
        let fits = index as usize + least_index + extra_nodes <= self.max_nodes;
        (fits && choice <= index + pairs.len() as u32).then_some(choice)
    }

    #[inline]
    fn enter(&mut self, depth: usize, choice: u32, out: &mut Output) -> Result<bool> {
        let frame = self.path[depth];
        let (class, layers) = (frame.class as usize, &self.shared.layers);
        self.path.truncate(depth + 1);
        self.roots.truncate(frame.index as usize);
        self.partition.undo(frame.merges as usize);
        if let Some(&onto) = self.roots.get(choice as usize) {
            let folds = layers.fold(class, onto, &mut self.label, &mut out.work);
            return Ok(folds && self.reach(class + 1, out)?);
        }
        if choice == frame.index {
            for x in layers.class(class) {
                self.label[x as usize] = self.partition.find(x);
                self.roots.extend((self.label[x as usize] == x).then_some(x));
            }
            // The next class will look at every representative.
            out.work += 4 * (layers.class(class).len() + self.roots.len()) as u64;
            return self.reach(class + 1, out);
        }
        let passed = choice - frame.index;
        if !self.coarsen(frame, passed - 1, out) {
            return Ok(false);
        }
        self.path.push(Frame { merges: self.partition.merges().len() as u32, passed, ..frame });
        Ok(true)
    }
}
