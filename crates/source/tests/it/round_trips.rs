//! Seeded random trees, written as tables of every shape with shuffled columns, foreign headers and
//! extra columns. Each is read back as the same tree or refused, and never as another tree.

use std::collections::HashSet;

use treelapse_source::{LoadOptions, Loaded, load_bytes};
use treelapse_testkit::{Rng, for_each_seed};

use crate::{support::options, workbooks::xlsx};

const SEEDS: u64 = 40;

/// A node, as the labels and the sibling numbers from the top down to it.
#[derive(Clone)]
struct Node {
    labels: Vec<String>,
    numbers: Vec<usize>,
    id: String,
    parent_id: String,
    /// Only leaves have one.
    value: Option<u32>,
}

/// Words that are in no list of headers, and never the same twice.
struct Words(HashSet<String>);

impl Words {
    fn next(&mut self, rng: &mut Rng) -> String {
        const SYLLABLES: [&str; 12] =
            ["ka", "zo", "mü", "rin", "vek", "shi", "bu", "łon", "ta", "gri", "ef", "wy"];
        loop {
            let syllables: String =
                (0..rng.usize(3..6)).map(|_| SYLLABLES[rng.usize(..12)]).collect();
            if self.0.insert(syllables.clone()) {
                return format!("{}{syllables}", rng.uppercase());
            }
        }
    }
}

/// The nodes in preorder. All leaves are at one depth, and every group has at least two members.
fn random_nodes(rng: &mut Rng, words: &mut Words) -> Vec<Node> {
    let (depth, prefix) = (rng.usize(3..5), ["", "K-", "00"][rng.usize(..3)]);
    let mut ids: Vec<_> = (1000..9000).collect();
    rng.shuffle(&mut ids);
    let top = Node {
        labels: Vec::new(),
        numbers: Vec::new(),
        id: String::new(),
        parent_id: String::new(),
        value: None,
    };
    let (mut nodes, mut pending) = (Vec::new(), vec![top]);
    while let Some(node) = pending.pop() {
        let children = if node.labels.len() < depth { rng.usize(2..5) } else { 0 };
        for number in (1..=children).rev() {
            pending.push(Node {
                labels: [node.labels.clone(), vec![words.next(rng)]].concat(),
                numbers: [node.numbers.clone(), vec![number]].concat(),
                id: format!("{prefix}{}", ids.pop().expect("enough ids")),
                parent_id: node.id.clone(),
                value: (node.labels.len() + 1 == depth).then(|| rng.u32(100_000..900_000)),
            });
        }
        nodes.extend((!node.labels.is_empty()).then_some(node));
    }
    nodes
}

/// How a tree is laid out in rows.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Form {
    Levels,
    LevelsWithIds,
    LevelsWithSubtotals,
    Paths,
    Parents,
    ParentsByName,
    Codes,
    DottedCodes,
    Indented,
}

fn rows(form: Form, nodes: &[Node], rng: &mut Rng, words: &mut Words) -> Vec<Vec<String>> {
    let mark = ["/", "\\", ";", "; ", "|", ":", "::", ".", " > "][rng.usize(..9)];
    let (total, depth) =
        (words.next(rng), nodes.iter().map(|node| node.labels.len()).max().unwrap_or(0));
    let row = |node: &Node| {
        let (label, above) = node.labels.split_last()?;
        let code =
            |joint| node.numbers.iter().map(ToString::to_string).collect::<Vec<_>>().join(joint);
        let mut value = node.value;
        let mut cells = match form {
            Form::LevelsWithSubtotals if node.labels.len() + 1 == depth => {
                value = nodes
                    .iter()
                    .filter(|leaf| leaf.parent_id == node.id)
                    .map(|leaf| leaf.value)
                    .sum();
                [node.labels.clone(), vec![total.clone()]].concat()
            }
            Form::Levels | Form::LevelsWithSubtotals => node.value.map(|_| node.labels.clone())?,
            Form::LevelsWithIds => {
                node.value.map(|_| [node.labels.clone(), vec![format!("X{}", node.id)]].concat())?
            }
            Form::Paths => vec![node.value.map(|_| node.labels.join(mark))?],
            Form::Parents => vec![node.id.clone(), node.parent_id.clone(), label.clone()],
            Form::ParentsByName => vec![label.clone(), above.last().cloned().unwrap_or_default()],
            Form::Codes => vec![format!("C{}", code("")), label.clone()],
            Form::DottedCodes => vec![code("."), label.clone()],
            Form::Indented => vec!["  ".repeat(above.len()) + label],
        };
        cells.push(value.map(|value| value.to_string()).unwrap_or_default());
        Some(cells)
    };
    nodes.iter().filter_map(row).collect()
}

/// Adds columns that say nothing of the hierarchy and a header, and shuffles what may be shuffled.
fn disguise(
    form: Form,
    mut rows: Vec<Vec<String>>,
    rng: &mut Rng,
    words: &mut Words,
) -> Vec<Vec<String>> {
    for _ in 0..rng.usize(..4) {
        let (kind, few) = (rng.usize(..4), [words.next(rng), words.next(rng), words.next(rng)]);
        for row in &mut rows {
            row.push(match kind {
                0 => few[rng.usize(..3)].clone(),
                1 => ["yes", "no"][rng.usize(..2)].to_owned(),
                2 => format!("https://example.org/{}", rng.u32(..)),
                _ => format!("20{}-0{}-1{}", rng.u8(10..25), rng.u8(1..10), rng.u8(..10)),
            });
        }
    }
    if form != Form::Indented && rng.bool() {
        rng.shuffle(&mut rows);
    }
    rows.insert(0, (0..rows[0].len()).map(|_| words.next(rng)).collect());
    let mut order: Vec<_> = (0..rows[0].len()).collect();
    rng.shuffle(&mut order);
    rows.iter().map(|row| order.iter().map(|&column| row[column].clone()).collect()).collect()
}

fn save(rows: &[Vec<String>], rng: &mut Rng) -> Vec<u8> {
    let Some(delimiter) = [Some(","), Some(";"), Some("\t"), None][rng.usize(..4)] else {
        let lines: Vec<_> = rows.iter().map(|row| row.join("¦")).collect();
        return xlsx(&[("Data", &lines.join("\n"))], "");
    };
    let cell =
        |cell: &String| if cell.contains(delimiter) { format!("\"{cell}\"") } else { cell.clone() };
    rows.iter()
        .map(|row| row.iter().map(cell).collect::<Vec<_>>().join(delimiter) + "\n")
        .collect::<String>()
        .into()
}

/// The path of each node, with the value of each leaf.
fn paths(loaded: &Loaded) -> Vec<(String, Option<f64>)> {
    assert_eq!(loaded.sequence.len(), 1);
    let tree = loaded.sequence.steps()[0].tree();
    let nodes = tree
        .nodes()
        .skip(1)
        .map(|node| (tree.path(node).join("/"), tree.value(node).filter(|_| tree.is_leaf(node))));
    let mut paths: Vec<_> = nodes.collect();
    paths.sort_by(|left, right| left.0.cmp(&right.0));
    paths
}

fn check(form: Form) {
    let mut refused = 0;
    for_each_seed(SEEDS, |rng| {
        let mut words = Words(HashSet::new());
        let nodes = random_nodes(rng, &mut words);
        let rows = disguise(form, rows(form, &nodes, rng, &mut words), rng, &mut words);
        let file = save(&rows, rng);
        let Ok(loaded) = load_bytes(&[("f", &file)], &LoadOptions::default()) else {
            refused += 1;
            return;
        };
        let (plan, found) = (&loaded.plans[0], paths(&loaded));
        let mut expected: Vec<_> =
            nodes.iter().map(|node| (node.labels.join("/"), node.value.map(f64::from))).collect();
        expected.sort_by(|left, right| left.0.cmp(&right.0));
        // The plan says so where it finds no sure column of values.
        let has_no_values = plan.evidence.iter().any(|line| line.contains("no values"));
        expected.iter_mut().filter(|_| has_no_values).for_each(|(_, value)| *value = None);
        assert!(
            found == expected,
            "{form:?} was read as {}:\n{:?}\n{:?}",
            plan.words,
            &rows[..6],
            &found[..6]
        );

        let columns = plan.preview.as_ref().expect("a table has a preview").to_columns();
        let again = load_bytes(&[("f", &file)], &options(|options| options.columns = columns));
        assert!(paths(&again.expect("the plan's own roles")) == found, "{form:?} by its roles");
    });
    assert!(refused * 10 <= SEEDS, "{form:?} was refused {refused} times of {SEEDS}");
}

#[test]
fn levels_come_back() {
    [Form::Levels, Form::LevelsWithIds, Form::LevelsWithSubtotals].into_iter().for_each(check);
}

#[test]
fn paths_and_indents_come_back() {
    [Form::Paths, Form::Indented].into_iter().for_each(check);
}

#[test]
fn parents_come_back() {
    [Form::Parents, Form::ParentsByName].into_iter().for_each(check);
}

#[test]
fn codes_come_back() {
    [Form::Codes, Form::DottedCodes].into_iter().for_each(check);
}
