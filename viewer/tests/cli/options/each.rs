//! Each option of the table, with an input on which it changes the result.

use std::{fs, process::Command};

use treelapse::explore::{input_settings, settings};
use treelapse_testkit::testdata;

use crate::Sandbox;

/// The flags that only the window heeds. The tests of the panels show their effect.
const OF_THE_WINDOW: [&str; 1] = ["still"];

/// The files of `testdata/options`, beside a repository of three commits with two tags.
fn sandbox() -> Sandbox {
    let sandbox = Sandbox::with(&[]);
    let mut folders = vec![testdata("options")];
    while let Some(folder) = folders.pop() {
        for path in
            fs::read_dir(folder).expect("a folder").map(|entry| entry.expect("an entry").path())
        {
            let inside = path.strip_prefix(testdata("options")).expect("a path inside");
            match fs::read(&path) {
                Ok(content) => sandbox.write(&inside.to_string_lossy(), content),
                Err(_) => folders.push(path),
            }
        }
    }
    let git = |line: &str| {
        let mut git = Command::new("git");
        git.args(["-c", "user.name=Test", "-c", "user.email=test@example.org"])
            .args(line.split(' '));
        assert!(
            git.current_dir(sandbox.path("repository")).output().expect("git").status.success(),
            "{line}"
        );
    };
    for name in ["v1", "between", "v2"] {
        sandbox.write(&format!("repository/{name}.txt"), name);
        ["init", "add .", "commit -m change"].into_iter().for_each(git);
        if name != "between" {
            git(&format!("tag {name}"));
        }
    }
    sandbox
}

/// Each line of `effects.txt`: a command line, and the flag to add to it.
fn cases() -> Vec<(String, String)> {
    let text = fs::read_to_string(testdata("options/effects.txt")).expect("the list");
    let cases = text.lines().filter_map(|line| line.split_once(" + "));
    cases.map(|(line, flag)| (line.to_owned(), flag.to_owned())).collect()
}

#[test]
fn every_option_has_a_case() {
    let flags: Vec<_> = cases().into_iter().map(|(_, flag)| flag.replace("--no-", "--")).collect();
    let has_case = |name: &&str| {
        flags.iter().any(|flag| flag.split([' ', '=']).next() == Some(&format!("--{name}")))
    };
    let all =
        settings().iter().map(|it| it.flag()).chain(input_settings().iter().map(|it| it.flag()));
    let without: Vec<_> = all.filter(|name| !has_case(name)).collect();
    assert_eq!(without, OF_THE_WINDOW);
}

#[test]
fn every_option_changes_the_result_of_its_case() {
    let sandbox = sandbox();
    let run = |line: &str| {
        _ = fs::remove_file(sandbox.path("out.svg"));
        let output = if line.starts_with("render") { "-o out.svg" } else { "--format csv" };
        let outcome = sandbox.run(&format!("{line} {output}").split(' ').collect::<Vec<_>>());
        let picture = fs::read_to_string(sandbox.path("out.svg")).unwrap_or_default();
        (outcome.stdout + &picture, outcome.status, outcome.stderr)
    };
    let fails = |(line, flag): (String, String)| {
        let ((without, ..), (with, status, remarks)) = (run(&line), run(&format!("{line} {flag}")));
        let works = status == Some(0) && with != without && !remarks.contains("no effect");
        (!works).then(|| format!("{line} + {flag}\n{remarks}"))
    };
    let failures: Vec<_> = cases().into_iter().filter_map(fails).collect();
    assert!(failures.is_empty(), "{}", failures.concat());
}
