//! The open states, as a checkpoint holds them.

use super::{Counter, PENDING_CELLS, Tables, Walking, Worker};
use crate::Result;
use crate::checkpoint::{Digest, digest};
use crate::control::{Budget, lock};
use crate::engine::finite::candidates::{Candidates, Position};
use crate::engine::finite::layers::{States, Weight};
use crate::error::invalid;
use crate::search::Task;
use serde::{Deserialize, Serialize};
use std::ops::Range;

/// A state's key and the digits of its weight.
type Record = (Vec<u32>, Vec<u64>);

#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Saved {
    /// The digest of the checks, to which the keys refer.
    checks: Digest,
    /// Encoded [`Record`]s, one after another, which take less room than the tables do.
    states: Vec<u8>,
    /// States that are partly walked, with what is left of each.
    walks: Vec<(Record, Task)>,
}

fn checks(table: &Candidates) -> Digest {
    digest(&Vec::from_iter(
        table.checks.iter().map(|check| [check.element, check.earlier, check.x, check.y]),
    ))
}

impl Counter {
    /// All that is not yet in the tally. Between rounds, no worker holds a new state.
    pub fn save(&self) -> Saved {
        let (mut states, mut digits) = (Vec::new(), Vec::new());
        let mut add = |part: &States, range: Range<usize>| {
            for state in range {
                digits.splice(.., part.weight(state).digits());
                // Writing to a vector cannot fail.
                let _ = postcard::to_io(&(part.key(state), &digits), &mut states);
            }
        };
        for shard in &self.tables.shards {
            lock(shard).iter().for_each(|layer| add(&layer.states, 0..layer.states.len()));
        }
        for pass in &self.stack {
            lock(&pass.left)
                .iter()
                .for_each(|(part, range)| add(&pass.parts[*part], range.clone()));
        }
        let walking = self.workers.iter().flat_map(|worker| &worker.walking).chain(&self.resumed);
        let walks = walking.filter_map(|Walking { state, walker }| {
            Some(((state.key(0).to_vec(), state.weight(0).digits().collect()), walker.remaining()?))
        });
        Saved { checks: checks(&self.workers[0].labels.table), states, walks: walks.collect() }
    }
}

impl Saved {
    /// Gives the states to a worker to file, and returns the walks.
    pub(super) async fn load(
        self,
        worker: &mut Worker,
        tables: &Tables,
        budget: &Budget,
    ) -> Result<Vec<Walking>> {
        let table = worker.labels.table.clone();
        if self.checks != checks(&table) {
            invalid!("the checkpoint's states are of another search");
        }
        let mut rest = &self.states[..];
        while !rest.is_empty() {
            let Ok(((key, digits), later)) = postcard::take_from_bytes::<Record>(rest) else {
                invalid!("the checkpoint has a state that cannot be read");
            };
            let x = layer(&key, &table)?;
            (worker.key, rest) = (key, later);
            worker.hold(x, &Weight::from_digits(&digits));
            if worker.pending_cells >= PENDING_CELLS {
                worker.file(tables);
            }
            budget.spend(200).await;
        }
        let resume = |((key, digits), task): &(Record, Task)| {
            layer(key, &table)?;
            let mut walking = Walking::new(key, &Weight::from_digits(digits), &worker.labels);
            walking.walker.seek(task).map(|()| walking)
        };
        self.walks.iter().map(resume).collect()
    }
}

/// The x of a key's first candidate, if the key is within the table.
fn layer(key: &[u32], table: &Candidates) -> Result<Position> {
    let parts = key
        .split_first()
        .and_then(|(&sizes, rest)| rest.split_at_checked(usize::from(sizes as Position)));
    let is_merge =
        |&cell: &u32| ((cell >> 16) as usize) < table.classes.len() && cell & 0xffff <= cell >> 16;
    let is_cursor = |&cursor: &u32| (cursor as usize) < table.checks.len();
    match parts {
        Some((merged, open @ [first, ..]))
            if merged.iter().all(is_merge) && open.iter().all(is_cursor) =>
        {
            Ok(table.checks[*first as usize].x)
        }
        _ => invalid!("the checkpoint has a state outside the search"),
    }
}
