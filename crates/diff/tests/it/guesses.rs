//! Guessing renames.

use treelapse_diff::{ChangeKind, DiffOptions, Note, diff};
use treelapse_testkit::{Draft, Rng, sketch};
use treelapse_tree::Tree;

use crate::story::options;

fn guessing() -> DiffOptions {
    options(|options| options.guess_renames = true)
}

/// Each rename as `OLD > NEW: EVIDENCE`.
fn guesses(old: &str, new: &str) -> Vec<String> {
    let (old, new) = (sketch(old), sketch(new));
    let diff = diff(&old, &new, &guessing());
    let renames = diff.changes().iter().filter(|change| change.kind == ChangeKind::Renamed);
    let tell = |&change: &treelapse_diff::Change| {
        let (was, is) = change.old.zip(change.new)?;
        Some(format!("{} > {}: {}", old.label(was), new.label(is), diff.evidence(change)?))
    };
    renames.filter_map(tell).collect()
}

#[test]
fn a_rare_word_outweighs_the_name_of_the_parent() {
    assert_eq!(
        guesses(
            "((Aravan lyssavirus,Irkut lyssavirus,Gone lyssavirus)Lyssavirus)R;",
            "((Lyssavirus irkut,Lyssavirus novum,Lyssavirus aravan)Lyssavirus)R;"
        ),
        [
            "Irkut lyssavirus > Lyssavirus irkut: the same words in another order, in the same group",
            "Aravan lyssavirus > Lyssavirus aravan: the same words in another order, in the same group",
        ]
    );
}

#[test]
fn a_species_keeps_the_stem_of_its_epithet_in_another_genus() {
    assert_eq!(
        guesses("((Aus maculatus,Aus a)Aus,(Ba b)Ba)R;", "((Aus a)Aus,(Ba b,Ba maculata)Ba)R;"),
        [r#"Aus maculatus > Ba maculata: "maculatus" resembles "maculata", in a group nearby"#]
    );
}

#[test]
fn members_of_a_series_are_not_taken_for_each_other() {
    assert_eq!(guesses("(Rotavirus E,sample 12,k)R;", "(Rotavirus J,sample 13,k)R;"), [""; 0]);
}

fn star(labels: &[String]) -> Tree {
    let mut draft = Draft::of(&sketch("root;"));
    for label in labels {
        draft.add(0, label);
    }
    draft.tree()
}

/// Random words, and the same shuffled and each with one more letter somewhere.
fn respelled(count: usize) -> [Tree; 2] {
    let mut rng = Rng::with_seed(1);
    let mut labels: Vec<String> =
        (0..count).map(|_| (0..24).map(|_| rng.lowercase()).collect()).collect();
    let old = star(&labels);
    rng.shuffle(&mut labels);
    for label in &mut labels {
        label.insert(rng.usize(..=label.len()), rng.lowercase());
    }
    [old, star(&labels)]
}

#[test]
fn all_of_a_great_many_respelled_siblings_are_found() {
    let [old, new] = respelled(50_000);
    assert_eq!(diff(&old, &new, &guessing()).summary().count(ChangeKind::Renamed), 50_000);
}

#[test]
fn a_note_says_that_many_leaves_look_renamed_unless_they_were_guessed_or_do_not() {
    let notes = |old, new, options: &DiffOptions| diff(old, new, options).notes(old, new);
    let [old, new] = respelled(20);
    assert!(matches!(
        notes(&old, &new, &DiffOptions::default())[..],
        [Note::LeavesLookRenamed { .. }]
    ));
    assert_eq!(notes(&old, &new, &guessing()), []);
    let unrelated = sketch("(ash,elm,fir,oak,yew,box)root;");
    assert_eq!(notes(&old, &unrelated, &DiffOptions::default()), []);
}
