//! `congrua list`.

use crate::failure::Outcome;
use crate::options::Search;
use crate::output;
use crate::runner::{Runner, TICK};
use congrua::Next;

/// List congruences, one a line
#[derive(clap::Args)]
pub struct List {
    #[command(flatten)]
    search: Search,
    /// Stop after N congruences
    #[arg(long, value_name = "N")]
    limit: Option<u64>,
    /// List in any order, which may be faster. The default is lexicographic order of the graphs
    #[arg(long)]
    any_order: bool,
}

impl List {
    pub fn run(&self, runner: &mut Runner) -> Outcome {
        let (query, control) = (self.search.query()?, runner.control());
        let mut graphs =
            if self.any_order { query.list_in_any_order(&control) } else { query.list(&control) };
        let mut listed = 0;
        while Some(listed) != self.limit {
            match graphs.next_for(TICK)? {
                Next::Found(graph) => {
                    runner.print_with(|line| output::push_graph(line, graph))?;
                    listed += 1;
                }
                Next::Paused => runner.show(&graphs.progress()),
                Next::Exhausted => break,
            }
        }
        runner.explain(&graphs.progress());
        Ok(())
    }
}
