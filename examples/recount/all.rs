//! All congruences, by deletion and contraction from the top of Green's order.
//!
//! Elements are numbered so that no edge leads to a later R-class. The last element x that is
//! still undecided is either the least of its class, or joins a class whose least element is y.
//! Either way that least element is *pinned*: it may not join an earlier one. What is left to count
//! is a quotient of the ideal up to x, with its pins, and the count for each is remembered.
//!
//! If one element of an R-class is related to an earlier R-class, so are all. So with any
//! element the first of its R-class is pinned too, and a pin there keeps the whole R-class apart.

use super::congruence::{Congruence, Graph};
use hashbrown::HashMap;
use std::ops::Range;

/// The number of congruences, if it has 128 bits at most.
pub fn count(graph: &Graph, opposite: &Graph) -> Option<u128> {
    let (own, other) = (ideals(graph), ideals(opposite));
    // Sorting each R-class by L-classes makes more of the quotients look alike.
    let mut order = Vec::from_iter(0..graph.size);
    order.sort_by_key(|&x| (own[x].len(), &own[x], &other[x]));
    let mut place = vec![0; graph.size];
    order.iter().enumerate().for_each(|(i, &x)| place[x] = i);
    let targets = order.iter().flat_map(|&x| graph.row(x)).map(|&y| place[y]).collect();
    let mut classes = Vec::new();
    for class in order.chunk_by(|&x, &y| own[x] == own[y]) {
        let range = classes.len()..classes.len() + class.len();
        classes.resize(range.end, range);
    }
    Search::new(&Graph { targets, ..*graph }, classes).count(graph.size)
}

/// The multiples of each element, in decreasing order.
fn ideals(graph: &Graph) -> Vec<Vec<usize>> {
    let ideal = |x| {
        let (mut is_multiple, mut todo) = (vec![false; graph.size], vec![x]);
        while let Some(y) = todo.pop() {
            if !std::mem::replace(&mut is_multiple[y], true) {
                todo.extend(graph.row(y));
            }
        }
        (0..graph.size).rev().filter(|&y| is_multiple[y]).collect()
    };
    (0..graph.size).map(ideal).collect()
}

struct Search<'a> {
    congruence: Congruence<'a>,
    /// The R-class of each element.
    classes: Vec<Range<usize>>,
    is_pinned: Vec<bool>,
    /// For each x in order, the y up to x that can be the least of its class.
    choices: Vec<Vec<usize>>,
    /// Whether one of these lies before x in its own R-class.
    is_loose: Vec<bool>,
    /// Counts by a hash of 128 bits. A collision would make the total wrong.
    known: HashMap<u128, u128>,
    /// Room for the nodes of a quotient.
    names: Vec<u64>,
}

impl<'a> Search<'a> {
    fn new(graph: &'a Graph, classes: Vec<Range<usize>>) -> Self {
        let (choices, is_loose, known) = Default::default();
        let (is_pinned, names) = (vec![false; graph.size], vec![0; graph.size]);
        let congruence = Congruence::trivial(graph);
        let mut search = Self { congruence, classes, is_pinned, choices, is_loose, known, names };
        for x in 0..graph.size {
            // A join that fails now fails with more pins and merges.
            let choices = Vec::from_iter((0..=x).filter(|&y| search.join(x, y, |_| ()).is_some()));
            search.is_loose.push(choices.iter().any(|y| (search.classes[x].start..x).contains(y)));
            search.choices.push(choices);
        }
        search
    }

    /// Makes y the least element of the class of x, if it can be, for as long as `then` takes.
    fn join<T>(&mut self, x: usize, y: usize, then: impl FnOnce(&mut Self) -> T) -> Option<T> {
        if self.congruence.parent[y] != y {
            return None;
        }
        let (merges, pins) = (self.congruence.merges.len(), [y, self.classes[y].start]);
        let were_pinned = pins.map(|pin| self.is_pinned[pin]);
        pins.iter().for_each(|&pin| self.is_pinned[pin] = true);
        let Self { congruence, classes, is_pinned, .. } = self;
        let is_allowed = |(low, high): (usize, usize)| {
            let first = classes[high].start;
            !is_pinned[if low < first { first } else { high }]
        };
        let result = congruence.relate((x, y), is_allowed).then(|| then(self));
        self.congruence.undo(merges);
        pins.iter().zip(were_pinned).for_each(|(&pin, was)| self.is_pinned[pin] = was);
        result
    }

    /// Whether the pins leave x no earlier element to join.
    fn is_held(&self, x: usize) -> bool {
        self.is_pinned[if self.is_loose[x] { x } else { self.classes[x].start }]
    }

    /// The ways to decide the elements before `end`.
    fn count(&mut self, end: usize) -> Option<u128> {
        let is_undecided = |&x: &usize| self.congruence.parent[x] == x && !self.is_held(x);
        let Some(x) = (0..end).rfind(is_undecided) else { return Some(1) };
        let key = self.key(x);
        if let Some(&count) = self.known.get(&key) {
            return Some(count);
        }
        let mut total = 0u128;
        for choice in 0..self.choices[x].len() {
            let count = self.join(x, self.choices[x][choice], |search| search.count(x));
            total = total.checked_add(count.unwrap_or(Some(0))?)?;
        }
        self.known.insert(key, total);
        Some(total)
    }

    /// A hash of the quotient up to the R-class of x, of its pins, and of the place of x in it.
    fn key(&mut self, x: usize) -> u128 {
        const ODD: u128 = 0x2360_ed05_1fc6_5da4_4385_df64_9fcc_f645;
        let Congruence { graph, parent, .. } = &self.congruence;
        let (parent, mut nodes) = (&parent[..self.classes[x].end], 0);
        for (y, &above) in parent.iter().enumerate() {
            // A root takes the next name, and any other element that of its parent.
            nodes += u64::from(above == y);
            self.names[y] = nodes;
            self.names[y] = self.names[above];
        }
        let mut key = u128::from(self.names[x]);
        for y in (0..parent.len()).filter(|&y| parent[y] == y) {
            let mix =
                |sum: u64, &z: &usize| sum.wrapping_mul(ODD as u64).rotate_left(23) ^ self.names[z];
            let row = graph.row(y).iter().fold(2 + u64::from(self.is_held(y)), mix);
            key = (key ^ u128::from(row)).wrapping_mul(ODD).rotate_left(61);
        }
        key
    }
}
