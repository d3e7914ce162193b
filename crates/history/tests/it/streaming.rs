//! Histories that are too large to hold, whose answers must be those of the whole.

use std::sync::Arc;

use treelapse_history::{History, Options};
use treelapse_tree::{Tree, TreeBuilder};

use crate::{changes, of_sketches};

/// A large tree with a small group of three leaves or more beside its many others.
fn large(group: &str, members: usize) -> Arc<Tree> {
    let mut builder = TreeBuilder::new();
    builder.open("root");
    (0..1_100_000).for_each(|number| _ = builder.leaf(&number.to_string()));
    builder.open(group);
    (0..3 + members).for_each(|number| _ = builder.leaf(&format!("member {number}")));
    builder.close_to(0);
    builder.finish().expect("a tree").into()
}

#[test]
fn a_focus_that_is_named_late_is_traced_back_through_the_steps_that_were_let_go() {
    let (first, second) = (large("old", 0), large("old", 1));
    let trees = [first, second.clone(), second.clone(), second.clone(), second, large("new", 1)];
    let mut options = Options::default();
    (options.focus, options.to) = (Some("new".into()), Some("b".into()));
    let history = History::from_trees(('a'..).map(String::from).zip(trees)).with_options(options);
    assert_eq!(changes(&history), ["b: added member 3"]);
}

#[test]
fn a_trail_has_a_row_for_each_step_of_the_range() {
    let trees = ["(a)r", "(a)r", "(a)r", "(a,b)r", "((b)a)r", "(a)r"];
    let trail = |change: fn(&mut Options)| {
        let rows = of_sketches(&trees, change).trail("b", None).map(Result::unwrap);
        rows.map(|row| format!("{} {:?}", row.step, row.changes)).collect::<Vec<_>>().join(", ")
    };
    assert_eq!(trail(|_| {}), "a [], b [], c [], d [Added], e [Moved], f [Removed]");
    assert_eq!(trail(|it| it.from = Some("e".into())), "e [Moved], f [Removed]");
    assert_eq!(
        trail(|it| (it.from, it.to) = (Some("b".into()), Some("d".into()))),
        "b [], c [], d [Added]"
    );
    assert_eq!(trail(|it| it.to = Some("a".into())), "a []");
}

#[test]
fn many_histories_can_be_asked_from_all_threads_of_the_pool_at_once() {
    use rayon::prelude::*;
    let ask =
        |_| changes(&History::from_bytes([("1", "(a,b);"), ("2", "(a,b,c);"), ("3", "(a,c);")]));
    let answers: Vec<_> = (0..32).into_par_iter().map(ask).collect();
    assert!(answers.iter().all(|answer| *answer == ["2: added c", "3: removed b"]));
}
