//! NCBI dumps: the quick reader against the lenient one, and the record of merged taxa.

use tempfile::TempDir;
use treelapse_source::{LoadOptions, Loaded};
use treelapse_testkit::{Rng, for_each_seed, mutated};
use treelapse_tree::Naming;

use crate::{
    structured::{NAMES, NODES},
    support::{assert_says, folder, load_path, notices, options, outline},
};

/// The nodes and names of so many taxa, with gaps in the ids and the rows in any order.
fn random_dump(rng: &mut Rng, count: u32) -> [String; 2] {
    let gap = if rng.bool() { 3 } else { 10_000 };
    let mut ids: Vec<_> = (0..count).map(|number| number * gap + rng.u32(1..=gap)).collect();
    rng.shuffle(&mut ids);
    let (mut nodes, mut names) = (Vec::new(), Vec::new());
    for (position, id) in ids.iter().enumerate() {
        let (parent, rank) =
            (ids[rng.usize(..position.max(1))], ["genus", "no rank"][position % 2]);
        nodes.push(format!("{id}\t|\t{parent}\t|\t{rank}\t|\t\t|\t0\t|"));
        for class in ["scientific name", "synonym", "scientific name"] {
            let name = format!("{id}\t|\tTaxon é|{} \t|\t\t|\t{class}\t|", rng.u8(..));
            names.extend(rng.bool().then_some(name));
        }
    }
    let line_end = if rng.bool() { "\n" } else { "\r\n" };
    [nodes, names].map(|mut rows| {
        rng.shuffle(&mut rows);
        rows.join(line_end)
    })
}

/// Naming an encoding calls for the lenient reader.
fn assert_readers_agree(dump: &TempDir) {
    let lenient = options(|options| options.encoding = Some("utf-8".into()));
    let [quick, lenient] = [LoadOptions::default(), lenient].map(|how| load_path(dump, &how));
    assert_eq!(outline(quick), outline(lenient));
}

#[test]
fn both_readers_give_the_same_tree() {
    for_each_seed(100, |rng| {
        let count = rng.u32(1..40);
        let [nodes, names] = random_dump(rng, count);
        let dump = folder(&[("nodes.dmp", &nodes), ("names.dmp", &names)]);
        let loaded = load_path(&dump, &LoadOptions::default()).unwrap();
        assert_eq!(loaded.sequence.steps()[0].tree().node_count(), count as usize);
        assert_readers_agree(&dump);
    });
}

#[test]
fn rows_may_cross_the_ends_of_blocks() {
    let [nodes, names] = random_dump(&mut Rng::with_seed(1), 20_000);
    assert_readers_agree(&folder(&[("nodes.dmp", &nodes), ("names.dmp", &names)]));
}

#[test]
fn the_quick_reader_takes_no_damaged_dump_for_another() {
    for_each_seed(1000, |rng| {
        let mut files = random_dump(rng, 4);
        let damaged = &mut files[rng.usize(..2)];
        *damaged = String::from_utf8_lossy(&mutated(rng, damaged.as_bytes())).replace('\0', "");
        assert_readers_agree(&folder(&[("nodes.dmp", &files[0]), ("names.dmp", &files[1])]));
    });
}

fn with_merges(merged: &str) -> Result<Loaded, treelapse_source::LoadError> {
    let dump = folder(&[("nodes.dmp", NODES), ("names.dmp", NAMES), ("merged.dmp", merged)]);
    load_path(dump, &LoadOptions::default())
}

#[test]
fn merged_taxa_are_the_record() {
    let loaded = with_merges("7\t|\t9\t|\n8\t|\t2\t|\n").unwrap();
    let record = loaded.sequence.steps()[0].tree().replacements();
    assert_eq!(
        record.map(|line| (line.naming, line.old, line.new, line.evidence)).collect::<Vec<_>>(),
        [(Naming::Id, "7", Some("9"), "merged.dmp"), (Naming::Id, "8", Some("2"), "merged.dmp")]
    );
    assert_eq!((loaded.files.len(), notices(&loaded).as_str()), (3, ""));
    assert!(with_merges("").is_ok());
    assert_says(&outline(with_merges("7\t|\t9\t|\n8\t|")), &["merged.dmp:2", "no new id"]);
}

#[test]
fn a_broken_row_is_named_by_its_line() {
    for (row, cause) in [
        ("5\t|\t6\t|\tgenus\t|", "\"6\" is missing"),
        ("9\t|\t1\t|\tgenus\t|", "\"9\" is repeated"),
        ("5\t|\t6\t|\tgenus\t|\n6\t|\t5\t|\tgenus\t|", "cycle"),
    ] {
        let dump = folder(&[("nodes.dmp", &format!("{NODES}{row}")), ("names.dmp", NAMES)]);
        assert_says(&outline(load_path(dump, &LoadOptions::default())), &["nodes.dmp:4", cause]);
    }
}

#[test]
fn a_dump_that_ends_within_a_row_may_be_cut_off() {
    let names = "1\t|\troot\t|\t\t|\tscientific name\t|\n";
    let said = |last_row: &str| {
        let nodes = format!("1\t|\t1\t|\tno rank\t|\t0\t|\n{last_row}");
        let dump = folder(&[("nodes.dmp", &nodes), ("names.dmp", names)]);
        notices(&load_path(&dump, &LoadOptions::default()).unwrap())
    };
    assert_says(&said("2\t|\t1\t|\tgenus\t|"), &["nodes.dmp", "may be cut off"]);
    assert!(!said("2\t|\t1\t|\tgenus\t|\t0\t|").contains("cut off"));
}
