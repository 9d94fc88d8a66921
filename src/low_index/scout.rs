//! An attempt to enumerate a presentation, between the rounds of a low-index search.

use super::engines::Setting;
use crate::control::Budget;
use crate::{Cayley, Control, Job, Result, Semigroup};
use std::sync::Arc;
use std::time::{Duration, Instant};

/// The scout gets one part in this many of the search's time.
const SHARE: u32 = 40;
/// Until the search has run this long, the scout gets as much again: most finite monoids
/// whose congruences can be found at all are enumerated by then.
const HEAD_START: Duration = Duration::from_millis(2);
/// The scout's memory limit, since a search is to run in little memory.
const MEMORY: usize = 12 << 20;

/// It does nothing until the search has outlasted its first round.
pub(super) struct Scout {
    semigroup: Semigroup,
    job: Option<Job<Arc<Cayley>>>,
    gave_up: bool,
    /// The time that the search has taken.
    pub searched: Duration,
    spent: Duration,
}

impl Scout {
    /// A scout, if the plan could change.
    pub fn new(setting: &Setting) -> Option<Self> {
        let (searched, spent) = (Duration::ZERO, Duration::ZERO);
        (setting.finite.is_none() && setting.query.engine.is_none()).then(|| {
            let semigroup = setting.query.semigroup.clone();
            Self { semigroup, job: None, gave_up: false, searched, spent }
        })
    }

    /// Runs a round of the search, and notes its time.
    pub fn time(&mut self, round: impl FnOnce() -> Result<()>) -> Result<()> {
        let start = Instant::now();
        round().inspect(|()| self.searched += start.elapsed())
    }

    /// Works for the time that it is owed, and gives the elements once they are known.
    pub fn step(&mut self, budget: &Budget) -> Option<Arc<Cayley>> {
        let owed = self.searched.min(HEAD_START) + self.searched / SHARE;
        while !self.gave_up && self.spent < owed && self.semigroup.enumerated().is_none() {
            let start = Instant::now();
            self.gave_up = self.job.is_none() && self.semigroup.is_plainly_infinite();
            if !self.gave_up {
                let job = self.job.get_or_insert_with(|| {
                    let control =
                        Control::new().memory_limit(MEMORY.min(budget.memory_limit() / 2));
                    self.semigroup.cayley(&control.threads(1))
                });
                // Infinite, undecided or too large: in each case the search just goes on.
                self.gave_up = job.step().is_err();
            }
            self.spent += start.elapsed();
            if budget.must_pause() {
                break;
            }
        }
        self.semigroup.enumerated()
    }
}
