//! Ways to run a walker in tests, which force the driver's rare paths.

use super::{Output, Step, Walker};
use crate::WordGraph;
use crate::count::Tally;

/// The graphs that a walk listed, in order, and its counts by number of nodes.
#[derive(Debug, Default, PartialEq)]
pub(crate) struct Found {
    pub graphs: Vec<WordGraph>,
    pub counts: Vec<u64>,
}

impl Found {
    fn take(&mut self, out: &mut Output) {
        let mut batch = std::mem::take(&mut out.batch);
        while let Some((nodes, targets)) = batch.pop() {
            self.graphs.push(WordGraph::from_targets(
                nodes,
                targets.len() / nodes,
                targets.to_vec(),
            ));
        }
    }

    fn finish(mut self, mut out: Output) -> Self {
        let mut tally = Tally::default();
        out.drain_counts(&mut tally);
        self.counts = tally.0.iter().map(|count| count.to_u64().unwrap()).collect();
        self
    }
}

/// Walks straight through.
pub(crate) fn walk(mut walker: Box<dyn Walker>) -> Found {
    let (mut found, mut out) = (Found::default(), Output::default());
    loop {
        let step = walker.advance(u64::MAX, &mut out).unwrap();
        found.take(&mut out);
        if step == Step::Done {
            return found.finish(out);
        }
    }
}

/// Pauses and splits after every step, and goes on in another walker from the saved task.
pub(crate) fn walk_in_pieces(walker: Box<dyn Walker>) -> Found {
    let (mut found, mut out) = (Found::default(), Output::default());
    let mut tasks = Vec::from_iter(walker.remaining());
    let mut walkers = [walker.fork(), walker];
    while let Some(task) = tasks.pop() {
        walkers.swap(0, 1);
        let walker = &mut walkers[0];
        walker.seek(&task).unwrap();
        if walker.advance(0, &mut out).unwrap() == Step::Paused {
            tasks.extend(walker.split());
            tasks.extend(walker.remaining());
        }
        found.take(&mut out);
    }
    found.finish(out)
}
