//! phyloXML, whose clades are nested elements.

use treelapse_tree::{NodeId, TreeBuilder};

use super::{is_true, length, rooting_key};
use crate::{
    MAX_TREES,
    context::Context,
    error::{Problem, ProblemAt},
    formats::{
        found::{Found, check_label, check_node_count, keep_telling_names, push},
        xml::{Document, Element, Item},
    },
};

/// The elements that can name a clade, the best first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Name {
    Own,
    Scientific,
    Common,
    Code,
    Sequence,
    Symbol,
    Accession,
    Missing,
}

/// An open element, by what its content means.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Place {
    Top,
    Phylogeny,
    PhylogenyName,
    Clade,
    Taxonomy,
    Sequence,
    Name(Name),
    Length,
    /// An annotation of the clade, under [`Reader::key`].
    Annotation,
    Other,
}

/// An open clade.
struct Clade {
    node: NodeId,
    /// What has named it so far.
    name: Name,
    has_support: bool,
}

#[derive(Default)]
struct Reader {
    trees: Vec<Found>,
    /// Phylogenies without a clade.
    empty_count: usize,
    places: Vec<Place>,
    clades: Vec<Clade>,
    builder: TreeBuilder,
    tree_name: Option<String>,
    is_rooted: Option<bool>,
    /// The text of the innermost element, and the key of the annotation that it may be.
    text: String,
    key: String,
}

pub(crate) fn read(text: &str, context: &mut Context<'_>) -> Result<Vec<Found>, ProblemAt> {
    context.describe("phyloXML, with a step for each phylogeny");
    let mut reader = Reader::default();
    Document::new(text)?.for_each(&mut |item| match item {
        Item::Open(element) => {
            let place = reader.open(&element)?;
            push(&mut reader.places, place)
        }
        Item::Text(text) => {
            use Place::{Annotation, Length, Name, PhylogenyName};
            if let Some(Name(_) | PhylogenyName | Length | Annotation) = reader.places.last() {
                reader.text.push_str(&text);
            }
            Ok(())
        }
        Item::Close => reader.close(),
    })?;
    context.leave_out(reader.empty_count, "phylogenies without a clade");
    if reader.trees.is_empty() {
        return Err(Problem::malformed("phyloXML", "it has no <phylogeny> with a <clade>").into());
    }
    Ok(keep_telling_names(reader.trees))
}

impl Reader {
    fn open(&mut self, element: &Element<'_>) -> Result<Place, Problem> {
        let outer = self.places.last().copied().unwrap_or(Place::Top);
        Ok(match (outer, element.name()) {
            (Place::Top, "phylogeny") => {
                self.is_rooted = element.attribute("rooted")?.map(|value| is_true(&value));
                Place::Phylogeny
            }
            (Place::Top, _) if self.places.is_empty() => Place::Top,
            (Place::Phylogeny, "name") => Place::PhylogenyName,
            (Place::Phylogeny | Place::Clade, "clade") => self.open_clade(element)?,
            (Place::Clade, "name") => Place::Name(Name::Own),
            (Place::Clade, "branch_length") => Place::Length,
            (Place::Clade, "taxonomy") => Place::Taxonomy,
            (Place::Clade, "sequence") => Place::Sequence,
            (Place::Clade, "confidence") => {
                // The first is the support, whatever its type, and others are kept under theirs.
                let clade = self.clades.last_mut();
                if clade.is_some_and(|clade| std::mem::replace(&mut clade.has_support, true)) {
                    self.annotation(element.attribute("type")?.as_deref().unwrap_or("confidence"))
                } else {
                    self.annotation("support")
                }
            }
            (Place::Clade, "property") => {
                self.annotation(element.attribute("ref")?.as_deref().unwrap_or("property"))
            }
            (Place::Clade, name @ "node_id") | (Place::Taxonomy, name @ "rank") => {
                self.annotation(name)
            }
            (Place::Taxonomy, "id") => self.annotation("taxonomy_id"),
            (Place::Taxonomy, "scientific_name") => Place::Name(Name::Scientific),
            (Place::Taxonomy, "common_name") => Place::Name(Name::Common),
            (Place::Taxonomy, "code") => Place::Name(Name::Code),
            (Place::Sequence, "name") => Place::Name(Name::Sequence),
            (Place::Sequence, "symbol") => Place::Name(Name::Symbol),
            (Place::Sequence, "accession") => Place::Name(Name::Accession),
            _ => Place::Other,
        })
    }

    fn annotation(&mut self, key: &str) -> Place {
        key.clone_into(&mut self.key);
        Place::Annotation
    }

    fn open_clade(&mut self, element: &Element<'_>) -> Result<Place, Problem> {
        if self.clades.is_empty() && self.builder.node_count() > 0 {
            return Err(Problem::malformed("phyloXML", "this phylogeny has a second top <clade>"));
        }
        check_node_count(self.builder.node_count() + 1)?;
        let node = self.builder.open("");
        if let Some(is_rooted) = self.is_rooted.take() {
            self.builder.annotate(node, rooting_key(is_rooted), "");
        }
        if let Some(text) = element.attribute("branch_length")? {
            self.builder.set_length(node, length(&text)?);
        }
        push(&mut self.clades, Clade { node, name: Name::Missing, has_support: false })?;
        Ok(Place::Clade)
    }

    fn close(&mut self) -> Result<(), Problem> {
        let text = check_label(self.text.trim())?;
        match (self.places.pop(), self.clades.last_mut()) {
            (Some(Place::Name(name)), Some(clade)) if name < clade.name && !text.is_empty() => {
                clade.name = name;
                self.builder.set_label(clade.node, text);
            }
            (Some(Place::Length), Some(clade)) => {
                self.builder.set_length(clade.node, length(text)?)
            }
            (Some(Place::Annotation), Some(clade)) => {
                self.builder.annotate(clade.node, &self.key, text);
            }
            (Some(Place::PhylogenyName), _) if !text.is_empty() => {
                self.tree_name = Some(text.to_owned());
            }
            (Some(Place::Clade), _) => {
                self.clades.pop();
                self.builder.close();
            }
            (Some(Place::Phylogeny), _) => self.close_phylogeny()?,
            _ => {}
        }
        self.text.clear();
        Ok(())
    }

    fn close_phylogeny(&mut self) -> Result<(), Problem> {
        let (builder, name) = (std::mem::take(&mut self.builder), self.tree_name.take());
        if builder.node_count() == 0 {
            self.empty_count += 1;
            return Ok(());
        }
        if self.trees.len() == MAX_TREES {
            return Err(Problem::TooManySteps);
        }
        push(&mut self.trees, Found { name, tree: builder.finish()? })
    }
}
