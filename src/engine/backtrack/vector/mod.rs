//! The vector engine, for tables of up to 64 nodes.
//!
//! A column is `W` bytes, and one shuffle follows a letter from all the nodes of several
//! tables. To keep the vectors full, a node of this engine's tree is a whole *frame* of
//! tables. A choice is a batch of consecutive tables of the frame, and leads to the frame of
//! all their surviving children. Batches have the same size on every CPU, so the tree does
//! not depend on it, and since children stay in order, so do the results.

mod candidates;
mod program;
mod propagate;

use super::rivals::{Names, Ties, Verdict};
use super::{Constraints, Scheme};
use crate::engine::Goal;
use crate::search::{Output, Tree, Walk, Walker};
use crate::simd::{Kernel, Lanes, NONE};
use crate::{Cpu, Letter, Node, Result, WordGraph};
use candidates::{Candidates, TILE};
use program::Program;
use propagate::Propagator;
use std::sync::Arc;

/// The most nodes, and the most bytes, that a table may have.
pub(super) const MAX_NODES: usize = 64;
pub(super) const MAX_TABLE_BYTES: usize = 1024;
/// The bytes that the children of a batch may take, to stay near the first-level cache.
const BATCH_BYTES: usize = 48 << 10;
/// The work after which a batch is too slow to be a single step.
const BATCH_WORK: u64 = 1 << 19;

/// The bytes of a column.
pub(super) fn width(nodes: usize) -> usize {
    nodes.next_power_of_two().max(8)
}

/// Whether the engine can hold these tables.
pub(super) fn fits(constraints: &Constraints, nodes: usize) -> bool {
    nodes <= MAX_NODES && (constraints.columns + 1) * width(nodes) <= MAX_TABLE_BYTES
}

/// The walker of a scheme that [`fits`], with columns of at least `width` bytes.
pub(super) fn walker(scheme: Scheme, width: usize, cpu: Cpu) -> Box<dyn Walker> {
    match width {
        ..=8 => Walk::boxed(Vector::<8>::new(scheme, cpu)),
        9..=16 => Walk::boxed(Vector::<16>::new(scheme, cpu)),
        17..=32 => Walk::boxed(Vector::<32>::new(scheme, cpu)),
        _ => Walk::boxed(Vector::<64>::new(scheme, cpu)),
    }
}

/// The edge to choose in a table.
#[derive(Clone, Copy)]
struct Open {
    /// Its possible targets, as bits, and their number.
    targets: u64,
    children: u8,
    node: u8,
    column: u8,
}

impl Open {
    /// Chooses the edge of the empty word at the root, so that a table is its own only child.
    fn unchanged(program: &Program) -> Self {
        Self { targets: 1, children: 1, node: 0, column: program.identity as u8 }
    }
}

#[derive(Clone, Default)]
struct Frame<const W: usize> {
    len: usize,
    /// The size of its batches.
    batch: usize,
    /// These have at least `len` entries. `tables` has each table's columns in turn.
    tables: Vec<[u8; W]>,
    open: Vec<Open>,
    /// For each table, the rivals known to be larger, as bits.
    beaten: Vec<u128>,
}

#[derive(Clone)]
struct Vector<const W: usize> {
    scheme: Arc<Scheme>,
    program: Arc<Program>,
    cpu: Cpu,
    max_batch: usize,
    /// The frame at depth d is at d + 1, after the one that holds the table with no edge.
    frames: Vec<Frame<W>>,
    candidates: Candidates<W>,
    propagator: Propagator<W>,
    names: Names,
    graph: WordGraph,
    deduced: Vec<(Node, Letter, Node)>,
}

impl<const W: usize> Tree for Vector<W> {
    fn root(&mut self, out: &mut Output) -> Result<bool> {
        self.cpu.run(Expansion { engine: self, level: 0, batch: 0, out })
    }

    fn choice(&self, depth: usize, from: u32) -> Option<u32> {
        let frame = &self.frames[depth + 1];
        (from as usize * frame.batch < frame.len).then_some(from)
    }

    fn enter(&mut self, depth: usize, choice: u32, out: &mut Output) -> Result<bool> {
        self.cpu.run(Expansion { engine: self, level: depth + 1, batch: choice as usize, out })
    }
}

/// Makes the frame below one batch.
struct Expansion<'a, const W: usize> {
    engine: &'a mut Vector<W>,
    level: usize,
    batch: usize,
    out: &'a mut Output,
}

impl<const W: usize> Kernel for Expansion<'_, W> {
    type Output = Result<bool>;

    #[inline(always)]
    unsafe fn run<V: Lanes>(self) -> Result<bool> {
        let Self { engine, level, batch, out } = self;
        if engine.frames.len() == level + 1 {
            engine.frames.push(Frame::default());
        }
        let (parents, columns) = (&engine.frames[level], engine.program.columns());
        let (start, end) = (batch * parents.batch, parents.len.min((batch + 1) * parents.batch));
        let (open, tables) =
            (&parents.open[start..end], &parents.tables[start * columns..end * columns]);
        // SAFETY: the CPU has `V`, and everything was made for the one program.
        unsafe {
            engine.candidates.expand::<V>(&engine.program, open, tables);
            let passes = engine.propagator.run::<V>(&engine.program, &mut engine.candidates);
            out.work += passes * engine.program.cost() + 4 * engine.candidates.len as u64;
            let mut frame = std::mem::take(&mut engine.frames[level + 1]);
            let result = engine.gather::<V>(level, start, &mut frame, out);
            // Equal batches, so that none is left nearly empty.
            frame.batch = frame.len.div_ceil(frame.len.div_ceil(engine.max_batch).max(1));
            let is_inner = frame.len > 0;
            engine.frames[level + 1] = frame;
            result.map(|()| is_inner)
        }
    }
}

impl<const W: usize> Vector<W> {
    fn new(scheme: Scheme, cpu: Cpu) -> Self {
        let program = Program::new(&scheme.constraints);
        let mut tables = vec![[NONE; W]; program.columns()];
        tables[program.identity as usize][0] = 0;
        let empty = Frame {
            len: 1,
            batch: 1,
            tables,
            open: vec![Open::unchanged(&program)],
            beaten: vec![1],
        };
        let children_bytes = W * scheme.problem.max_nodes;
        let by_size = BATCH_BYTES / (children_bytes * program.columns());
        let by_work = (BATCH_WORK / program.cost()) as usize * TILE / children_bytes;
        Self {
            cpu,
            // A child names its parent in a byte.
            max_batch: by_size.min(by_work).clamp(4, 256),
            frames: vec![empty],
            candidates: Candidates::default(),
            propagator: Propagator::new(&program),
            names: Names::default(),
            graph: WordGraph::root(scheme.problem.letters),
            deduced: Vec::new(),
            program: Arc::new(program),
            scheme: Arc::new(scheme),
        }
    }

    /// Emits the complete survivors, and puts the others in `frame`.
    /// Their parents are in the frame at `level`, from `start` on.
    ///
    /// # Safety
    /// The CPU has `V`.
    #[inline(always)]
    unsafe fn gather<V: Lanes>(
        &mut self,
        level: usize,
        start: usize,
        frame: &mut Frame<W>,
        out: &mut Output,
    ) -> Result<()> {
        let (scheme, program) = (&*self.scheme, &*self.program);
        let (columns, survivors) = (program.columns(), &self.propagator.survivors);
        if frame.open.len() < survivors.len() {
            frame.tables.resize(survivors.len() * columns, [NONE; W]);
            frame.open.resize(survivors.len(), Open::unchanged(program));
            frame.beaten.resize(survivors.len(), 0);
        }
        let below = |n: usize| !u64::MAX.unbounded_shl(n as u32);
        let allowed = below(scheme.problem.targets().end) & !below(scheme.problem.targets().start);
        let has_rivals = scheme.rivals.number(W) > 1;
        let (only_counts, inherited) = (scheme.only_counts(), &self.frames[level].beaten[start..]);
        // Complete tables with no tie, by their number of nodes less one.
        let mut complete = [0u32; W];
        let mut len = 0;
        for &table in survivors {
            let table = usize::from(table);
            // SAFETY: the CPU has `V`, and a survivor is a candidate.
            let missing = |candidates: &Candidates<W>, column| unsafe {
                candidates.missing::<V>(table, column)
            };
            let live = !missing(&self.candidates, program.identity) & below(W);
            let nodes = live.count_ones() as usize;

            // The least (tier, node, position) with a missing edge. Node 64 stands for none.
            let mut gap = u32::MAX;
            for (tier, columns) in (0..).zip(&scheme.order.tiers) {
                for (position, &column) in (0..).zip(columns) {
                    let node = (missing(&self.candidates, column) & live).trailing_zeros();
                    gap = gap
                        .min((node & 64) << 19 | tier << 24 | node << 16 | position << 8 | column);
                }
            }
            let is_complete = gap >> 25 != 0;
            let (node, column) = ((gap >> 16) as u8, gap as u8);
            let mut targets = (live << 1 | 1) & allowed;
            if let Some(&inverse) = program.inverse.get(usize::from(column)) {
                // A permutation cannot reach a node twice.
                targets &= missing(&self.candidates, inverse);
            }
            let mut open = Open { targets, children: targets.count_ones() as u8, node, column };

            let mut ties = Ties::default();
            if has_rivals {
                let mut beaten = inherited[usize::from(self.candidates.parents[table])];
                if scheme.rivals.number(nodes) > beaten.trailing_ones() as usize {
                    let view = self.candidates.view(table, nodes);
                    let Some(found) = judge_rivals(scheme, view, &mut beaten, &mut self.names, out)
                    else {
                        continue;
                    };
                    ties = found;
                }
                frame.beaten[len] = beaten;
            }
            let mut is_kept = !is_complete;
            if only_counts && ties.all == 1 {
                complete[(nodes - 1) % W] += u32::from(is_complete);
            } else if is_complete && len > 0 && scheme.problem.goal == Goal::Sorted {
                // It must wait its turn behind the children of the tables before it.
                (open, is_kept) = (Open::unchanged(program), true);
            } else if is_complete {
                scheme.emit(&self.candidates.view(table, nodes), ties, &mut self.graph, out)?;
            } else if scheme.has_refiners() {
                is_kept = scheme.refine(
                    &self.candidates.view(table, nodes),
                    &mut self.graph,
                    &mut self.deduced,
                    out,
                )? && self
                    .deduced
                    .iter()
                    .all(|&edge| self.candidates.assign(program, table, edge));
                if !self.deduced.is_empty() {
                    open = Open::unchanged(program);
                }
            }
            frame.open[len] = open;
            // SAFETY: the frame has room for every survivor.
            unsafe {
                self.candidates.copy_out(
                    table,
                    columns,
                    frame.tables.as_mut_ptr().add(len * columns),
                )
            };
            len += usize::from(is_kept);
        }
        frame.len = len;
        for (nodes, &tables) in (1..).zip(&complete).filter(|(_, tables)| **tables > 0) {
            let orbit =
                scheme.rivals.orbit(nodes, Ties::default(), scheme.problem.filters.up_to_conjugacy);
            out.count(nodes, u64::from(tables) * orbit);
        }
        Ok(())
    }
}

/// Compares a table with the rivals that it has not beaten. `None` if one is smaller.
#[inline(never)]
fn judge_rivals(
    scheme: &Scheme,
    table: candidates::View<'_>,
    beaten: &mut u128,
    names: &mut Names,
    out: &mut Output,
) -> Option<Ties> {
    use super::Table;
    let mut ties = Ties::default();
    let mut open = !*beaten & !u128::MAX.unbounded_shl(scheme.rivals.number(table.nodes()) as u32);
    while open != 0 {
        let rival = open.trailing_zeros();
        open &= open - 1;
        out.work += 16;
        match scheme.rivals.compare(rival, &table, &scheme.order, names) {
            Verdict::Smaller => return None,
            Verdict::Larger => *beaten |= 1 << rival,
            Verdict::Equal => scheme.rivals.add_tie(&mut ties, rival),
            Verdict::Waiting(..) => {}
        }
    }
    Some(ties)
}
