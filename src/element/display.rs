//! Elements as GAP prints and reads them.

use super::{Class, Element};
use std::fmt::{self, Display, Formatter};

impl Display for Element {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (n, cells) = (self.degree, &self.cells);
        let signed =
            |point: usize| if point < n { point as i64 + 1 } else { n as i64 - point as i64 - 1 };
        match self.class {
            Class::Transformation if n == 0 => f.write_str("IdentityTransformation"),
            Class::Transformation => {
                write!(f, "Transformation( {} )", list(cells.iter().map(|image| image + 1)))
            }
            Class::Permutation => cycles(cells, f),
            Class::PartialPerm => {
                let domain = (1..=n).filter(|&point| cells[point] != 0);
                let images = list(domain.clone().map(|point| cells[point]));
                write!(f, "PartialPerm( {}, {images} )", list(domain))
            }
            Class::Bipartition => {
                let mut blocks = vec![Vec::new(); 2 * n];
                (0..)
                    .zip(cells)
                    .for_each(|(point, &block)| blocks[block as usize].push(signed(point)));
                let blocks = blocks.iter().take_while(|block| !block.is_empty());
                write!(f, "Bipartition( {} )", list(blocks.map(list)))
            }
            Class::Pbr => {
                let neighbours = |point| {
                    let mut neighbours: Vec<_> = self.ones(point).map(signed).collect();
                    neighbours.sort_unstable();
                    list(neighbours)
                };
                let [top, bottom] = [0..n, n..2 * n].map(|points| list(points.map(neighbours)));
                write!(f, "PBR({top}, {bottom})")
            }
            Class::BooleanMatrix => {
                let row = |row| {
                    let mut entries = vec![0; n];
                    self.ones(row).for_each(|column| entries[column] = 1);
                    entries
                };
                write!(f, "Matrix(IsBooleanMat, {:?})", (0..n).map(row).collect::<Vec<_>>())
            }
            // Multiples of the field's one spare us GAP's discrete logarithms.
            Class::Matrix(prime) => {
                let rows: Vec<_> = cells.chunks(n.max(1)).collect();
                write!(f, "Matrix(GF({prime}), {rows:?} * Z({prime})^0)")
            }
        }
    }
}

fn list(items: impl IntoIterator<Item = impl Display>) -> String {
    let items: Vec<_> = items.into_iter().map(|item| item.to_string()).collect();
    format!("[ {} ]", items.join(", "))
}

fn cycles(images: &[u32], f: &mut Formatter<'_>) -> fmt::Result {
    if images.is_empty() {
        return f.write_str("()");
    }
    let mut seen = vec![false; images.len()];
    for first in 0..images.len() {
        let mut point = images[first] as usize;
        if seen[first] || point == first {
            continue;
        }
        write!(f, "({}", first + 1)?;
        while point != first {
            write!(f, ",{}", point + 1)?;
            (seen[point], point) = (true, images[point] as usize);
        }
        f.write_str(")")?;
    }
    Ok(())
}
