//! What is left of a count by states, for a checkpoint.

use super::Counter;
use super::layers::{Pending, States, Weight};
use super::worker::Walking;
use crate::checkpoint::{Digest, digest};
use crate::control::{Budget, lock};
use crate::engine::finite::candidates::{Candidates, Position};
use crate::search::Task;
use crate::{Error, Result};
use serde::{Deserialize, Serialize};

/// Open states. Each is its key and then its weight, both after their number of cells.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Saved {
    /// The digest of the checks, to which the keys refer.
    checks: Digest,
    states: Vec<u32>,
    /// States that a walk has begun, each with a task that is left of it.
    walks: Vec<(Vec<u32>, Task)>,
}

impl Counter {
    /// All that has yet to be counted.
    pub fn save(&self) -> Saved {
        let mut saved =
            Saved { checks: checks(&self.table), states: Vec::new(), walks: Vec::new() };
        let mut save = |states: &States, first: usize| {
            for state in first..states.len() {
                write(states.key(state), states.weight(state), &mut saved.states);
            }
        };
        self.stack.iter().for_each(|pass| pass.for_each_left(&mut save));
        self.layers.for_each(|states| save(states, 0));
        for Walking { key, weight, task } in lock(&self.walks).iter() {
            let mut state = Vec::new();
            write(key, weight, &mut state);
            saved.walks.push((state, task.clone()));
        }
        saved
    }

    pub(super) async fn restore(&mut self, saved: Saved, budget: &Budget) -> Result<()> {
        let damaged = || Error::Invalid("the checkpoint has a state outside the search".to_owned());
        if saved.checks != checks(&self.table) {
            return Err(damaged());
        }
        let (mut cells, mut pending) = (&saved.states[..], Pending::default());
        while !cells.is_empty() {
            let (key, weight, x) = read(&mut cells, &self.table).ok_or_else(damaged)?;
            pending.push(x, key, &weight);
            self.layers.file(&mut pending);
            budget.spend(200 + 4 * key.len() as u64).await;
        }
        for (state, task) in saved.walks {
            let (key, weight, _) = read(&mut &state[..], &self.table).ok_or_else(damaged)?;
            lock(&self.walks).push(Walking { key: key.to_vec(), weight, task });
        }
        Ok(())
    }
}

fn checks(table: &Candidates) -> Digest {
    let checks = table.checks.iter().map(|check| [check.element, check.earlier, check.x, check.y]);
    digest(&Vec::from_iter(checks))
}

fn write(key: &[u32], weight: &Weight, cells: &mut Vec<u32>) {
    for part in [key, &weight.value().to_u32_digits()] {
        cells.push(part.len() as u32);
        cells.extend_from_slice(part);
    }
}

/// Takes a state's key and weight, and finds its layer, unless the table rules it out.
fn read<'a>(cells: &mut &'a [u32], table: &Candidates) -> Option<(&'a [u32], Weight, Position)> {
    let mut part = || {
        let length = *cells.split_off_first()?;
        cells.split_off(..length as usize)
    };
    let (key, weight) = (part()?, num_bigint::BigUint::from_slice(part()?));
    let (&sizes, rest) = key.split_first()?;
    let (merged, open) = rest.split_at_checked(sizes as usize & 0xffff)?;
    let is_element = |element: u32| (element as usize) < table.classes.len();
    let check = |&cursor: &u32| table.checks.get(cursor as usize);
    let first = check(open.first()?)?;
    let is_valid = is_element((sizes >> 16).wrapping_sub(1))
        && merged.iter().all(|&cell| is_element(cell >> 16) && cell & 0xffff < cell >> 16)
        && open.is_sorted()
        && check(open.last()?).is_some()
        && first.element == first.x;
    is_valid.then(|| (key, weight.into(), first.x))
}
