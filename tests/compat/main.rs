//! Files that must keep their meaning in every release. See the README beside this file.

use std::path::Path;
use std::process::Command;

use serde_json::Value;

const FOLDER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/compat");

fn json_of(command: &str, file: &Path) -> Value {
    let output = Command::new(env!("CARGO_BIN_EXE_fa")).args([command, "--format", "json"]).arg(file).output().unwrap();
    serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{command} {file:?}: {output:?}"))
}

/// Whether `actual` is `promised`, but for fields that have been added since.
fn keeps(actual: &Value, promised: &Value) -> bool {
    match (actual, promised) {
        (Value::Object(actual), Value::Object(promised)) => {
            promised.iter().all(|(key, value)| actual.get(key).is_some_and(|actual| keeps(actual, value)))
        }
        (Value::Array(actual), Value::Array(promised)) => {
            actual.len() == promised.len() && actual.iter().zip(promised).all(|(actual, value)| keeps(actual, value))
        }
        _ => actual == promised,
    }
}

#[track_caller]
fn assert_keeps(file: &Path, actual: &Value, promised: &Value) {
    let (actual, promised) = (actual.as_array().unwrap(), promised.as_array().unwrap());
    for (actual, promised) in actual.iter().zip(promised) {
        assert!(keeps(actual, promised), "{file:?} gives {actual} in place of {promised}");
    }
    assert_eq!(actual.len(), promised.len(), "{file:?}");
}

fn check(file: &Path) {
    let promised: Value = serde_json::from_slice(&std::fs::read(file.with_extension("json")).unwrap()).unwrap();
    let report = &json_of("check", file)["files"][0];
    assert_keeps(file, &report["claims"], &promised["claims"]);

    // A release may add lints, but no errors.
    let is_promised = |found: &&Value| promised["diagnostics"].as_array().unwrap().iter().any(|old| keeps(found, old));
    let diagnostics = report["diagnostics"].as_array().unwrap().iter();
    let diagnostics = diagnostics.filter(|found| found["severity"] == "error" || is_promised(found)).cloned().collect();
    assert_keeps(file, &diagnostics, &promised["diagnostics"]);

    if let Some(definitions) = promised.get("definitions") {
        assert_keeps(file, &json_of("info", file)["definitions"], definitions);
    }
}

#[test]
fn every_file_keeps_its_verdicts_and_its_json() {
    let folders = [Path::new(FOLDER).to_owned(), Path::new(FOLDER).join("syntax-errors")];
    let paths = folders.iter().flat_map(|folder| folder.read_dir().unwrap()).map(|entry| entry.unwrap().path());
    let files: Vec<_> = paths.filter(|path| path.extension().is_some_and(|extension| extension == "fa")).collect();
    assert!(!files.is_empty());
    files.iter().for_each(|file| check(file));
}
