//! Scores matching by name against the truth that ids give.
//!
//! `cargo run --release -p treelapse-diff --example accuracy -- NAMES IDS [--guess-renames]`
//!
//! The two folders hold the same trees in the same order, labelled by name and by a stable id.

use std::{collections::HashSet, env, error::Error};

use treelapse_diff::{ChangeKind, Diff, DiffOptions, MatchBy, diff_sequence};
use treelapse_source::{LoadOptions, load};
use treelapse_tree::{NodeId, Tree};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let (names, ids, guess_renames) = match arguments.as_slice() {
        [names, ids] => (names, ids, false),
        [names, ids, flag] if flag == "--guess-renames" => (names, ids, true),
        _ => return Err("usage: accuracy NAMES IDS [--guess-renames]".into()),
    };
    let names = load(&[names.into()], &LoadOptions::default())?.sequence;
    let ids = load(&[ids.into()], &LoadOptions::default())?.sequence;
    let (mut by_name, mut by_id) = (DiffOptions::default(), DiffOptions::default());
    by_name.guess_renames = guess_renames;
    by_id.matching = MatchBy::Label;

    let diffs = diff_sequence(&names, &by_name).into_iter().zip(diff_sequence(&ids, &by_id));
    for (pair, (found, truth)) in names.steps().windows(2).zip(diffs) {
        println!("{} to {}", pair[0].name(), pair[1].name());
        score(pair[0].tree(), pair[1].tree(), &found, &truth);
    }
    Ok(())
}

fn score(old: &Tree, new: &Tree, found: &Diff, truth: &Diff) {
    let (moves, mut true_moves) =
        (pairs(found, ChangeKind::Moved), pairs(truth, ChangeKind::Moved));
    print_share("reported moves that are true", &moves, |pair| true_moves.contains(&pair));
    true_moves.retain(|&(was, is)| old.label(was) == new.label(is));
    print_share("true moves under one name that are found", &true_moves, |pair| {
        moves.contains(&pair)
    });
    print_share("... that read as a rename of the parent", &true_moves, |(was, is)| {
        let parents = old.parent(was).zip(new.parent(is));
        parents.is_some_and(|(from, to)| {
            found.matching().new_of(from) == Some(to) && old.label(from) != new.label(to)
        })
    });
    print_share(
        "reported renames that are true",
        &pairs(found, ChangeKind::Renamed),
        |(was, is)| truth.matching().new_of(was) == Some(is),
    );
}

type Pair = (NodeId, NodeId);

fn pairs(diff: &Diff, kind: ChangeKind) -> HashSet<Pair> {
    let changes = diff.changes().iter().filter(|change| change.kind == kind);
    changes.filter_map(|change| change.old.zip(change.new)).collect()
}

fn print_share(what: &str, pairs: &HashSet<Pair>, counts: impl Fn(Pair) -> bool) {
    let part = pairs.iter().filter(|&&pair| counts(pair)).count();
    let percent = 100.0 * part as f64 / pairs.len().max(1) as f64;
    println!("  {what}: {part} of {} ({percent:.1}%)", pairs.len());
}
