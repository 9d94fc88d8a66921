//! Which labels belong to a state: those that its open candidates have yet to read.

use crate::Result;
use crate::control::Budget;
use crate::engine::finite::candidates::{Candidates, Check, Cursor, Position};

/// A set of elements is kept in blocks, each of which takes one vector instruction.
pub(super) type Block = [u64; 2];
const BLOCK: usize = 8 * size_of::<Block>();

pub(super) struct Reads {
    /// For each block and check, the elements that the check's candidate has yet to read.
    by_cursor: Vec<Vec<Block>>,
    /// Those in excluded pairs.
    always: Vec<Block>,
    /// The size of these sets and of the candidates.
    pub fixed_bytes: usize,
}

impl Reads {
    pub async fn new(table: &Candidates, budget: &Budget) -> Result<Self> {
        let (blocks, checks) = (table.classes.len().div_ceil(BLOCK), table.checks.len());
        let fixed_bytes = table.bytes(1) + size_of::<Block>() * blocks * checks;
        budget.check_memory(fixed_bytes, "the count by states")?;
        let mut always = vec![Block::default(); blocks];
        let (mut by_cursor, mut set) =
            (vec![vec![Block::default(); checks]; blocks], always.clone());
        for (cursor, &Check { element, earlier, x, y }) in table.checks.iter().enumerate().rev() {
            if element == x {
                // A fold reads the elements that it lands on, and any other join its own R-class.
                let (class, merges) = (&table.classes[x as usize], table.merges(cursor as Cursor));
                set.fill(Block::default());
                match y < class.start {
                    true => insert(&mut set, merges.iter().map(|pair| pair.1)),
                    false => insert(&mut set, class.clone()),
                }
                budget.spend(20 + 2 * (class.len() + 8 * blocks) as u64).await;
            }
            insert(&mut set, [element, earlier]);
            by_cursor.iter_mut().zip(&set).for_each(|(sets, &block)| sets[cursor] = block);
        }
        insert(&mut always, table.apart.iter().flat_map(|&(u, v)| [u, v]));
        Ok(Self { by_cursor, always, fixed_bytes })
    }

    /// The set for these open candidates, at least as far as the elements before `end`.
    #[inline]
    pub fn of<'a>(&self, open: &[Cursor], end: Position, room: &'a mut Vec<Block>) -> &'a [u64] {
        let blocks = self.by_cursor.iter().zip(&self.always).take(usize::from(end).div_ceil(BLOCK));
        room.clear();
        for (sets, &always) in blocks {
            let blocks = open.iter().map(|&cursor| sets[cursor as usize]);
            room.push(blocks.fold(always, |[a, b], [c, d]| [a | c, b | d]));
        }
        room.as_flattened()
    }
}

fn insert(set: &mut [Block], elements: impl IntoIterator<Item = Position>) {
    let words = set.as_flattened_mut();
    elements.into_iter().for_each(|element| words[element as usize / 64] |= 1 << (element % 64));
}

#[inline]
pub(super) fn contains(set: &[u64], element: Position) -> bool {
    set[element as usize / 64] >> (element % 64) & 1 != 0
}
