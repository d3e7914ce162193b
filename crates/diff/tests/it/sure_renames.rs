//! The renames that are found without being asked for: sure guesses, new ids and new namespaces.

use std::collections::BTreeSet;

use treelapse_diff::{ChangeKind, DiffOptions, MatchBy, Rooting, diff, robinson_foulds};
use treelapse_testkit::{Draft, Rng, for_each_seed, random_binary_tree, random_tree, sketch};
use treelapse_tree::{Naming, Replacement, Tree};

use crate::story::{NOTHING, keyed, mapped, options, told, with_keys};

fn sure() -> DiffOptions {
    options(|options| options.sure_renames = true)
}

fn star(labels: impl IntoIterator<Item = impl AsRef<str>>) -> Tree {
    let mut draft = Draft::of(&sketch("root;"));
    for label in labels {
        draft.add(0, label.as_ref());
    }
    draft.tree()
}

/// The earlier and later label of each rename, all of which must be marked as guesses.
fn renames(old: &Tree, new: &Tree, options: &DiffOptions) -> BTreeSet<(String, String)> {
    let diff = diff(old, new, options);
    let renames = diff.changes().iter().filter(|change| change.kind == ChangeKind::Renamed);
    let labels = |change: &treelapse_diff::Change| {
        assert!(change.guessed && diff.evidence(*change).is_some());
        Some((old.label(change.old?).to_owned(), new.label(change.new?).to_owned()))
    };
    renames.filter_map(labels).collect()
}

fn are_paired(old: &str, new: &str, options: &DiffOptions) -> bool {
    !renames(&star([old, "kept"]), &star([new, "kept"]), options).is_empty()
}

fn word(rng: &mut Rng) -> String {
    (0..9).map(|_| rng.lowercase()).collect()
}

#[test]
fn labels_that_differ_in_spelling_are_paired_and_other_like_labels_are_not() {
    let spellings = [
        ("Sea level", "sea-level"),
        ("Cote d'Ivoire", "Côte d’Ivoire"),
        ("Research & design", "Research and Design"),
        ("Water colours", "Water colors"),
        ("Aus maculatus", "Aus maculata"),
        ("Recieved", "Received"),
    ];
    for (old, new) in spellings {
        assert!(are_paired(old, new, &sure()), "{old}");
        assert!(!are_paired(old, new, &DiffOptions::default()), "{old}");
    }
    let others = [
        ("C++", "C#"),
        ("CD4+ cell", "CD4- cell"),
        ("1.10", "11.0"),
        ("level -1", "level 1"),
        ("Gambia", "Zambia"),
        ("Iran", "Iraq"),
        ("Rotavirus E", "Rotavirus J"),
        ("sample12", "sample13"),
        ("Aravan lyssavirus", "Lyssavirus aravan"),
        ("app-3f9a1c2e.js", "app-c58cbe0c.js"),
        ("北京市", "北海市"),
    ];
    for (old, new) in others {
        assert!(!are_paired(old, new, &sure()), "{old}");
    }
}

#[test]
fn a_letter_is_no_misspelling_among_siblings_that_differ_by_a_letter() {
    let (old, new) = (star(["bacada", "bacafa"]), star(["bacaga", "bacafa"]));
    assert_eq!(renames(&old, &new, &sure()), BTreeSet::new());
}

#[test]
fn the_literal_rules_stay_literal() {
    for rule in [MatchBy::Id, MatchBy::Label, MatchBy::Path] {
        let mut literal = sure();
        literal.matching = rule;
        assert!(!are_paired("Sea level", "sea-level", &literal));
    }
    let mut by_id = sure();
    by_id.matching = MatchBy::Id;
    assert_eq!(told(&keyed("(a=10,k=5)R=1;"), &keyed("(a=20,k=5)R=1;"), &by_id).len(), 2);
}

#[test]
fn a_pattern_that_is_planted_many_times_is_found_exactly_and_a_rare_one_is_not() {
    let patterns: [fn(&str, &str) -> [String; 2]; 4] = [
        |name, _| [format!("{name} shops"), format!("{name} retailers")],
        |name, _| [name.to_owned(), format!("{name} (legacy)")],
        |name, other| [format!("{name}, {other}"), format!("{other} {name}")],
        |name, _| [format!("{name}.js"), format!("{name}.mjs")],
    ];
    for_each_seed(60, |rng| {
        let (pattern, count) = (patterns[rng.usize(..patterns.len())], [3, 20][rng.usize(..2)]);
        let mut old = Draft::of(&random_tree(rng, 30, 4));
        let groups: Vec<_> = (0..30).filter(|&node| !old.children[node].is_empty()).collect();
        let (mut new, mut planted) = (old.clone(), BTreeSet::new());
        for _ in 0..count {
            let [was, is] = pattern(&word(rng), &word(rng));
            let group = groups[rng.usize(..groups.len())];
            old.add(group, &was);
            new.add(group, &is);
            planted.insert((was, is));
            // Unrelated nodes come and go beside them.
            old.add(group, &word(rng));
            new.add(group, &word(rng));
        }
        let (old, new) = (old.tree(), new.tree());
        let found = renames(&old, &new, &sure());
        assert_eq!(found, if count == 3 { BTreeSet::new() } else { planted });
        assert!(found.is_subset(&renames(&old, &new, &options(|it| it.guess_renames = true))));
    });
}

#[test]
fn a_series_is_no_pattern_however_long() {
    let mut rng = Rng::with_seed(1);
    let names: Vec<_> = (0..30).map(|_| word(&mut rng)).collect();
    let [old, new] = [2023, 2024].map(|year| star(names.iter().map(|it| format!("{it} {year}"))));
    assert_eq!(renames(&old, &new, &sure()), BTreeSet::new());
}

#[test]
fn many_accessions_are_followed_through_new_prefixes_and_versions() {
    let serials = || (0..12).map(|number| 2_011_075 + 10 * number);
    let old = star(serials().map(|serial| format!("GB_GCA_{serial:09}.1")));
    let later = |serial| match serial % 20 {
        5 => format!("RS_GCF_{serial:09}.1"),
        _ => format!("GB_GCA_{serial:09}.2"),
    };
    assert_eq!(renames(&old, &star(serials().map(later)), &sure()).len(), 12);
    assert_eq!(renames(&old, &star(serials().map(|it| later(it + 1))), &sure()).len(), 0);
}

#[test]
fn respelled_tips_of_a_phylogeny_are_its_only_changes() {
    for_each_seed(100, |rng| {
        let old = random_binary_tree(rng, 20);
        let (mut new, odds) = (Draft::of(&old), rng.u8(1..5));
        for label in new.labels.iter_mut().filter(|_| rng.u8(..odds) == 0) {
            *label = label.to_uppercase();
        }
        let respelled = new.labels.iter().filter(|label| label.starts_with('T')).count();
        let summary = diff(&old, &new.tree(), &sure()).summary();
        assert_eq!((summary.count(ChangeKind::Renamed), summary.total()), (respelled, respelled));
    });
}

#[test]
fn hashes_and_versions_are_passed_over_if_all_guesses_are_asked_for() {
    let guessing = options(|options| options.guess_renames = true);
    let stamped = [
        ("app-3f9a1c2e.js", "app-c58cbe0c.js"),
        ("app.12345678.js", "app.c58cbe0c.js"),
        ("index-BxK3a9_z.js", "index-Dq-wErTy.js"),
        ("serde v1.0.9", "serde v1.1.200"),
        ("left-pad@1.3.0", "left-pad@2.0.0-rc.1"),
    ];
    for (old, new) in stamped {
        assert!(are_paired(old, new, &guessing), "{old}");
    }
    assert!(!are_paired("app-3f9a1c2e.js", "lib-c58cbe0c.css", &guessing));
    let (old, new) = (star(["part 1.1", "part 1.2"]), star(["part 1.1", "part 1.3"]));
    assert_eq!(renames(&old, &new, &guessing), BTreeSet::new());
}

/// The earlier and the later id of each recoded node.
fn recoded(old: &Tree, new: &Tree) -> Vec<String> {
    let tell = |(was, is)| Some(format!("{} > {}", old.key(was)?, new.key(is)?));
    diff(old, new, &sure()).recoded().filter_map(tell).collect()
}

#[test]
fn a_chain_of_one_label_is_recoded_from_below_though_its_parent_is_gone() {
    let old = keyed("((((Soft=5110)Soft=511)Soft=51)Print=5,a=70,b=80)R=1;");
    let new = keyed("(((Soft=5130)Soft=513)Media=6,a=70,b=80)R=1;");
    assert_eq!(recoded(&old, &new), ["511 > 513", "5110 > 5130"]);
    assert_eq!(diff(&old, &new, &DiffOptions::default()).recoded().count(), 0);
}

#[test]
fn a_label_that_others_bear_too_is_recoded_only_within_its_group() {
    let old = keyed("((Other=19)A=10,(Other=29)B=20,(k=31)C=30)R=1;");
    let new = keyed("((Other=18)A=10,B=20,(k=31,Other=39)C=30)R=1;");
    assert_eq!(recoded(&old, &new), ["19 > 18"]);
    let twins = keyed("((Other=17,Other=18)A=10,(Other=29)B=20,(k=31)C=30)R=1;");
    assert_eq!(recoded(&old, &twins), NOTHING);
}

#[test]
fn the_record_overrules_an_equal_label() {
    let (old, mut new) = (keyed("(a=10,k=5)R=1;"), keyed("(a=20,k=5)R=1;"));
    new.add_replacement(Replacement::new(Naming::Id, "10", None, "obsolete"));
    assert_eq!(recoded(&old, &new), NOTHING);
}

#[test]
fn planted_new_ids_come_back_exactly_and_are_no_changes() {
    for_each_seed(100, |rng| {
        let tree = random_tree(rng, 60, 5);
        let (mut old, mut new, mut planted) = (Draft::of(&tree), Draft::of(&tree), Vec::new());
        for node in 0..60 {
            let is = if rng.u8(..5) == 0 { format!("y{node}z") } else { format!("x{node}z") };
            planted.extend(is.starts_with('y').then(|| format!("x{node}z > {is}")));
            old.labels[node] += &format!("=x{node}z");
            new.labels[node] += &format!("={is}");
        }
        let [old, new] = [old, new].map(|draft| with_keys(&draft.tree()));
        assert_eq!(recoded(&old, &new), planted);
        assert_eq!(told(&old, &new, &sure()), NOTHING);
    });
}

#[test]
fn an_id_in_another_namespace_is_the_same_id_unless_the_labels_disagree() {
    let in_namespace = |year: u32, newick: &str| {
        let mut draft = Draft::of(&sketch(newick));
        for label in &mut draft.labels {
            *label = label.replace('=', &format!("=http://example.org/{year}/"));
        }
        with_keys(&draft.tree())
    };
    let old = in_namespace(2019, "((Alder=11,Elm=13)North=10,Fir=25)R=1;");
    let new = in_namespace(2025, "((Alder=11,Oakham=13)North=10,Fir=25)R=1;");
    assert_eq!(mapped(&[&old, &new], &sure()), ["Elm renamed Oakham 1: same id"]);
    assert_eq!(recoded(&old, &new), NOTHING);
    assert_eq!(robinson_foulds(&old, &new, Rooting::Rooted, &sure()).shared_leaves, 3);
    let renumbered = in_namespace(2025, "((Alder=13,Elm=25)North=11,Fir=10)R=1;");
    assert_eq!(told(&old, &renumbered, &sure()), NOTHING);
}
