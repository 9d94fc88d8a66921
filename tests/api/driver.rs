//! Threads, pauses, limits and callbacks. The counts are the corpus's.

use crate::query;
use congrua::{Cancel, Control, Engine, Error, Next, PartialGraph, Query, Side, Stop, WordGraph};
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

const PLACTIC: &str = include_str!("../corpus/inputs/plactic-semigroup-3.txt");

fn plactic(index: usize) -> Query {
    query(PLACTIC, Side::Right, index)
}

#[test]
fn threads_change_neither_count_nor_order() {
    let mut first: Option<Vec<WordGraph>> = None;
    for (engine, threads) in
        [(Engine::Vector, 1), (Engine::Vector, 2), (Engine::Vector, 9), (Engine::Incremental, 3)]
    {
        let (mut query, control) = (plactic(5), Control::new().threads(threads));
        query.engine(engine);
        assert_eq!(query.count(&control).run().unwrap(), 103_204);
        let sorted: Vec<_> = query.list(&control).map(Result::unwrap).collect();
        assert_eq!(sorted.len(), 103_204);
        assert!(sorted.is_sorted_by(|x, y| x < y));
        let mut unsorted: Vec<_> = query.list_in_any_order(&control).map(Result::unwrap).collect();
        unsorted.sort();
        assert!(unsorted == sorted && *first.get_or_insert(unsorted) == sorted);
    }
}

#[test]
fn a_paused_or_cancelled_count_goes_on() {
    let cancel = Cancel::new();
    let mut job = plactic(6).count(&Control::new().threads(3).cancel(&cancel));
    let mut pauses = 0;
    let count = loop {
        cancel.cancel();
        assert_eq!(job.run(), Err(Error::Stopped(Stop::Cancelled)));
        cancel.reset();
        match job.run_for(Duration::ZERO).unwrap() {
            Some(count) => break count,
            None => pauses += 1,
        }
    };
    assert!(pauses > 10);
    assert_eq!(count, 1_773_360);
    assert!(matches!(job.run(), Err(Error::Invalid(_))));
}

#[test]
fn a_paused_list_goes_on() {
    let (mut graphs, mut found) = (plactic(5).list(&Control::new().threads(2)), 0);
    loop {
        match graphs.next_for(Duration::ZERO).unwrap() {
            Next::Found(_) => found += 1,
            Next::Paused => {}
            Next::Exhausted => break,
        }
    }
    assert_eq!(found, 103_204);
    assert_eq!(graphs.next_for(Duration::ZERO), Ok(Next::Exhausted));
}

#[test]
fn a_stopped_run_does_not_look_finished() {
    let control = Control::new().time_limit(Duration::from_millis(20));
    let stopped = Error::Stopped(Stop::TimeLimit);
    assert_eq!(plactic(14).count(&control).run(), Err(stopped.clone()));
    assert_eq!(plactic(14).list(&control).last(), Some(Err(stopped)));
}

#[test]
fn a_failing_refiner_ends_the_search_on_any_thread() {
    for panics in [false, true] {
        let (calls, mut query) = (Arc::new(AtomicUsize::new(0)), plactic(7));
        query.refine(move |_: &mut PartialGraph<'_>| match calls.fetch_add(1, Relaxed) {
            100_000 if panics => panic!("on purpose"),
            100_000 => Err(Error::Callback("on purpose".to_owned())),
            _ => Ok(true),
        });
        let error = query.count(&Control::new().threads(4)).run().unwrap_err();
        assert!(error.to_string().ends_with("on purpose"), "{error}");
    }
}

#[test]
fn a_search_keeps_to_the_memory_limit() {
    let mut query = query("monoid <a | >", Side::Right, 4_000_000_000);
    query.engine(Engine::Incremental);
    let error = query.count(&Control::new().memory_limit(100_000).threads(1)).run().unwrap_err();
    assert!(matches!(error, Error::Memory(_)), "{error}");
}
