//! The vector engine, for tables of up to 64 nodes.
//!
//! A column is `W` bytes, and one shuffle follows a letter from all the nodes of several
//! tables. To keep the vectors full, a node of this engine's tree is a whole *frame* of
//! tables. A choice is a batch of consecutive tables of the frame, and leads to the frame of
//! all their surviving children. Batches have the same size on every CPU, so the tree does
//! not depend on it, and since children stay in order, so do the results.

mod candidates;
mod program;
mod promise;
mod propagate;

use super::rivals::{Names, Ties, Verdict};
use super::{Scheme, Table};
use crate::engine::Goal;
use crate::error::invalid;
use crate::search::{Output, Tree, Walk, Walker};
use crate::simd::{Kernel, Lanes, NONE, bits};
use crate::{Cpu, Letter, Node, Result, WordGraph};
use candidates::{Candidates, Open, TILE};
use program::Program;
use propagate::Propagator;
use std::ops::Range;
use std::sync::Arc;

/// The most nodes, and the most bytes, that a table may have.
const MAX_NODES: usize = 64;
const MAX_TABLE_BYTES: usize = 1024;
/// The most letters in all the constraints. Each may take a tile or two.
const MAX_LETTERS: usize = 1 << 16;
/// The bytes that the children of a batch may take, to stay near the first-level cache.
const BATCH_BYTES: usize = 48 << 10;
/// The work after which a batch is too slow to be a single step.
const BATCH_WORK: u64 = 1 << 19;

/// The bytes of a column.
pub(super) fn width(nodes: usize) -> usize {
    nodes.next_power_of_two().max(8)
}

/// Refuses a scheme that the engine cannot hold.
pub(super) fn check_fits(scheme: &Scheme) -> Result<()> {
    let (constraints, nodes) = (&scheme.constraints, scheme.problem.max_nodes);
    let limit = if nodes > MAX_NODES {
        format!("{MAX_NODES} nodes")
    } else if (constraints.columns + 1) * width(nodes) > MAX_TABLE_BYTES {
        format!("{} columns of {nodes} nodes", MAX_TABLE_BYTES / width(nodes) - 1)
    } else if constraints.length() > MAX_LETTERS {
        format!("{MAX_LETTERS} letters of relations")
    } else {
        return Ok(());
    };
    invalid!("the vector engine holds at most {limit}; the incremental engine has no such limit")
}

/// The walker of a scheme that [fits](check_fits), with columns of at least `width` bytes.
pub(super) fn walker(scheme: Scheme, width: usize, cpu: Cpu) -> Box<dyn Walker> {
    match width {
        ..=8 => Walk::boxed(Vector::<8>::new(scheme, cpu)),
        9..=16 => Walk::boxed(Vector::<16>::new(scheme, cpu)),
        17..=32 => Walk::boxed(Vector::<32>::new(scheme, cpu)),
        _ => Walk::boxed(Vector::<64>::new(scheme, cpu)),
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

impl<const W: usize> Frame<W> {
    /// Empties the frame, and makes room for this many tables.
    fn clear(&mut self, columns: usize, tables: usize) {
        self.len = 0;
        if self.open.len() < tables {
            self.tables.resize(tables * columns, [NONE; W]);
            self.open.resize(tables, Open::default());
            self.beaten.resize(tables, 0);
        }
    }

    /// Copies a candidate to a place in the frame.
    ///
    /// # Safety
    /// The candidate exists, and there is room for that place.
    #[inline(always)]
    unsafe fn put(
        &mut self,
        place: usize,
        candidates: &Candidates<W>,
        table: usize,
        columns: usize,
        open: Open,
        beaten: u128,
    ) {
        // SAFETY: by the contract.
        unsafe {
            candidates.copy_out(table, columns, self.tables.as_mut_ptr().add(place * columns));
            *self.open.get_unchecked_mut(place) = open;
            *self.beaten.get_unchecked_mut(place) = beaten;
        }
    }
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

    fn promise(&self, depth: usize, choice: u32) -> f64 {
        let (frame, columns) = (&self.frames[depth + 1], self.program.columns());
        let batch =
            frame.tables.chunks(columns).take(frame.len).skip(choice as usize * frame.batch);
        promise::of(batch.take(frame.batch), self.scheme.generators)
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
            let result = engine.gather::<V>(level, start..end, &mut frame, out);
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
        let program = Program::new(&scheme);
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
    /// Their parents are in the frame at `level`, at the places `batch`.
    ///
    /// # Safety
    /// The CPU has `V`.
    #[inline(always)]
    unsafe fn gather<V: Lanes>(
        &mut self,
        level: usize,
        batch: Range<usize>,
        frame: &mut Frame<W>,
        out: &mut Output,
    ) -> Result<()> {
        let Self { scheme, program, candidates, propagator, .. } = self;
        let (scheme, program, columns) = (&**scheme, &**program, program.columns());
        frame.clear(
            columns,
            propagator.outcomes.iter().map(|o| o.closed.count_ones() as usize).sum(),
        );
        let inherited = &self.frames[level].beaten[batch];
        // Deep in the tree, the symmetries are usually all beaten.
        let is_settled = |beaten: &u128| scheme.rivals.number(W) <= beaten.trailing_ones() as usize;
        let is_plain = scheme.only_counts() && inherited.iter().all(is_settled);
        // Complete tables with no tie, by their number of nodes less one.
        let mut counts = [0u32; W];
        let mut len = 0;
        for (start, outcome) in (0..).step_by(64).zip(&propagator.outcomes) {
            // SAFETY: the CPU has `V`, each table is a candidate, and the frame has room for all.
            unsafe {
                if is_plain {
                    for table in bits(outcome.complete) {
                        counts[(candidates.nodes::<V>(program, start + table) - 1) % W] += 1;
                    }
                    for table in bits(outcome.closed & !outcome.complete) {
                        let open = candidates.open::<V>(scheme, program, start + table);
                        frame.put(len, candidates, start + table, columns, open, u128::MAX);
                        len += 1;
                    }
                    continue;
                }
                for place in bits(outcome.closed) {
                    let (table, is_complete) = (start + place, outcome.complete >> place & 1 == 1);
                    let view = candidates.view(table, candidates.nodes::<V>(program, table));
                    let mut beaten = inherited[usize::from(candidates.parents[table])];
                    let Some(ties) = judge_rivals(scheme, view, &mut beaten, &mut self.names, out)
                    else {
                        continue;
                    };
                    let mut open = Open::unchanged(program);
                    if is_complete {
                        // In a sorted list it waits its turn behind the tables before it.
                        if len == 0 || scheme.problem.goal != Goal::Sorted {
                            scheme.emit(&view, ties, &mut self.graph, out)?;
                            continue;
                        }
                    } else if scheme.has_refiners()
                        && !(scheme.refine(&view, &mut self.graph, &mut self.deduced, out)?
                            && self
                                .deduced
                                .iter()
                                .all(|&edge| candidates.assign(program, table, edge)))
                    {
                        continue;
                    } else if self.deduced.is_empty() {
                        open = candidates.open::<V>(scheme, program, table);
                    }
                    frame.put(len, candidates, table, columns, open, beaten);
                    len += 1;
                }
            }
        }
        frame.len = len;
        for (nodes, &tables) in (1..).zip(&counts).filter(|(_, tables)| **tables > 0) {
            let orbit =
                scheme.rivals.orbit(nodes, Ties::default(), scheme.problem.filters.up_to_conjugacy);
            out.count(nodes, u64::from(tables) * orbit);
        }
        Ok(())
    }
}

/// Compares a table with the rivals that it has not beaten. `None` if one is smaller.
#[inline(always)]
fn judge_rivals(
    scheme: &Scheme,
    table: candidates::View<'_>,
    beaten: &mut u128,
    names: &mut Names,
    out: &mut Output,
) -> Option<Ties> {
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
