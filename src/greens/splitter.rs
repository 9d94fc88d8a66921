//! Products of packed elements or pairs, and their two sides.
//!
//! A map or a bipartition joins two rows of points into blocks, and a pair is two of them side by
//! side. In the partition monoid, which holds them all, an element is fixed by three things: the
//! blocks of each row, with those marked that cross to the other; and how these are matched.
//! The row that the submonoid acts on gives the value λ, and the other the value ρ. For R-classes
//! they are a map's image and its kernel. For L-classes the rows and the factors change places.

use crate::element::Family;

const UNSEEN: u32 = u32::MAX;

/// Multiplies tuples of packed elements, and holds the parts of the last one that was split.
#[derive(Clone)]
pub(super) struct Splitter {
    pub family: Family,
    arity: usize,
    dual: bool,
    /// Each point's block in its row. The t-th crossing block is 2t + 1, and the t-th other one 2t.
    pub lambda: Vec<u32>,
    pub rho: Vec<u32>,
    /// For each crossing block of λ, its number among those of ρ.
    pub matching: Vec<u32>,
    /// For each block, its name in λ and in ρ.
    names: Vec<[u32; 2]>,
}

impl Splitter {
    /// For tuples of `arity` elements of a family whose elements have blocks.
    pub fn new(family: Family, arity: usize, dual: bool) -> Self {
        let row = vec![0; arity * family.points()];
        let names = vec![[UNSEEN; 2]; 2 * row.len()];
        Self { family, arity, dual, lambda: row.clone(), rho: row, matching: Vec::new(), names }
    }

    /// The points of a row.
    pub fn points(&self) -> usize {
        self.lambda.len()
    }

    /// The bytes of a packed tuple.
    pub fn bytes(&self) -> usize {
        self.arity * self.family.bytes()
    }

    /// Roughly the work of a product, a split and a look-up.
    pub fn work(&self) -> u64 {
        self.arity as u64 * self.family.work() + 12 * self.points() as u64 + 50
    }

    /// The product that keeps the ρ of `first` and the λ of `second`, if the rank does not fall.
    pub fn multiply(&mut self, first: &[u8], second: &[u8], product: &mut [u8]) {
        let (x, y) = if self.dual { (second, first) } else { (first, second) };
        let bytes = self.family.bytes();
        for part in (0..self.arity).map(|i| i * bytes..(i + 1) * bytes) {
            self.family.multiply(&x[part.clone()], &y[part.clone()], &mut product[part]);
        }
    }

    pub fn split(&mut self, tuple: &[u8]) {
        let Self { family, lambda, rho, matching, names, .. } = self;
        let (bytes, points) = (family.bytes(), family.points());
        for i in 0..self.arity {
            let [lambda, rho] =
                [&mut *lambda, &mut *rho].map(|row| &mut row[i * points..][..points]);
            let (top, bottom) = if self.dual { (lambda, rho) } else { (rho, lambda) };
            family.blocks(&tuple[i * bytes..][..bytes], (2 * i * points) as u32, top, bottom);
        }
        // A block that is present but unnamed has the name before `UNSEEN`.
        names.fill([UNSEEN; 2]);
        rho.iter().for_each(|&block| names[block as usize][1] = UNSEEN - 1);
        matching.clear();
        for (side, row) in [lambda, rho].into_iter().enumerate() {
            let mut next = [0, 1];
            for block in row {
                let names = &mut names[*block as usize];
                if names[side] >= UNSEEN - 1 {
                    let crosses = names[1 - side] != UNSEEN;
                    names[side] = next[usize::from(crosses)];
                    next[usize::from(crosses)] += 2;
                    if crosses && side == 1 {
                        matching[names[0] as usize / 2] = names[1] / 2;
                    }
                }
                *block = names[side];
            }
            matching.resize(next[1] as usize / 2, 0);
        }
    }
}
