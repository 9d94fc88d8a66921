//! Checkpoints and pieces, through signals and separate processes. The counts are the corpus's.

use crate::{PROGRAM, assert_fails, congrua, output};
use std::process::{Command, Stdio};
use std::time::Duration;

const PLACTIC: &str = "plactic-semigroup-3 --side right --max-index";

#[test]
fn a_count_survives_signals_and_limits() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("state");
    let line = format!("count {PLACTIC} 7 --checkpoint {}", path.display());
    let mut saved = Vec::new();
    for (threads, signal) in (1..).zip([libc::SIGKILL, libc::SIGTERM, libc::SIGKILL, libc::SIGINT])
    {
        let line = format!("{line} --threads {threads} --checkpoint-every 0.01");
        let mut run = Command::new(PROGRAM);
        let mut run =
            run.args(line.split(' ')).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
        while std::fs::read(&path).unwrap_or_default() == saved {
            assert!(run.try_wait().unwrap().is_none());
            std::thread::sleep(Duration::from_millis(2));
        }
        // SAFETY: this is our own child, which has not been waited for.
        unsafe { libc::kill(run.id() as i32, signal) };
        let ended = run.wait_with_output().unwrap();
        assert!(ended.stdout.is_empty());
        assert_eq!(ended.status.code(), (signal != libc::SIGKILL).then_some(128 + signal));
        saved = std::fs::read(&path).unwrap();
    }
    assert_fails(&format!("{line} --time-limit 0.01"), 3, "time limit");
    assert_fails(&line.replace(" 7 ", " 6 "), 2, "another question");
    assert_fails(&line.replace("count", "list"), 2, "--checkpoint serves");
    assert_eq!(output(&line), "35874182\n");
}

#[test]
fn merging_prints_what_counting_would() {
    for (options, form) in [("", ""), ("--by-index --exclude ab=ba", ""), ("--by-index", "--json")]
    {
        let folder = tempfile::tempdir().unwrap();
        // The name must stay one word in the script.
        let dir = folder.path().join("it's;$(exit)");
        let (dir, question) = (dir.display(), format!("{PLACTIC} 5 {options}"));
        output(&format!("split {question} --pieces 3 --dir {dir}"));
        output(&format!("work {dir} --piece 1"));
        assert!(output(&format!("status {dir}")).ends_with("\n0\twaiting\n2\twaiting\n"));
        assert_fails(&format!("merge {dir}"), 2, "piece 0 is unfinished; piece 2 is unfinished");
        assert_fails(&format!("work {dir} --piece 3"), 2, "there is no piece 3");
        output(&format!("resplit {dir} --piece 2 --pieces 2"));
        for (script, task) in [("job", "0"), ("job-3", "0"), ("job-3", "1")] {
            let mut shell = assert_cmd::Command::new("sh");
            shell
                .arg(format!("{dir}/{script}.sbatch"))
                .env("SLURM_ARRAY_TASK_ID", task)
                .assert()
                .success();
        }
        assert_eq!(
            output(&format!("merge {dir} {form}")),
            output(&format!("count {question} {form}"))
        );
    }
}

#[test]
fn the_kept_split_count_finishes() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("pieces")).unwrap();
    for file in ["manifest", "pieces/0", "pieces/1", "pieces/2", "pieces/3"] {
        std::fs::copy(format!("tests/samples/split.v1/{file}"), folder.path().join(file)).unwrap();
    }
    let dir = folder.path().display();
    assert!(output(&format!("status {dir}")).starts_with("2 of 4 pieces left"));
    (2..4).for_each(|piece| _ = output(&format!("work {dir} --piece {piece}")));
    assert_eq!(output(&format!("merge {dir}")), "1773360\n");
}

#[test]
fn filters_survive_splitting() {
    for (question, expected) in [
        ("full-transformation-3 --side right --faithful", "179\n"),
        ("full-transformation-3 --side right --maximal", "7\n"),
        ("free-monoid-2 --side two-sided --max-index 8 --rees", "78\n"),
        ("plactic-3 --side two-sided --max-index 5 --group-quotient", "87\n"),
    ] {
        let folder = tempfile::tempdir().unwrap();
        let dir = folder.path().display();
        output(&format!("split {question} --pieces 2 --dir {dir}"));
        (0..2).for_each(|piece| _ = output(&format!("work {dir} --piece {piece}")));
        assert_eq!(output(&format!("merge {dir}")), expected);
        assert_eq!(output(&format!("count {question} --checkpoint {dir}/state")), expected);
    }
}

#[test]
fn pieces_keep_their_input() {
    let folder = tempfile::tempdir().unwrap();
    let dir = folder.path().display();
    let mut split = congrua(&format!("split - --side right --max-index 3 --pieces 1 --dir {dir}"));
    split.write_stdin(crate::IDEMPOTENT).assert().success();
    output(&format!("work {dir} --piece 0"));
    assert_eq!(output(&format!("merge {dir}")), "63\n");
}
