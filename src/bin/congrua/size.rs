//! `congrua size`.

use crate::failure::{Failure, Outcome};
use crate::options::Input;
use crate::runner::Runner;
use congrua::Error;
use serde_json::json;

const EXAMPLES: &str = "\
Examples:
  congrua size stylic-4
  congrua size 'group <a, b | a^2, b^3, (ab)^5>'
  congrua size 'Monoid(Transformation([2, 3, 1]), Transformation([1, 1]))'";

/// Print the number of elements, or `infinite` if that is proved, or else `unknown`
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Size {
    #[command(flatten)]
    input: Input,
}

impl Size {
    pub fn run(&self, runner: &mut Runner) -> Outcome {
        let semigroup = self.input.semigroup()?;
        let failure = match runner.run(|control| semigroup.size(control)) {
            Ok(congrua::Size::Unknown) => {
                Error::Undecided("the input was shown neither finite nor infinite".to_owned())
                    .into()
            }
            Ok(size) if runner.is_json() => {
                return runner.print_result("size", [json!({ "size": size.to_string() })]);
            }
            Ok(size) => return runner.print(size),
            Err(failure) => failure,
        };
        if failure.status() == Failure::STOPPED && !runner.is_json() {
            runner.print(congrua::Size::Unknown)?;
        }
        Err(failure)
    }
}
