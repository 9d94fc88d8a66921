//! A thread's share of the count by states: it expands states, or walks them.

use super::layers::{Layers, Pass, Pending, Weight, cell, decode};
use crate::Result;
use crate::control::{Budget, SLICE, lock};
use crate::count::Tally;
use crate::engine::Goal;
use crate::engine::finite::candidates::{Candidates, Check, Cursor, Position};
use crate::engine::finite::remainder::{Labels, Remainder};
use crate::engine::finite::upward;
use crate::search::{Output, Step, Task};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex};

/// The cells of states that a worker takes at once.
const CHUNK_CELLS: usize = 1 << 12;
/// The cells of new states that a worker holds before it files them.
const PENDING_CELLS: usize = 1 << 14;

/// The elements whose labels belong to a state, as sets of bits.
pub(super) struct Reads {
    /// For each check, those that its candidate has yet to read.
    by_cursor: Vec<u64>,
    /// Those in excluded pairs.
    always: Vec<u64>,
    /// The size of these sets and of the candidates.
    pub fixed_bytes: usize,
}

impl Reads {
    pub async fn new(table: &Candidates, budget: &Budget) -> Result<Self> {
        let words = table.classes.len().div_ceil(64);
        let fixed_bytes = table.bytes(1) + 8 * words * table.checks.len();
        budget.check_memory(fixed_bytes, "the count by states")?;
        let (mut by_cursor, mut set) = (vec![0; words * table.checks.len()], vec![0; words]);
        for (cursor, &Check { element, earlier, x, y }) in table.checks.iter().enumerate().rev() {
            if element == x {
                // A fold reads the elements that it lands on, and any other join its own R-class.
                let (class, merges) = (&table.classes[x as usize], table.merges(cursor as Cursor));
                set.fill(0);
                match y < class.start {
                    true => insert(&mut set, merges.iter().map(|pair| pair.1)),
                    false => insert(&mut set, class.clone()),
                }
                budget.spend(20 + 2 * (class.len() + 4 * words) as u64).await;
            }
            insert(&mut set, [element, earlier]);
            by_cursor[cursor * words..][..words].copy_from_slice(&set);
        }
        let mut always = vec![0; words];
        insert(&mut always, table.apart.iter().flat_map(|&(u, v)| [u, v]));
        Ok(Self { by_cursor, always, fixed_bytes })
    }

    /// Makes `read` the set for these open candidates.
    #[inline]
    fn of(&self, open: &[Cursor], read: &mut Vec<u64>) {
        let words = self.always.len();
        read.clear();
        read.extend(self.always.iter().enumerate().map(|(word, &always)| {
            open.iter().fold(always, |set, &c| set | self.by_cursor[c as usize * words + word])
        }));
    }
}

fn insert(set: &mut [u64], elements: impl IntoIterator<Item = Position>) {
    elements.into_iter().for_each(|element| set[element as usize / 64] |= 1 << (element % 64));
}

/// A state, and a stretch of the upward walk from it that has yet to be counted.
pub(super) struct Walking {
    pub key: Vec<u32>,
    pub weight: Weight,
    pub task: Task,
}

/// What the workers of a round share.
pub(super) struct Round<'a> {
    pub reads: &'a Reads,
    pub layers: &'a Layers,
    pub pass: Option<&'a Pass>,
    /// Whether the states of the pass are expanded, or walked.
    pub expands: bool,
    pub walks: &'a Mutex<Vec<Walking>>,
    pub threads: usize,
    /// Set by a worker that has run out of work.
    pub over: AtomicBool,
    pub is_due: &'a (dyn Fn() -> bool + Sync),
}

/// Aligned so that two workers never write to one cache line.
#[repr(align(128))]
pub(super) struct Worker {
    labels: Labels,
    /// The child's open candidates, the elements that they read, and its key.
    open: Vec<Cursor>,
    read: Vec<u64>,
    key: Vec<u32>,
    pending: Pending,
    /// Ways that ended in a congruence, by its number of nodes.
    finished: Vec<Weight>,
    walked: Tally,
    work: u64,
}

impl Worker {
    pub fn new(table: &Arc<Candidates>) -> Self {
        Self {
            labels: Labels::new(table),
            open: Vec::new(),
            read: Vec::new(),
            key: Vec::new(),
            pending: Pending::default(),
            finished: Vec::new(),
            walked: Tally::default(),
            work: 0,
        }
    }

    /// Files the first state.
    pub fn begin(&mut self, reads: &Reads, layers: &Layers) {
        if let Some(whole) = Remainder::whole(&self.labels) {
            self.open = whole.open;
            self.keep(whole.nodes, &Weight::ONE, reads);
            layers.file(&mut self.pending);
        }
    }

    /// Moves the congruences found into `tally`, and returns the work done.
    pub fn hand_in(&mut self, tally: &mut Tally) -> u64 {
        let finished = self.finished.drain(..).map(|weight| weight.value()).enumerate();
        finished
            .filter(|(_, ways)| ways.bits() > 0)
            .for_each(|(nodes, ways)| tally.add(nodes, ways));
        tally.append(&mut self.walked);
        std::mem::take(&mut self.work)
    }

    /// Finishes the walks that have begun, and then takes states from the pass.
    pub fn work(&mut self, round: &Round) -> Result<()> {
        let mut parent = Remainder::default();
        let cells = if round.expands { CHUNK_CELLS } else { 0 };
        loop {
            let begun = lock(round.walks).pop();
            if let Some(walking) = begun {
                self.walk(walking, round)?;
            } else if let Some((states, range)) = round.pass.and_then(|pass| pass.take(cells)) {
                for (key, weight) in range.map(|state| (states.key(state), states.weight(state))) {
                    if round.expands {
                        decode(key, &mut parent);
                        self.children(&parent, weight, round.reads);
                    } else {
                        let (key, weight) = (key.to_vec(), weight.clone());
                        self.walk(Walking { key, weight, task: Task::default() }, round)?;
                    }
                }
            } else {
                round.over.store(true, Relaxed);
            }
            if self.pending.cells >= PENDING_CELLS {
                round.layers.file(&mut self.pending);
            }
            if round.over.load(Relaxed) || (round.is_due)() {
                round.layers.file(&mut self.pending);
                return Ok(());
            }
        }
    }

    #[inline]
    fn children(&mut self, parent: &Remainder, weight: &Weight, reads: &Reads) {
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
                self.keep(nodes, weight, reads);
            }
        }
        self.work += ((1 + joins.len()) * (100 + 8 * later.len())) as u64;
    }

    /// Adds `weight` ways to the state of the present labels and open candidates.
    #[inline]
    fn keep(&mut self, nodes: usize, weight: &Weight, reads: &Reads) {
        let Self { labels, open, read, key, .. } = self;
        let problem = &labels.table.act.problem;
        // For a total, it does not matter how far within the bound a congruence is. Joins
        // still subtract from this figure, but it stays at least the true one.
        let nodes = if problem.goal == Goal::Total { nodes.max(problem.max_nodes) } else { nodes };
        let Some(&first) = open.first() else {
            self.finished.resize(self.finished.len().max(nodes + 1), Weight::default());
            return self.finished[nodes].add(weight);
        };
        reads.of(open, read);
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
        self.pending.push(labels.table.checks[first as usize].x, key, weight);
    }

    /// Counts by a walk, in constant memory, and puts back what is left at the end of the round.
    fn walk(&mut self, Walking { key, weight, task }: Walking, round: &Round) -> Result<()> {
        let (mut start, mut out) = (Remainder::default(), Output::default());
        decode(&key, &mut start);
        let mut walker = upward::walker_from(self.labels.clone(), Some(start));
        walker.seek(&task)?;
        let rest = |task| Walking { key: key.clone(), weight: weight.clone(), task };
        while walker.advance(SLICE, &mut out)? == Step::Paused {
            self.work += std::mem::take(&mut out.work);
            let mut walks = lock(round.walks);
            // One spare task lets a worker that runs dry go on.
            if round.threads > 1 && walks.is_empty() {
                walks.extend(walker.split().map(rest));
            }
            if round.over.load(Relaxed) || (round.is_due)() {
                walks.extend(walker.remaining().map(rest));
                break;
            }
        }
        self.work += 500 + out.work;
        let mut found = Tally::default();
        out.drain_counts(&mut found);
        for (nodes, graphs) in found.0.into_iter().enumerate().filter(|(_, n)| *n != 0) {
            self.walked.add(nodes, graphs.0 * weight.value());
        }
        Ok(())
    }
}
