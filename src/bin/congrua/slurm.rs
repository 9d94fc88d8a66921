//! The job array script for a split count.

use crate::failure::{Failure, Outcome};
use std::ops::Range;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

/// Slurm refuses a larger array unless it is configured otherwise, so tasks then take several pieces.
const MAX_TASKS: usize = 1000;

/// The cores that Slurm has given this task. The process may see more.
pub fn threads() -> Option<usize> {
    std::env::var("SLURM_CPUS_PER_TASK").ok()?.parse().ok()
}

/// Writes the script that counts these pieces, and gives its path.
pub fn write_script(folder: &Path, pieces: Range<usize>) -> Outcome<PathBuf> {
    let path = match pieces.start {
        0 => folder.join("job.sbatch"),
        first => folder.join(format!("job-{first}.sbatch")),
    };
    let write = || {
        let (tasks, number) = (pieces.len().min(MAX_TASKS), |n: usize| n.to_string().into_bytes());
        let mut script = Vec::new();
        // In one pass, so that nothing in a path is taken for a name.
        for (place, part) in include_str!("array.sh").split("@@").enumerate() {
            script.extend(match part {
                _ if place % 2 == 0 => part.into(),
                "LAST_TASK" => number(tasks - 1),
                "FIRST" => number(pieces.start),
                "END" => number(pieces.end),
                "TASKS" => number(tasks),
                "PROGRAM" => quoted(&std::env::current_exe()?),
                _ => quoted(&folder.canonicalize()?),
            });
        }
        std::fs::create_dir_all(folder.join("logs"))?;
        std::fs::write(&path, script)
    };
    write().map_err(|error| Failure::Io(format!("cannot write {}: {error}", path.display())))?;
    Ok(path)
}

/// A path as one word of the shell.
fn quoted(path: &Path) -> Vec<u8> {
    let parts = Vec::from_iter(path.as_os_str().as_bytes().split(|&byte| byte == b'\''));
    [b"'", &parts.join(&br"'\''"[..])[..], b"'"].concat()
}
