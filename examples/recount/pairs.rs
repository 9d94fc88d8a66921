//! Principal and minimal congruences from their definitions: each is generated from scratch.

use super::congruence::{Congruence, Graph, Pair};
use fixedbitset::FixedBitSet;
use std::collections::HashSet;

/// A set of unordered pairs.
struct Pairs(FixedBitSet);

impl Pairs {
    fn new(graph: &Graph) -> Self {
        Self(FixedBitSet::with_capacity(graph.size * (graph.size + 1) / 2))
    }

    fn bit((x, y): Pair) -> usize {
        x.max(y) * (x.max(y) + 1) / 2 + x.min(y)
    }

    fn contains(&self, pair: Pair) -> bool {
        self.0[Self::bit(pair)]
    }

    /// Whether the pair is new.
    fn insert(&mut self, pair: Pair) -> bool {
        !self.0.put(Self::bit(pair))
    }
}

/// Every pair of different elements, those with the longest words first.
fn all_pairs(graph: &Graph) -> impl Iterator<Item = Pair> {
    (0..graph.size).rev().flat_map(|y| (0..y).rev().map(move |x| (x, y)))
}

/// Each element that is not the least of its class, after that least one.
fn members(congruence: &Congruence) -> impl Iterator<Item = Pair> {
    congruence.merges.iter().map(|&(low, x)| (congruence.least(low), x))
}

/// The related pairs of different elements.
fn related(congruence: &Congruence) -> Vec<Pair> {
    let mut members = Vec::from_iter(members(congruence));
    members.sort_unstable();
    let mut pairs = members.clone();
    for class in members.chunk_by(|a, b| a.0 == b.0) {
        for (i, &(_, y)) in class.iter().enumerate() {
            pairs.extend(class[..i].iter().map(|&(_, x)| (x, y)));
        }
    }
    pairs
}

/// For each edge, a bit for each of the first letters that lead back, and the top bit if its own
/// letter is a unit. If two edges with one letter share a bit, one word leads back along both.
fn ways_back(graph: &Graph) -> Vec<u64> {
    let images = |a| HashSet::<usize>::from_iter((0..graph.size).map(|x| graph.row(x)[a])).len();
    let is_unit = Vec::from_iter((0..graph.letters).map(|a| images(a) == graph.size));
    let ways = |(edge, &target): (usize, &usize)| {
        let (x, a) = (edge / graph.letters, edge % graph.letters);
        let back = (0..63).zip(graph.row(target)).filter(|&(_, &y)| y == x);
        back.fold(u64::from(is_unit[a]) << 63, |ways, (b, _)| ways | 1 << b)
    };
    graph.targets.iter().enumerate().map(ways).collect()
}

/// Congruences are told apart by a hash of 64 bits, so a collision would make the count too low.
pub fn principal(graph: &Graph) -> usize {
    let mut rng = fastrand::Rng::with_seed(0);
    let random = Vec::from_iter((0..graph.size).map(|_| [rng.u64(..) | 1, rng.u64(..)]));
    let term = |(x, y): Pair| random[x][0].wrapping_mul(random[y][1]);
    let (mut congruence, mut met) = (Congruence::trivial(graph), Pairs::new(graph));
    let (mut found, mut alike, ways) = (HashSet::new(), Vec::new(), ways_back(graph));
    for pair in all_pairs(graph) {
        if met.insert(pair) {
            congruence.undo(0);
            congruence.relate(pair, |_| true);
            found.insert(members(&congruence).map(term).fold(0, u64::wrapping_add));
            alike.push(pair);
        }
        // Pairs that are multiples of each other generate one congruence.
        while let Some((x, y)) = alike.pop() {
            for (a, image) in graph.multiples((x, y)).enumerate() {
                let leads_back = ways[x * graph.letters + a] & ways[y * graph.letters + a] != 0;
                alike.extend((leads_back && met.insert(image)).then_some(image));
            }
        }
    }
    found.len()
}

/// Goes down from every pair to a congruence that each of its pairs generates.
pub fn minimal(graph: &Graph) -> usize {
    let (mut congruence, mut found) = (Congruence::trivial(graph), HashSet::new());
    // The pairs whose congruences are known to contain one that has been found.
    let mut settled = Pairs::new(graph);
    for pair in all_pairs(graph) {
        congruence.undo(0);
        let mut is_new = congruence.relate(pair, |pair| !settled.contains(pair));
        while is_new {
            let (pairs, merges) = (related(&congruence), congruence.merges.len());
            is_new = pairs.iter().any(|&pair| {
                congruence.undo(0);
                congruence.relate(pair, |_| true) && congruence.merges.len() < merges
            });
            if !is_new {
                pairs.iter().for_each(|&pair| _ = settled.insert(pair));
                found.insert(pairs.into_iter().min());
            }
        }
        settled.insert(pair);
    }
    found.len()
}
