//! Newick and NEXUS as programs write them.

use std::{fs, path::Path};

use serde_json::{Map, Value, json};
use treelapse_source::LoadOptions;
use treelapse_testkit::{corpus, testdata};
use treelapse_tree::Tree;

use crate::support::{assert_says, load_path};

fn expectations(folder: &Path) -> Map<String, Value> {
    let text = fs::read_to_string(folder.join("expected.json")).expect("a readable file");
    serde_json::from_str(&text).expect("an object")
}

fn describe(file: &Path, one_tree: fn(&Tree) -> Value) -> Result<Value, String> {
    let loaded = load_path(file, &LoadOptions::default()).map_err(|error| error.to_string())?;
    Ok(loaded.sequence.steps().iter().map(|step| one_tree(step.tree())).collect())
}

#[test]
fn every_dialect_gives_its_expected_result() {
    let folder = testdata("dialects");
    let expectations = expectations(&folder);
    assert_eq!(expectations.len(), 64);
    for (name, expected) in expectations {
        let found = describe(&folder.join(&name), |tree| {
            let labels: Vec<_> = tree.nodes().map(|node| tree.label(node)).collect();
            json!({"labels": labels, "depths": tree.nodes().map(|node| tree.depth(node)).collect::<Value>()})
        });
        match expected["error"].as_str() {
            None => assert_eq!(found.as_ref(), Ok(&expected["trees"]), "{name}"),
            Some(description) => {
                let (cause, place) =
                    description.split_once(" at line ").unwrap_or((description, "1"));
                let place = place.split(';').next().unwrap().replace(", column ", ":");
                let cause = cause
                    .trim_end_matches(" opened")
                    .trim_end_matches(", first")
                    .replace("'tall'", "\"tall\"");
                assert_says(&found.unwrap_err(), &[&format!("{name}:{place}:"), &cause]);
            }
        }
    }
}

#[test]
#[ignore = "needs TREELAPSE_CORPUS"]
fn the_corpus_files_of_other_libraries_give_their_counts() {
    let folder = corpus("public-trees");
    for (name, expected) in expectations(&folder) {
        let found = describe(
            &folder.join(&name),
            |tree| json!({"nodes": tree.node_count(), "leaves": tree.leaf_count()}),
        );
        assert_eq!(found.as_ref(), Ok(&expected["trees"]), "{name}");
    }
}
