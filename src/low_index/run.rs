//! Runs a planned query under the driver.

use super::{Query, plan::plan};
use crate::control::Budget;
use crate::count::Tally;
use crate::engine::Goal;
use crate::search::{Batch, Ordered, Pool};
use crate::{Result, WordGraph};

pub(super) async fn count(query: &Query, goal: Goal, budget: &Budget) -> Result<Tally> {
    Pool::new(plan(query, goal, budget).await?).count(budget).await
}

/// The graphs of a query, one at a time, as part of another job.
pub(crate) struct Listing {
    driver: Ordered,
    batch: Batch,
    graph: WordGraph,
}

impl Listing {
    pub async fn new(query: &Query, goal: Goal, budget: &Budget) -> Result<Self> {
        let driver = Ordered::new(plan(query, goal, budget).await?);
        let graph = WordGraph::root(query.semigroup.alphabet().generators());
        Ok(Self { driver, batch: Batch::default(), graph })
    }

    /// The next graph, if there is one.
    pub async fn next(&mut self, budget: &Budget) -> Result<Option<&WordGraph>> {
        if !self.is_ready() {
            self.fill(budget).await?;
        }
        Ok(self.pop())
    }

    /// Whether [`pop`](Self::pop) has a graph.
    pub(super) fn is_ready(&self) -> bool {
        !self.batch.is_empty()
    }

    pub(super) fn pop(&mut self) -> Option<&WordGraph> {
        let (nodes, targets) = self.batch.pop()?;
        self.graph.assign(nodes, targets);
        Some(&self.graph)
    }

    /// Searches until a graph is ready or none is left.
    pub(super) async fn fill(&mut self, budget: &Budget) -> Result<()> {
        let mut searched = false;
        loop {
            if let Some(batch) = self.driver.take_batch() {
                self.batch = batch;
                return Ok(());
            }
            if self.driver.is_done() {
                return Ok(());
            }
            if searched {
                budget.pause().await;
            }
            self.driver.round(budget)?;
            searched = true;
        }
    }
}
