use treelapse_newick::{Dialect, parse, parse_tree, to_string, write_as};
use treelapse_testkit::{Rng, for_each_seed, ladder, mutated, random_tree, testdata};
use treelapse_tree::{NodeId, Tree, TreeBuilder};

fn awkward_text(rng: &mut Rng) -> String {
    const PIECES: [&str; 27] = [
        "a",
        "7",
        "é",
        " ",
        "'",
        "\"",
        "\\",
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        ",",
        ";",
        ":",
        "=",
        "\n",
        "\t",
        "#H1",
        "/",
        "&",
        "%41",
        "value",
        "_",
        "name",
        "treelapse_id",
    ];
    (0..rng.usize(..5)).map(|_| PIECES[rng.usize(..PIECES.len())]).collect()
}

fn awkward_tree(rng: &mut Rng) -> Tree {
    let size = rng.usize(1..8);
    let shape = random_tree(rng, size, 4);
    let mut builder = TreeBuilder::new();
    for original in shape.nodes() {
        builder.close_to(shape.depth(original));
        let node = builder.open(&awkward_text(rng));
        match rng.u8(..8) {
            0 => builder.set_length(node, f64::from_bits(rng.u64(..))),
            1 => builder.set_length(node, f64::from(rng.u8(..3))),
            2 => builder.set_value(node, f64::from_bits(rng.u64(..))),
            3 => builder.set_key(node, &awkward_text(rng)),
            4 => {
                (0..2).for_each(|_| builder.annotate(node, &awkward_text(rng), &awkward_text(rng)))
            }
            _ => {}
        }
    }
    builder.close_to(0);
    builder.finish().expect("the shape is a tree")
}

#[track_caller]
fn assert_survives(tree: &Tree) {
    let text = to_string(tree);
    assert_eq!(parse_tree(&text).as_ref(), Ok(tree), "{text}");
    let text = written(tree, Dialect::Nhx);
    assert_eq!(parse_tree(&text).as_ref(), Ok(tree), "{text}");
}

fn written(tree: &Tree, dialect: Dialect) -> String {
    let mut bytes = Vec::new();
    write_as(tree, dialect, &mut bytes).expect("memory takes it");
    String::from_utf8(bytes).expect("UTF-8")
}

#[test]
fn each_dialect_is_written_as_its_readers_expect() {
    let tree =
        parse_tree("[&R] (red_ash[&value=2,range={1,2}]:0.5,[&&treelapse:id=7])95;").unwrap();
    let full = "[&R] ('red_ash'[&range={1,2},value=2]:0.5,[&&treelapse:id=7])95;\n";
    assert_eq!(written(&tree, Dialect::Full), full);
    assert_eq!(written(&tree, Dialect::Plain), "('red_ash':0.5,'')95;\n");
    let nhx = "('red_ash':0.5[&&NHX:value=2:treelapse_@range=%7B1%2C2%7D],\
               ''[&&NHX:treelapse_id=7])95[&&NHX:R=];\n";
    assert_eq!(written(&tree, Dialect::Nhx), nhx);
}

#[test]
fn plain_newick_keeps_the_shape_the_labels_and_the_lengths() {
    for_each_seed(5_000, |rng| {
        let tree = awkward_tree(rng);
        let kept = |tree: &Tree| {
            let node =
                |node| (tree.depth(node), tree.label(node).replace('\n', " "), tree.length(node));
            tree.nodes().map(node).collect::<Vec<_>>()
        };
        assert_eq!(kept(&parse_tree(&written(&tree, Dialect::Plain)).unwrap()), kept(&tree));
    });
}

#[test]
fn numbered_folders_stay_names_in_each_dialect() {
    let tree = Tree::from_paths([["95", "a"], ["100", "b"]]).unwrap();
    for dialect in [Dialect::Full, Dialect::Plain, Dialect::Nhx] {
        assert!(parse_tree(&written(&tree, dialect)).unwrap().has_declared_names(), "{dialect}");
    }
    assert!(!parse_tree("((a:1,b:1)'95':1,c:1);").unwrap().has_declared_names());
}

#[test]
fn other_parents_survive() {
    let mut tree = parse_tree("((a)b,(c)d)e;").unwrap();
    tree.set_other_parents([(NodeId::new(2), NodeId::new(3))]);
    assert_survives(&tree);
}

#[test]
fn writing_then_reading_is_the_identity() {
    for_each_seed(20_000, |rng| assert_survives(&awkward_tree(rng)));
}

#[test]
fn a_ladder_of_a_million_levels_survives() {
    let tree = ladder(1_000_000);
    assert!(parse_tree(&to_string(&tree)) == Ok(tree));
}

#[test]
fn what_is_read_from_a_damaged_file_survives_too() {
    for entry in std::fs::read_dir(testdata("dialects")).unwrap() {
        let original = std::fs::read(entry.unwrap().path()).unwrap();
        for_each_seed(300, |rng| {
            let bytes = mutated(rng, &original[..original.len().min(1000)]);
            match parse(&String::from_utf8_lossy(&bytes)) {
                Ok(document) => {
                    document.trees.iter().for_each(|named| assert_survives(&named.tree))
                }
                Err(error) => assert!(error.to_string().starts_with(&error.location().to_string())),
            }
        });
    }
}
