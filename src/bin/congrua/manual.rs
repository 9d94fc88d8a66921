//! `congrua completions` and `congrua man`, which are made from the table of options.

use crate::Cli;
use crate::failure::{Failure, Outcome};
use crate::runner::Runner;
use clap::CommandFactory;
use clap_complete::Shell;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  congrua completions bash > congrua.bash";

/// Print the script by which a shell completes commands and options
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Completions {
    /// The shell that will read it
    shell: Shell,
}

impl Completions {
    pub fn run(&self, runner: &mut Runner) -> Outcome {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "congrua", &mut script);
        runner.print(String::from_utf8_lossy(&script).trim_end())
    }
}

/// Write a manual page for each command
#[derive(clap::Args)]
#[command(hide = true)]
pub struct Man {
    /// An existing folder, such as /usr/local/share/man/man1
    folder: PathBuf,
}

impl Man {
    pub fn run(&self) -> Outcome {
        clap_mangen::generate_to(Cli::command(), &self.folder).map_err(|error| {
            Failure::Io(format!("cannot write to {}: {error}", self.folder.display()))
        })
    }
}
