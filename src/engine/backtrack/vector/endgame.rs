//! Counting the completions of tables that have all their nodes and lack only a few edges.
//!
//! Most of a one-sided search is such tables. It is faster to try every target of every missing
//! edge than to search: nothing is undefined, nothing is deduced, and no child is stored.
//! No node can be added, so each way to fill the gaps that obeys the relations is one congruence.

use super::candidates::Candidates;
use super::program::{Program, Slot};
use super::tile::{BLOCKS, TILE, Values};
use crate::engine::backtrack::Scheme;
use crate::simd::{Lanes, NONE, below, bits};
use std::ops::Range;

/// The most gaps in a table, and the most ways to fill them.
pub(super) const MAX_GAPS: usize = 4;
const MAX_WAYS: usize = 100;

#[derive(Clone)]
pub(super) struct Endgame<const W: usize> {
    /// The most gaps that it takes on, which is 0 if it does not apply.
    pub most_gaps: usize,
    targets: Range<u8>,
    /// The program's slots, and then the generators' columns with one gap left, with two, and so on.
    values: Values<W>,
}

impl<const W: usize> Endgame<W> {
    pub fn new(scheme: &Scheme, program: &Program) -> Self {
        let (constraints, targets) = (&scheme.constraints, scheme.problem.targets());
        // A two-sided search has included pairs.
        let applies = scheme.only_counts()
            && !targets.is_empty()
            && !constraints.is_group()
            && constraints.include.is_empty()
            && constraints.exclude.is_empty();
        let is_few = |&gaps: &usize| targets.len().pow(gaps as u32) <= MAX_WAYS;
        let most_gaps = (1..=MAX_GAPS).filter(|_| applies).take_while(is_few).count();
        let mut values = Values::new(program.slots() + most_gaps * constraints.columns);
        values.set_identity(program.identity, targets.end);
        Self { most_gaps, targets: targets.start as u8..targets.end as u8, values }
    }

    /// The gaps of a candidate, or 0 if it lacks a node or has too many.
    ///
    /// # Safety
    /// The CPU has `V`, and the candidate exists.
    #[inline(always)]
    pub unsafe fn gaps<V: Lanes>(
        &self,
        program: &Program,
        candidates: &Candidates<W>,
        table: usize,
    ) -> usize {
        let (nodes, mut gaps) = (below(self.targets.end.into()), 0);
        // SAFETY: by the contract.
        let absent = unsafe {
            for column in 0..program.identity {
                gaps += (candidates.missing::<V>(table, column) & nodes).count_ones() as usize;
            }
            candidates.missing::<V>(table, program.identity) & nodes
        };
        std::hint::select_unpredictable((absent == 0) & (gaps <= self.most_gaps), gaps, 0)
    }

    /// The work of [`count`](Self::count).
    pub fn cost(&self, program: &Program, gaps: usize) -> u64 {
        self.targets.len().pow(gaps as u32) as u64 * program.cost() / 2
    }

    /// The completions of up to a tile of candidates, each with this many [`gaps`](Self::gaps).
    ///
    /// # Safety
    /// The CPU has `V`, the candidates exist, and there is one at least.
    #[inline(always)]
    pub unsafe fn count<V: Lanes>(
        &mut self,
        program: &Program,
        candidates: &Candidates<W>,
        tables: &[u16],
        gaps: usize,
    ) -> u64 {
        assert!((1..=self.most_gaps).contains(&gaps));
        let (columns, nodes) = (program.identity, below(self.targets.end.into()));
        let stage = |gaps: usize| match gaps as Slot {
            0 => 0,
            gaps => program.slots() as Slot + (gaps - 1) * columns,
        };
        let mut tile = [tables[0]; TILE / 8];
        tile[..tables.len()].copy_from_slice(tables);
        // SAFETY: by the contract, and each stage has a tile for each column.
        unsafe {
            self.values.load::<V>(stage(gaps), columns as usize, candidates, tile.as_ptr(), false);
            // Gap g of each table is marked `NONE - g`.
            let value = self.values.slots();
            for (place, &table) in tables.iter().enumerate().filter(|_| gaps > 1) {
                let mut mark = NONE;
                for column in 0..columns {
                    for node in bits(candidates.missing::<V>(table.into(), column) & nodes) {
                        *value(stage(gaps) + column).add(place * W + node) = mark;
                        mark -= 1;
                    }
                }
            }
            let lanes = nodes * Values::<W>::FIRST;
            let unused = std::array::from_fn(|block| Values::<W>::unused(block, tables.len()));
            // The gaps' targets run like the digits of a counter, and the first `stale` have changed.
            let (mut targets, mut stale, mut count) = ([self.targets.start; MAX_GAPS], gaps, 0);
            loop {
                for gap in (0..stale).rev() {
                    let stages = [stage(gap + 1), stage(gap)];
                    self.fill::<V>(columns, stages, NONE - gap as u8, targets[gap]);
                }
                count += self.lawful::<V>(program, lanes, unused);
                let has_next = |target: &u8| target + 1 < self.targets.end;
                let Some(gap) = targets[..gaps].iter().position(has_next) else { return count };
                for earlier in 0..MAX_GAPS {
                    if earlier < gap {
                        targets[earlier] = self.targets.start
                    }
                }
                (targets[gap], stale) = (targets[gap] + 1, gap + 1);
            }
        }
    }

    /// Copies the columns of one stage to another, with a target in place of a mark.
    #[inline(always)]
    unsafe fn fill<V: Lanes>(
        &mut self,
        columns: Slot,
        [from, to]: [Slot; 2],
        mark: u8,
        target: u8,
    ) {
        let value = self.values.slots();
        // SAFETY: as in `count`.
        unsafe {
            let mark = V::repeat::<8>([mark; 8].as_ptr());
            let target = Values::<W>::in_tile(V::repeat::<8>([target; 8].as_ptr()));
            for column in 0..columns {
                for lane in (0..TILE).step_by(V::BYTES) {
                    let nodes = V::load(value(from + column).add(lane));
                    let is_gap = nodes.equal(mark);
                    nodes
                        .without(is_gap)
                        .or(target.and(is_gap))
                        .store(value(to + column).add(lane));
                }
            }
        }
    }

    /// How many complete tables obey every rule at these lanes of each block, the unused aside.
    #[inline(always)]
    unsafe fn lawful<V: Lanes>(
        &mut self,
        program: &Program,
        lanes: u64,
        unused: [u64; BLOCKS],
    ) -> u64 {
        // SAFETY: as in `count`.
        unsafe {
            self.values.evaluate::<V, false>(program);
            let value = self.values.slots();
            let mut meet = [V::repeat::<8>([NONE; 8].as_ptr()); TILE / 16];
            for [u, v] in &program.rules {
                let [p, a, q, b] = [u.before, u.column, v.before, v.column].map(value);
                for lane in (0..TILE).step_by(V::BYTES) {
                    let x = V::load(p.add(lane)).look_up::<W>(a.add(lane - lane % W));
                    let y = V::load(q.add(lane)).look_up::<W>(b.add(lane - lane % W));
                    meet[lane / V::BYTES] = meet[lane / V::BYTES].and(x.equal(y));
                }
            }
            let mut met = [0; BLOCKS];
            for lane in (0..TILE).step_by(V::BYTES) {
                met[lane / 64] |= meet[lane / V::BYTES].signs() << (lane % 64);
            }
            let broken = |block: usize| Values::<W>::any(!met[block] & lanes | unused[block]);
            // The blocks' bits are shifted apart, to be counted at once.
            let broken: u64 = (0..BLOCKS).map(|block| broken(block) >> block).sum();
            (Values::<W>::TABLES as u32 - broken.count_ones()).into()
        }
    }
}
