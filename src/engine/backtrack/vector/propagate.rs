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
use crate::simd::{Lanes, NONE};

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

#[derive(Clone)]
pub(super) struct Propagator<const W: usize> {
    /// A tile for each slot.
    values: Vec<Tile>,
    /// For each rule, the lanes where its paths differ and each lacks at most its last edge.
    unsettled: Vec<Mask>,
    /// A ring with a power of two places, and room for every block of every rule.
    forced: Vec<Forced>,
    /// The candidates that wait for a pass, and then those that need another.
    queue: Vec<u16>,
    /// For each candidate, whether it is dead.
    dead: Vec<bool>,
    /// The candidates that are alive, in order.
    pub survivors: Vec<u16>,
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
        Self {
            values,
            unsettled,
            forced,
            queue: Vec::new(),
            dead: Vec::new(),
            survivors: Vec::new(),
        }
    }

    /// Closes every candidate, and lists the survivors. Returns the number of passes.
    ///
    /// # Safety
    /// The CPU has `V`, and `self` and the candidates were made for this program.
    #[inline(always)]
    pub unsafe fn run<V: Lanes>(
        &mut self,
        program: &Program,
        candidates: &mut Candidates<W>,
    ) -> u64 {
        let padded = candidates.len + Self::TABLES;
        self.queue.clear();
        self.queue.extend(0..u16::try_from(padded).unwrap_or(u16::MAX));
        self.dead.resize(padded, false);
        assert_eq!(self.queue.len(), padded);
        let (mut waiting, mut is_first, mut passes) = (candidates.len, true, 0);
        while waiting > 0 {
            let mut again = 0;
            for start in (0..waiting).step_by(Self::TABLES) {
                // SAFETY: the queue is padded with a tile of tables, which all have a place in
                // `dead` and among the candidates, and `again` never passes `start + table`.
                unsafe {
                    let queue = self.queue.as_mut_ptr();
                    let (tables, used) = (queue.add(start), Self::TABLES.min(waiting - start));
                    self.load::<V>(program, candidates, tables, is_first);
                    self.evaluate::<V>(program);
                    let mut alive = self.check::<V>(program, used);
                    let changed = self.deduce(program, candidates, tables, &mut alive);
                    for table in 0..used {
                        let (block, lane) = (table * W / 64 % BLOCKS, table * W % 64);
                        let candidate = *tables.add(table);
                        *self.dead.get_unchecked_mut(usize::from(candidate)) =
                            alive[block] >> lane & 1 == 0;
                        *queue.add(again) = candidate;
                        again += (changed[block] >> lane & 1) as usize;
                    }
                }
                passes += 1;
            }
            (waiting, is_first) = (again, false);
        }
        self.survivors.resize(padded, 0);
        let mut survivors = 0;
        for (candidate, &dead) in self.dead[..candidates.len].iter().enumerate() {
            self.survivors[survivors] = candidate as u16;
            survivors += usize::from(!dead);
        }
        self.survivors.truncate(survivors);
        passes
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
    #[inline(always)]
    unsafe fn load<V: Lanes>(
        &mut self,
        program: &Program,
        candidates: &Candidates<W>,
        tables: *const u16,
        are_adjacent: bool,
    ) {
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
