//! The inputs in `testdata/cases` and `testdata/hard`, each of a kind that people report, against
//! the `expected.json` of their set.

use std::{collections::BTreeMap, fs, path::Path, process::Command};

use serde_json::Value;
use treelapse_testkit::testdata;

const KINDS: [&str; 6] = ["added", "removed", "moved", "exchanged", "reordered", "renamed"];

struct Run {
    status: Option<i32>,
    rows: Vec<Value>,
    messages: String,
}

fn run(folder: &Path, command: &[&str], case: &Value) -> Run {
    let output = Command::new(env!("CARGO_BIN_EXE_treelapse"))
        .args(command)
        .args(texts(&case["args"]))
        .args(["--format", "jsonl"])
        .current_dir(folder)
        .output()
        .expect("the binary starts");
    let rows = serde_json::Deserializer::from_slice(&output.stdout).into_iter();
    Run {
        status: output.status.code(),
        rows: rows.collect::<Result<_, _>>().expect("JSON rows"),
        messages: String::from_utf8_lossy(&output.stderr).into_owned(),
    }
}

fn texts(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array().into_iter().flatten().filter_map(Value::as_str)
}

fn pairs(map: &Value) -> impl Iterator<Item = (&String, &Value)> {
    map.as_object().into_iter().flatten()
}

fn expect(holds: bool, otherwise: impl FnOnce() -> String) -> Result<(), String> {
    if holds { Ok(()) } else { Err(otherwise()) }
}

fn check(folder: &Path, case: &Value) -> Result<(), String> {
    let Run { status, rows: nodes, mut messages } = run(folder, &["nodes"], case);
    let expected_status = if case["refused"] == true { 2 } else { 0 };
    expect(status == Some(expected_status), || format!("status {status:?}: {messages}"))?;
    if case["summary"].is_object() {
        let diff = run(folder, &["diff", "--summary"], case);
        messages += &diff.messages;
        let counts = diff.rows.first().ok_or("no pair of steps")?;
        let is_right = |kind: &&str| counts[kind] == case["summary"][kind].as_u64().unwrap_or(0);
        expect(KINDS.iter().all(is_right), || format!("the changes are {counts}"))?;
    }
    let mut steps: Vec<_> = nodes.iter().map(|node| node["step"].clone()).collect();
    steps.dedup();
    expect(case["steps"].as_array().is_none_or(|names| *names == steps), || {
        format!("the steps are {steps:?}")
    })?;

    let last: Vec<_> = nodes.iter().filter(|node| Some(&node["step"]) == steps.last()).collect();
    let find = |label: &str| last.iter().find(|node| label.is_empty() || node["label"] == label);
    for (label, parent) in pairs(&case["parent"]) {
        let above = find(label).and_then(|node| last.get(node["parent"].as_u64()? as usize));
        expect(above.is_some_and(|above| above["label"] == *parent), || {
            format!("{label:?} is not under {parent}")
        })?;
    }
    for (label, value) in pairs(&case["value"]) {
        let found = find(label).and_then(|node| node["value"].as_f64());
        expect(found == value.as_f64(), || format!("{label:?} has {found:?}, not {value}"))?;
    }
    for label in texts(&case["lacks"]) {
        expect(nodes.iter().all(|node| node["label"] != label), || {
            format!("a node is called {label:?}")
        })?;
    }
    for wanted in case["rows"].as_array().into_iter().flatten() {
        let command: Vec<_> = texts(&wanted["command"]).collect();
        let rows = run(folder, &command, case).rows;
        for (sign, should_be_there) in [("has", true), ("lacks", false)] {
            for fields in wanted[sign].as_array().into_iter().flatten() {
                let fits = |row: &Value| pairs(fields).all(|(name, value)| row[name] == *value);
                expect(rows.iter().any(fits) == should_be_there, || {
                    format!("it is not so that {command:?} {sign} {fields}")
                })?;
            }
        }
    }
    texts(&case["says"])
        .try_for_each(|text| expect(messages.contains(text), || format!("no word of {text:?}")))
}

fn check_all(set: &Path) {
    let expected = fs::read_to_string(set.join("expected.json")).expect("a set has expectations");
    let cases: BTreeMap<String, Value> = serde_json::from_str(&expected).expect("they are JSON");
    let entries = fs::read_dir(set).expect("a set is a folder").flatten();
    let folders = entries.filter(|entry| entry.path().is_dir());
    assert_eq!(folders.count(), cases.len(), "each folder has its expectation");

    let failures = cases.iter().filter_map(|(name, case)| {
        let why = check(&set.join(name), case).err()?;
        Some(format!("{name}: {why}\n"))
    });
    assert_eq!(failures.collect::<String>(), "");
}

#[test]
fn every_case_is_read_as_expected() {
    check_all(&testdata("cases"));
}

#[test]
fn every_hard_case_is_read_as_expected() {
    for set in fs::read_dir(testdata("hard")).into_iter().flatten().flatten() {
        check_all(&set.path());
    }
}
