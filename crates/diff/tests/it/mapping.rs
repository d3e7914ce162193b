//! Successors by members, and following them through several steps.

use std::{collections::BTreeSet, sync::Arc};

use treelapse_diff::{DiffOptions, Fate, InnerLabels, Mapping, Relation, diff};
use treelapse_testkit::{Draft, for_each_seed, history, sketch};
use treelapse_tree::NodeId;

use crate::story::{keyed, mapped, options};

fn map(steps: &[&str]) -> Vec<String> {
    let trees: Vec<_> = steps.iter().map(|newick| sketch(newick)).collect();
    mapped(&trees.iter().collect::<Vec<_>>(), &DiffOptions::default())
}

#[test]
fn a_group_goes_where_its_members_went() {
    assert_eq!(
        map(&["((a,b,c,d)X,(e)Y,(f)Z,(g)W)R;", "((a,b,c)P,(d)Q,(e,f)Z)R;"]),
        [
            "X split P 0.75: 3 of its 4 members",
            "X split Q 0.25: 1 of its 4 members",
            "Y merged Z 1: its one member",
            "W removed",
            "g removed",
        ]
    );
}

#[test]
fn a_group_with_no_other_trace_follows_the_serial_numbers_of_its_members() {
    let rows =
        map(&["((GB_002011075.1)X,(log20240101)Y)R;", "((RS_002011075.2)P,(tar20240101)Q)R;"]);
    assert_eq!(rows[0], "X renamed P 1: the serial numbers in its members' labels");
    assert_eq!(rows[1..], ["GB_002011075.1 removed", "Y removed", "log20240101 removed"]);
}

#[test]
fn a_group_that_keeps_its_id_is_itself_without_its_members() {
    let (old, new) = (keyed("((a=10)X=20,Y=30)R=40;"), keyed("(X=20,(a=10)Y=30)R=40;"));
    assert_eq!(mapped(&[&old, &new], &DiffOptions::default()), [""; 0]);
}

#[test]
fn shares_multiply_along_the_steps_and_add_up_where_ways_meet() {
    let steps =
        ["((a,b,c,d)X)R;", "((a,b)P,(c,d)Q)R;", "((a)S,(b)T,(c,d)Q)R;", "((a)S,(b,c,d)Q)R;"];
    let shares = |steps: &[&str]| -> Vec<_> {
        map(steps).iter().filter_map(|row| Some(row.split_once(':')?.0.to_owned())).collect()
    };
    assert_eq!(shares(&steps[..3]), ["X split Q 0.5", "X split S 0.25", "X split T 0.25"]);
    assert_eq!(shares(&steps), ["X split Q 0.75", "X split S 0.25"]);
}

#[test]
fn a_group_that_keeps_its_label_and_none_of_its_members_has_a_share_of_itself() {
    assert_eq!(
        map(&["((a,b,c)X,k)R;", "((z)X,(a,b,c)Y,k)R;"])[..2],
        ["X split Y 0.75: 3 of its 3 members", "X split X 0.25: same label"]
    );
}

#[test]
fn a_group_is_not_led_to_where_the_later_members_of_its_heirs_went() {
    let merged = ["((a)X,(b,c,d)Z)R;", "((a,b,c,d)Z)R;", "((a,b)Z,(c,d)New)R;"];
    assert!(map(&merged).contains(&"X merged Z 1: its one member".to_owned()));
    assert_eq!(map(&["((a,b)X)R;", "((a,b,c,d)X)R;", "((a,b)X,(c,d)New)R;"]), [""; 0]);
}

#[test]
fn groups_that_trade_members_and_labels_map_to_just_where_their_own_members_are() {
    const GROUPS: usize = 12;
    for_each_seed(20, |rng| {
        let mut homes: Vec<_> = (0..GROUPS * 8).map(|leaf| leaf / 8).collect();
        let mut trees = Vec::new();
        for step in 0..10 {
            if step > 0 {
                for _ in 0..GROUPS {
                    homes[rng.usize(..GROUPS * 8)] = rng.usize(..GROUPS);
                }
            }
            let mut draft = Draft::of(&sketch("R;"));
            let groups: Vec<_> =
                (0..GROUPS).map(|it| draft.add(0, &format!("{step}/{it}"))).collect();
            for (leaf, &home) in homes.iter().enumerate() {
                draft.add(groups[home], &format!("leaf{leaf}"));
            }
            trees.push(Arc::new(draft.tree()));
        }
        let mut mapping = Mapping::new(&trees[0]);
        for pair in trees.windows(2) {
            let options = options(|it| it.inner_labels = InnerLabels::Names);
            mapping.advance(&diff(&pair[0], &pair[1], &options), &pair[1]);
        }
        let [first, last] = mapping.trees();
        for (group, own) in first.children(NodeId::ROOT).zip(homes.chunks(8)) {
            let expected: BTreeSet<_> = own.iter().map(|home| format!("9/{home}")).collect();
            let heirs = mapping.links(group).filter_map(|link| link.node);
            assert_eq!(
                heirs.map(|it| last.label(it).to_owned()).collect::<BTreeSet<_>>(),
                expected
            );
            for link in mapping.links(group) {
                let label = last.label(link.node.unwrap());
                let members = own.iter().filter(|home| format!("9/{home}") == label).count();
                assert!((link.share - members as f64 / 8.0).abs() < 1e-9);
            }
        }
    });
}

#[test]
fn a_node_that_comes_back_or_gets_its_name_back_is_the_same() {
    assert_eq!(map(&["(a,b)R;", "(b)R;", "(a,b)R;"]), [""; 0]);
    assert_eq!(map(&["((a)X)R;", "((a)Y)R;", "((a)X)R;"]), [""; 0]);
    assert_eq!(map(&["((a)X,b)R;", "(a,b)R;", "((a)X,b)R;"]), [""; 0]);
}

#[test]
fn a_guess_stays_marked_through_later_steps() {
    let steps =
        ["((Aus rufus)Aus,k)R;", "((Bus rufus)Bus,k)R;", "((Bus rufus)Cus,k)R;"].map(sketch);
    let rows = mapped(&steps.each_ref(), &options(|options| options.guess_renames = true));
    assert_eq!(rows.len(), 2);
    assert!(rows.iter().all(|row| row.contains(": a guess: ")), "{rows:?}");
}

#[test]
fn one_step_of_a_mapping_is_the_successors_of_its_diff() {
    for_each_seed(200, |rng| {
        let steps = history(rng, 50, 2);
        let [old, new] = [0, 1].map(|position| Arc::clone(steps.steps()[position].tree()));
        let diff = diff(&old, &new, &DiffOptions::default());
        let (successors, mut mapping) = (diff.successors(&old, &new), Mapping::new(&old));
        mapping.advance(&diff, &new);
        for node in old.nodes() {
            let links: Vec<_> = mapping.links(node).collect();
            assert!(links.iter().all(|link| link.relation == successors.relation(node)));
            let mut found: Vec<_> = links.iter().filter_map(|link| link.node).collect();
            let mut expected: Vec<_> = successors.of(node).map(|heir| heir.node).collect();
            found.sort_unstable();
            expected.sort_unstable();
            assert_eq!(found, expected);
            assert!(links.iter().all(|link| link.node.is_none() || link.share > 0.0));
            let whole = f64::from(u8::from(links[0].relation != Relation::Removed));
            assert!((links.iter().map(|link| link.share).sum::<f64>() - whole).abs() < 1e-9);
        }
    });
}

#[test]
fn a_long_mapping_gives_what_following_one_node_at_a_time_does() {
    for_each_seed(40, |rng| {
        let sequence = history(rng, 60, 12);
        let trees: Vec<_> = sequence.steps().iter().map(|step| Arc::clone(step.tree())).collect();
        let mut mapping = Mapping::new(&trees[0]);
        let mut fates: Vec<_> = trees[0].nodes().map(|node| Fate::of(&trees[0], node)).collect();
        for pair in trees.windows(2) {
            let diff = diff(&pair[0], &pair[1], &DiffOptions::default());
            mapping.advance(&diff, &pair[1]);
            let successors = diff.successors(&pair[0], &pair[1]);
            fates.iter_mut().for_each(|fate| fate.advance(&successors));
        }
        for (node, fate) in trees[0].nodes().zip(&fates) {
            let links = mapping.links(node).filter_map(|link| Some((link.node?, link.share)));
            let heirs = fate.heirs().iter().map(|heir| (heir.node, heir.share));
            assert_eq!(links.collect::<Vec<_>>(), heirs.collect::<Vec<_>>());
            assert!(mapping.links(node).all(|link| link.relation == fate.relation()));
        }
    });
}
