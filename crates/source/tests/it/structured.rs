//! Nested JSON, NCBI dumps, real directories and git.

use treelapse_source::{InputFormat, LoadOptions, Revisions, load_bytes};

use crate::git::git;
use crate::support::{assert_says, folder, load_path, options, outline, read};

#[test]
fn json_is_read_with_its_fields_in_any_order() {
    let text = r#"{"children": [{"name": "\u00e9", "value": 1.5, "style": {"name": [1]}},
        {"size": 2, "name": 2020, "children": null}, "c"], "name": "r"}"#;
    assert_eq!(read(text), "f: (é=1.5,2020=2,c)r=3.5");
    assert_eq!(read(r#"[{"id": 1, "name": "a"}, {"id": 2}]"#), "f: (a#1,2#2)");
    assert_eq!(read("{\"name\": \"a\"}\n{\"name\": \"b\"}"), "f#1: a | f#2: b");
}

#[test]
fn json_may_have_any_depth() {
    let text = r#"{"children":["#.repeat(200_000) + &"]}".repeat(200_000);
    let loaded = load_bytes(&[("f", text.as_bytes())], &LoadOptions::default()).unwrap();
    assert_eq!(loaded.sequence.steps()[0].tree().max_depth(), 199_999);
}

#[test]
fn faults_in_json_are_placed() {
    assert_says(
        &read("{\"name\": \"r\",\n \"children\": [{} {}]}"),
        &["f:2: column 18: expected ',' or ']'"],
    );
    assert_says(&read(r#"{"name": "r", "value": "big"}"#), &["f:1: column 24", "\"big\""]);
    assert_says(&read(r#"{"name": "r", "children": ["#), &["the file ends"]);
    assert_says(&read(r#"{"version": 3}"#), &["not a hierarchy"]);
}

pub(crate) const NODES: &str =
    "1\t|\t1\t|\tno rank\t|\n9\t|\t2\t|\tgenus\t|\n2\t|\t1\t|\tdomain\t|\n";
pub(crate) const NAMES: &str = "1\t|\troot\t|\t\t|\tscientific name\t|\n2\t|\tgerms\t|\t\t|\tcommon name\t|\n\
    2\t|\tBacteria\t|\t\t|\tscientific name\t|\n9\t|\tA|B\t|\t\t|\tscientific name\t|\n";

#[test]
fn each_folder_of_a_dump_is_a_step() {
    let dumps =
        folder(&[("2024/nodes.dmp", NODES), ("2024/names.dmp", NAMES), ("2025/nodes.dmp", NODES)]);
    let expected = "2024: ((A|B#9[&rank=genus)Bacteria#2[&rank=domain)root#1[&rank=no rank";
    let read = |path| outline(load_path(dumps.path().join(path), &LoadOptions::default()));
    assert_eq!(read("2024"), expected);
    assert_eq!(read("2024/nodes.dmp"), expected);
    assert_says(&read(""), &["error", "2025", "names.dmp"]);
}

#[test]
fn a_scan_has_sizes_and_follows_no_link() {
    let files = folder(&[("v1/src/b", "123"), ("v1/src/a", "12"), ("v1/.hidden", "")]);
    let scan = || {
        outline(load_path(
            files.path().join("v1"),
            &options(|options| options.format = InputFormat::Scan),
        ))
    };
    assert_eq!(scan(), "v1: (.hidden=0,(a=2,b=3)src=5)=5");
    #[cfg(unix)]
    {
        std::os::unix::fs::symlink(files.path(), files.path().join("v1/up")).unwrap();
        assert_eq!(scan(), "v1: (.hidden=0,(a=2,b=3)src=5,up=0)=5");
    }
}

#[test]
fn a_repository_gives_its_tags_or_chosen_commits() {
    let repository = folder(&[("a", "1"), ("d/é", "22"), ("z", "333")]);
    git(repository.path(), "init");
    for command in [
        "add a",
        "commit -m1",
        "tag zeta",
        "add d",
        "commit -m2",
        "add z",
        "commit -m3",
        "tag -am3 alpha",
    ] {
        git(repository.path(), command);
    }
    let read = |revisions| {
        let options =
            options(|options| (options.format, options.revisions) = (InputFormat::Git, revisions));
        outline(load_path(repository.path(), &options))
    };
    assert_eq!(read(Revisions::Tags), "zeta: (a=1)=1 | alpha: (a=1,(é=2)d=2,z=3)=6");
    assert_eq!(read(Revisions::Listed(vec!["HEAD~1".into()])), "HEAD~1: (a=1,(é=2)d=2)=3");
    assert_says(&read(Revisions::Listed(vec!["--all".into()])), &["no revision \"--all\""]);
    let ends = read(Revisions::Spread(2.try_into().unwrap()));
    assert!(
        ends.contains(": (a=1)=1 | ") && ends.ends_with("=6") && ends.matches('|').count() == 1,
        "{ends}"
    );
}

#[test]
fn json_objects_under_another_key_are_not_lost_in_silence() {
    assert_eq!(read(r#"{"name": "r", "children": null, "_children": [{"name": "a"}]}"#), "f: (a)r");
    assert_eq!(read(r#"{"name": "r", "nodes": [{"name": "a"}]}"#), "f: (a)r");
    let mixed = br#"{"name": "r", "children": [{"name": "a", "kids": [{"name": "b"}]}]}"#;
    let loaded = treelapse_source::load_bytes(&[("f", mixed)], &options(|_| {})).unwrap();
    assert_says(&crate::support::notices(&loaded), &["\"kids\""]);
}
