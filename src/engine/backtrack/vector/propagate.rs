//! Checking the constraints on many tables at once, and deducing edges until none is left.
//!
//! A pass evaluates the program on a tile of tables. A table dies if two paths that must meet
//! end apart, as they then do in every completion. If one path lacks only its last edge, every
//! completion sends that edge to the other's end. A table that gained an edge gets another
//! pass, so none is accepted before a pass that changed nothing has checked every rule.
//! The outcome is the closure of each table, whatever the order of the deductions.
//!
//! No branch depends on a table: a mispredicted one costs as much as a table's whole pass.

use super::candidates::{Candidates, TILE, Tile};
use super::program::{Path, Program, Slot};
use crate::simd::{Lanes, NONE, bits};

/// A tile's lanes as bits.
type Mask = [u64; BLOCKS];
const BLOCKS: usize = TILE / 64;

/// A shuffle reaches across 16 bytes, which hold two tables of 8 nodes.
/// The second has 8 added to its nodes while it is in a tile.
static SECOND_TABLE: [u8; 16] = [0, 0, 0, 0, 0, 0, 0, 0, 8, 8, 8, 8, 8, 8, 8, 8];

/// Lanes of one block at which one rule forces an edge.
#[derive(Clone, Copy, Default)]
struct Forced {
    lanes: u64,
    rule: u32,
    block: u32,
}

/// Sets of tables, as bits.
#[derive(Clone, Copy, Default)]
pub(super) struct Outcome {
    /// Alive, with nothing left to deduce.
    pub closed: u64,
    /// Closed, and with no edge missing.
    pub complete: u64,
    /// Alive, and changed by the pass.
    changed: u64,
}

#[derive(Clone)]
pub(super) struct Propagator<const W: usize> {
    /// A tile for each slot.
    values: Vec<Tile>,
    /// For each rule, the lanes where its paths differ and each lacks at most its last edge.
    unsettled: Vec<Mask>,
    /// A ring with a power of two places, and room for every block of every rule.
    forced: Vec<Forced>,
    /// The candidates that wait for a pass.
    queue: Vec<u16>,
    /// What has become of the candidates, 64 at a time.
    pub outcomes: Vec<Outcome>,
}

impl<const W: usize> Propagator<W> {
    const TABLES: usize = TILE / W;
    /// The first and the last lane of each table in a block.
    const FIRST: u64 = u64::MAX / (u64::MAX >> (64 - W));
    const LAST: u64 = Self::FIRST << (W - 1);

    pub fn new(program: &Program) -> Self {
        let mut values = vec![Tile([NONE; TILE]); program.slots()];
        for lane in (0..TILE).step_by(W) {
            values[program.root() as usize].0[lane] = SECOND_TABLE[lane % 16];
        }
        let forced =
            vec![Forced::default(); (BLOCKS * program.rules.len() + 1).next_power_of_two()];
        let unsettled = vec![Mask::default(); program.rules.len()];
        Self { values, unsettled, forced, queue: Vec::new(), outcomes: Vec::new() }
    }

    /// Closes every candidate, and fills `outcomes`. Returns the number of passes.
    ///
    /// # Safety
    /// The CPU has `V`, and `self` and the candidates were made for this program.
    #[inline(always)]
    pub unsafe fn run<V: Lanes>(
        &mut self,
        program: &Program,
        candidates: &mut Candidates<W>,
    ) -> u64 {
        assert!(candidates.len <= usize::from(u16::MAX));
        self.outcomes.clear();
        self.outcomes.resize(candidates.len.div_ceil(64), Outcome::default());
        // The queue is padded with a tile of entries, which like the others name candidates.
        self.queue.clear();
        self.queue.resize(candidates.len + Self::TABLES, 0);
        let (mut passes, mut waiting) = (0, 0);
        for start in (0..candidates.len).step_by(Self::TABLES) {
            let tables: [u16; TILE / 8] = std::array::from_fn(|table| (start + table) as u16);
            let used = Self::TABLES.min(candidates.len - start);
            // SAFETY: a whole tile can be read at any candidate.
            let found = unsafe { self.pass::<V, true>(program, candidates, tables.as_ptr(), used) };
            let outcome = &mut self.outcomes[start / 64];
            outcome.closed |= found.closed << (start % 64);
            outcome.complete |= found.complete << (start % 64);
            outcome.changed |= found.changed << (start % 64);
            passes += 1;
        }
        for (start, outcome) in (0..).step_by(64).zip(&self.outcomes) {
            for table in bits(outcome.changed) {
                self.queue[waiting] = (start + table) as u16;
                waiting += 1;
            }
        }
        while waiting > 0 {
            let mut again = 0;
            for start in (0..waiting).step_by(Self::TABLES) {
                // SAFETY: the queue is padded, each candidate has an outcome,
                // and `again` never passes `start + table`.
                unsafe {
                    let (queue, used) =
                        (self.queue.as_mut_ptr(), Self::TABLES.min(waiting - start));
                    let found = self.pass::<V, false>(program, candidates, queue.add(start), used);
                    for table in 0..used {
                        let candidate = *queue.add(start + table);
                        let outcome = self.outcomes.get_unchecked_mut(usize::from(candidate) / 64);
                        outcome.closed |= (found.closed >> table & 1) << (candidate % 64);
                        outcome.complete |= (found.complete >> table & 1) << (candidate % 64);
                        *queue.add(again) = candidate;
                        again += (found.changed >> table & 1) as usize;
                    }
                }
                passes += 1;
            }
            waiting = again;
        }
        passes
    }

    /// One pass over the first `used` of a tile of `tables`.
    #[inline(always)]
    unsafe fn pass<V: Lanes, const ADJACENT: bool>(
        &mut self,
        program: &Program,
        candidates: &mut Candidates<W>,
        tables: *const u16,
        used: usize,
    ) -> Outcome {
        // SAFETY: by the contract of `run`, which passes a whole tile of tables that can be read.
        unsafe {
            let gaps = self.load::<V>(program, candidates, tables, ADJACENT);
            self.evaluate::<V>(program);
            let mut alive = self.check::<V>(program, used);
            let changed = self.deduce(program, candidates, tables, &mut alive);
            let changed = Self::tables(changed);
            let closed = Self::tables(alive) & !changed;
            Outcome { closed, complete: closed & !Self::tables(gaps.map(Self::spread)), changed }
        }
    }

    /// A bit for each table, from its first lane.
    #[inline(always)]
    fn tables(lanes: Mask) -> u64 {
        // The product moves the bits of a block's tables to its top, and no two terms overlap.
        let each = 64 / W;
        let gather: u64 = (0..each).map(|table| 1 << (64 - each + table - table * W)).sum();
        let block = |block: usize| (lanes[block] & Self::FIRST).wrapping_mul(gather) >> (64 - each);
        (0..BLOCKS).map(|b| block(b) << (b * each)).sum()
    }

    /// All the lanes of each table that has one of these.
    #[inline(always)]
    fn spread(lanes: u64) -> u64 {
        let last = (((lanes & !Self::LAST) + !Self::LAST) | lanes) & Self::LAST;
        last | (last - (last >> (W - 1)))
    }

    #[inline(always)]
    fn value(values: *mut Tile, slot: Slot) -> *mut u8 {
        values.wrapping_add(slot as usize).cast()
    }

    /// Copies the columns of a tile of tables into their slots.
    /// Returns the lanes of the nodes that lack an edge.
    #[inline(always)]
    unsafe fn load<V: Lanes>(
        &mut self,
        program: &Program,
        candidates: &Candidates<W>,
        tables: *const u16,
        are_adjacent: bool,
    ) -> Mask {
        // SAFETY: as in `run`.
        unsafe {
            let second_table = V::repeat::<16>(SECOND_TABLE.as_ptr());
            for column in 0..program.columns() {
                let mut from = candidates.bytes().as_ptr().add(column * candidates.stride);
                let to = Self::value(self.values.as_mut_ptr(), column as Slot);
                if are_adjacent {
                    from = from.add(usize::from(*tables) * W);
                } else {
                    for table in 0..Self::TABLES {
                        *to.cast::<[u8; W]>().add(table) =
                            *from.cast::<[u8; W]>().add(usize::from(*tables.add(table)));
                    }
                    from = to;
                }
                for lane in (0..TILE).step_by(V::BYTES).filter(|_| W == 8 || are_adjacent) {
                    let nodes = V::load(from.add(lane));
                    if W == 8 { nodes.or(second_table) } else { nodes }.store(to.add(lane));
                }
            }
            let values = self.values.as_mut_ptr();
            let mut missing = [second_table; TILE / 16];
            for column in 0..program.identity {
                for lane in (0..TILE).step_by(V::BYTES) {
                    let missing = &mut missing[lane / V::BYTES];
                    *missing = missing.or(V::load(Self::value(values, column).add(lane)));
                }
            }
            let mut gaps = Mask::default();
            for lane in (0..TILE).step_by(V::BYTES) {
                let absent = V::load(Self::value(values, program.identity).add(lane));
                gaps[lane / 64] |= missing[lane / V::BYTES].without(absent).signs() << (lane % 64);
            }
            gaps
        }
    }

    #[inline(always)]
    unsafe fn evaluate<V: Lanes>(&mut self, program: &Program) {
        let values = self.values.as_mut_ptr();
        for (product, &[x, y]) in (program.root() + 1..).zip(&program.products) {
            let [product, x, y] = [product, x, y].map(|slot| Self::value(values, slot));
            for lane in (0..TILE).step_by(V::BYTES) {
                // SAFETY: each slot has a tile, in which a table starts at each multiple of `W`.
                unsafe {
                    V::load(x.add(lane))
                        .follow::<W>(y.add(lane - lane % W))
                        .store(product.add(lane))
                };
            }
        }
    }

    /// The lanes of those of the first `used` tables that break no rule. Fills `unsettled`.
    #[inline(always)]
    unsafe fn check<V: Lanes>(&mut self, program: &Program, used: usize) -> Mask {
        let values = self.values.as_mut_ptr();
        // SAFETY: each slot has a tile.
        unsafe {
            // A lane is fine while its sign bit is set. A tile is at most 16 vectors.
            let mut fine = [V::repeat::<8>([NONE; 8].as_ptr()); TILE / 16];
            for ([u, v], unsettled) in program.rules.iter().zip(&mut self.unsettled) {
                let [x, y, p, q] =
                    [u.end, v.end, u.before, v.before].map(|slot| Self::value(values, slot));
                for (block, unsettled) in unsettled.iter_mut().enumerate() {
                    let mut settled = 0;
                    for offset in (0..64).step_by(V::BYTES) {
                        let lane = block * 64 + offset;
                        let (x, y) = (V::load(x.add(lane)), V::load(y.add(lane)));
                        let (meet, fine) = (x.equal(y), &mut fine[lane / V::BYTES]);
                        *fine = fine.and(meet.or(x).or(y));
                        settled |= meet.or(V::load(p.add(lane))).or(V::load(q.add(lane))).signs()
                            << offset;
                    }
                    *unsettled = !settled;
                }
            }
            for &[x, y] in &program.partings {
                for lane in (0..TILE).step_by(V::BYTES) {
                    let x = V::load(Self::value(values, x).add(lane));
                    let meet = x.equal(V::load(Self::value(values, y).add(lane)));
                    fine[lane / V::BYTES] = fine[lane / V::BYTES].without(meet.without(x));
                }
            }
            let mut alive = Mask::default();
            for lane in (0..TILE).step_by(V::BYTES) {
                alive[lane / 64] |= fine[lane / V::BYTES].signs() << (lane % 64);
            }
            for (block, alive) in alive.iter_mut().enumerate() {
                let unused = u64::MAX.unbounded_shl((used * W).saturating_sub(block * 64) as u32);
                *alive = !(Self::spread(!*alive) | unused);
            }
            alive
        }
    }

    /// Adds the forced edges to the living tables, and returns the lanes of those that gained one.
    ///
    /// Two rules may force one edge differently. The later wins, and the other fails in the next
    /// pass. A group's reverse edges are in no rule, so there a clash kills the table at once.
    #[inline(always)]
    unsafe fn deduce(
        &mut self,
        program: &Program,
        candidates: &mut Candidates<W>,
        tables: *const u16,
        alive: &mut Mask,
    ) -> Mask {
        let (values, ring, wrap) =
            (self.values.as_mut_ptr(), self.forced.as_mut_ptr(), self.forced.len() - 1);
        let (cells, stride) = (candidates.bytes_mut().as_mut_ptr(), candidates.stride);
        let (mut changed, mut clashes, mut next, mut end) =
            (Mask::default(), Mask::default(), 0, 0);
        // SAFETY: the ring is indexed modulo its length, and holds rules of the program with lanes
        // of a tile. Their columns exist, and their nodes are reduced modulo `W`.
        unsafe {
            for (rule, unsettled) in (0..).zip(&self.unsettled) {
                for block in 0..BLOCKS {
                    let lanes = unsettled[block] & alive[block];
                    changed[block] |= lanes;
                    *ring.add(end) = Forced { lanes, rule, block: block as u32 };
                    end += usize::from(lanes != 0);
                }
            }
            while next < end {
                let forced = *ring.add(next & wrap);
                let (block, rest) =
                    (forced.block as usize % BLOCKS, forced.lanes & (forced.lanes - 1));
                *ring.add(end & wrap) = Forced { lanes: rest, ..forced };
                (next, end) = (next + 1, end + usize::from(rest != 0));

                let lane = block * 64 + forced.lanes.trailing_zeros() as usize;
                let table = cells.add(usize::from(*tables.add(lane / W)) * W);
                let [u, v] = program.rules.get_unchecked(forced.rule as usize);
                let at = |slot| *Self::value(values, slot).add(lane);
                let target = at(u.end).min(at(v.end)) % W as u8;
                let cell = |column: Slot, node: u8| {
                    table.add(column as usize * stride + usize::from(node) % W)
                };
                if program.inverse.is_empty() {
                    // One of the two edges is there already, and writing it again is cheaper than asking which.
                    (*cell(u.column, at(u.before)), *cell(v.column, at(v.before))) =
                        (target, target);
                    continue;
                }
                let &Path { before, column, .. } =
                    std::hint::select_unpredictable(at(u.end) == NONE, u, v);
                let (source, inverse) =
                    (at(before) % W as u8, *program.inverse.get_unchecked(column as usize));
                for (cell, node) in
                    [(cell(column, source), target), (cell(inverse, target), source)]
                {
                    let known = cell.replace(node);
                    clashes[block] |= u64::from((known != NONE) & (known != node)) << (lane % 64);
                }
            }
        }
        for block in 0..BLOCKS {
            alive[block] &= !Self::spread(clashes[block]);
            changed[block] = Self::spread(changed[block]) & alive[block];
        }
        changed
    }
}
