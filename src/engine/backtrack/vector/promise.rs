//! A guess at how much of the search lies below some tables.
//!
//! Of two tables that took equally many choices, the one with more gaps has had fewer deductions,
//! and has far more completions. The constants were fitted to the whole trees of two-sided searches
//! of free monoids, whose work hides in a few corners, and of one-sided searches of plactic ones.

use crate::simd::NONE;

/// The growth of the logarithm with each row's worth of gaps.
const GROWTH: f64 = 1.5;
/// Tables that lie side by side are alike, so the errors of a large sum do not cancel.
const DAMPING: f64 = 0.75;

/// Each table has its generators' columns first and the identity's last.
pub(super) fn of<'a, const W: usize>(
    tables: impl Iterator<Item = &'a [[u8; W]]>,
    generators: usize,
) -> f64 {
    let edges = |columns: &[[u8; W]]| columns.as_flattened().iter().filter(|&&x| x != NONE).count();
    let missing_rows = |table: &[[u8; W]]| {
        let nodes = edges(&table[table.len() - 1..]);
        nodes as f64 - edges(&table[..generators]) as f64 / generators.max(1) as f64
    };
    tables.map(|table| (GROWTH * missing_rows(table)).exp()).sum::<f64>().powf(DAMPING)
}
