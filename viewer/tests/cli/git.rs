use std::{env, path::Path, process::Command};

use crate::Sandbox;

const BEFORE: &str = "id,parent,name\n1,,plants\n2,1,trees\n3,2,ash\n4,2,elm\n5,1,herbs\n";

/// Runs git in a folder of the sandbox, with the binary on the path, and returns what it prints.
fn git(sandbox: &Sandbox, folder: &str, arguments: &[&str]) -> String {
    let binaries = Path::new(env!("CARGO_BIN_EXE_treelapse")).parent().expect("a folder");
    let path = env::var_os("PATH").unwrap_or_default();
    let path = env::join_paths([binaries.into()].into_iter().chain(env::split_paths(&path)));
    let mut command = Command::new("git");
    command.args(["-c", "user.name=test", "-c", "user.email=test@example.org"]).args(arguments);
    command.current_dir(sandbox.path(folder)).env("PATH", path.expect("a search path"));
    command.env("GIT_CONFIG_GLOBAL", "/dev/null").env("GIT_CONFIG_NOSYSTEM", "1");
    for variable in ["GIT_DIR", "GIT_INDEX_FILE", "GIT_WORK_TREE"] {
        command.env_remove(variable);
    }
    let output = command.output().expect("git is installed");
    assert!(output.status.success(), "{output:?}");
    String::from_utf8_lossy(&output.stdout).into_owned()
}

fn commit(sandbox: &Sandbox, folder: &str) {
    for arguments in [&["init"][..], &["add", "--all"], &["commit", "-m", "change"]] {
        git(sandbox, folder, arguments);
    }
}

/// A repository in `here`, whose last commit renames `elm`.
fn taxonomy() -> Sandbox {
    let sandbox = Sandbox::with(&[("here/taxonomy.csv", BEFORE)]);
    commit(&sandbox, "here");
    sandbox.write("here/taxonomy.csv", BEFORE.replace("elm", "wych elm"));
    commit(&sandbox, "here");
    sandbox
}

#[test]
fn the_versions_of_a_file_are_compared() {
    let rows = taxonomy().rows(&["diff", "--git", "here/taxonomy.csv"]);
    assert_eq!(
        (rows.len(), &rows[0]["kind"], &rows[0]["label"]),
        (1, &"renamed".into(), &"wych elm".into())
    );
}

#[test]
fn the_environment_leads_to_no_other_repository() {
    let sandbox = taxonomy();
    sandbox.write("there/other", "");
    commit(&sandbox, "there");
    let arguments = ["nodes", "--git", "here", "--revisions", "HEAD"];
    for (variable, path) in [
        ("GIT_DIR", "there/.git"),
        ("GIT_COMMON_DIR", "there/.git"),
        ("GIT_OBJECT_DIRECTORY", "there/.git/objects"),
    ] {
        let output =
            sandbox.command(&arguments).env(variable, sandbox.path(path)).output().unwrap();
        assert_eq!(
            String::from_utf8_lossy(&output.stdout),
            sandbox.stdout(&arguments),
            "{variable}"
        );
    }
}

#[test]
fn it_is_a_difftool_as_the_manual_says() {
    let manual = include_str!("../../../docs/formats/git.md");
    let setting =
        manual.lines().find_map(|line| line.strip_prefix("git config difftool.treelapse.cmd "));
    let sandbox = taxonomy();
    git(
        &sandbox,
        "here",
        &["config", "difftool.treelapse.cmd", setting.unwrap().trim_matches('\'')],
    );
    sandbox.write("here/taxonomy.csv", BEFORE.replace("ash", "oak"));
    let difftool = |revisions: &[&str]| {
        let command = ["difftool", "-y", "-t", "treelapse"];
        git(&sandbox, "here", &[&command, revisions, &["--", "taxonomy.csv"]].concat())
    };
    let (committed, edited) = (difftool(&["HEAD~1", "HEAD"]), difftool(&[]));
    assert!(committed.contains("renamed") && committed.contains("wych elm"), "{committed}");
    assert!(edited.contains("oak") && !committed.contains("oak"), "{edited}");
}

#[test]
fn the_file_whose_history_is_read_is_not_overwritten() {
    let command =
        ["render", "--git", "here/taxonomy.csv", "-o", "t.svg", "--save-view", "here/taxonomy.csv"];
    assert!(taxonomy().error(&command).contains("this is an input"));
}

#[test]
fn the_form_of_the_versions_can_be_given() {
    let sandbox = Sandbox::with(&[("here/sizes", "8\t2023\n16\t2024\n")]);
    commit(&sandbox, "here");
    for flags in [["--git", "--input=du"], ["--input=du", "--git"]] {
        let rows = sandbox.rows(&[&["nodes", "here/sizes"][..], &flags].concat());
        assert_eq!(rows.last().unwrap()["label"], "2024");
        assert!(sandbox.error(&[&["nodes", "here"][..], &flags].concat()).contains("for one file"));
    }
}

#[test]
fn a_repository_is_read_as_its_history_without_a_flag() {
    let sandbox = taxonomy();
    git(&sandbox, "here", &["tag", "v1", "HEAD~1"]);
    git(&sandbox, "here", &["tag", "v2"]);
    assert_eq!(sandbox.rows(&["nodes", "here"]), sandbox.rows(&["nodes", "here", "--git"]));
    let run = sandbox.run(&["info", "here", "--tags", "v2"]);
    assert!(run.stderr.contains("its history in git") && run.stderr.contains("--input scan"));
    assert!(run.stdout.contains("v2") && !run.stdout.contains("v1"), "{}", run.stdout);
}

#[test]
fn the_trail_in_a_files_history_names_each_commit_that_changed_the_node() {
    let sandbox = taxonomy();
    sandbox.write("here/taxonomy.csv", BEFORE.replace("elm", "wych elm").replace("ash", "oak"));
    commit(&sandbox, "here");
    let trail = ["trail", "elm", "here/taxonomy.csv", "--git"];
    let rows = sandbox.rows(&trail);
    let log = git(&sandbox, "here", &["log", "-1", "--format=%H %an %s", "HEAD~1"]);
    let told = ["commit", "author", "subject"].map(|field| rows[1][field].as_str().unwrap());
    assert_eq!(
        (rows.len(), &rows[1]["changes"][0], told.join(" ")),
        (3, &"renamed".into(), log.trim().into())
    );
    // The text has its header, the first step and the rename, and not the commit about another node.
    let (text, date) = (sandbox.stdout(&trail), rows[1]["date"].as_str().unwrap());
    assert!(text.lines().count() == 3 && text.contains(date), "{text}");
    assert_eq!(sandbox.rows(&["info", "here/taxonomy.csv", "--git"])[1]["date"], date);
}
