//! Seeded random trees, written in each form of list and of JSON, and then damaged.

use std::fmt::Write;

use treelapse_source::{LoadOptions, load_bytes};
use treelapse_testkit::{Rng, for_each_seed, mutated, random_tree};
use treelapse_tree::{NodeId, Tree};

/// What labels start with, to which a number is added that makes them differ.
const WORDS: [&str; 8] =
    ["ash", "Red oak", "élan", "松", "Tea, hot", "a&b", "it's", "Ölbaum (alt)"];

/// Keys for the label, the children and the id.
const KEYS: [[&str; 3]; 4] = [
    ["name", "children", "id"],
    ["title", "items", "uri"],
    ["bezeichnung", "untergruppen", "id"],
    ["名前", "子", "code"],
];

type Writer = fn(&Tree, &mut Rng) -> String;

const WRITERS: [(&str, Writer); 9] = [
    ("paths", paths),
    ("du", du),
    ("outline", outline),
    ("markdown", markdown),
    ("drawing", drawing),
    ("nested", nested),
    ("keyed", keyed),
    ("flat", flat),
    ("tree -J", tree_json),
];

/// A tree under an unnamed root, in which a third of the leaves share a group with another. With
/// fewer, a list is taken for one of names with a stray mark or indent.
fn sample_tree(rng: &mut Rng) -> Tree {
    loop {
        let nodes = rng.usize(8..60);
        let mut tree = random_tree(rng, nodes, 5);
        tree.relabel(|_, node, label| {
            if node != NodeId::ROOT {
                *label = format!("{}{node}x", WORDS[rng.usize(..WORDS.len())]);
            }
        })
        .expect("short labels");
        let shares_start = |&leaf: &NodeId| {
            let mut groups = tree.ancestors(leaf).filter(|&group| group != NodeId::ROOT);
            groups.any(|group| tree.children(group).count() > 1)
        };
        let leaves: Vec<_> = tree.nodes().filter(|&node| tree.is_leaf(node)).collect();
        if leaves.iter().copied().filter(shares_start).count() * 3 >= leaves.len() {
            return tree;
        }
    }
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

fn shuffled(tree: &Tree, rng: &mut Rng) -> Vec<NodeId> {
    let mut nodes: Vec<_> = tree.nodes().skip(1).collect();
    rng.shuffle(&mut nodes);
    nodes
}

fn lines(lines: impl Iterator<Item = String>) -> String {
    lines.map(|line| line + "\n").collect()
}

fn paths(tree: &Tree, rng: &mut Rng) -> String {
    let mark = pick(rng, &["/", "\\", " > ", ">", "::", ":", " / ", " » "]);
    let (has_groups, value) = (rng.bool(), pick(rng, &["", "\t7"]));
    let nodes = shuffled(tree, rng).into_iter().filter(|&node| has_groups || tree.is_leaf(node));
    lines(nodes.map(|node| tree.path(node).join(mark) + value))
}

fn du(tree: &Tree, rng: &mut Rng) -> String {
    let (unit, gap, start) =
        (pick(rng, &["", "K", "kB"]), pick(rng, &["\t", " "]), pick(rng, &["./", "/"]));
    let line = |node| {
        format!("{}{unit}{gap}{start}{}", tree.subtree_size(node), tree.path(node).join("/"))
    };
    lines(tree.nodes().skip(1).rev().map(line))
}

fn indented(tree: &Tree, indent: &str, bullet: &str) -> String {
    let line = |node| {
        format!("{}{bullet}{}", indent.repeat(tree.depth(node) as usize - 1), tree.label(node))
    };
    lines(tree.nodes().skip(1).map(line))
}

fn outline(tree: &Tree, rng: &mut Rng) -> String {
    indented(tree, pick(rng, &[" ", "  ", "    ", "\t", "\u{3000}", ".."]), "")
}

fn markdown(tree: &Tree, rng: &mut Rng) -> String {
    indented(tree, pick(rng, &["  ", "    ", "\t"]), pick(rng, &["- ", "* ", "1. "]))
}

fn drawing(tree: &Tree, rng: &mut Rng) -> String {
    let [fork, last_fork, bar] =
        pick(rng, &[["├── ", "└── ", "│   "], ["|-- ", "`-- ", "|   "], ["+---", "\\---", "|   "]]);
    let is_last =
        |node| tree.parent(node).and_then(|parent| tree.children(parent).last()) == Some(node);
    let line = |node| {
        let above = tree.ancestors(node).filter(|&above| above != NodeId::ROOT);
        let bars = above.fold(String::new(), |bars, above| {
            if is_last(above) { "    " } else { bar }.to_owned() + &bars
        });
        format!("{bars}{}{}", if is_last(node) { last_fork } else { fork }, tree.label(node))
    };
    format!(".\n{}\n2 directories, 5 files\n", lines(tree.nodes().skip(1).map(line)))
}

/// The children of a node, each written around its own children. The trees here are shallow.
fn joined(tree: &Tree, node: NodeId, write: &mut dyn FnMut(NodeId, String) -> String) -> String {
    let children = tree.children(node).map(|child| {
        let below = joined(tree, child, write);
        write(child, below)
    });
    children.collect::<Vec<_>>().join(", ")
}

fn object(mut members: Vec<String>, rng: &mut Rng) -> String {
    rng.shuffle(&mut members);
    format!("{{{}}}", members.join(", "))
}

fn nested(tree: &Tree, rng: &mut Rng) -> String {
    let ([label, children, id], has_ids, has_empty_lists) =
        (pick(rng, &KEYS), rng.bool(), rng.bool());
    let objects = joined(tree, NodeId::ROOT, &mut |node, below| {
        let mut members =
            vec![format!(r#""{label}": "{}""#, tree.label(node)), r#""kind": "term""#.to_owned()];
        members.extend(has_ids.then(|| format!(r#""{id}": "K{node}""#)));
        members.extend(
            (has_empty_lists || !below.is_empty()).then(|| format!(r#""{children}": [{below}]"#)),
        );
        object(members, rng)
    });
    if rng.bool() { format!("[{objects}]") } else { format!(r#"{{"{children}": [{objects}]}}"#) }
}

fn keyed(tree: &Tree, _: &mut Rng) -> String {
    let members = joined(tree, NodeId::ROOT, &mut |node, below| {
        format!(r#""{}": {{{below}}}"#, tree.label(node))
    });
    format!("{{{members}}}")
}

fn flat(tree: &Tree, rng: &mut Rng) -> String {
    let ([label, _, id], parent_key) =
        (pick(rng, &KEYS), pick(rng, &["parent", "parent_id", "broader"]));
    let no_parent = pick(rng, &["null", "0", "\"\""]);
    let mut text = String::from("[");
    for node in shuffled(tree, rng) {
        let parent = tree.parent(node).filter(|&parent| parent != NodeId::ROOT);
        let parent = parent.map_or(no_parent.to_owned(), |parent| parent.to_string());
        let members = vec![
            format!(r#""{id}": {node}"#),
            format!(r#""{parent_key}": {parent}"#),
            format!(r#""{label}": "{}""#, tree.label(node)),
        ];
        writeln!(text, "{},", object(members, rng)).expect("a string takes any text");
    }
    text + "]"
}

fn tree_json(tree: &Tree, _: &mut Rng) -> String {
    let folder = |name: &str, below: &str| {
        format!(r#"{{"type": "directory", "name": "{name}", "contents": [{below}]}}"#)
    };
    let entries = joined(tree, NodeId::ROOT, &mut |node, below| folder(tree.label(node), &below));
    format!(r#"[{}, {{"type": "report"}}]"#, folder(".", &entries))
}

/// The paths of all named nodes, sorted, which an unnamed root and the order of siblings do not change.
fn all_paths(tree: &Tree) -> Vec<String> {
    let mut paths: Vec<_> = tree
        .nodes()
        .map(|node| tree.path(node).join("\t"))
        .filter(|path| !path.is_empty())
        .collect();
    paths.sort();
    paths
}

#[test]
fn each_form_gives_the_same_tree_back_or_is_refused() {
    const SEEDS: u64 = 200;
    for (form, write) in WRITERS {
        let mut refused_count = 0;
        for_each_seed(SEEDS, |rng| {
            let tree = sample_tree(rng);
            let text = write(&tree, rng);
            match load_bytes(&[("f", text.as_bytes())], &LoadOptions::default()) {
                Ok(loaded) => assert_eq!(
                    all_paths(loaded.sequence.steps()[0].tree()),
                    all_paths(&tree),
                    "{text}"
                ),
                Err(_) => refused_count += 1,
            }
        });
        assert!(refused_count * 20 <= SEEDS, "{form}: {refused_count} of {SEEDS} were refused");
    }
}

#[test]
fn a_damaged_file_is_read_or_refused_by_name() {
    for (_, write) in WRITERS {
        for_each_seed(300, |rng| {
            let text = write(&sample_tree(rng), rng);
            let bytes = mutated(rng, text.as_bytes());
            match load_bytes(&[("f", &bytes)], &LoadOptions::default()) {
                Ok(loaded) => assert!(!loaded.sequence.is_empty()),
                Err(error) => assert!(error.to_string().starts_with("f:"), "{error}"),
            }
        });
    }
}
