//! The tables of the count by states: distinct remainders, each with its number of ways.

use crate::control::lock;
use crate::engine::finite::candidates::Position;
use crate::engine::finite::remainder::Remainder;
use hashbrown::HashTable;
use num_bigint::BigUint;
use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// A layer is kept in this many parts, by hash, so that threads seldom wait for one another.
const PARTS: usize = 16;

/// A number of ways, which seldom needs more than a word.
#[derive(Clone, Default)]
pub(super) struct Weight {
    low: u64,
    /// The multiple of 2^64.
    high: Option<Box<BigUint>>,
}

impl Weight {
    pub const ONE: Self = Self { low: 1, high: None };

    #[inline]
    pub fn add(&mut self, other: &Self) {
        let carry;
        (self.low, carry) = self.low.overflowing_add(other.low);
        if carry {
            **self.high.get_or_insert_default() += 1u8;
        }
        if let Some(high) = &other.high {
            **self.high.get_or_insert_default() += &**high;
        }
    }

    pub fn value(&self) -> BigUint {
        self.high.as_deref().map_or(BigUint::ZERO, |high| high << 64) + self.low
    }

    /// A bound on the size of what is not inline.
    fn heap_bytes(&self) -> usize {
        self.high.as_ref().map_or(0, |high| 80 + high.bits() as usize / 4)
    }
}

impl From<BigUint> for Weight {
    fn from(value: BigUint) -> Self {
        let low = value.iter_u64_digits().next().unwrap_or(0);
        Self { low, high: (value.bits() > 64).then(|| Box::new(value >> 64)) }
    }
}

/// Remainders, one after another, with their weights. A remainder's *key* is a cell for its
/// numbers of nodes and of merged elements, a cell for each such element, and its cursors.
#[derive(Default)]
pub(super) struct States {
    cells: Vec<u32>,
    /// Where each key ends, and its hash.
    ends: Vec<(u32, u32)>,
    weights: Vec<Weight>,
    heap_bytes: usize,
}

/// Two halves of a cell.
#[inline]
pub(super) fn cell(high: Position, low: Position) -> u32 {
    u32::from(high) << 16 | u32::from(low)
}

/// Makes `remainder` the one with this key.
#[inline]
pub(super) fn decode(key: &[u32], remainder: &mut Remainder) {
    let (merged, open) = key[1..].split_at(key[0] as Position as usize);
    remainder.nodes = key[0] as usize >> 16;
    remainder.merged.clear();
    remainder.merged.extend(merged.iter().map(|&c| ((c >> 16) as Position, c as Position)));
    open.clone_into(&mut remainder.open);
}

/// The part of a layer that a hash belongs to, and what is left of the hash.
#[inline]
fn split(hash: u64) -> (usize, u32) {
    ((hash >> 24) as usize % PARTS, (hash >> 32) as u32)
}

/// A hash of a key, in which every bit depends on every cell.
#[inline]
fn hash(key: &[u32]) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let sum = key
        .iter()
        .fold(0, |sum: u64, &cell| sum.rotate_left(23) ^ (sum ^ cell as u64).wrapping_mul(ODD));
    (sum ^ sum >> 32).wrapping_mul(ODD)
}

impl States {
    #[inline]
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// The mean length of a key, rounded up. There must be a state.
    fn mean_cells(&self) -> usize {
        self.cells.len().div_ceil(self.len())
    }

    #[inline]
    pub fn key(&self, state: usize) -> &[u32] {
        let start = state.checked_sub(1).map_or(0, |before| self.ends[before].0);
        &self.cells[start as usize..self.ends[state].0 as usize]
    }

    #[inline]
    fn hash(&self, state: usize) -> u32 {
        self.ends[state].1
    }

    #[inline]
    pub fn weight(&self, state: usize) -> &Weight {
        &self.weights[state]
    }

    #[inline]
    fn push(&mut self, key: &[u32], hash: u32, weight: &Weight) {
        self.cells.extend_from_slice(key);
        self.ends.push((self.cells.len() as u32, hash));
        self.weights.push(weight.clone());
        self.heap_bytes += weight.heap_bytes();
    }

    fn clear(&mut self) {
        self.cells.clear();
        self.ends.clear();
        self.weights.clear();
        self.heap_bytes = 0;
    }

    fn bytes(&self) -> usize {
        let rows = self.ends.capacity() * size_of::<((u32, u32), Weight)>();
        4 * self.cells.capacity() + rows + self.heap_bytes
    }
}

/// Distinct remainders: one part of a layer.
#[derive(Default)]
struct Layer {
    states: States,
    index: HashTable<u32>,
}

impl Layer {
    /// Adds the weight to the state with this key, which is made if it is new.
    #[inline]
    fn add(&mut self, key: &[u32], hash: u32, weight: &Weight) {
        let Self { states, index } = self;
        let spread = |hash: u32| u64::from(hash) << 32 | u64::from(hash);
        match index.find(spread(hash), |&state| states.key(state as usize) == key) {
            Some(&state) => {
                let sum = &mut states.weights[state as usize];
                states.heap_bytes -= sum.heap_bytes();
                sum.add(weight);
                states.heap_bytes += sum.heap_bytes();
            }
            None => {
                let rehash = |&state: &u32| spread(states.hash(state as usize));
                index.insert_unique(spread(hash), states.len() as u32, rehash);
                states.push(key, hash, weight);
            }
        }
    }

    fn bytes(&self) -> usize {
        self.states.bytes() + self.index.allocation_size()
    }
}

/// The states that wait for their turn.
#[derive(Default)]
pub(super) struct Layers {
    /// For each part, a layer for each x.
    parts: [Mutex<Vec<Layer>>; PARTS],
    /// The size of the layers, and of the passes that were taken from them.
    bytes: AtomicUsize,
}

/// A worker's new states, by part, with the x of each. Filing many at once saves on locks.
#[derive(Default)]
pub(super) struct Pending {
    parts: [(States, Vec<Position>); PARTS],
    pub cells: usize,
}

impl Pending {
    #[inline]
    pub fn push(&mut self, x: Position, key: &[u32], weight: &Weight) {
        let (part, hash) = split(hash(key));
        let (states, xs) = &mut self.parts[part];
        states.push(key, hash, weight);
        xs.push(x);
        self.cells += key.len();
    }
}

impl Layers {
    pub fn bytes(&self) -> usize {
        self.bytes.load(Relaxed)
    }

    pub fn release(&self, bytes: usize) {
        self.bytes.fetch_sub(bytes, Relaxed);
    }

    /// Takes in the pending states.
    pub fn file(&self, pending: &mut Pending) {
        let parts = pending.parts.iter_mut().zip(&self.parts);
        for ((states, xs), part) in parts.filter(|((states, _), _)| states.len() > 0) {
            let (mut layers, mut grown) = (lock(part), 0);
            for (state, x) in xs.drain(..).map(usize::from).enumerate() {
                if layers.len() <= x {
                    layers.resize_with(x + 1, Layer::default);
                }
                let before = layers[x].bytes();
                layers[x].add(states.key(state), states.hash(state), states.weight(state));
                grown += layers[x].bytes() - before;
            }
            self.bytes.fetch_add(grown, Relaxed);
            states.clear();
        }
        pending.cells = 0;
    }

    /// Takes out the first layer from `from` on that has a state.
    pub fn take_earliest(&self, from: usize) -> Option<Pass> {
        let mut parts = self.parts.each_ref().map(lock);
        let first = |layers: &[Layer]| (from..layers.len()).find(|&x| layers[x].states.len() > 0);
        let x = parts.iter().filter_map(|layers| first(layers)).min()?;
        let layers = parts.iter_mut().filter_map(|layers| layers.get_mut(x).map(std::mem::take));
        let without_index = |layer: Layer| {
            self.release(layer.index.allocation_size());
            layer.states
        };
        let parts = Vec::from_iter(layers.map(without_index).filter(|states| states.len() > 0));
        Some(Pass { x, next: Mutex::new((parts.len(), 0)), parts })
    }

    pub fn for_each(&self, mut visit: impl FnMut(&States)) {
        self.parts.iter().for_each(|part| lock(part).iter().for_each(|layer| visit(&layer.states)));
    }
}

/// A layer that has left the tables. Workers take its states, the last part first.
pub(super) struct Pass {
    pub x: usize,
    parts: Vec<States>,
    /// How many parts have states left, and the first such state of the last of them.
    next: Mutex<(usize, usize)>,
}

impl Pass {
    pub fn bytes(&self) -> usize {
        self.parts.iter().map(States::bytes).sum()
    }

    /// At least one state and about this many cells, as a part and a range in it.
    pub fn take(&self, cells: usize) -> Option<(&States, Range<usize>)> {
        let mut next = lock(&self.next);
        let (parts, start) = *next;
        let states = self.parts[..parts].last()?;
        let end = states.len().min(start + 1 + cells / states.mean_cells());
        *next = if end == states.len() { (parts - 1, 0) } else { (parts, end) };
        Some((states, start..end))
    }

    /// Frees the parts that have no state left, and returns their size.
    pub fn drop_taken(&mut self) -> usize {
        self.parts.drain(lock(&self.next).0..).map(|states| states.bytes()).sum()
    }

    /// Visits each part that has states left, with the first of them.
    pub fn for_each_left(&self, mut visit: impl FnMut(&States, usize)) {
        let (parts, start) = *lock(&self.next);
        for (part, states) in self.parts[..parts].iter().enumerate() {
            visit(states, if part + 1 == parts { start } else { 0 });
        }
    }
}
