use treelapse_newick::{parse, parse_tree, to_string};
use treelapse_testkit::{Rng, for_each_seed, ladder, mutated, random_tree, testdata};
use treelapse_tree::{Tree, TreeBuilder};

fn awkward_text(rng: &mut Rng) -> String {
    const PIECES: [&str; 24] = [
        "a", "7", "é", " ", "'", "\"", "\\", "(", ")", "[", "]", "{", "}", ",", ";", ":", "=",
        "\n", "\t", "#H1", "/", "&", "%41", "value",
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
