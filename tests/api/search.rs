//! The low-index search at its edges. Each expected value is a theorem's.

use crate::{count, list, query};
use congrua::{Alphabet, Control, Engine, Kind, Presentation, Query, Side, WordGraph, text};

const SIDES: [Side; 3] = [Side::Right, Side::Left, Side::TwoSided];

#[test]
fn nothing_to_generate_or_nothing_to_choose() {
    for side in SIDES {
        for engine in [Engine::Reference, Engine::Vector, Engine::Incremental] {
            let count = |input, index| count(query(input, side, index).engine(engine));
            assert_eq!(count("monoid < | >", 3), 1);
            assert_eq!(count("group < | >", 3), 1);
            assert_eq!(count("semigroup <a | aa = a>", 3), 1);
            assert_eq!(count("group <a, b | a, b, 1, aA>", 3), 1);
            assert_eq!(count("semigroup <a, b, c | >", 1), 1);
        }
    }
}

#[test]
fn large_indices_and_long_relators() {
    // A monogenic monoid of order n has n choices of period, and a cyclic group a subgroup for each divisor.
    assert_eq!(count(&query("monoid <a | >", Side::Right, 700)), 700 * 701 / 2);
    assert_eq!(count(&query("monoid <a | >", Side::TwoSided, 300)), 300 * 301 / 2);
    for engine in [Engine::Vector, Engine::Incremental] {
        assert_eq!(count(query("group <a | a^360>", Side::Right, 64).engine(engine)), 19);
    }
    assert_eq!(count(query("group <a | a^360>", Side::Right, 400).engine(Engine::Incremental)), 24);
    assert_eq!(count(&query("group <a | >", Side::TwoSided, 3000)), 3000);
    // The infinite dihedral group has n subgroups of index n, and one more if n is even.
    assert_eq!(count(&query("group <a, b | aa, bb>", Side::Right, 300)), 300 * 301 / 2 + 150);
}

#[test]
fn subgroups_of_a_free_group_follow_halls_formula() {
    let factorial = |n: u64| (1..=n).product::<u64>();
    let mut expected: Vec<u64> = Vec::new();
    for n in 1..=8 {
        let smaller: u64 =
            (1..).zip(&expected).map(|(i, subgroups)| factorial(n - i) * subgroups).sum();
        expected.push(n * factorial(n) - smaller);
    }
    let found = query("group <a, b | >", Side::Right, 8).count_by_index(&Control::new()).run();
    assert_eq!(found.unwrap(), expected);
}

#[test]
fn a_graph_is_the_congruence_of_its_generating_pairs() {
    for input in ["monoid <a, b | aab = ba>", "semigroup <a, b | aba = bb>", "group <a, b | aabAB>"]
    {
        let semigroup = text::parse(input).unwrap();
        for side in SIDES {
            let graphs = list(&query(input, side, 3));
            for graph in &graphs {
                graph.check(semigroup.presentation().unwrap(), side).unwrap();
                let mut above = query(input, side, 3);
                for (u, v) in graph.generating_pairs(side).unwrap() {
                    assert_eq!(graph.class_of(&u, side), graph.class_of(&v, side));
                    above.include(&u, &v).unwrap();
                }
                let coarser = graphs.iter().filter(|other| graph.is_contained_in(other).unwrap());
                assert_eq!(list(&above), Vec::from_iter(coarser.cloned()));
            }
        }
    }
}

/// In a cycle of n nodes with two equal letters, the pairs have about n² letters.
#[test]
fn generating_pairs_beyond_any_memory_are_refused() {
    let n = 1 << 22;
    let cycle = WordGraph::new(n as usize, 2, (2..2 * n + 2).map(|x| x / 2 % n).collect()).unwrap();
    assert!(matches!(cycle.generating_pairs(Side::Right), Err(congrua::Error::Memory(_))));
}

#[test]
fn bad_input_names_the_place_and_changes_nothing() {
    let message = |error: congrua::Error| error.to_string();
    let repeated = Alphabet::with_names(Kind::Monoid, ["x", "y", "x"]);
    assert_eq!(message(repeated.unwrap_err()), "generator 3: `x` repeats generator 1");

    let mut free = Presentation::free(Alphabet::new(Kind::Semigroup, 2).unwrap());
    let outside = message(free.add_relation(&[0], &[1, 7]).unwrap_err());
    assert_eq!(outside, "relation 1, right side: letter 7 is outside an alphabet of 2");
    let mut query = Query::new(free.clone(), Side::Right);
    let empty = message(query.include(&[], &[0]).err().unwrap());
    assert_eq!(empty, "included pair 1, left side: a semigroup has no empty word");
    assert!(query.max_index(0).is_err() && query.up_to_conjugacy().is_err());
    assert_eq!(count(query.max_index(2).unwrap()), 29);

    free.add_relation(&[0, 1], &[0]).unwrap();
    let check = |rows: &[[u32; 2]], side| {
        message(WordGraph::from_rows(rows).unwrap().check(&free, side).unwrap_err())
    };
    assert_eq!(check(&[[1, 2], [2, 2], [2, 2]], Side::Right), "relation 1 fails at node 0");
    assert_eq!(
        check(&[[1, 1], [1, 1], [2, 2]], Side::Right),
        "node 2 cannot be reached from node 0"
    );
    assert!(check(&[[0, 0]], Side::Right).contains("extra root"));
    assert!(check(&[[1, 2], [1, 1], [3, 1], [2, 3]], Side::TwoSided).contains("fails"));
}
