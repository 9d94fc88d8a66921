//! Checkpoints of the search for a least degree.

use congrua::{Actions, Cancel, Control, Degree, Error, Side, catalog};
use std::path::Path;
use std::time::Duration;

fn search(name: &str) -> Degree {
    Degree::new(catalog::semigroup(name).unwrap(), Side::Right, Actions::OneRoot).unwrap()
}

fn least(name: &str, path: &Path) -> congrua::Result<usize> {
    Ok(search(name).least(&Control::new().checkpoint(path)).run()?.unwrap().nodes())
}

#[test]
fn a_search_goes_on_from_every_stop() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("checkpoint");
    let (mut stops, mut bounds) = (0, (1, usize::MAX));
    let action = loop {
        let (degree, cancel) = (search("partition-3"), Cancel::new());
        let mut job = degree.least(&Control::new().checkpoint(&path).cancel(&cancel));
        // The set-up is done again each time, so the runs must grow until they get past it.
        let early = (0..=stops).find_map(|_| job.run_for(Duration::ZERO).unwrap());
        cancel.cancel();
        match early.map_or_else(|| job.run(), Ok) {
            Ok(action) => break action.unwrap(),
            Err(error) => assert!(matches!(error, Error::Stopped(_)), "{error}"),
        }
        stops += 1;
        if path.exists() {
            let found = (degree.lower_bound(), degree.best().unwrap().nodes());
            assert!((bounds.0..=22).contains(&found.0) && (22..=bounds.1).contains(&found.1));
            bounds = found;
        }
    };
    assert!(action.nodes() == 22 && bounds.0 > 1);
    assert_eq!(least("partition-3", &path), Ok(22));
    let error = least("partition-2", &path).unwrap_err();
    assert!(error.to_string().contains("another question"), "{error}");
}

#[test]
fn the_kept_sample_opens() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("checkpoint");
    std::fs::copy("tests/samples/checkpoints/degree-1", &path).unwrap();
    assert_eq!(least("partition-3", &path), Ok(22));
}
