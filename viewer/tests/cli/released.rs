//! What scripts written for a release rely on. The lists are in `testdata/released`.

use std::fs;

use treelapse_testkit::testdata;

use crate::Sandbox;

/// Each indented line of a list, with the heading above it.
fn listed(name: &str) -> Vec<(String, String)> {
    let text = fs::read_to_string(testdata("released").join(name)).expect("the list");
    let (mut heading, mut items) = ("", Vec::new());
    for line in text.lines() {
        match line.strip_prefix("  ") {
            Some(item) => items.push((heading.to_owned(), item.to_owned())),
            None => heading = line.trim_end_matches(':'),
        }
    }
    assert!(!items.is_empty());
    items
}

fn is_taken(sandbox: &Sandbox, command: &str, flag: &str) -> bool {
    // A flag that wants a value may take the first `--help` for it.
    let words = [command, flag, "--help", "--help"];
    let refusal = sandbox.run(&words[usize::from(command == "treelapse")..]).stderr;
    let lacks_name = flag.contains('=') && refusal.contains("invalid value");
    !refusal.contains("unexpected argument") && !lacks_name
}

#[test]
fn every_released_flag_is_taken_with_each_of_its_names() {
    let sandbox = Sandbox::with(&[]);
    assert!(!is_taken(&sandbox, "diff", "--never") && !is_taken(&sandbox, "diff", "--match=never"));
    for (commands, flag) in listed("flags.txt") {
        let spellings: Vec<_> = match flag.split_once('=') {
            Some((flag, names)) => names.split('|').map(|name| format!("{flag}={name}")).collect(),
            None => vec![flag],
        };
        for command in commands.split(' ') {
            for flag in &spellings {
                assert!(is_taken(&sandbox, command, flag), "{command} {flag}");
            }
        }
    }
}

#[test]
fn every_released_field_is_printed() {
    let sandbox = Sandbox::with(&[
        ("trees/1.nwk", "((a:1,b:2)A,(c,d)B)r;"),
        ("trees/2.nwk", "((a:1,c:2)A,(b,d,e)B)r;"),
        ("sizes.csv", "step,path,value\n1,A/a,1\n2,A/a,2\n"),
        ("edges.csv", "step,source,target\n1,a,b\n1,c,d\n2,a,c\n2,b,d\n"),
    ]);
    for (command, fields) in listed("fields.txt") {
        let words: Vec<_> = command.split(' ').collect();
        let (rows, csv) =
            (sandbox.rows(&words), sandbox.stdout(&[&words[..], &["--format", "csv"]].concat()));
        let header: Vec<_> = csv.lines().next().unwrap().split(',').collect();
        for field in fields.split(' ') {
            assert!(rows[0].get(field).is_some() && header.contains(&field), "{command}: {field}");
        }
    }
}
