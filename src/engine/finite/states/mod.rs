//! The count by states: the upward search, with equal remainders counted once.
//!
//! What a node of the upward search goes on to find depends only on its open candidates and on
//! the labels that they will read. That is its *state*. States are kept by the x of their first
//! candidate, each with the number of nodes of the search that it stands for, and are expanded
//! in the order of x. At the memory limit the latest layers are walked instead, which frees them.

mod saved;

pub(crate) use saved::Saved;

use super::candidates::{Candidates, Check, Cursor, Position};
use super::layers::{Layer, States, Weight, cell, hash};
use super::remainder::{Labels, Remainder};
use super::upward;
use crate::Result;
use crate::control::{Budget, SLICE, in_parallel, lock};
use crate::count::Tally;
use crate::engine::Goal;
use crate::search::{Output, Pool, Rounds, Step, Walker};
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

/// A layer is kept in this many parts, by hash, so that threads seldom wait for one another.
const SHARDS: usize = 16;
/// The cells of states that a worker takes at once.
const CHUNK_CELLS: usize = 1 << 12;
/// A layer with fewer bytes is not worth starting a thread.
const PARALLEL_BYTES: usize = 1 << 17;
/// The cells of new states that a worker holds before it files them.
const PENDING_CELLS: usize = 1 << 14;
/// The most bytes of states, whatever the limit, so that a cell's index has 32 bits.
const MAX_BYTES: usize = SHARDS << 32;

/// Counts the congruences, which no refiner may filter.
pub(crate) async fn count(table: &Arc<Candidates>, budget: &Budget) -> Result<Tally> {
    debug_assert!(!table.act.needs_graphs());
    if !has_equal_states(table) {
        return Pool::new(upward::walker(table)).count(budget).await;
    }
    let mut counter = Counter::new(table, None, budget).await?;
    while !counter.is_done() {
        counter.step(budget).await?;
    }
    Ok(counter.tally)
}

/// Within an R-class no two states are equal, so a group gains nothing from tables,
/// with or without a zero or a root.
pub(crate) fn has_equal_states(table: &Candidates) -> bool {
    table.classes.iter().all(|class| class.len() + 2 < table.classes.len())
}

#[derive(Clone, Copy, PartialEq)]
enum Action {
    Expand,
    Walk,
}

/// A layer that has left the tables, and the states of it that no worker has taken.
struct Pass {
    x: usize,
    action: Action,
    parts: Vec<States>,
    left: Mutex<Vec<(usize, Range<usize>)>>,
}

/// What the workers share.
struct Tables {
    /// For each check, the set of elements whose labels its candidate has yet to read.
    reads: Vec<u64>,
    /// The set of elements in excluded pairs.
    excluded: Vec<u64>,
    /// For each part, a layer for each x.
    shards: [Mutex<Vec<Layer>>; SHARDS],
    bytes: AtomicUsize,
    fixed_bytes: usize,
}

pub(crate) struct Counter {
    /// The layers before this one have been started.
    next: usize,
    /// Walks that a checkpoint found half done.
    resumed: Vec<Walking>,
    tables: Tables,
    workers: Vec<Worker>,
    /// The layer that is being expanded, and above it one that is being walked.
    stack: Vec<Pass>,
    rounds: Rounds,
    pub tally: Tally,
    work: u64,
}

impl Counter {
    /// The whole count, or what a checkpoint left of it.
    pub async fn new(
        table: &Arc<Candidates>,
        saved: Option<Saved>,
        budget: &Budget,
    ) -> Result<Self> {
        let words = table.classes.len().div_ceil(64);
        let fixed_bytes = table.bytes(1) + 8 * words * table.checks.len();
        budget.check_memory(fixed_bytes, "the count by states")?;
        let mut excluded = vec![0; words];
        table.apart.iter().for_each(|&(u, v)| insert(&mut excluded, [u, v]));
        let reads = reads(table, words, budget).await;
        let tables =
            Tables { reads, excluded, shards: Default::default(), bytes: 0.into(), fixed_bytes };
        let mut worker = Worker::new(table);
        let mut resumed = Vec::new();
        if let Some(saved) = saved {
            resumed = saved.load(&mut worker, &tables, budget).await?;
        } else if let Some(whole) = Remainder::whole(&worker.labels) {
            worker.open = whole.open;
            worker.keep(whole.nodes, &Weight::ONE, &tables);
        }
        worker.file(&tables);
        let (stack, rounds, tally) = (Vec::new(), Rounds::default(), Tally::default());
        let mut count =
            Self { next: 0, resumed, tables, workers: vec![worker], stack, rounds, tally, work: 0 };
        count.collect();
        Ok(count)
    }

    pub fn is_done(&self) -> bool {
        let layers = self.workers[0].labels.table.classes.len();
        self.stack.is_empty() && self.resumed.is_empty() && self.next == layers
    }

    /// Starts the next layer if none is in hand, and works for a round.
    pub async fn step(&mut self, budget: &Budget) -> Result<()> {
        while self.stack.is_empty() && !self.is_done() {
            self.workers[0].walking = self.resumed.pop();
            if self.workers[0].walking.is_some() {
                let (parts, left) = Default::default();
                self.stack.push(Pass {
                    x: self.workers[0].labels.table.classes.len(),
                    action: Action::Walk,
                    parts,
                    left,
                });
            } else {
                self.start(self.next, Action::Expand);
                self.next += 1;
            }
        }
        self.round(budget)?;
        budget.report("counting by states", self.tally.total());
        budget.spend(std::mem::take(&mut self.work)).await;
        Ok(())
    }

    /// Takes the layer at `x` out of the tables. False if it is empty.
    fn start(&mut self, x: usize, action: Action) -> bool {
        let take = |shard| lock::<Vec<Layer>>(shard).get_mut(x).map(std::mem::take);
        let layers = self.tables.shards.iter().filter_map(take).filter(|l| l.states.len() > 0);
        let without_index = |layer: Layer| {
            self.tables.bytes.fetch_sub(layer.bytes() - layer.states.bytes(), Relaxed);
            layer.states
        };
        let parts = Vec::from_iter(layers.map(without_index));
        if parts.is_empty() {
            return false;
        }
        let left = Mutex::new(parts.iter().map(|part| 0..part.len()).enumerate().collect());
        self.stack.push(Pass { x, action, parts, left });
        true
    }

    /// Works on the top of the stack for a while.
    fn round(&mut self, budget: &Budget) -> Result<()> {
        if let [Pass { x, .. }] = self.stack[..]
            && self.tables.is_full(budget)
        {
            // The latest states have the least left to walk.
            let end = self.workers[0].labels.table.classes.len();
            if (x + 1..end).rev().any(|later| self.start(later, Action::Walk)) {
                budget.report_plan("states: at the memory limit, so some are walked".to_owned());
            }
        }
        let Self { tables, workers, stack, rounds, .. } = self;
        let Some(pass) = stack.last() else { return Ok(()) };
        let bytes = pass.parts.iter().map(States::bytes).sum();
        let is_small = pass.action == Action::Expand && bytes < PARALLEL_BYTES;
        rounds.run(budget, |threads, is_due| {
            let (table, threads) =
                (workers[0].labels.table.clone(), if is_small { 1 } else { threads });
            workers.resize_with(workers.len().max(threads), || Worker::new(&table));
            in_parallel(&mut workers[..threads], |worker| match pass.action {
                Action::Expand => {
                    worker.expand(pass, tables, &|| is_due() || tables.is_full(budget))
                }
                Action::Walk => worker.walk(pass, is_due),
            })
        })?;
        if lock(&pass.left).is_empty() && workers.iter().all(|worker| worker.walking.is_none()) {
            tables.bytes.fetch_sub(bytes, Relaxed);
            stack.pop();
        }
        self.collect();
        Ok(())
    }

    /// Takes the workers' results.
    fn collect(&mut self) {
        for worker in &mut self.workers {
            self.work += std::mem::take(&mut worker.work);
            for (nodes, weight) in worker.finished.drain(..).enumerate() {
                let ways = weight.value();
                if ways.bits() > 0 {
                    self.tally.add(nodes, ways);
                }
            }
            self.tally.append(&mut worker.walked);
        }
    }
}

impl Tables {
    /// Whether the states must stop growing. The parts of a layer are alike in size,
    /// so all of them may double their room at about the same time.
    fn is_full(&self, budget: &Budget) -> bool {
        let bytes = 2 * self.bytes.load(Relaxed);
        bytes > MAX_BYTES || !budget.fits(self.fixed_bytes + bytes)
    }
}

impl Pass {
    /// At least one state and about this many cells, as a part and a range in it.
    fn take(&self, cells: usize) -> Option<(&States, Range<usize>)> {
        let mut left = lock(&self.left);
        let (part, range) = left.pop()?;
        let end = range.end.min(range.start + 1 + cells / self.parts[part].mean_cells());
        left.extend(Some((part, end..range.end)).filter(|_| end < range.end));
        Some((&self.parts[part], range.start..end))
    }
}

fn insert(set: &mut [u64], elements: impl IntoIterator<Item = Position>) {
    elements.into_iter().for_each(|element| set[element as usize / 64] |= 1 << (element % 64));
}

/// [`Tables::reads`], with this many words a set.
async fn reads(table: &Candidates, words: usize, budget: &Budget) -> Vec<u64> {
    let (mut reads, mut set) = (vec![0; words * table.checks.len()], vec![0; words]);
    for (cursor, &Check { element, earlier, x, y }) in table.checks.iter().enumerate().rev() {
        if element == x {
            let class = table.classes[x as usize].clone();
            set.fill(0);
            match y < class.start {
                true => insert(&mut set, table.merges(cursor as Cursor).iter().map(|pair| pair.1)),
                false => insert(&mut set, class.clone()),
            }
            budget.spend(20 + 2 * (class.len() + 4 * words) as u64).await;
        }
        insert(&mut set, [element, earlier]);
        reads[cursor * words..][..words].copy_from_slice(&set);
    }
    reads
}

/// A state that is being walked.
struct Walking {
    /// It alone.
    state: States,
    walker: Box<dyn Walker>,
}

impl Walking {
    fn new(key: &[u32], weight: &Weight, labels: &Labels) -> Self {
        let (mut state, mut start) = (States::default(), Remainder::default());
        state.push(key, 0, weight);
        state.read(0, &mut start);
        Self { state, walker: upward::walker_from(labels.clone(), Some(start)) }
    }
}

#[repr(align(128))]
struct Worker {
    labels: Labels,
    parent: Remainder,
    /// The child's open candidates, the elements that they read, and its key.
    open: Vec<Cursor>,
    read: Vec<u64>,
    key: Vec<u32>,
    /// For each part, new states that are not yet filed, and the x of each.
    pending: [(States, Vec<Position>); SHARDS],
    pending_cells: usize,
    /// Ways that ended in a congruence, by its number of nodes.
    finished: Vec<Weight>,
    walking: Option<Walking>,
    walked: Tally,
    work: u64,
}

impl Worker {
    fn new(table: &Arc<Candidates>) -> Self {
        Self {
            labels: Labels::new(table),
            parent: Remainder::default(),
            open: Vec::new(),
            read: Vec::new(),
            key: Vec::new(),
            pending: Default::default(),
            pending_cells: 0,
            finished: Vec::new(),
            walking: None,
            walked: Tally::default(),
            work: 0,
        }
    }

    /// Files the children of the states of `pass`, a chunk at a time.
    fn expand(&mut self, pass: &Pass, tables: &Tables, is_due: &dyn Fn() -> bool) -> Result<()> {
        let mut parent = std::mem::take(&mut self.parent);
        while let Some((states, range)) = pass.take(CHUNK_CELLS) {
            for state in range {
                states.read(state, &mut parent);
                self.children(&parent, states.weight(state), tables);
            }
            if self.pending_cells >= PENDING_CELLS {
                self.file(tables);
            }
            if is_due() {
                break;
            }
        }
        self.file(tables);
        self.parent = parent;
        Ok(())
    }

    #[inline]
    fn children(&mut self, parent: &Remainder, weight: &Weight, tables: &Tables) {
        parent.load(&mut self.labels);
        let (joins, later) = parent.open.split_at(self.labels.joins(&parent.open));
        let changes = self.labels.changes().len();
        for choice in 0..=joins.len() {
            self.labels.undo(changes);
            let joined = joins.get(choice).map_or(Some(0), |&last| self.labels.join(last));
            let Some(nodes) = joined.map(|lost| parent.nodes - lost) else { continue };
            self.open.clear();
            self.labels.sift(later, &mut self.open);
            if self.labels.may_fit(nodes, &self.open) {
                self.keep(nodes, weight, tables);
            }
        }
        self.work += ((1 + joins.len()) * (100 + 8 * later.len())) as u64;
    }

    /// Adds `weight` ways to the state of the present labels and open candidates.
    #[inline]
    fn keep(&mut self, nodes: usize, weight: &Weight, tables: &Tables) {
        let Self { labels, open, read, key, .. } = self;
        let problem = &labels.table.act.problem;
        // For a total, it does not matter how far within the bound a congruence is. Joins
        // still subtract from this figure, but it stays at least the true one.
        let nodes = if problem.goal == Goal::Total { nodes.max(problem.max_nodes) } else { nodes };
        let Some(&first) = open.first() else {
            self.finished.resize(self.finished.len().max(nodes + 1), Weight::default());
            return self.finished[nodes].add(weight);
        };
        read.clone_from(&tables.excluded);
        for (word, read) in read.iter_mut().enumerate() {
            let reads = &tables.reads[word..];
            *read |= open.iter().fold(0, |set, &c| set | reads[c as usize * tables.excluded.len()]);
        }
        key.clear();
        key.push(0);
        for &(element, _) in labels.changes() {
            let (word, bit) = (&mut read[element as usize / 64], 1 << (element % 64));
            if *word & bit != 0 {
                *word ^= bit;
                key.push(cell(element, labels.of(element)));
            }
        }
        if !key.is_sorted() {
            key.sort_unstable();
        }
        key[0] = cell(nodes as Position, key.len() as Position - 1);
        key.extend_from_slice(open);
        let x = labels.table.checks[first as usize].x;
        self.hold(x, weight);
    }

    /// Adds `weight` ways to the state with the present key, which belongs to the layer `x`.
    #[inline]
    fn hold(&mut self, x: Position, weight: &Weight) {
        let key = &self.key;
        let hash = hash(key);
        let (states, layers) = &mut self.pending[(hash >> 24) as usize % SHARDS];
        states.push(key, (hash >> 32) as u32, weight);
        layers.push(x);
        self.pending_cells += key.len();
    }

    /// Moves the pending states into the tables.
    fn file(&mut self, tables: &Tables) {
        let parts = self.pending.iter_mut().zip(&tables.shards);
        for ((states, xs), shard) in parts.filter(|((states, _), _)| states.len() > 0) {
            let (mut layers, mut grown) = (lock(shard), 0);
            for (state, x) in xs.drain(..).map(usize::from).enumerate() {
                if layers.len() <= x {
                    layers.resize_with(x + 1, Layer::default);
                }
                let before = layers[x].bytes();
                layers[x].add(states.key(state), states.hash(state), states.weight(state));
                grown += layers[x].bytes() - before;
            }
            tables.bytes.fetch_add(grown, Relaxed);
            states.clear();
        }
        self.pending_cells = 0;
    }

    /// Counts what is left of each state of `pass` by a walk, in constant memory.
    fn walk(&mut self, pass: &Pass, is_due: &dyn Fn() -> bool) -> Result<()> {
        loop {
            if self.walking.is_none() {
                let Some((states, range)) = pass.take(0) else { return Ok(()) };
                let (key, weight) = (states.key(range.start), states.weight(range.start));
                self.walking = Some(Walking::new(key, weight, &self.labels));
            }
            let Some(Walking { state, walker }) = &mut self.walking else { return Ok(()) };
            let (weight, mut out) = (state.weight(0), Output::default());
            let step = walker.advance(SLICE, &mut out)?;
            self.work += 500 + std::mem::take(&mut out.work);
            let mut found = Tally::default();
            out.drain_counts(&mut found);
            for (nodes, graphs) in found.0.into_iter().enumerate().filter(|(_, n)| *n != 0) {
                self.walked.add(nodes, graphs.0 * weight.value());
            }
            self.walking.take_if(|_| step == Step::Done);
            if is_due() {
                return Ok(());
            }
        }
    }
}
