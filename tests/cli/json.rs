//! The JSON output against the kept sample of its schema.

use crate::{congrua, output};
use serde_json::{Map, Value};

fn objects(text: &str) -> Vec<Map<String, Value>> {
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn every_field_of_format_1_is_kept() {
    for case in include_str!("samples/format-1.txt").split("$ ").skip(1) {
        let (line, expected) = case.split_once('\n').unwrap();
        let run = congrua(line).arg("--json").output().unwrap();
        let (found, expected) = (objects(str::from_utf8(&run.stdout).unwrap()), objects(expected));
        assert_eq!(found.len(), expected.len(), "{line}: {run:?}");
        for (found, expected) in found.iter().zip(&expected) {
            for (key, value) in expected {
                assert_eq!(found.get(key), Some(value), "{line}: {key}");
            }
        }
    }
}

#[test]
fn a_lattice_has_one_json_form() {
    let lattice = "lattice jones-4 --side left";
    assert_eq!(output(&format!("{lattice} --format json")), output(&format!("{lattice} --json")));
}

#[test]
fn labels_stay_text() {
    let table = "*,\"\"\"\",\\\n\"\"\"\",\"\"\"\",\\\n\\,\\,\"\"\"\"";
    let run = congrua("list - --side right --limit 1 --json")
        .write_stdin(table.replace('\\', "\\n"))
        .assert()
        .success();
    let first = &objects(str::from_utf8(&run.get_output().stdout).unwrap())[0];
    assert_eq!(first["generators"], serde_json::json!(["\"", "\\n"]));
}
