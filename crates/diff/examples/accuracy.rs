//! Scores matching by name against the truth that ids give.
//!
//! `cargo run --release -p treelapse-diff --example accuracy -- NAMES IDS [FLAG]`
//!
//! The flag is `--guess-renames` or `--no-guess-renames`. Without one, the sure guesses are made.
//! The two folders hold the same trees in the same order, labelled by name and by a stable id.

use std::{collections::HashSet, env, error::Error, time::Instant};

use treelapse_diff::{ChangeKind, Diff, DiffOptions, MatchBy, diff};
use treelapse_source::{LoadOptions, load};
use treelapse_tree::{NodeId, Tree};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = env::args().skip(1).collect();
    let (names, ids, flag) = match arguments.as_slice() {
        [names, ids] => (names, ids, ""),
        [names, ids, flag] if flag.ends_with("-guess-renames") => (names, ids, flag.as_str()),
        _ => return Err("usage: accuracy NAMES IDS [--guess-renames | --no-guess-renames]".into()),
    };
    let names = load(&[names.into()], &LoadOptions::default())?.sequence;
    let ids = load(&[ids.into()], &LoadOptions::default())?.sequence;
    let (mut by_name, mut by_id) = (DiffOptions::default(), DiffOptions::default());
    by_name.sure_renames = flag.is_empty();
    by_name.guess_renames = flag == "--guess-renames";
    by_id.matching = MatchBy::Label;

    for (pair, by_ids) in names.steps().windows(2).zip(ids.steps().windows(2)) {
        let (old, new, start) = (pair[0].tree(), pair[1].tree(), Instant::now());
        let found = diff(old, new, &by_name);
        println!("{} to {}, in {:.2?}", pair[0].name(), pair[1].name(), start.elapsed());
        score(old, new, &found, &diff(by_ids[0].tree(), by_ids[1].tree(), &by_id));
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
