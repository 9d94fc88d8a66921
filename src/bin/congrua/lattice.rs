//! `congrua lattice`.

use crate::failure::Outcome;
use crate::options::{Sided, positive};
use crate::output;
use crate::runner::Runner;
use congrua::{Picture, Query};
use serde_json::{Value, json};

const EXAMPLES: &str = "\
Examples:
  congrua lattice full-transformation-3 --side right
  congrua lattice jones-4 --side two-sided --format svg > lattice.svg
  congrua lattice free-monoid-1 --side right --max-index 5 --format json";

/// Describe or draw the lattice of congruences
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Lattice {
    #[command(flatten)]
    sided: Sided,
    /// Take the poset of congruences with at most N classes. Without this the input must be finite
    #[arg(long, value_name = "N", value_parser = positive)]
    max_index: Option<usize>,
    /// What to print
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Format {
    /// Its size, height and other properties, one a line
    #[default]
    Summary,
    /// Those, with every congruence and cover
    Json,
    /// The Hasse diagram, for Graphviz
    Dot,
    /// The Hasse diagram, for LaTeX
    Tikz,
    /// The Hasse diagram, as an image
    Svg,
}

impl Lattice {
    pub fn run(&self, runner: &mut Runner) -> Outcome {
        if self.format == Format::Json {
            runner.use_json();
        }
        let (semigroup, side) = (self.sided.input.semigroup()?, self.sided.side);
        let picture = match self.format {
            Format::Summary | Format::Json => None,
            Format::Dot => Some(Picture::Dot),
            Format::Tikz => Some(Picture::Tikz),
            Format::Svg => Some(Picture::Svg),
        };
        if picture.is_some() {
            let mut query = Query::new(semigroup.clone(), side);
            self.max_index.map(|index| query.max_index(index)).transpose()?;
            Picture::check_size(&runner.run(|control| query.count(control))?)?;
        }
        let lattice = runner
            .run(|control| congrua::Lattice::new(&semigroup, side, self.max_index, control))?;
        if let Some(picture) = picture {
            let picture = runner.run(|control| lattice.draw(picture, control))?;
            return runner.print_picture(&picture);
        }
        if !runner.is_json() {
            return print_summary(runner, &lattice);
        }
        let mut context = output::context(semigroup.alphabet(), side);
        context["max_index"] = json!(self.max_index);
        print_json(runner, &lattice, context)
    }
}

/// Each property's name and value, which is `null` if it does not apply.
fn properties(lattice: &congrua::Lattice) -> [(&'static str, Value); 9] {
    let number = |members: Option<Vec<usize>>| json!(members.map(|members| members.len()));
    [
        ("size", json!(lattice.size())),
        ("height", json!(lattice.height())),
        ("atoms", number(lattice.atoms())),
        ("coatoms", number(lattice.coatoms())),
        ("join_irreducibles", number(lattice.join_irreducibles())),
        ("meet_irreducibles", number(lattice.meet_irreducibles())),
        ("lattice", json!(lattice.is_lattice())),
        ("modular", json!(lattice.is_modular())),
        ("distributive", json!(lattice.is_distributive())),
    ]
}

fn print_summary(runner: &mut Runner, lattice: &congrua::Lattice) -> Outcome {
    properties(lattice).into_iter().try_for_each(|(name, value)| {
        let value = match value {
            Value::Null => "does not apply".to_owned(),
            Value::Bool(holds) => if holds { "yes" } else { "no" }.to_owned(),
            number => number.to_string(),
        };
        runner.print(format_args!("{}: {value}", name.replace('_', "-")))
    })
}

/// The congruences and covers are written as they go, since they can be millions.
fn print_json(runner: &mut Runner, lattice: &congrua::Lattice, context: Value) -> Outcome {
    let fields = [context, properties(lattice).into_iter().collect(), json!({ "complete": true })];
    let mut opening = output::unclosed(&output::object("lattice", fields)) + ",\"congruences\":[";
    for graph in lattice.congruences() {
        runner.write(|line| {
            line.extend(opening.bytes());
            output::push_graph(line, graph);
        })?;
        opening = ",".to_owned();
    }
    runner.write(|line| line.extend(b"],\"covers\":["))?;
    for (position, (finer, coarser)) in lattice.covers().iter().enumerate() {
        let comma = if position == 0 { "" } else { "," };
        runner.write(|line| line.extend(format!("{comma}[{finer},{coarser}]").bytes()))?;
    }
    runner.print("]}")
}
