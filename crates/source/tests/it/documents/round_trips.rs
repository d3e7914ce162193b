//! Seeded random trees, written in every syntax under usual and foreign keys, are read back as they were.

use treelapse_source::{LoadOptions, load_bytes};
use treelapse_testkit::{Rng, for_each_seed};
use treelapse_tree::{NodeId, Tree, TreeBuilder};

const SEEDS: u64 = 25;

/// A tree at least three deep under an unnamed root, whose labels differ and need escapes.
fn random_tree(rng: &mut Rng) -> Tree {
    const SYLLABLES: [&str; 10] = ["ka", "zo", "mü", "rin", "vek", "shi", "bu", "łon", "ta", "gri"];
    const TAILS: [&str; 8] = ["", "", "", " & co", ": all", " #one", " (x < y)", "'s"];
    let (mut builder, mut depth) = (TreeBuilder::new(), 0);
    builder.open("");
    for number in 100..rng.usize(115..150) {
        depth = match number {
            100..103 => depth + 1,
            103 => 1,
            _ => rng.u32(1..=(depth + 1).min(5)),
        };
        let digits = number.to_string().into_bytes();
        let word: String =
            digits.iter().map(|digit| SYLLABLES[usize::from(digit - b'0')]).collect();
        builder.close_to(depth);
        builder.open(&format!("{}{word}{}", rng.uppercase(), TAILS[rng.usize(..TAILS.len())]));
    }
    builder.close_to(0);
    builder.finish().expect("a tree")
}

/// The keys of a label and of the children.
type Keys = (&'static str, &'static str);

const KEYS: [Keys; 4] =
    [("name", "children"), ("title", "sections"), ("wort", "unter"), ("libelle", "sous")];

fn escaped(label: &str) -> String {
    label.replace('&', "&amp;").replace('<', "&lt;")
}

/// The text of all nodes but the root. `write` gives what stands before a node's children, and after.
fn nested(tree: &Tree, write: impl Fn(NodeId, &str, usize) -> (String, String)) -> String {
    let (mut text, mut ends) = (String::new(), Vec::<String>::new());
    for node in tree.nodes().skip(1) {
        let depth = tree.depth(node) as usize - 1;
        text.extend(ends.drain(depth..).rev());
        let (start, end) = write(node, tree.label(node), depth);
        text += &start;
        ends.push(end);
    }
    text + &ends.into_iter().rev().collect::<String>()
}

/// The text of all nodes but the root, shuffled. `write` is given the ids of a node and of its parent.
fn flat(
    tree: &Tree,
    rng: &mut Rng,
    write: impl Fn(&str, String, Option<String>) -> String,
) -> String {
    let id = |node: NodeId| format!("K{}", node.get() * 7 + 100);
    let parent = |node| tree.parent(node).filter(|&parent| parent != NodeId::ROOT).map(id);
    let mut records: Vec<_> =
        tree.nodes().skip(1).map(|node| write(tree.label(node), id(node), parent(node))).collect();
    rng.shuffle(&mut records);
    records.concat()
}

/// The tree in every layout, with the name of its file.
fn written(tree: &Tree, rng: &mut Rng) -> Vec<(&'static str, String)> {
    let (name, kids) = KEYS[rng.usize(..KEYS.len())];
    let open = |text: String| (text, String::new());
    let yaml = nested(tree, |node, label, depth| {
        let indent = "  ".repeat(depth);
        let below = if tree.is_leaf(node) { String::new() } else { format!("{indent}  {kids}:\n") };
        open(format!("{indent}- {name}: {label:?}\n{indent}  kind: plant\n{below}"))
    });
    let yaml_keys = nested(tree, |node, label, depth| {
        open(format!(
            "{}- {label:?}{}\n",
            "  ".repeat(depth),
            if tree.is_leaf(node) { "" } else { ":" }
        ))
    });
    let toml = nested(tree, |_, label, depth| {
        open(format!("[[{}]]\n{name} = {label:?}\n", vec![kids; depth + 1].join(".")))
    });
    let attributes = nested(tree, |_, label, _| {
        (format!("<taxon {name}=\"{}\" kind='plant'>\n", escaped(label)), "</taxon>".into())
    });
    let elements = nested(tree, |_, label, _| {
        (
            format!("<taxon><{name}>{}</{name}><{kids}>\n", escaped(label)),
            format!("</{kids}></taxon>"),
        )
    });
    let html = nested(tree, |_, label, _| {
        (format!("<li><a href='#'>{}</a><ul>", escaped(label)), "</ul></li>\n".into())
    });
    let yaml_records = flat(tree, rng, |label, id, parent| {
        format!("- id: {id}\n  {name}: {label:?}\n  parent: {}\n", parent.unwrap_or_default())
    });
    let toml_records = flat(tree, rng, |label, id, parent| {
        format!(
            "[[taxa]]\ncode = '{id}'\n{name} = {label:?}\nparents = {:?}\n",
            Vec::from_iter(parent)
        )
    });
    let xml_records = flat(tree, rng, |label, id, parent| {
        let parent = parent.map(|id| format!("<broader ref='{id}'/>")).unwrap_or_default();
        format!("<taxon id='{id}'><{name}>{}</{name}>{parent}</taxon>\n", escaped(label))
    });
    vec![
        ("f", format!("version: 2\ntaxa:\n{yaml}")),
        ("f.yml", yaml_keys),
        ("f", toml),
        ("f", format!("<list><head><by>Ann</by></head><body>{attributes}</body></list>")),
        ("f", format!("<?xml version='1.0'?>\n<list>{elements}</list>")),
        ("f", format!("<!DOCTYPE html>\n<html><body><ul>{html}</ul></body></html>")),
        ("f", yaml_records),
        ("f", toml_records),
        ("f", format!("<list>{xml_records}</list>")),
    ]
}

/// Each label with its parent's, in no order.
fn links(tree: &Tree) -> Vec<(&str, &str)> {
    let link = |node| (tree.label(node), tree.parent(node).map_or("", |parent| tree.label(parent)));
    let mut links: Vec<_> = tree.nodes().map(link).filter(|&link| link != ("", "")).collect();
    links.sort_unstable();
    links
}

#[test]
fn a_tree_is_read_back_from_every_syntax_and_layout() {
    for_each_seed(SEEDS, |rng| {
        let tree = random_tree(rng);
        for (name, text) in written(&tree, rng) {
            let outcome = load_bytes(&[(name, text.as_bytes())], &LoadOptions::default());
            let loaded = outcome.unwrap_or_else(|error| panic!("{error}\n{text}"));
            let [step] = loaded.sequence.steps() else { panic!("several steps in\n{text}") };
            assert_eq!(links(step.tree()), links(&tree), "{}\n{text}", loaded.plans[0].words);
        }
    });
}
