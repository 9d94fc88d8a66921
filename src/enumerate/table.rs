//! Multiplication tables.

use super::Cayley;
use crate::error::invalid;
use crate::word_graph::SpanningTree;
use crate::{Kind, Node, Result, WordGraph};
use hashbrown::HashSet;

/// The Cayley graphs of a table, with element x as letter x and as node x + 1.
/// Messages call the elements by their labels, or else by their rows, from 1.
pub(super) fn cayley(rows: &[Vec<u32>], labels: Option<&[String]>) -> Result<Cayley> {
    let n = rows.len();
    for (number, row) in (1..).zip(rows) {
        if row.len() != n {
            invalid!("row {number} has {} entries, but a table of {n} rows needs {n}", row.len());
        }
        if let Some(column) = row.iter().position(|&entry| entry as usize >= n) {
            invalid!(
                "row {number}, column {}: the entry is not one of the {n} elements",
                column + 1
            );
        }
    }
    let columns: Vec<Vec<u32>> = (0..n).map(|y| rows.iter().map(|row| row[y]).collect()).collect();
    if let Some([x, y, z]) = failing_triple(rows, &columns) {
        let (xy, yz) = (rows[x][y] as usize, rows[y][z] as usize);
        let name =
            |x: usize| labels.map_or_else(|| (x + 1).to_string(), |labels| labels[x].clone());
        let [x, y, z, first, second] =
            [x, y, z, rows[xy][z] as usize, rows[x][yz] as usize].map(name);
        let naming = if labels.is_some() { "" } else { ", counting rows from 1" };
        invalid!(
            "the table is not associative: ({x} * {y}) * {z} = {first}, \
             but {x} * ({y} * {z}) = {second}{naming}"
        );
    }
    let [right, left] = [rows, &columns].map(|rows| {
        let targets = (0..n as Node).chain(rows.iter().flatten().copied());
        WordGraph::from_targets(n + 1, n, targets.map(|x| x + 1).collect())
    });
    let tree = SpanningTree::new(&right);
    Ok(Cayley { kind: Kind::Semigroup, right, left, tree, elements: None })
}

/// Light's test. The y such that (xy)z = x(yz) for all x and z are closed under products, so
/// generators suffice for y. Both sides depend only on the row of x and on the column of z.
fn failing_triple(rows: &[Vec<u32>], columns: &[Vec<u32>]) -> Option<[usize; 3]> {
    let [xs, zs] = [rows, columns].map(|lines| {
        let mut seen = HashSet::new();
        (0..lines.len()).filter(|&x| seen.insert(&lines[x])).collect::<Vec<_>>()
    });
    generators(rows).into_iter().find_map(|y| {
        let y_times = &rows[y][..];
        xs.iter().find_map(|&x| {
            let (x_times, xy_times) = (&rows[x][..], &rows[rows[x][y] as usize][..]);
            zs.iter().find(|&&z| xy_times[z] != x_times[y_times[z] as usize]).map(|&z| [x, y, z])
        })
    })
}

/// Elements of which all others are products. Those with many multiples are tried first.
fn generators(rows: &[Vec<u32>]) -> Vec<usize> {
    let n = rows.len();
    let mut last_row = vec![n; n];
    let mut order: Vec<usize> = (0..n).collect();
    order.sort_by_cached_key(|&x| {
        rows[x].iter().filter(|&&xy| std::mem::replace(&mut last_row[xy as usize], x) == x).count()
    });
    let (mut generators, mut found, mut seen) = (Vec::new(), Vec::<usize>::new(), vec![false; n]);
    for y in order {
        if seen[y] {
            continue;
        }
        generators.push(y);
        let mut pending: Vec<_> = found.iter().map(|&x| rows[x][y] as usize).chain([y]).collect();
        while let Some(x) = pending.pop() {
            if !std::mem::replace(&mut seen[x], true) {
                found.push(x);
                pending.extend(generators.iter().map(|&y| rows[x][y] as usize));
            }
        }
    }
    generators
}
