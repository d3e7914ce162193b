//! The texts of a crosswalk, each kept once, and the nodes of a step that they name.

use foldhash::{HashMap, HashSet};
use treelapse_tree::{Naming, NodeId, Tree};

/// What may stand between the labels of a path in a cell.
const SEPARATORS: [char; 5] = ['/', '\\', ';', '>', '|'];

/// The namings, from the most to the least exact.
pub(super) const NAMINGS: [Naming; 3] = [Naming::Id, Naming::Path, Naming::Label];

/// One distinct text of a crosswalk.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Cell(u32);

/// The distinct texts, and the forms under which they are looked up.
#[derive(Debug, Default)]
pub(super) struct Cells {
    texts: Vec<String>,
    exact: HashMap<String, Cell>,
    loose: HashMap<String, Cell>,
    /// The texts that have a digit, without their dots.
    undotted: HashMap<String, Cell>,
    /// The texts that have several parts, with those joined by `/`.
    paths: HashMap<String, Cell>,
    path_ends: HashSet<String>,
    longest_path: usize,
}

impl Cells {
    pub(super) fn add(&mut self, text: &str) -> Cell {
        if let Some(&cell) = self.exact.get(text) {
            return cell;
        }
        let cell = Cell(self.texts.len() as u32);
        self.texts.push(text.to_owned());
        self.exact.insert(text.to_owned(), cell);
        let mut loose = String::new();
        loosen(text, &mut loose);
        self.loose.entry(loose).or_insert(cell);
        if let Some(code) = undotted(text) {
            self.undotted.entry(code).or_insert(cell);
        }
        for separator in SEPARATORS.into_iter().filter(|&separator| text.contains(separator)) {
            let parts = text.split(separator).map(str::trim).filter(|part| !part.is_empty());
            let parts: Vec<_> = parts.collect();
            self.path_ends.extend(parts.last().map(|&last| last.to_owned()));
            self.longest_path = self.longest_path.max(parts.len());
            self.paths.entry(parts.join("/")).or_insert(cell);
        }
        cell
    }

    pub(super) fn text(&self, cell: Cell) -> &str {
        &self.texts[cell.0 as usize]
    }

    /// Finds the nodes of one step that the texts name, in each of the [`NAMINGS`].
    pub(super) fn look_up(&self, tree: &Tree) -> [Named; 3] {
        let ids = self.by_text(tree, |node| tree.key(node));
        let labels =
            self.by_text(tree, |node| Some(tree.label(node)).filter(|label| !label.is_empty()));
        let paths = self.by_path(tree);
        let id = |node| tree.key(node).unwrap_or_default().to_owned();
        let label = |node| tree.label(node).to_owned();
        [
            Named::new(ids, id, label),
            Named::new(paths, |node| tree.path(node).join("/"), id),
            Named::new(labels, label, id),
        ]
    }

    /// A text that no node has exactly may name one that is spelled a little differently.
    fn by_text<'tree>(&self, tree: &Tree, text_of: impl Fn(NodeId) -> Option<&'tree str>) -> Found {
        let [mut exact, mut loose, mut found] = [(); 3].map(|()| Found::default());
        let mut buffer = String::new();
        for (node, text) in tree.nodes().filter_map(|node| Some((node, text_of(node)?))) {
            if let Some(&cell) = self.exact.get(text) {
                note(&mut exact, cell, tree, node);
            } else if let Some(&cell) = self.loose.get(loosen(text, &mut buffer)) {
                note(&mut loose, cell, tree, node);
            } else if let Some(&cell) = undotted(text).and_then(|code| self.undotted.get(&code)) {
                note(&mut found, cell, tree, node);
            }
        }
        found.extend(loose);
        found.extend(exact);
        found
    }

    /// A path may leave out the root, and a node at the top has a path of one label.
    fn by_path(&self, tree: &Tree) -> Found {
        let mut found = Found::default();
        let shallow = tree.nodes().filter(|&node| tree.depth(node) as usize <= self.longest_path);
        for node in shallow.filter(|_| !self.paths.is_empty()) {
            let label = tree.label(node);
            if tree.depth(node) > 1 && !self.path_ends.contains(label) {
                continue;
            }
            let path = tree.path(node);
            let whole = self.paths.get(&path.join("/"));
            let rootless = || self.paths.get(&path.get(1..)?.join("/"));
            let alone =
                || self.exact.get(label).filter(|_| tree.depth(node) <= 1 && !label.is_empty());
            if let Some(&cell) = whole.or_else(rootless).or_else(alone) {
                note(&mut found, cell, tree, node);
            }
        }
        found
    }
}

/// For each text that names a node, that node, or `None` if it names several.
type Found = HashMap<Cell, Option<NodeId>>;

/// Where a group has the label of a member, the member is meant, as it is in any record.
fn note(found: &mut Found, cell: Cell, tree: &Tree, node: NodeId) {
    let known = found.entry(cell).or_insert(Some(node));
    *known = known.filter(|&above| tree.is_within(node, above)).map(|_| node);
}

/// A text less what spreadsheets and typists change: case, underscores and leading zeros.
fn loosen<'buffer>(text: &str, buffer: &'buffer mut String) -> &'buffer str {
    buffer.clear();
    let letters = text.trim().trim_start_matches('0').chars().flat_map(char::to_lowercase);
    buffer.extend(letters.map(|letter| if letter == '_' { ' ' } else { letter }));
    buffer
}

/// A code without its dots, which publishers write in one file and omit in the next: `K10.1`, `K101`.
fn undotted(text: &str) -> Option<String> {
    let is_code = text.contains(|letter: char| letter.is_ascii_digit()) && !text.contains(' ');
    is_code.then(|| text.replace('.', "").to_ascii_lowercase())
}

/// The texts that name a node of one step in one way. It does not hold the tree.
#[derive(Debug, Default)]
pub(super) struct Named(HashMap<Cell, Option<Bearer>>);

/// The one node that a text names.
#[derive(Debug)]
struct Bearer {
    spelling: String,
    other_name: String,
}

impl Named {
    fn new(
        found: Found,
        spelling: impl Fn(NodeId) -> String,
        other_name: impl Fn(NodeId) -> String,
    ) -> Self {
        let bearer = |node| Bearer { spelling: spelling(node), other_name: other_name(node) };
        Self(found.into_iter().map(|(cell, node)| (cell, node.map(bearer))).collect())
    }

    pub(super) fn has(&self, cell: Cell) -> bool {
        self.0.contains_key(&cell)
    }

    /// The text as the step spells it, if it names exactly one node.
    pub(super) fn spelling(&self, cell: Cell) -> Option<&str> {
        Some(&self.0.get(&cell)?.as_ref()?.spelling)
    }

    /// What else that node is known by: its label if the text is its id, and otherwise its id.
    pub(super) fn other_name(&self, cell: Cell) -> Option<&str> {
        Some(&*self.0.get(&cell)?.as_ref()?.other_name).filter(|name| !name.is_empty())
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = Cell> {
        self.0.keys().copied()
    }
}
