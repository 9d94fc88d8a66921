//! `congrua catalog`.

use crate::failure::Outcome;
use crate::runner::Runner;
use congrua::catalog;
use serde_json::json;

const EXAMPLES: &str = "\
Examples:
  congrua catalog
  congrua catalog jones-4 > jones.txt";

/// List the named families of semigroups, or print one member as input text
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Catalog {
    /// A member, such as full-transformation-4
    name: Option<String>,
}

impl Catalog {
    pub fn run(&self, runner: &mut Runner) -> Outcome {
        let Some(name) = &self.name else { return list(runner) };
        let text = catalog::text(name)?;
        if runner.is_json() {
            return runner.print_result("member", [json!({ "name": name, "text": text })]);
        }
        runner.print(text.trim_end())
    }
}

fn list(runner: &mut Runner) -> Outcome {
    let families = catalog::families();
    if runner.is_json() {
        let fields = |family: &catalog::Family| json!({ "name": family.name(), "description": family.description(), "largest": family.largest() });
        let families: Vec<_> = families.iter().map(fields).collect();
        return runner.print_result("catalog", [json!({ "families": families })]);
    }
    let width = families.iter().map(|family| family.name().len()).max().unwrap_or(0) + 2;
    families.iter().try_for_each(|family| {
        let name = format!("{}-n", family.name());
        runner.print(format_args!(
            "{name:width$}  {} (n ≤ {})",
            family.description(),
            family.largest()
        ))
    })
}
