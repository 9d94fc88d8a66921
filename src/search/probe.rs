//! Random paths through a tree, which estimate its size without bias (Knuth, 1975).
//!
//! What a path meets is weighted by the inverse of the chance of meeting it. At each node the
//! probe enters a random set of children, all of them if that is cheap, and goes on through
//! one that has children of its own. That spares it the dead ends, which are most of a tree.

use super::{Output, Task, Tree, Walker};
use crate::{Node, Result};
use fastrand::Rng;

/// The work that a probe may spend on the children of one node.
const LOOKAHEAD: f64 = 20_000.0;

/// An estimate for a task.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sample {
    pub work: f64,
    pub found: f64,
}

pub(crate) struct Prober {
    pub(super) walker: Box<dyn Walker>,
    pub(super) rng: Rng,
    /// The recent work of entering a child.
    step: f64,
    /// The graphs that probes have listed: their total weight, and one drawn by weight.
    listed: f64,
    drawn: Option<(usize, Vec<Node>)>,
}

/// The choices at a node, from `from` on.
pub(super) fn choices(tree: &dyn Tree, depth: usize, from: u32) -> impl Iterator<Item = u32> {
    std::iter::successors(tree.choice(depth, from), move |&choice| tree.choice(depth, choice + 1))
}

impl Prober {
    pub fn new(walker: Box<dyn Walker>, seed: u64) -> Self {
        Self { walker, rng: Rng::with_seed(seed), step: LOOKAHEAD, listed: 0.0, drawn: None }
    }

    /// One of the graphs listed since the last call, as its number of nodes and its targets.
    /// The more probes there were, the nearer it is to a uniform choice from their tasks.
    pub fn draw(&mut self) -> Option<(usize, Vec<Node>)> {
        self.listed = 0.0;
        self.drawn.take()
    }

    pub fn probe(&mut self, task: &Task) -> Result<Sample> {
        let (mut sample, mut out) = (Sample::default(), Output::default());
        self.walker.seek(task)?;
        let Some((mut depth, mut from, mut weight)) = self.start(task, &mut sample, &mut out)?
        else {
            return Ok(sample);
        };
        let kept = depth;
        loop {
            let mut tried = Vec::from_iter(choices(self.walker.tree(kept), depth, from));
            let all = tried.len();
            self.rng.shuffle(&mut tried);
            tried.truncate(((LOOKAHEAD / self.step) as usize).max(1));
            weight *= all as f64 / tried.len().max(1) as f64;
            // Among the children with choices, one is taken in proportion to their number.
            let (mut total, mut taken) = (0, None);
            for &choice in &tried {
                let tree = self.walker.tree(kept);
                let size = if tree.enter(depth, choice, &mut out)? {
                    choices(tree, depth + 1, 0).take(64).count()
                } else {
                    0
                };
                out.work += super::walk::STEP;
                self.step += (out.work as f64 - self.step) / 16.0;
                self.record(weight, &mut sample, &mut out);
                total += size;
                if size > 0 && self.rng.usize(..total) < size {
                    taken = Some((choice, size));
                }
            }
            let Some((choice, size)) = taken else { return Ok(sample) };
            if tried.last() != Some(&choice) {
                self.walker.tree(kept).enter(depth, choice, &mut Output::default())?;
            }
            (depth, from, weight) = (depth + 1, 0, weight * total as f64 / size as f64);
        }
    }

    /// Picks one of the task's fans, the shallow ones most often: its depth, first choice and weight.
    fn start(
        &mut self,
        task: &Task,
        sample: &mut Sample,
        out: &mut Output,
    ) -> Result<Option<(usize, u32, f64)>> {
        if task.path.is_empty() {
            let is_inner = self.walker.tree(0).root(out)?;
            self.record(1.0, sample, out);
            return Ok(is_inner.then_some((0, 0, 1.0)));
        }
        let (tree, mut weight) = (self.walker.tree(task.path.len()), 1.0);
        for (depth, from) in task.fans() {
            if depth + 1 == task.path.len() {
                return Ok(Some((depth, from, weight)));
            }
            let open = choices(tree, depth, from).take(4).count();
            if self.rng.usize(..=open) < open {
                return Ok(Some((depth, from, weight * (open + 1) as f64 / open as f64)));
            }
            weight *= (open + 1) as f64;
        }
        Ok(None)
    }

    fn record(&mut self, weight: f64, sample: &mut Sample, out: &mut Output) {
        sample.work += weight * std::mem::take(&mut out.work) as f64;
        sample.found += weight * out.take_total() as f64;
        let mut batch = std::mem::take(&mut out.batch);
        while let Some((nodes, targets)) = batch.pop() {
            self.listed += weight;
            if self.rng.f64() * self.listed < weight {
                self.drawn = Some((nodes, targets.to_vec()));
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::search::Walk;

    /// The increasing sequences below 16, one result each: a tree of 2^16 nodes that leans heavily to one side.
    #[derive(Clone)]
    struct Subsets(Vec<u32>);

    impl Tree for Subsets {
        fn root(&mut self, out: &mut Output) -> Result<bool> {
            self.0 = vec![0];
            out.count(0, 1);
            Ok(true)
        }

        fn choice(&self, depth: usize, from: u32) -> Option<u32> {
            Some(from.max(self.0[depth])).filter(|&choice| choice < 16)
        }

        fn enter(&mut self, depth: usize, choice: u32, out: &mut Output) -> Result<bool> {
            self.0.truncate(depth + 1);
            self.0.push(choice + 1);
            out.count(0, 1);
            out.work += 3000;
            Ok(true)
        }
    }

    #[test]
    fn the_mean_of_many_probes_is_what_is_left() {
        let (mut walker, mut out) = (Walk::boxed(Subsets(Vec::new())), Output::default());
        let (mut prober, mut left) = (Prober::new(walker.fork(), 1), 65_536.0);
        for _ in 0..3 {
            let task = walker.remaining().unwrap();
            let mean =
                (0..20_000).map(|_| prober.probe(&task).unwrap().found).sum::<f64>() / 20_000.0;
            assert!((mean / left - 1.0).abs() < 0.15, "{mean} for {left}");
            walker.advance(out.work + 3008 * 25_000, &mut out).unwrap();
            left -= out.take_total() as f64;
        }
    }
}
