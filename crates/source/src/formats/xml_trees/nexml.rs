//! NeXML, whose trees are lists of nodes and of the edges between them.

use foldhash::HashMap;
use treelapse_tree::{ChildOrder, ParentBuilder, Tree};

use super::{is_true, length, rooting_key};
use crate::{
    MAX_TREES,
    context::Context,
    error::{Problem, ProblemAt, excerpt},
    formats::{
        found::{Found, check_label, check_node_count, keep_telling_names, note_cuts, push},
        xml::{Document, Element, Item},
    },
};

/// An open element, by what its content means.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Place {
    Tree,
    /// A node, or the edge above it, by the node's position.
    Node(usize),
    Other,
}

#[derive(Default)]
struct Node {
    id: String,
    label: String,
    annotations: Vec<(String, String)>,
    has_parent: bool,
}

struct Edge {
    /// None for the branch above the root.
    source: Option<usize>,
    target: usize,
    length: f64,
}

/// The tree or network that is being read.
#[derive(Default)]
struct Draft {
    name: Option<String>,
    nodes: Vec<Node>,
    positions: HashMap<String, usize>,
    edges: Vec<Edge>,
    is_rooted: bool,
}

pub(crate) fn read(text: &str, context: &mut Context<'_>) -> Result<Vec<Found>, ProblemAt> {
    context.describe("NeXML, with a step for each tree");
    let (mut trees, mut places) = (Vec::new(), Vec::new());
    let (mut taxa, mut draft) = (HashMap::default(), Draft::default());
    Document::new(text)?.for_each(&mut |item| match item {
        Item::Open(element) => {
            let place = draft.open(&element, places.last().copied(), &mut taxa)?;
            push(&mut places, place)
        }
        Item::Close if places.pop() == Some(Place::Tree) => match std::mem::take(&mut draft) {
            draft if draft.nodes.is_empty() => {
                context.leave_out(1, "trees without a node");
                Ok(())
            }
            _ if trees.len() == MAX_TREES => Err(Problem::TooManySteps),
            draft => push(&mut trees, Found { tree: draft.tree(context)?, name: draft.name }),
        },
        Item::Close | Item::Text(_) => Ok(()),
    })?;
    if trees.is_empty() {
        return Err(Problem::Unusable("this NeXML file has no <tree> with a <node>".into()).into());
    }
    Ok(keep_telling_names(trees))
}

fn malformed(cause: String) -> Problem {
    Problem::malformed("NeXML", cause)
}

/// The value of an attribute, if it is not blank.
fn text_of(element: &Element<'_>, name: &str) -> Result<Option<String>, Problem> {
    let Some(value) = element.attribute(name)? else { return Ok(None) };
    Ok(Some(check_label(value.trim())?.to_owned()).filter(|value| !value.is_empty()))
}

fn required(element: &Element<'_>, name: &str) -> Result<String, Problem> {
    text_of(element, name)?.ok_or_else(|| malformed(format!("<{}> has no {name}", element.name())))
}

impl Draft {
    /// `taxa` has the label of each taxon so far, by its id.
    fn open(
        &mut self,
        element: &Element<'_>,
        outer: Option<Place>,
        taxa: &mut HashMap<String, Option<String>>,
    ) -> Result<Place, Problem> {
        match (outer, element.name()) {
            (Some(Place::Other), "otu") => {
                taxa.insert(required(element, "id")?, text_of(element, "label")?);
            }
            (Some(Place::Other), "tree" | "network") => {
                self.name = text_of(element, "label")?;
                return Ok(Place::Tree);
            }
            (Some(Place::Tree), "node") => return self.add_node(element, taxa).map(Place::Node),
            (Some(Place::Tree), "edge" | "rootedge") => {
                return self.add_edge(element).map(Place::Node);
            }
            (Some(Place::Node(node)), "meta") => {
                let pair = text_of(element, "property")?.zip(text_of(element, "content")?);
                self.nodes[node].annotations.extend(pair.map(|(property, content)| {
                    let key = property.split_once(':').map_or(&*property, |(_, key)| key);
                    (key.to_owned(), content)
                }));
            }
            _ => {}
        }
        Ok(Place::Other)
    }

    /// A taxon's label comes before the node's own, since it is the same in all trees.
    fn add_node(
        &mut self,
        element: &Element<'_>,
        taxa: &HashMap<String, Option<String>>,
    ) -> Result<usize, Problem> {
        let (id, own_label) = (required(element, "id")?, text_of(element, "label")?);
        let label = match text_of(element, "otu")? {
            Some(taxon) => {
                let missing = || malformed(format!("no <otu> has the id {:?}", excerpt(&taxon)));
                taxa.get(&taxon).ok_or_else(missing)?.clone().or(own_label).unwrap_or(taxon)
            }
            None => own_label.unwrap_or_default(),
        };
        self.is_rooted |= element.attribute("root")?.is_some_and(|value| is_true(&value));
        let position = self.nodes.len();
        check_node_count(position + 1)?;
        if self.positions.insert(id.clone(), position).is_some() {
            return Err(malformed(format!("two nodes have the id {:?}", excerpt(&id))));
        }
        push(&mut self.nodes, Node { id, label, ..Node::default() }).map(|()| position)
    }

    fn add_edge(&mut self, element: &Element<'_>) -> Result<usize, Problem> {
        let end = |name| {
            let id = required(element, name)?;
            let missing = || malformed(format!("no <node> before has the id {:?}", excerpt(&id)));
            self.positions.get(&id).copied().ok_or_else(missing)
        };
        let source = (element.name() == "edge").then(|| end("source")).transpose()?;
        let target = end("target")?;
        let length = length(&element.attribute("length")?.unwrap_or_default())?;
        self.nodes[target].has_parent = true;
        push(&mut self.edges, Edge { source, target, length }).map(|()| target)
    }

    /// Siblings are in the order of their edges. The ids mean nothing outside the file, so they do
    /// not become keys.
    fn tree(&self, context: &mut Context<'_>) -> Result<Tree, Problem> {
        let roots = self.nodes.iter().enumerate().filter(|(_, node)| !node.has_parent);
        let roots: Vec<_> =
            roots.map(|(target, _)| Edge { source: None, target, length: f64::NAN }).collect();
        if roots.len() > 1 {
            context.note("a tree has parts that no edge joins; they are under an unnamed root");
        }
        let mut builder = ParentBuilder::new();
        for &Edge { source, target, length } in roots.iter().chain(&self.edges) {
            let node = &self.nodes[target];
            let mut entry = builder.add(&node.id, source.map(|it| self.nodes[it].id.as_str()));
            entry.label(&node.label).length(length);
            if source.is_none() {
                entry.annotate(rooting_key(self.is_rooted), "");
            }
            for (key, value) in &node.annotations {
                entry.annotate(key, value);
            }
        }
        let (mut tree, cuts) = builder.finish_with_several_parents(ChildOrder::Given)?;
        note_cuts(&cuts, context);
        tree.retract_names();
        Ok(tree)
    }
}
