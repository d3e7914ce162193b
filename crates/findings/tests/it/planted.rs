//! An event that is planted among random edits comes back as one finding of its kind.

use treelapse_diff::DiffOptions;
use treelapse_findings::{Finding, FindingKind};
use treelapse_testkit::{Draft, Rng, for_each_seed, random_tree};
use treelapse_tree::Tree;

use crate::{checked, labels};

/// A noisy tree with a quiet corner, `order`, in which an event is planted.
struct Plot {
    old: Tree,
    draft: Draft,
    order: usize,
    /// Five families, each of 4 to 8 genera with a few species.
    families: Vec<usize>,
}

impl Plot {
    fn new(rng: &mut Rng) -> Self {
        let mut draft = Draft::of(&random_tree(rng, 400, 6));
        let noise = draft.clone();
        let grow = |draft: &mut Draft, mut rng: Rng| {
            let order = draft.add(0, "order");
            let families = (0..5).map(|family| {
                let group = draft.add(order, &format!("family{family}"));
                for genus in 0..rng.usize(4..9) {
                    let genus_node = draft.add(group, &format!("Genus{family}{genus}"));
                    for _ in 0..rng.usize(2..5) {
                        let word: String = (0..9).map(|_| rng.lowercase()).collect();
                        draft.add(genus_node, &format!("{word} virus"));
                    }
                }
                group
            });
            (order, families.collect())
        };
        let corner = rng.fork();
        grow(&mut draft, corner.clone());
        let (old, mut draft) = (draft.tree(), noise);
        draft.edit(rng, 60);
        let (order, families) = grow(&mut draft, corner);
        Self { old, draft, order, families }
    }

    fn members(&self, family: usize) -> Vec<usize> {
        self.draft.children[self.families[family]].clone()
    }

    /// Hands a family's genera round to these groups, and takes the family out.
    fn empty(&mut self, family: usize, places: &[usize]) {
        for (genus, &place) in self.members(family).into_iter().zip(places.iter().cycle()) {
            self.draft.move_under(genus, place);
        }
        self.draft.detach(self.families[family]);
    }

    /// The one finding that has all the changes within the order, with its sources and targets.
    #[track_caller]
    fn only_finding(&self, kind: FindingKind) -> (Finding, Vec<String>, Vec<String>) {
        let new = self.draft.tree();
        let mut options = DiffOptions::default();
        options.guess_renames = kind == FindingKind::Renamed;
        let is_planted = |tree: &Tree, node| tree.path(node).contains(&"order");
        let mut found = checked(&self.old, &new, &options);
        found.retain(|finding| {
            finding.sources.iter().any(|&node| is_planted(&self.old, node))
                || finding.targets.iter().any(|&node| is_planted(&new, node))
        });
        assert_eq!(found.iter().map(|one| one.kind).collect::<Vec<_>>(), [kind], "{found:#?}");
        let sorted = |tree, nodes| {
            let mut labels: Vec<_> = labels(tree, nodes).into_iter().map(str::to_owned).collect();
            labels.sort();
            labels
        };
        (found[0].clone(), sorted(&self.old, &found[0].sources), sorted(&new, &found[0].targets))
    }
}

fn for_each_plot(property: impl Fn(&mut Plot)) {
    for_each_seed(40, |rng| property(&mut Plot::new(rng)));
}

#[test]
fn a_group_dissolved_into_its_parent() {
    for_each_plot(|plot| {
        let genera = plot.members(1).len();
        plot.empty(1, &[plot.order]);
        let (finding, sources, targets) = plot.only_finding(FindingKind::Dissolved);
        assert_eq!([sources, targets], [["family1"], ["order"]]);
        assert_eq!(finding.changes.len(), genera + 1);
    });
}

#[test]
fn a_group_scattered_over_others() {
    for_each_plot(|plot| {
        plot.empty(0, &plot.families.clone()[1..4]);
        let (_, sources, targets) = plot.only_finding(FindingKind::Dissolved);
        assert_eq!(sources, ["family0"]);
        assert_eq!(targets, ["family1", "family2", "family3"]);
    });
}

#[test]
fn a_group_merged_into_another() {
    for_each_plot(|plot| {
        plot.empty(3, &[plot.families[0]]);
        let (_, sources, targets) = plot.only_finding(FindingKind::Merged);
        assert_eq!(sources, ["family0", "family3"]);
        assert_eq!(targets, ["family0"]);
    });
}

#[test]
fn groups_merged_into_a_new_one() {
    for_each_plot(|plot| {
        let union = plot.draft.add(plot.order, "union");
        (2..5).for_each(|family| plot.empty(family, &[union]));
        let (_, sources, targets) = plot.only_finding(FindingKind::Merged);
        assert_eq!(sources, ["family2", "family3", "family4"]);
        assert_eq!(targets, ["union"]);
    });
}

#[test]
fn a_group_split_in_two() {
    for_each_plot(|plot| {
        let parts = ["east", "west"].map(|label| plot.draft.add(plot.order, label));
        plot.empty(4, &parts);
        let (_, sources, targets) = plot.only_finding(FindingKind::Split);
        assert_eq!(sources, ["family4"]);
        assert_eq!(targets, ["east", "west"]);
    });
}

#[test]
fn a_level_inserted_above_groups() {
    for_each_plot(|plot| {
        let levels = ["lower", "upper"].map(|label| plot.draft.add(plot.order, label));
        for (position, family) in plot.families.clone().into_iter().enumerate() {
            plot.draft.move_under(family, levels[position % 2]);
        }
        let (finding, sources, targets) = plot.only_finding(FindingKind::Grouped);
        assert_eq!((finding.changes.len(), sources.len()), (7, 5));
        assert_eq!(targets, ["lower", "upper"]);
    });
}

#[test]
fn a_renaming_pattern() {
    for_each_plot(|plot| {
        let mut renamed = 0;
        for genus in (0..5).flat_map(|family| plot.members(family)).collect::<Vec<_>>() {
            for species in plot.draft.children[genus].clone() {
                let labels = &mut plot.draft.labels;
                let epithet = labels[species].trim_end_matches(" virus");
                labels[species] = format!("{} {epithet}", labels[genus]);
                renamed += 1;
            }
        }
        let (finding, ..) = plot.only_finding(FindingKind::Renamed);
        assert_eq!(finding.changes.len(), renamed);
        assert!(finding.guessed && finding.text.ends_with("(a guess)"), "{}", finding.text);
    });
}

#[test]
fn additions_spread_over_one_group() {
    for_each_plot(|plot| {
        for genus in plot.members(2) {
            (0..10).for_each(|number| _ = plot.draft.add(genus, &format!("{genus}.{number}")));
        }
        let (finding, ..) = plot.only_finding(FindingKind::Added);
        let added = 10 * plot.members(2).len();
        assert_eq!(finding.headline(), format!("{added} leaves were added to family2"));
    });
}
