//! Successors and guesses against what publishers record. Each test prints its figures.

use std::collections::{BTreeMap, BTreeSet};

use serde_json::Value;
use treelapse_testkit::corpus;

use crate::Sandbox;

fn data(path: &str) -> String {
    let path = corpus(&format!("data/{path}"));
    path.to_string_lossy().into_owned()
}

fn rows(arguments: &[&str]) -> Vec<Value> {
    Sandbox::with(&[]).rows(arguments)
}

fn text(row: &Value, field: &str) -> String {
    row[field].as_str().unwrap_or_default().to_owned()
}

/// The successors of each old node by one of the fields `id` and `label`.
fn successors(rows: &[Value], field: &str) -> BTreeMap<String, BTreeSet<String>> {
    let mut found = BTreeMap::<_, BTreeSet<_>>::new();
    for row in rows {
        let heir = Some(text(row, &format!("new_{field}"))).filter(|heir| !heir.is_empty());
        found.entry(text(row, &format!("old_{field}"))).or_default().extend(heir);
    }
    found
}

fn assert_successors(rows: &[Value], expected: &[(&str, &[&str])]) {
    let found = successors(rows, "id");
    for &(old, heirs) in expected {
        assert_eq!(found[old].iter().collect::<Vec<_>>(), heirs, "{old}");
    }
}

/// The earlier and later label of each rename that passes a test.
fn renames(rows: &[Value], counts: impl Fn(&Value) -> bool) -> BTreeSet<(String, String)> {
    let renamed = rows.iter().filter(|row| row["kind"] == "renamed" && counts(row));
    renamed.map(|row| (text(row, "old_label"), text(row, "label"))).collect()
}

/// Prints and returns how many of the reported renames are true, and which share of them that is.
fn score<T: Ord>(name: &str, reported: &BTreeSet<T>, truth: &BTreeSet<T>) -> (usize, f64) {
    let right = reported.intersection(truth).count();
    println!(
        "{name}: {right} of {} reported renames are among the {} true",
        reported.len(),
        truth.len()
    );
    (right, right as f64 / reported.len() as f64)
}

#[test]
#[ignore = "needs TREELAPSE_CORPUS"]
fn obsolete_terms_lead_to_what_replaced_them() {
    let rows = rows(&["map", &data("published/sequence-ontology/versions")]);
    assert_successors(
        &rows,
        &[
            ("SO:0000752", &["SO:0001055"]),
            ("SO:0001171", &["SO:0002345"]),
            ("SO:0001203", &["SO:0000167"]),
            ("SO:0001240", &["SO:0000167"]),
            ("SO:0001900", &["SO:0001843"]),
            ("SO:0001058", &[]),
            ("SO:0001679", &[]),
        ],
    );
}

#[test]
#[ignore = "needs TREELAPSE_CORPUS"]
fn a_concordance_gives_splits_merges_and_new_codes() {
    let steps = ["2-digit_2012_Codes.xls", "2-6 digit_2017_Codes.xlsx"];
    let [old, new] = steps.map(|name| data(&format!("published/naics/versions/{name}")));
    let crosswalk = data("published/naics/record/2017_to_2012_NAICS.xlsx");
    assert_successors(
        &rows(&["map", &old, &new, "--crosswalk", &crosswalk]),
        &[("211111", &["211120", "211130"]), ("211112", &["211130"]), ("517110", &["517311"])],
    );
}

#[test]
#[ignore = "needs TREELAPSE_CORPUS"]
fn species_that_vanished_lead_to_where_their_genomes_went() {
    let steps = ["r214", "r220"].map(|release| {
        data(&format!("published/gtdb-archaea/versions/ar53_taxonomy_{release}.tsv.gz"))
    });
    // A genome is known by the nine digits of its accession, whose prefix may change.
    let [before, after] = steps.each_ref().map(|step| -> BTreeMap<_, _> {
        let nodes = rows(&["nodes", step]);
        let genomes = nodes
            .iter()
            .filter(|row| text(row, "label").contains("_GC") && !text(row, "label").contains("__"));
        let species = |row: &Value| text(&nodes[row["parent"].as_u64().unwrap() as usize], "label");
        genomes.map(|row| (text(row, "label")[7..16].to_owned(), species(row))).collect()
    });
    let lasting: BTreeSet<_> = after.values().collect();
    let mut truth = BTreeMap::<_, BTreeSet<_>>::new();
    for (genome, species) in before.iter().filter(|(_, species)| !lasting.contains(species)) {
        truth.entry(species).or_default().extend(after.get(genome).cloned());
    }
    let found = successors(&rows(&["map", &steps[0], &steps[1]]), "label");
    let exact = truth.iter().filter(|&(&species, heirs)| found[species] == *heirs).count();
    println!("GTDB: {exact} of {} species that vanished are mapped exactly", truth.len());
    assert!(100 * exact >= 98 * truth.len());
}

#[test]
#[ignore = "needs TREELAPSE_CORPUS"]
fn the_binomial_names_of_viruses_are_guessed() {
    let [old, new] = ["2020", "2021"].map(|year| data(&format!("ictv/trees/{year}.nwk")));
    let record = data("published/ictv-msl/record/deltas-MSL35-36-37.xlsx");
    let recorded = rows(&["diff", &old, &new, "--crosswalk", &record]);
    let truth = renames(&recorded, |row| row["evidence"] == "crosswalk");
    let guessed = renames(&rows(&["diff", &old, &new, "--guess-renames"]), |_| true);
    let (right, share) = score("ICTV 2020 to 2021", &guessed, &truth);
    assert!(right >= 2900 && share >= 0.97);
    let sure = renames(&rows(&["diff", &old, &new]), |_| true);
    let (right, share) = score("ICTV 2020 to 2021, by default", &sure, &truth);
    assert!(right >= 2900 && share >= 0.985);
}

#[test]
#[ignore = "needs TREELAPSE_CORPUS"]
fn the_renames_of_mammals_are_guessed_without_their_ids() {
    let versions = ["1.10_6615", "1.11_6649", "1.12_6718"];
    let steps = versions
        .map(|name| data(&format!("published/mammals-mdd/versions/MDD_v{name}species.csv.gz")));
    for (pair, names) in steps.windows(2).zip(versions.windows(2)) {
        let diff = ["diff", &pair[0], &pair[1], "--level-columns", "order,family,genus,sciName"];
        let by_id = rows(&[&diff[..], &["--id-column", "id"]].concat());
        let by_name = rows(&[&diff[..], &["--id-column", "none", "--guess-renames"]].concat());
        assert!(by_name.iter().all(|row| row["new_id"].is_null()));
        let is_species = |row: &Value| text(row, "new_path").split('/').count() == 4;
        let truth = renames(&by_id, is_species);
        let (right, share) = score(&names.join(" to "), &renames(&by_name, is_species), &truth);
        assert!(100 * right >= 85 * truth.len() && share >= 0.9);
        let sure = renames(&rows(&[&diff[..], &["--id-column", "none"]].concat()), is_species);
        assert!(score("by default", &sure, &truth).1 >= 0.95);
    }
}

#[test]
#[ignore = "needs TREELAPSE_CORPUS"]
fn genomes_are_followed_through_new_prefixes_and_versions() {
    let [old, new] = ["r214", "r220"].map(|release| {
        data(&format!("published/gtdb-archaea/versions/ar53_taxonomy_{release}.tsv.gz"))
    });
    let rows = rows(&["diff", &old, &new]);
    let is_genome = |row: &Value| !text(row, "label").contains("__");
    let removed = rows.iter().filter(|row| row["kind"] == "removed" && is_genome(row)).count();
    let renamed = renames(&rows, is_genome);
    println!("GTDB: {removed} genomes are removed, and {} renamed", renamed.len());
    assert!(removed <= 10 && renamed.iter().all(|(was, is)| was[7..16] == is[7..16]));
}

#[test]
#[ignore = "needs TREELAPSE_CORPUS"]
fn an_industry_is_recoded_with_its_parents() {
    let [old, new] = ["2017", "2022"]
        .map(|year| data(&format!("published/naics/versions/2-6 digit_{year}_Codes.xlsx")));
    assert_successors(&rows(&["map", &old, &new]), &[("511210", &["513210"])]);
}

#[test]
#[ignore = "needs TREELAPSE_CORPUS"]
fn no_record_of_the_mammals_leads_an_unchanged_species_away_from_itself() {
    let versions = [("1.10", 6615), ("1.11", 6649), ("1.12", 6718)];
    for pair in versions.windows(2) {
        let [old, new] = [pair[0], pair[1]].map(|(version, species)| {
            data(&format!("published/mammals-mdd/versions/MDD_v{version}_{species}species.csv.gz"))
        });
        let record = format!("published/mammals-mdd/record/Diff_v{}-v{}.csv", pair[0].0, pair[1].0);
        let by_record =
            successors(&rows(&["map", &old, &new, "--crosswalk", &data(&record)]), "id");
        let by_id = rows(&["map", &old, &new, "--match", "id"]);
        let unchanged = by_id.iter().filter(|row| row["relation"] == "same");
        for id in unchanged.map(|row| text(row, "old_id")).filter(|id| !id.is_empty()) {
            assert!(by_record[&id].contains(&id), "{id}");
        }
    }
}
