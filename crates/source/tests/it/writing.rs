//! What is saved reads back as the same steps.

use std::{collections::BTreeSet, fs};

use treelapse_source::{InputFormat, LoadOptions, Loaded, OutputFormat, save};
use treelapse_testkit::{Rng, for_each_seed, ladder, random_tree, valued};
use treelapse_tree::{ChildOrder, Choice, ParentBuilder, Sequence, Step, Tree, TreeBuilder};

use crate::support::{assert_says, folder, load_path, names, notices, options};

fn read_back(sequence: &Sequence, form: OutputFormat) -> Loaded {
    let out = folder(&[]);
    save(sequence, form, out.path(), &[]).expect("a writable folder");
    load_path(&out, &LoadOptions::default()).unwrap_or_else(|error| panic!("{form}: {error}"))
}

fn assert_survives(tree: &Tree, forms: &[OutputFormat]) {
    let sequence = Sequence::from_iter([Step::new("t", tree.clone())]);
    for &form in forms {
        let back = read_back(&sequence, form).sequence;
        let texts = [back.steps()[0].tree(), tree].map(treelapse_newick::to_string);
        assert!(**back.steps()[0].tree() == *tree, "{form}: {texts:#?}");
    }
}

fn steps(names: &[&str]) -> Sequence {
    let tree = Tree::from_paths([["fruit", "apples"], ["fruit", "pears"]]).expect("a small tree");
    names.iter().map(|&name| Step::new(name, tree.clone())).collect()
}

#[test]
fn steps_keep_their_names_and_their_order() {
    for given in [
        &["before", "after"][..],
        &["10", "9"],
        &["01-02-2024", "02-01-2024"],
        &["a/b", "a_b", ".hidden", "README", "data.csv", "nul", "2024-01-01 12:30"],
    ] {
        for &form in OutputFormat::ALL {
            let back = read_back(&steps(given), form);
            assert_eq!(names(&back), given, "{form}");
            assert!(!notices(&back).contains("passed over"), "{}", notices(&back));
        }
    }
}

#[test]
fn names_that_sort_by_themselves_need_no_list() {
    let out = folder(&[]);
    save(&steps(&["9", "10"]), OutputFormat::Newick, out.path(), &[]).unwrap();
    assert_eq!(fs::read_dir(&out).unwrap().count(), 2);
}

#[test]
fn siblings_without_an_order_gain_none() {
    let mut tree = Tree::clone(steps(&["1"]).steps()[0].tree());
    tree.declare_unordered();
    let sequence = ["1", "2"].map(|name| Step::new(name, tree.clone())).into_iter().collect();
    for &form in OutputFormat::ALL {
        assert!(read_back(&sequence, form).sequence.steps()[1].tree().is_unordered(), "{form}");
    }
}

#[test]
fn a_folder_can_be_added_to_and_written_again() {
    let out = folder(&[("0.nwk", "(a,b);")]);
    let write = |names| save(&steps(names), OutputFormat::Newick, out.path(), &[]).unwrap();
    assert_says(&write(&["before", "after"]).notices[0].to_string(), &["also holds 0.nwk"]);
    write(&["a year on"]);
    let read = || load_path(&out, &LoadOptions::default()).unwrap();
    assert_eq!(names(&read()), ["before", "after", "a year on", "0"]);
    assert_says(&notices(&read()), &["lists come 0.nwk"]);
    write(&["a year on", "after", "before"]);
    assert_eq!(names(&read()), ["a year on", "after", "before", "0"]);
}

fn awkward_label(rng: &mut Rng) -> &'static str {
    const LABELS: [&str; 20] = [
        "",
        "ash",
        "elm",
        "red_ash",
        "007",
        "1.50",
        "-3",
        "=1+1",
        "'=1",
        "@home",
        " padded ",
        "a,b",
        "a;b",
        "\"a\"",
        "two\nlines",
        "NA",
        "Total",
        "name",
        "é/木",
        "it's",
    ];
    LABELS[rng.usize(..LABELS.len())]
}

const WITH_VALUES_AND_IDS: [OutputFormat; 4] =
    [OutputFormat::Newick, OutputFormat::Nhx, OutputFormat::Table, OutputFormat::Json];

#[test]
fn a_tree_without_ids_keeps_its_labels_and_its_order_and_gains_no_ids() {
    for_each_seed(200, |rng| {
        let size = rng.usize(1..12);
        let mut tree = random_tree(rng, size, 4);
        tree.relabel(|_, _, label| label.push_str(awkward_label(rng))).unwrap();
        let plain_is_exact = !tree.label_text().contains('\n');
        assert_survives(
            &tree,
            if plain_is_exact { OutputFormat::ALL } else { &WITH_VALUES_AND_IDS },
        );
        for leaf in tree.clone().leaves() {
            tree.set_value(leaf, f64::from(rng.i32(-9999..99_999)) / 1000.0);
        }
        tree.sum_values();
        assert_survives(&tree, &WITH_VALUES_AND_IDS);
    });
}

#[test]
fn ids_and_other_parents_are_kept() {
    for_each_seed(200, |rng| {
        let mut builder = ParentBuilder::new();
        builder.add("GO:0", None).keyed().label("top");
        for term in 1..rng.usize(2..10) {
            let label = format!("{} {term}.", awkward_label(rng));
            for _ in 0..rng.usize(1..4) {
                let parent = format!("GO:{}", rng.usize(..term));
                builder.add(&format!("GO:{term}"), Some(&parent)).keyed().label(&label);
            }
        }
        let (tree, _) = builder.finish_with_several_parents(ChildOrder::Id).unwrap();
        assert_survives(&tree, &WITH_VALUES_AND_IDS);
    });
}

#[test]
fn ids_that_only_some_nodes_have_are_kept() {
    for_each_seed(100, |rng| {
        let size = rng.usize(2..12);
        let (shape, mut builder) = (random_tree(rng, size, 4), TreeBuilder::new());
        for node in shape.nodes() {
            builder.close_to(shape.depth(node));
            let copy = builder.open(&format!("name {}", node.index()));
            if rng.bool() {
                builder.set_key(copy, &format!("K{}", node.index()));
            }
        }
        builder.close_to(0);
        let tree = builder.finish().unwrap();
        assert_survives(&tree, &[OutputFormat::Newick, OutputFormat::Nhx, OutputFormat::Json]);
        // A table of ids is read in the order of the ids.
        let nodes = |tree: &Tree| -> BTreeSet<_> {
            let node = |node| (tree.path(node).join("/"), tree.key(node).map(str::to_owned));
            tree.nodes().map(node).collect()
        };
        let back = read_back(&treelapse_testkit::sequence([tree.clone()]), OutputFormat::Table);
        assert_eq!(nodes(back.sequence.steps()[0].tree()), nodes(&tree));
    });
}

#[test]
fn values_are_not_taken_for_own_parts_or_subtotals() {
    for newick in ["((a=5,b=7)x=2,(c=4,d=9)y=1)all=0.5", "((a=1,b=2,Total=3)x,c=4)all"] {
        assert_survives(&valued(newick), &WITH_VALUES_AND_IDS);
    }
}

#[test]
fn a_file_below_a_scanned_directory_is_not_replaced() {
    let top = folder(&[("site/deep/site.nwk", "kept")]);
    let scanning = options(|options| options.format = InputFormat::Scan);
    let Loaded { sequence, files, .. } = load_path(top.path().join("site"), &scanning).unwrap();
    let write = |out| save(&sequence, OutputFormat::Newick, &top.path().join(out), &files);
    assert_says(&write("site/deep").unwrap_err().to_string(), &["this is an input"]);
    assert!(write("site/new").is_ok());
}

#[test]
fn any_depth_is_written() {
    assert_survives(&ladder(50_000), OutputFormat::ALL);
}
