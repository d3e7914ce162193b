//! The change log.

use treelapse_diff::{DiffOptions, diff};
use treelapse_testkit::{Draft, for_each_seed, random_tree, sketch};

use crate::story::story;

#[test]
fn a_whole_subtree_is_one_line() {
    assert_eq!(
        story("(k,((a,b)X,c)Y)R;", "(k,(d,e)Z)R;"),
        ["removed Y (5 nodes) from R", "added Z (3 nodes) to R"]
    );
}

#[test]
fn a_subtree_that_holds_a_survivor_is_not_folded() {
    assert_eq!(
        story("(k)R;", "((k,(a,b)X)Y)R;"),
        ["added Y to R", "moved k from R to Y", "added X (3 nodes) to Y"]
    );
}

#[test]
fn a_node_with_a_namesake_is_called_by_its_path() {
    let old = sketch("(((x,k)util)a,((x,m)util)b,(p)c)src;");
    let new = sketch("(((k,n)util)a,((m)util)b,(p,x)c)src;");
    let log = diff(&old, &new, &DiffOptions::default()).log_with_paths(&old, &new);
    let lines: Vec<_> = log.iter().map(|entry| entry.describe(&old, &new)).collect();
    assert_eq!(lines, ["src/b/util/x", "n to src/a/util", "src/a/util/x to c"]);
}

#[test]
fn the_entries_account_for_every_change() {
    for_each_seed(300, |rng| {
        let old = random_tree(rng, 40, 5);
        let mut draft = Draft::of(&old);
        draft.edit(rng, 40);
        let new = draft.tree();
        let diff = diff(&old, &new, &DiffOptions::default());
        let sizes = diff.log(&old, &new).into_iter().map(|entry| entry.size as usize);
        assert_eq!(sizes.sum::<usize>(), diff.changes().len());
    });
}
