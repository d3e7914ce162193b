//! Which reading a directory gets when no form is stated.

use std::{fs, path::Path};

use treelapse_source::{
    EdgeOptions, InputFormat, LoadOptions, Loaded, NoticeKind, holds_edges, load, load_graphs,
};
use treelapse_tree::Choice;

use crate::{
    git::Repository,
    support::{assert_says, folder, load_path, names, notices, options, outline},
};

const STAFF: &str = "id,parent,name\n1,,Board\n2,1,Sales\n3,1,Research\n4,3,Optics\n";
const STAFF_LATER: &str = "id,parent,name\n1,,Board\n2,1,Sales\n3,1,Research\n4,2,Optics\n";
const GOODS: &str = "id,parent,name\n1,,Shop\n2,1,Bread\n3,1,Fruit\n4,3,Plums\n";
const EDGES: &str = "source,target,weight\na.x,b.y,1\nb.y,a.x,2\na.x,c.z,1\nc.z,b.y,4\n";
const PROGRAM: &str = "fn main() {\n    if true {\n        run();\n    }\n}\n";

/// The line on the reading, less its place, and the names of the steps. A scan is named `.`.
fn reading_of(path: &Path) -> String {
    let loaded = load_path(path, &LoadOptions::default()).unwrap_or_else(|it| panic!("{it}"));
    let lines: Vec<_> =
        loaded.notices.iter().filter(|notice| notice.kind() == NoticeKind::Directory).collect();
    assert_eq!(lines.len(), 1, "{lines:?}");
    let (line, own_name) = (lines[0].to_string(), path.file_name().expect("a name"));
    let steps = names(&loaded).join(" ").replace(&*own_name.to_string_lossy(), ".");
    format!("{}: {steps}", line.split_once("read as ").expect("a reading").1)
}

fn reading(files: &[(&str, &str)]) -> String {
    reading_of(folder(files).path())
}

#[track_caller]
fn assert_scanned(files: &[(&str, &str)]) {
    assert_eq!(reading(files), "one step, by a scan of its files and their sizes: .");
}

#[test]
fn files_are_versions_by_their_names_or_by_what_they_share() {
    for (files, steps) in [
        ([("2023.csv", STAFF), ("2024.csv", GOODS)], "2023 2024"),
        ([("draft.csv", STAFF), ("final.csv", STAFF_LATER)], "draft final"),
        ([("gene-1.nwk", "(a,b);"), ("gene-2.nwk", "(c,d);")], "gene-1 gene-2"),
        ([("v1.md", "- a\n  - b\n  - c\n"), ("v2.md", "- a\n  - b\n- c\n")], "v1 v2"),
    ] {
        assert_eq!(reading(&files), format!("2 versions of one hierarchy: {steps}"));
    }
}

#[test]
fn files_with_next_to_nothing_in_common_are_no_series() {
    assert_scanned(&[("staff.csv", STAFF), ("goods.csv", GOODS)]);
    assert_scanned(&[("table1.csv", STAFF), ("table2.csv", GOODS)]);
    assert_scanned(&[("birds.nwk", "(owl,wren)root;"), ("cars.nwk", "(van,bus)root;")]);
    assert_scanned(&[
        ("CONTRIBUTING.md", "# Notes\n- Fork it\n  - Test it\n- Send it\n"),
        ("RELEASE.md", "# Notes\n- Tag it\n  - Sign it\n- Tell them\n"),
    ]);
}

#[test]
fn a_file_that_is_unlike_the_series_is_passed_over_unless_it_is_a_tree() {
    let series = [("2023.csv", STAFF), ("2024.csv", STAFF_LATER), ("latest.csv", STAFF_LATER)];
    let with = |other| folder(&[&series[..], &[other]].concat());
    let loaded = load_path(with(("goods.csv", GOODS)), &LoadOptions::default()).unwrap();
    assert_eq!(names(&loaded), ["2023", "2024", "latest"]);
    assert_says(&notices(&loaded), &["passed over goods.csv"]);

    let files = with(("owls.nwk", "(barn,tawny);"));
    assert_says(&notices(&load_path(&files, &LoadOptions::default()).unwrap()), &["doubt", "owls"]);
    assert!(load_path(&files, &options(|options| options.strict = true)).is_err());
}

#[test]
fn a_broken_version_gets_its_error() {
    let cut_off = &format!("{STAFF}5,1,\"Legal");
    for files in [
        [("2023.csv", STAFF), ("2024.csv", cut_off)],
        [("before.csv", STAFF), ("later.csv", cut_off)],
        [("before.nwk", "(a,b);"), ("later.nwk", "")],
        [("run1.json", r#"{"name": "r", "children": [{"name": "a"}]}"#), ("run2.json", "{\"na")],
    ] {
        let said = outline(load_path(folder(&files), &LoadOptions::default()));
        assert_says(&said, &["error", files[1].0]);
    }
}

#[test]
fn large_files_are_judged_by_their_starts() {
    let table = |header: &str, word: &str| {
        let rows = (0..30_000).map(|row| format!("{word}{}/{word}{row}\n", row / 100));
        format!("{header}\n{}", rows.collect::<String>())
    };
    let (ash, elm, bare) = (table("path", "ash"), table("path", "elm"), table("oak/oak", "oak"));
    assert_says(&reading(&[("north.csv", &ash), ("south.csv", &elm)]), &["2 versions"]);
    assert_scanned(&[("north.csv", &ash), ("south.txt", &bare)]);
}

#[test]
fn a_lone_file_is_read_only_where_the_folder_is_for_it() {
    let lone = [("staff.csv", STAFF), ("README.md", "Our staff"), ("plot.py", "")];
    assert_eq!(reading(&lone), "its file staff.csv: staff");
    assert_scanned(&[("staff.csv", STAFF), ("Cargo.toml", ""), ("src/main.rs", PROGRAM)]);
    assert_scanned(&[("staff.csv", STAFF), ("a/x", ""), ("b/x", ""), ("c/x", ""), ("d/x", "")]);
    assert_scanned(&[("hello.txt", "hello\n")]);
    assert_scanned(&[("main.rs", PROGRAM), ("copy.rs", PROGRAM)]);
    assert_scanned(&[("main.unknown", PROGRAM), ("copy.unknown", PROGRAM)]);
}

#[test]
fn subfolders_that_are_named_like_versions_are_scanned_as_steps() {
    for (first, second) in [("v9", "v10"), ("2024-01", "2024-02"), ("app-1.2", "app-1.10")] {
        let (one, other) = (format!("{first}/a"), format!("{second}/b/a"));
        let files = folder(&[(&one, "1"), (&other, "22"), ("notes/a", ""), ("staff.csv", STAFF)]);
        assert_eq!(
            outline(load_path(&files, &LoadOptions::default())),
            format!("{first}: (a=1)=1 | {second}: ((a=2)b=2)=2")
        );
    }
    assert_scanned(&[("chapter1/a", ""), ("chapter2/a", "")]);
    assert_scanned(&[("v1/a", ""), ("v2/a", ""), ("go.mod", ""), ("a.go", ""), ("cmd/a", "")]);
}

#[test]
fn tables_of_edges_are_a_graph() {
    let pairs = "a b\na c\na d\nb a\nb c\nc d\nc a\nd b\n";
    let vertices = "Id,Label\na.x,Ann\nb.y,Bo\nc.z,Cy\n";
    for files in [
        &[("2023.csv", EDGES), ("2024.csv", EDGES)][..],
        &[("1.txt", pairs), ("2.txt", pairs)],
        &[("e-1.csv", EDGES), ("e-2.csv", EDGES), ("v-1.csv", vertices), ("v-2.csv", vertices)],
    ] {
        let (files, usual) = (folder(files), LoadOptions::default());
        let notice = holds_edges(files.path(), &usual).expect("a graph");
        assert_eq!(notice.kind(), NoticeKind::Directory);
        assert_eq!(load_path(&files, &usual).unwrap_err().remedies()[0].flags[0].0, "--edges");
        let loaded = load_graphs(&[files.path().into()], &usual, &EdgeOptions::default());
        assert_eq!(loaded.unwrap().graphs.steps().len(), 2);
        let scanning = options(|options| options.format = InputFormat::Scan);
        assert_eq!(holds_edges(files.path(), &scanning), None);
    }
}

#[test]
fn a_hierarchy_with_columns_from_and_to_is_no_graph() {
    for cells in ["2020-01-01,2024-01-01", "Leeds,York"] {
        let table = format!("id,parent,name,from,to\n1,,Board,{cells}\n2,1,Sales,{cells}\n");
        assert_says(&reading(&[("1.csv", &table), ("2.csv", &table)]), &["2 versions"]);
    }
}

#[test]
fn a_text_with_the_words_from_and_to_is_no_graph() {
    let files =
        folder(&[("fields.txt", "from to kind label\nsome words\nand some more\nhere too\n")]);
    assert_eq!(holds_edges(files.path(), &LoadOptions::default()), None);
}

#[test]
fn what_git_tracks_is_its_history_unless_it_holds_versions() {
    let repository = Repository::new();
    let files = [("src/a.rs", PROGRAM), ("staff.csv", STAFF), ("data/2023.csv", STAFF)];
    repository.commit("start", &files);
    repository.commit("more", &[("data/2024.csv", STAFF_LATER)]);
    let (top, bare) = (repository.0.path(), repository.cloned("--bare"));
    let unborn = Repository::new();
    fs::create_dir(top.join("build")).unwrap();
    fs::write(top.join("build/a.rs"), PROGRAM).unwrap();
    for (path, expected) in [
        (top.to_owned(), "its history in git"),
        (bare.0.path().to_owned(), "its history in git"),
        (top.join("src"), "its history in git"),
        (top.join("data"), "2 versions of one hierarchy: 2023 2024"),
        (top.join("build"), "by a scan"),
        (unborn.0.path().to_owned(), "its history cannot be read"),
    ] {
        assert_says(&reading_of(&path), &[expected]);
    }
}

#[test]
fn each_other_reading_is_offered_with_the_form_that_states_it() {
    let repository = Repository::new();
    let files = [("d/1.csv", STAFF), ("d/2.csv", STAFF_LATER), ("d/x/a", "1"), ("d/y/a", "1")];
    repository.commit("start", &files);
    let path = repository.0.path().join("d");
    let Loaded { notices, .. } = load_path(&path, &LoadOptions::default()).unwrap();
    let notice = notices.iter().find(|notice| notice.kind() == NoticeKind::Directory).unwrap();
    let stated = |form: &str| {
        let form = *InputFormat::ALL.iter().find(|it| it.name() == form).expect("a form");
        let loaded = load_path(&path, &options(|options| options.format = form)).unwrap();
        (loaded.plans[0].form, loaded.sequence.len())
    };
    let offered: Vec<_> = notice.remedies().iter().map(|it| stated(&it.flags[0].1)).collect();
    assert_eq!(offered, [(InputFormat::Scan, 2), (InputFormat::Git, 1), (InputFormat::Scan, 1)]);
    assert_eq!(stated("files"), (InputFormat::Table, 2));
}

#[test]
fn directories_that_are_given_together_are_read_alike() {
    let repository = Repository::new();
    repository.commit("start", &[("a/staff.csv", STAFF), ("b/x.rs", "1"), ("c/x.rs", "22")]);
    for given in [["a", "b"], ["b", "c"]] {
        let paths = given.map(|name| repository.0.path().join(name));
        let loaded = load(&paths, &LoadOptions::default()).unwrap();
        assert_eq!(names(&loaded), given);
        assert!(loaded.plans.iter().all(|plan| plan.form == InputFormat::Scan));
    }
}
