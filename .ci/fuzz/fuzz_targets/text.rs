//! The parsers. After a null character comes text to read as words of the semigroup before it.
#![no_main]

use congrua::{Error, Query, Side, catalog, text};
use congrua_fuzz::{cap_memory, control};
use libfuzzer_sys::fuzz_target;

fuzz_target!(init: cap_memory(), |bytes: &[u8]| {
    let all = String::from_utf8_lossy(bytes);
    let (input, words) = all.split_once('\0').unwrap_or((&all, "x1 x2^2 = x1"));
    let semigroup = match text::parse(input).or_else(|e| catalog::semigroup(input).map_err(|_| e)) {
        Ok(semigroup) => semigroup,
        Err(Error::Syntax { line, column, .. }) => {
            let lines = input.split(['\n', '\r']).count();
            return assert!((1..=lines).contains(&line) && column >= 1, "{line}:{column}");
        }
        Err(error) => return assert!(!matches!(error, Error::Internal(_)), "{error}"),
    };
    let alphabet = semigroup.alphabet();
    let pair = text::parse_pair(alphabet, words).map(|(u, v)| vec![u, v]);
    for word in pair.or_else(|_| text::parse_words(alphabet, words)).unwrap_or_default() {
        if word.len() < 1000 {
            let printed = text::word(alphabet, &word);
            assert_eq!(text::parse_word(alphabet, &printed), Ok(word), "{printed}");
        }
    }
    // Whatever is accepted must be fit to compute with.
    let _ = semigroup.size(&control()).run();
    let side = [Side::Right, Side::Left, Side::TwoSided][bytes.len() % 3];
    let _ = Query::new(semigroup, side).max_index(2).unwrap().count(&control()).run();
});
