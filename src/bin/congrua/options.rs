//! Options that several commands share.

use crate::failure::{Failure, Outcome};
use crate::input;
use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use congrua::{Alphabet, Cpu, Engine, Pair, Query, Semigroup, Side, text};
use std::ffi::OsString;
use std::path::PathBuf;
use std::time::Duration;

/// How any command runs and reports.
#[derive(Args)]
#[command(next_help_heading = "Running")]
pub struct Settings {
    /// Use at most N threads [default: the cores that the process may use]
    #[arg(long, global = true, value_name = "N", value_parser = positive)]
    pub threads: Option<usize>,
    /// Stop after this many seconds, with status 3
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
    /// Keep the input and the work within SIZE, such as 500M or 2G [default: half of the memory]
    #[arg(long, global = true, value_name = "SIZE", value_parser = bytes)]
    pub memory_limit: Option<usize>,
    /// Keep the state of count, principal or min-degree in FILE, and go on from it if it exists
    #[arg(long, global = true, value_name = "FILE")]
    pub checkpoint: Option<PathBuf>,
    /// Write the checkpoint this often, and when the run stops [default: 60]
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub checkpoint_every: Option<Duration>,
    /// Print a JSON object a line
    #[arg(long, global = true)]
    pub json: bool,
    /// Show no progress
    #[arg(long, short, global = true)]
    pub quiet: bool,
    /// Say on standard error which engine is used, and why
    #[arg(long, global = true)]
    pub explain: bool,
}

/// A semigroup.
#[derive(Args)]
pub struct Input {
    /// A file, `-` for standard input, a name from `congrua catalog`, or the text itself
    input: OsString,
}

impl Input {
    pub fn semigroup(&self) -> Outcome<Semigroup> {
        Ok(self.semigroup_and_text()?.0)
    }

    pub fn semigroup_and_text(&self) -> Outcome<(Semigroup, String)> {
        input::semigroup(&self.input)
    }
}

/// A semigroup, and a side.
#[derive(Args)]
pub struct Sided {
    #[command(flatten)]
    pub input: Input,
    /// The side on which congruences respect multiplication
    #[arg(long, value_parser = one_of(&[Side::Right, Side::Left, Side::TwoSided], Side::name))]
    pub side: Side,
}

/// Which congruences are wanted.
#[derive(Args)]
pub struct Search {
    #[command(flatten)]
    sided: Sided,
    /// Keep congruences with at most N classes. Without this the input must be finite
    #[arg(long, value_name = "N", value_parser = positive)]
    pub max_index: Option<usize>,
    /// Keep congruences in which U and V share a class; repeatable
    #[arg(long, value_name = "U=V", help_heading = "Filters")]
    include: Vec<String>,
    /// Keep congruences in which U and V lie in different classes; repeatable
    #[arg(long, value_name = "U=V", help_heading = "Filters")]
    exclude: Vec<String>,
    /// Keep the Rees congruences of ideals with at least two elements
    #[arg(long, help_heading = "Filters")]
    rees: bool,
    /// Keep two-sided congruences whose quotient is a group
    #[arg(long, help_heading = "Filters")]
    group_quotient: bool,
    /// Keep congruences on whose classes the action is faithful
    #[arg(long, help_heading = "Filters")]
    faithful: bool,
    /// Keep the coatoms of the whole lattice
    #[arg(long, help_heading = "Filters")]
    maximal: bool,
    /// For a group, keep one subgroup from each conjugacy class
    #[arg(long, help_heading = "Filters")]
    up_to_conjugacy: bool,
    /// Force an engine. No answer depends on it
    #[arg(long, value_name = "NAME", help_heading = "Cross-checking")]
    #[arg(value_parser = one_of(Engine::ALL, Engine::name))]
    engine: Option<Engine>,
    /// Force a set of vector instructions. No answer depends on it
    #[arg(long, value_name = "PATH", help_heading = "Cross-checking")]
    #[arg(value_parser = one_of(Cpu::ALL, Cpu::name))]
    cpu: Option<Cpu>,
}

impl Search {
    pub fn input(&self) -> &Input {
        &self.sided.input
    }

    pub fn query(&self) -> Outcome<Query> {
        self.query_of(self.input().semigroup()?)
    }

    pub fn query_of(&self, semigroup: Semigroup) -> Outcome<Query> {
        let mut query = Query::new(semigroup.clone(), self.sided.side);
        for included in &self.include {
            let (u, v) = pair(semigroup.alphabet(), "--include", included)?;
            query.include(&u, &v)?;
        }
        for excluded in &self.exclude {
            let (u, v) = pair(semigroup.alphabet(), "--exclude", excluded)?;
            query.exclude(&u, &v)?;
        }
        if let Some(index) = self.max_index {
            query.max_index(index)?;
        }
        if self.rees {
            query.rees();
        }
        if self.group_quotient {
            query.group_quotient()?;
        }
        if self.faithful {
            query.faithful();
        }
        if self.maximal {
            query.maximal();
        }
        if self.up_to_conjugacy {
            query.up_to_conjugacy()?;
        }
        if let Some(engine) = self.engine {
            query.engine(engine);
        }
        if let Some(cpu) = self.cpu {
            query.cpu(cpu)?;
        }
        Ok(query)
    }
}

/// The `u=v` that was given to an option.
pub fn pair(alphabet: &Alphabet, option: &str, pair: &str) -> Outcome<Pair> {
    text::parse_pair(alphabet, pair).map_err(|error| Failure::in_text(option, pair, error))
}

/// Reads one of the library's named values, and lists them in the help.
pub fn one_of<T>(
    all: &[T],
    name: fn(T) -> &'static str,
) -> impl TypedValueParser<Value = T> + use<T>
where
    T: Copy + Send + Sync + std::str::FromStr<Err = congrua::Error> + 'static,
{
    PossibleValuesParser::new(all.iter().copied().map(name)).try_map(|name| name.parse())
}

pub fn positive(text: &str) -> Result<usize, String> {
    let number = text.parse().ok().filter(|&number| number > 0);
    number
        .ok_or_else(|| format!("expected a whole number of at least 1 and at most {}", usize::MAX))
}

pub fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.strip_suffix('s').unwrap_or(text).parse().ok();
    seconds
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected a number of seconds, such as 90 or 0.5")
}

/// A size in bytes. As in Slurm and `ulimit`, each unit is 1024 of the one before.
fn bytes(text: &str) -> Result<usize, &'static str> {
    let number = text.trim_end_matches(char::is_alphabetic);
    let unit = text[number.len()..].to_ascii_uppercase();
    let unit = unit.strip_suffix("IB").or(unit.strip_suffix('B')).unwrap_or(&unit);
    let power = ["", "K", "M", "G", "T"].iter().position(|&known| known == unit);
    let size = number.trim().parse::<f64>().ok().zip(power);
    size.map(|(number, power)| (number * 1024f64.powi(power as i32)) as usize)
        .filter(|&bytes| bytes > 0)
        .ok_or("expected a size such as 500M or 2G")
}
