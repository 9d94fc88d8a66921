//! `congrua min-degree`.

use crate::failure::{Failure, Outcome};
use crate::options::{Input, one_of};
use crate::output;
use crate::runner::Runner;
use congrua::{Actions, Degree, Element, Side};
use serde_json::json;

const EXAMPLES: &str = "\
Examples:
  congrua min-degree brauer-4
  congrua min-degree 'monoid <a | a^6 = 1>' --any-action
  congrua min-degree full-transformation-3 --side left";

/// Print the least degree of a faithful action, and the generators' images
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct MinDegree {
    #[command(flatten)]
    input: Input,
    /// The side on which the semigroup acts
    #[arg(long, default_value = "right", value_parser = one_of(&[Side::Right, Side::Left], Side::name))]
    side: Side,
    /// Take all actions, and not only those on the classes of a one-sided congruence
    #[arg(long)]
    any_action: bool,
}

impl MinDegree {
    pub fn run(&self, runner: &mut Runner) -> Outcome {
        let semigroup = self.input.semigroup()?;
        let actions = if self.any_action { Actions::Any } else { Actions::OneRoot };
        let degree = Degree::new(semigroup.clone(), self.side, actions)?;
        let outcome = runner.run(|control| degree.least(control)).map(drop);
        if outcome.as_ref().is_err_and(|failure| failure.status() != Failure::STOPPED) {
            return outcome;
        }
        let (lower, best) = (degree.lower_bound(), degree.best());
        let upper = best.as_ref().map(|action| action.nodes());
        if runner.is_json() {
            let context = output::context(semigroup.alphabet(), self.side);
            let rows = best.as_ref().map(|action| Vec::from_iter(action.rows()));
            let fields = json!({ "any_action": self.any_action, "action": rows });
            match outcome {
                Ok(()) => {
                    runner.print_result("degree", [context, fields, json!({ "degree": upper })])?
                }
                Err(_) => {
                    let bounds = json!({ "lower": lower, "upper": upper });
                    runner.print(output::object("degree-bounds", [context, fields, bounds]))?;
                }
            }
            return outcome;
        }
        match (&outcome, upper) {
            (Ok(()), Some(least)) => runner.print(least)?,
            (Ok(()), None) => runner.print("none")?,
            (Err(_), Some(upper)) => runner.print(format_args!("between {lower} and {upper}"))?,
            (Err(_), None) => runner.print("unknown")?,
        }
        let Some(action) = best else { return outcome };
        for (letter, name) in semigroup.alphabet().names().iter().enumerate() {
            let images = Vec::from_iter(action.rows().map(|row| row[letter]));
            runner.print(format_args!("{name} = {}", Element::transformation(&images)?))?;
        }
        outcome
    }
}
