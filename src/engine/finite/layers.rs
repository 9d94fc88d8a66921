//! The tables of the count by states: distinct remainders, each with its number of ways.

use super::candidates::Position;
use super::remainder::Remainder;
use hashbrown::HashTable;
use num_bigint::BigUint;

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

    /// The digits in base 2^64, least significant first.
    pub fn digits(&self) -> impl Iterator<Item = u64> {
        [self.low].into_iter().chain(self.high.iter().flat_map(|high| high.iter_u64_digits()))
    }

    pub fn from_digits(digits: &[u64]) -> Self {
        let high =
            digits.iter().skip(1).rev().fold(BigUint::ZERO, |high, &digit| (high << 64) + digit);
        Self {
            low: digits.first().copied().unwrap_or(0),
            high: (digits.len() > 1).then(|| high.into()),
        }
    }

    /// A bound on the size of what is not inline.
    fn heap_bytes(&self) -> usize {
        self.high.as_ref().map_or(0, |high| 80 + high.bits() as usize / 4)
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

/// A hash of a key, in which every bit depends on every cell.
#[inline]
pub(super) fn hash(key: &[u32]) -> u64 {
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
    pub fn mean_cells(&self) -> usize {
        self.cells.len().div_ceil(self.len())
    }

    #[inline]
    pub fn key(&self, state: usize) -> &[u32] {
        let start = state.checked_sub(1).map_or(0, |before| self.ends[before].0);
        &self.cells[start as usize..self.ends[state].0 as usize]
    }

    #[inline]
    pub fn hash(&self, state: usize) -> u32 {
        self.ends[state].1
    }

    #[inline]
    pub fn weight(&self, state: usize) -> &Weight {
        &self.weights[state]
    }

    #[inline]
    pub fn read(&self, state: usize, remainder: &mut Remainder) {
        let key = self.key(state);
        let (merged, open) = key[1..].split_at(key[0] as Position as usize);
        remainder.nodes = key[0] as usize >> 16;
        remainder.merged.clear();
        remainder.merged.extend(merged.iter().map(|&c| ((c >> 16) as Position, c as Position)));
        open.clone_into(&mut remainder.open);
    }

    #[inline]
    pub fn push(&mut self, key: &[u32], hash: u32, weight: &Weight) {
        self.cells.extend_from_slice(key);
        self.ends.push((self.cells.len() as u32, hash));
        self.weights.push(weight.clone());
        self.heap_bytes += weight.heap_bytes();
    }

    pub fn clear(&mut self) {
        self.cells.clear();
        self.ends.clear();
        self.weights.clear();
        self.heap_bytes = 0;
    }

    pub fn bytes(&self) -> usize {
        let rows = self.ends.capacity() * size_of::<((u32, u32), Weight)>();
        4 * self.cells.capacity() + rows + self.heap_bytes
    }
}

/// Distinct remainders.
#[derive(Default)]
pub(super) struct Layer {
    pub states: States,
    index: HashTable<u32>,
}

impl Layer {
    /// Adds the weight to the state with this key, which is made if it is new.
    #[inline]
    pub fn add(&mut self, key: &[u32], hash: u32, weight: &Weight) {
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

    pub fn bytes(&self) -> usize {
        self.states.bytes() + self.index.allocation_size()
    }
}
