//! The published formats, against their specifications.

mod checklists;
mod owl;
mod thesauri;

use treelapse_source::{LoadOptions, Loaded, load_bytes};
use treelapse_tree::NodeId;

use crate::support::read;

#[track_caller]
fn load(content: impl AsRef<[u8]>, options: &LoadOptions) -> Loaded {
    load_bytes(&[("f", content.as_ref())], options).expect("a file that is read")
}

/// Each labelled node with all its parents, such as `ash<plants+trees`, in the order of the alphabet.
#[track_caller]
fn links_with(content: impl AsRef<[u8]>, options: &LoadOptions) -> String {
    let loaded = load(content, options);
    let tree = loaded.sequence.steps()[0].tree();
    let entry = |node: NodeId| {
        let parents = tree.parent(node).into_iter().chain(tree.other_parents(node));
        let labels: Vec<_> = parents.map(|parent| tree.label(parent)).collect();
        format!("{}<{}", tree.label(node), labels.join("+"))
    };
    let mut entries: Vec<_> =
        tree.nodes().filter(|&node| !tree.label(node).is_empty()).map(entry).collect();
    entries.sort();
    entries.join(", ")
}

#[track_caller]
fn links(content: impl AsRef<[u8]>) -> String {
    links_with(content, &LoadOptions::default())
}

/// The ids of the nodes that have one, in preorder.
#[track_caller]
fn ids(content: impl AsRef<[u8]>) -> Vec<String> {
    let loaded = load(content, &LoadOptions::default());
    let tree = loaded.sequence.steps()[0].tree();
    tree.nodes().filter_map(|node| tree.key(node)).map(str::to_owned).collect()
}

#[track_caller]
fn said(content: impl AsRef<[u8]>) -> String {
    crate::support::notices(&load(content, &LoadOptions::default()))
}

#[test]
fn ncdu_counts_a_linked_file_once_on_each_device() {
    let file = |name: &str| format!(r#"{{"name":"{name}","dsize":8,"ino":7,"nlink":2}}"#);
    let [a, b, c, d] = ["a", "b", "c", "d"].map(file);
    // The file after the mounted folder is on the first device again.
    let export =
        format!(r#"[1,2,{{}},[{{"name":"r","dev":1}},{a},[{{"name":"m","dev":2}},{b},{c}],{d}]]"#);
    assert_eq!(read(export), "f: (a=4,d=4,(b=4,c=4)m=8)r=16");
}
