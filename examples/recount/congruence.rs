//! A Cayley graph, and a congruence of it that can be made coarser and restored.

use congrua::WordGraph;

pub type Pair = (usize, usize);

/// For each element, its multiple by each generator.
pub struct Graph {
    pub size: usize,
    pub letters: usize,
    pub targets: Vec<usize>,
}

impl Graph {
    pub fn new(graph: &WordGraph) -> Self {
        let targets = graph.targets().iter().map(|&x| x as usize).collect();
        Self { size: graph.nodes(), letters: graph.letters(), targets }
    }

    pub fn row(&self, x: usize) -> &[usize] {
        &self.targets[x * self.letters..][..self.letters]
    }

    /// The pair times each generator.
    pub fn multiples(&self, (x, y): Pair) -> impl Iterator<Item = Pair> {
        self.row(x).iter().copied().zip(self.row(y).iter().copied())
    }
}

/// A forest whose roots are the least elements of the classes.
pub struct Congruence<'a> {
    pub graph: &'a Graph,
    pub parent: Vec<usize>,
    /// The pairs of roots that were merged, the lesser first.
    pub merges: Vec<Pair>,
}

impl<'a> Congruence<'a> {
    pub fn trivial(graph: &'a Graph) -> Self {
        Self { graph, parent: (0..graph.size).collect(), merges: Vec::new() }
    }

    pub fn least(&self, mut x: usize) -> usize {
        while self.parent[x] != x {
            x = self.parent[x];
        }
        x
    }

    /// Keeps only this many merges.
    pub fn undo(&mut self, merges: usize) {
        self.merges.drain(merges..).for_each(|(_, high)| self.parent[high] = high);
    }

    /// Relates a pair, with all that follows. Gives up, with false, at a merge that is not allowed.
    pub fn relate(&mut self, pair: Pair, is_allowed: impl Fn(Pair) -> bool) -> bool {
        let (graph, mut next) = (self.graph, self.merges.len());
        let mut is_open = self.merge(pair, &is_allowed);
        while is_open && let Some(&pair) = self.merges.get(next) {
            is_open = graph.multiples(pair).all(|pair| self.merge(pair, &is_allowed));
            next += 1;
        }
        is_open
    }

    #[inline(always)]
    fn merge(&mut self, (x, y): Pair, is_allowed: &impl Fn(Pair) -> bool) -> bool {
        let (x, y) = (self.least(x), self.least(y));
        let (low, high) = (x.min(y), x.max(y));
        low == high || {
            self.parent[high] = low;
            self.merges.push((low, high));
            is_allowed((low, high))
        }
    }
}
