//! Cutting a search into many tasks of known rough size, for pieces and for estimates.

use super::probe::choices;
use super::{Output, Prober, Task};
use crate::Result;
use crate::control::{Budget, SLICE};
use crate::count::Tally;
use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::time::{Duration, Instant};

/// Every task is probed again in each pass, which finds those that looked small by chance.
const PASSES: usize = 3;

struct Stratum {
    task: Task,
    /// The sum of its samples of work, and their number. Its share of its parent counts as one.
    work: f64,
    samples: f64,
}

impl Stratum {
    fn size(&self) -> f64 {
        self.work / self.samples.max(1.0)
    }
}

/// Tasks that together are what is left of a search.
pub(crate) struct Survey {
    prober: Prober,
    strata: Vec<Stratum>,
    bytes: usize,
    /// The results at the nodes above the tasks.
    pub tally: Tally,
}

impl Survey {
    pub fn new(prober: Prober, tasks: Vec<Task>) -> Self {
        let strata = tasks.into_iter().map(|task| Stratum { task, work: 0.0, samples: 0.0 });
        Self { prober, strata: strata.collect(), bytes: 0, tally: Tally::default() }
    }

    /// Divides each task that seems to be more than one part in `parts` of the whole, unless it is `over`.
    pub async fn divide(
        &mut self,
        parts: usize,
        over: impl Fn() -> bool,
        budget: &Budget,
    ) -> Result<()> {
        // Each stage of the way takes its threshold from the better estimates of the last.
        let stages = (1..).map(|stage| 1usize << (3 * stage)).take_while(|&stage| stage < parts);
        for parts in stages.chain([parts; PASSES]) {
            let mut waiting = std::mem::take(&mut self.strata);
            for stratum in waiting.iter_mut().take_while(|_| !over()) {
                self.sample(stratum, budget).await?;
            }
            let largest = waiting.iter().map(Stratum::size).sum::<f64>() / parts as f64;
            // A tree that is far larger than it looked is left to the next stage.
            let most = waiting.len() + 8 * parts;
            waiting.reverse();
            while let Some(mut stratum) = waiting.pop() {
                if stratum.size() > largest && self.strata.len() + waiting.len() < most && !over() {
                    let tasks = self.children(&stratum.task, budget)?;
                    let work = stratum.size() / tasks.len() as f64;
                    for task in tasks.into_iter().rev() {
                        stratum = Stratum { task, work, samples: 1.0 };
                        self.sample(&mut stratum, budget).await?;
                        waiting.push(stratum);
                    }
                } else {
                    self.strata.push(stratum);
                }
            }
            budget.report("dividing the search", self.strata.len() as u64);
        }
        Ok(())
    }

    async fn sample(&mut self, stratum: &mut Stratum, budget: &Budget) -> Result<()> {
        stratum.work += self.prober.probe(&stratum.task)?.work;
        stratum.samples += 1.0;
        budget.pause().await;
        Ok(())
    }

    /// Enters the first node of each of a task's choices, and gives the tasks below them, in order.
    fn children(&mut self, task: &Task, budget: &Budget) -> Result<Vec<Task>> {
        let (walker, mut out, mut tasks) = (&mut self.prober.walker, Output::default(), Vec::new());
        let below = |path: &[u32]| Task { path: [path, &[0]].concat(), floor: path.len() };
        walker.seek(task)?;
        if task.path.is_empty() && walker.tree(0).root(&mut out)? {
            tasks.push(below(&[]));
        }
        // The deepest first, since entering a node drops those below its parent.
        for (depth, from) in task.fans().rev() {
            let tree = walker.tree(depth);
            for choice in Vec::from_iter(choices(tree, depth, from)) {
                if tree.enter(depth, choice, &mut out)? {
                    // Tasks that were divided stay in this sum, which errs on the safe side.
                    self.bytes += 128 + 4 * depth;
                    budget.check_memory(self.bytes, "the list of tasks")?;
                    tasks.push(below(&[&task.path[..depth], &[choice]].concat()));
                }
            }
        }
        out.drain_counts(&mut self.tally);
        Ok(tasks)
    }

    /// The tasks in this many hands of nearly equal estimated work, each in walk order.
    pub fn deal(mut self, hands: usize) -> (Vec<Vec<Task>>, Tally) {
        self.strata.sort_by(|x, y| y.size().total_cmp(&x.size()));
        let whole: f64 = self.strata.iter().map(Stratum::size).sum();
        let mut dealt = vec![Vec::new(); hands];
        let mut loads = BinaryHeap::from_iter((0..hands).map(|hand| Reverse((0, hand))));
        for stratum in self.strata {
            let Some(mut lightest) = loads.peek_mut() else { break };
            let Reverse((load, hand)) = &mut *lightest;
            *load += 1 + (stratum.size() / whole * 1e15) as u64;
            dealt[*hand].push(stratum.task);
        }
        dealt.iter_mut().for_each(|tasks| tasks.sort());
        (dealt, self.tally)
    }

    /// Probes the tasks afresh until it is `over`, the large ones more often, and none never.
    pub async fn measure(mut self, over: impl Fn() -> bool, budget: &Budget) -> Result<Measure> {
        let mean = self.strata.iter().map(Stratum::size).sum::<f64>() / self.strata.len() as f64;
        let (mut ends, mut whole) = (Vec::new(), 0.0);
        for stratum in &self.strata {
            whole += stratum.size() + mean / 2.0 + 1.0;
            ends.push(whole);
        }
        let (mut measure, start) = (Measure::default(), Instant::now());
        while !ends.is_empty() && (measure.work.samples < 2.0 || !over()) {
            let point = self.prober.rng.f64() * whole;
            let stratum =
                &self.strata[ends.partition_point(|&end| end < point).min(ends.len() - 1)];
            let (sample, weight) =
                (self.prober.probe(&stratum.task)?, whole / (stratum.size() + mean / 2.0 + 1.0));
            measure.work.add(sample.work * weight);
            measure.found.add(sample.found * weight);
            // A tenth of the time goes to real slices, which tell how long a unit of work takes.
            if 10 * measure.timed.1 <= start.elapsed() {
                self.prober.walker.seek(&stratum.task)?;
                let (mut out, begun) = (Output::default(), Instant::now());
                self.prober.walker.advance(SLICE, &mut out)?;
                measure.timed = (measure.timed.0 + out.work, measure.timed.1 + begun.elapsed());
            }
            budget.report("probing", measure.work.samples as u64);
            budget.pause().await;
        }
        Ok(measure)
    }
}

/// Independent samples of a quantity, by Welford's method.
#[derive(Clone, Copy, Default)]
pub(crate) struct Samples {
    samples: f64,
    pub mean: f64,
    squares: f64,
}

impl Samples {
    fn add(&mut self, sample: f64) {
        let before = self.mean;
        self.samples += 1.0;
        self.mean += (sample - before) / self.samples;
        self.squares += (sample - before) * (sample - self.mean);
    }

    pub fn is_empty(&self) -> bool {
        self.samples == 0.0
    }

    /// The standard error of the mean, as a share of it.
    pub fn error(&self) -> f64 {
        self.squares.sqrt() / self.samples / self.mean
    }
}

/// What probes say of a survey's tasks.
#[derive(Default)]
pub(crate) struct Measure {
    pub work: Samples,
    pub found: Samples,
    /// Some work, and the time that one thread took over it.
    pub timed: (u64, Duration),
}
