//! The work that a running search has left, from probes of its open tasks.

use super::{Prober, Task};
use crate::Result;
use std::time::{Duration, Instant};

/// A search that has run for less than this gets no forecast.
pub(super) const START: Duration = Duration::from_secs(1);
/// Probes get one part in this many of a search's time.
const SHARE: u32 = 80;

/// Each probe, added to the work done by then, estimates the whole search. The mean of
/// these is kept. A probe's error is in proportion to what was left when it was made,
/// so the older ones lose weight as the end comes near.
pub(super) struct Forecast {
    prober: Prober,
    spent: Duration,
    whole: f64,
    weight: f64,
    done: f64,
}

impl Forecast {
    pub fn new(prober: Prober) -> Self {
        Self { prober, spent: Duration::ZERO, whole: 0.0, weight: 0.0, done: 0.0 }
    }

    /// The work left in `tasks`, given the work done and the time that it took.
    pub fn update(&mut self, tasks: &[Task], done: f64, time: Duration) -> Result<Option<f64>> {
        let kept = (self.whole - done) / (self.whole - self.done);
        self.weight *= if self.whole > done { kept * kept } else { 0.0 };
        self.done = done;
        // Many tasks are sampled rather than each probed.
        let (probes, start) = (tasks.len().min(8), Instant::now());
        while self.spent + start.elapsed() < time / SHARE && probes > 0 {
            let mut left = 0.0;
            for task in self.prober.rng.choose_multiple(tasks, probes) {
                left += self.prober.probe(task)?.work * tasks.len() as f64 / probes as f64;
            }
            self.weight += 1.0;
            self.whole += (done + left - self.whole) / self.weight;
        }
        self.spent += start.elapsed();
        Ok(Some(self.whole - done).filter(|&left| left > 0.0))
    }
}
