//! What random probes of the search tree tell: the likely count and time, and random congruences.

use super::route::Course;
use super::{Engine, Query};
use crate::control::Budget;
use crate::engine::Goal;
use crate::search::{Measure, Pool, Prober, Survey, Task};
use crate::{Control, Count, Error, Job, Result, WordGraph};
use std::time::{Duration, Instant};

/// The search is cut into about this many parts, which are probed separately.
const STRATA: usize = 64;
/// The standard errors on each side of a range. The samples have a long tail, so three are too few.
const ERRORS: f64 = 5.0;
/// The probes among whose graphs each random congruence is drawn.
const PROBES: usize = 32;
/// The probes after which finding nothing is reported.
const PATIENCE: usize = 1 << 16;

/// An estimated quantity. A tree can hide most of itself from every probe,
/// so the true value lies above the range more often than below it.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Guess {
    /// The estimate.
    pub likely: f64,
    /// The lower end of its range.
    pub low: f64,
    /// The upper end, which is infinite if the probes saw too little to tell.
    pub high: f64,
}

/// The likely outcome of [`Query::count`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// The number of congruences.
    pub count: Guess,
    /// The seconds that `engine` would take, on the threads allowed.
    pub seconds: Guess,
    /// The engine that was probed. [`Engine::States`] is no walk, and so cannot be;
    /// where the planner would take it, this is [`Engine::Upward`], which is usually slower.
    pub engine: Engine,
    /// The count, if the search was so short that it was finished.
    pub exact: Option<Count>,
}

impl Guess {
    /// `known`, and an estimate that may be out by a factor.
    fn new(known: f64, likely: f64, factor: f64) -> Self {
        // When one probe outweighs all the others, the error itself is unknown.
        let high = if factor < 1.0 + 0.9 * ERRORS { likely * factor } else { f64::INFINITY };
        let low = if likely > 0.0 { likely / factor } else { 0.0 };
        Self { likely: known + likely, low: known + low, high: known + high }
    }
}

impl Query {
    /// Estimates the count and its time, from random probes of the search tree for about `time`.
    pub fn estimate(&self, time: Duration, control: &Control) -> Job<Estimate> {
        let query = self.clone();
        Job::new(control, move |budget| async move { estimate(&query, time, &budget).await })
    }

    /// Random congruences, perhaps with repeats; the same ones for the same seed and engine.
    /// The choice is not uniform: it favours those that few choices lead to.
    ///
    /// The job fails with [`Error::Undecided`] if very many probes find none.
    pub fn random(&self, number: usize, seed: u64, control: &Control) -> Job<Vec<WordGraph>> {
        let query = self.clone();
        Job::new(control, move |budget| async move {
            let course = Course::choose(&query, Goal::Unsorted, true, &budget).await?;
            let (mut prober, letters) =
                (Prober::new(course.walker, seed), query.semigroup.alphabet().generators());
            let (mut graphs, mut bytes, mut in_vain) = (Vec::new(), 0, 0);
            while graphs.len() < number {
                for _ in 0..PROBES {
                    prober.probe(&Task::default())?;
                    budget.pause().await;
                }
                in_vain += PROBES;
                if let Some((nodes, targets)) = prober.draw() {
                    (bytes, in_vain) =
                        (bytes + 2 * size_of::<WordGraph>() + size_of_val(&*targets), 0);
                    budget.check_memory(bytes, "the list of random congruences")?;
                    graphs.push(WordGraph::from_targets(nodes, letters, targets));
                } else if in_vain >= PATIENCE {
                    return Err(Error::Undecided(format!(
                        "{PATIENCE} random probes found no congruence"
                    )));
                }
                budget.report("probing", graphs.len() as u64);
            }
            Ok(graphs)
        })
    }
}

async fn estimate(query: &Query, time: Duration, budget: &Budget) -> Result<Estimate> {
    let Course { engine, walker, .. } = Course::choose(query, Goal::Total, true, budget).await?;
    let (start, prober) = (Instant::now(), Prober::new(walker.fork(), 0));
    let is_past = |tenths: u32| start.elapsed() >= time / 10 * tenths;
    let mut pool = Pool::new(walker);
    while !pool.is_done() && !is_past(1) {
        pool.round(budget)?;
        budget.pause().await;
    }
    let taken = start.elapsed().as_secs_f64();
    let mut survey = Survey::new(prober, pool.tasks());
    survey.divide(STRATA, || is_past(4), budget).await?;
    pool.tally.append(&mut survey.tally);
    let known = pool.tally.total();
    let found_so_far = known.to_u64().map_or(u64::MAX as f64, |known| known as f64);

    let Measure { work, found, timed } = survey.measure(|| is_past(10), budget).await?;
    if work.is_empty() {
        let (count, seconds) = (Guess::new(found_so_far, 0.0, 1.0), Guess::new(taken, 0.0, 1.0));
        return Ok(Estimate { count, seconds, engine, exact: Some(known) });
    }
    let seconds =
        work.mean * timed.1.as_secs_f64() / timed.0.max(1) as f64 / budget.threads() as f64;
    // Machines are shared and their clocks vary, so a time is never certain.
    let mut seconds = Guess::new(taken, seconds, 1.0 + ERRORS * work.error());
    (seconds.low, seconds.high) = (seconds.low / 1.5, seconds.high * 1.5);
    let count = Guess::new(found_so_far, found.mean, 1.0 + ERRORS * found.error());
    Ok(Estimate { count, seconds, engine, exact: None })
}
