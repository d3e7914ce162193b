//! Reading and writing. The files in `testdata/dialects` are checked by the source crate, which decodes.

mod many_trees;
mod nexus;
mod reading;
mod round_trip;

/// The labels of each tree in preorder, joined by `|`.
#[track_caller]
fn labels(text: &str) -> Vec<String> {
    let document = treelapse_newick::parse(text).expect("the text is read");
    let joined = |tree: &treelapse_tree::Tree| {
        tree.nodes().map(|node| tree.label(node)).collect::<Vec<_>>().join("|")
    };
    document.trees.iter().map(|named| joined(&named.tree)).collect()
}
