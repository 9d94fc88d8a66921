//! Counts the one-sided congruences of a finite monoid by methods that Congrua does not use, as a
//! check on its numbers. It takes the Cayley graphs from the library, and nothing else.
//!
//! Run it with `cargo run --release --example recount -- catalan-5 right all`.

mod all;
mod congruence;
mod pairs;

use congrua::{Control, catalog};
use congruence::Graph;
use std::error::Error;

const USAGE: &str = "usage: recount MONOID right|left principal|minimal|all";

/// The number of principal, minimal or all congruences on one side of a monoid in the catalogue.
pub fn recount(name: &str, side: &str, query: &str) -> Result<u128, Box<dyn Error>> {
    let cayley = catalog::semigroup(name)?.cayley(&Control::new()).run()?;
    if cayley.size() != cayley.right().nodes() {
        return Err(format!("{name} is a semigroup, and only monoids are counted").into());
    }
    let [right, left] = [cayley.right(), cayley.left()].map(Graph::new);
    let (graph, opposite) = match side {
        "right" => (right, left),
        "left" => (left, right),
        _ => return Err(USAGE.into()),
    };
    match query {
        "principal" => Ok(pairs::principal(&graph) as u128),
        "minimal" => Ok(pairs::minimal(&graph) as u128),
        "all" => all::count(&graph, &opposite).ok_or("the count has more than 128 bits".into()),
        _ => Err(USAGE.into()),
    }
}

/// Prints the count that the arguments ask for.
pub fn main() -> Result<(), Box<dyn Error>> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let [name, side, query] = &arguments[..] else { return Err(USAGE.into()) };
    println!("{}", recount(name, side, query)?);
    Ok(())
}
