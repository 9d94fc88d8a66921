//! The command line. It converts arguments to library calls and results to text.

mod catalog;
mod count;
mod failure;
mod graphs;
mod greens;
mod input;
mod lattice;
mod list;
mod options;
mod output;
mod principal;
mod runner;
mod signals;
mod size;

use clap::{Parser, Subcommand};
use failure::Outcome;
use runner::Runner;
use std::process::ExitCode;

const AFTER_HELP: &str = "\
Examples:
  congrua count 'monoid <a, b | aa = a>' --side right --max-index 3
  congrua count full-transformation-3 --side left --by-index
  congrua list table.csv --side two-sided --format classes

Exit status:
  0 done, 1 a failure to read or write, 2 bad input or usage,
  3 stopped by a limit or unknown, 128 + N interrupted by signal N";

/// Congruences of finitely presented and finite semigroups, monoids and groups
#[derive(Parser)]
#[command(name = "congrua", version, after_help = AFTER_HELP, max_term_width = 100)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    settings: options::Settings,
}

#[derive(Subcommand)]
enum Command {
    Count(count::Count),
    List(list::List),
    Size(size::Size),
    /// Print the least congruence that contains two, as a standard word graph
    Join(graphs::Operands),
    /// Print the intersection of two congruences, as a standard word graph
    Meet(graphs::Operands),
    Draw(graphs::Draw),
    Principal(principal::Principal),
    Greens(greens::Greens),
    Lattice(lattice::Lattice),
    Catalog(catalog::Catalog),
}

fn main() -> ExitCode {
    let Cli { command, settings } = Cli::parse();
    let mut runner = Runner::new(settings);
    let outcome = run(&command, &mut runner);
    runner.finish(outcome)
}

fn run(command: &Command, runner: &mut Runner) -> Outcome {
    match command {
        Command::Count(count) => count.run(runner),
        Command::List(list) => list.run(runner),
        Command::Size(size) => size.run(runner),
        Command::Join(operands) => operands.join(runner),
        Command::Meet(operands) => operands.meet(runner),
        Command::Draw(draw) => draw.run(runner),
        Command::Principal(principal) => principal.run(runner),
        Command::Greens(greens) => greens.run(runner),
        Command::Lattice(lattice) => lattice.run(runner),
        Command::Catalog(catalog) => catalog.run(runner),
    }
}
