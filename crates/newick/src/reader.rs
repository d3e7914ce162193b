//! One tree after another, past whatever stands between them.

use nom::{
    Parser,
    branch::alt,
    bytes::complete::{tag, tag_no_case},
    character::complete::{char, digit1, space0},
    combinator::not,
    multi::{many0_count, many1_count},
    sequence::preceded,
};
use treelapse_tree::{Tree, TreeBuilder};

use crate::{
    error::{ErrorAt, ErrorKind},
    limits::MAX_TREES,
    nexus::{Nexus, Tips},
    parser,
    token::{Parsed, blank, comment, line_note, white_space},
    warning::{WarningKind, Warnings},
};

/// One tree of a [`Document`](crate::Document).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NamedTree {
    /// The name that NEXUS gives the tree.
    pub name: Option<String>,
    /// The tree, with its labels translated and its comments as annotations.
    pub tree: Tree,
}

/// A position between two trees, and all that is needed to read on from there.
#[derive(Clone, Debug)]
pub(crate) struct Reader<'text> {
    pub(crate) rest: &'text str,
    /// `None` in plain Newick.
    pub(crate) nexus: Option<Nexus>,
    pub(crate) warnings: Warnings,
}

impl<'text> Reader<'text> {
    pub(crate) fn newick(text: &'text str) -> Result<Self, ErrorAt> {
        let (start, _) = filler(text)?;
        if start.starts_with('>') {
            return Err(ErrorAt::new(start, ErrorKind::Fasta));
        }
        let rest = count_header(start).map_or(start, |(rest, ())| rest);
        Ok(Self { rest, nexus: None, warnings: Warnings::default() })
    }

    pub(crate) fn nexus(text: &'text str) -> Self {
        Self { rest: text, nexus: Some(Nexus::default()), warnings: Warnings::default() }
    }

    /// Appends trees until at most `remaining` bytes are left.
    pub(crate) fn read_until(
        &mut self,
        remaining: usize,
        trees: &mut Vec<NamedTree>,
    ) -> Result<(), ErrorAt> {
        while self.rest.len() > remaining {
            let Some(tree) = self.next_tree(trees.last().map(|last| &last.tree))? else { break };
            if trees.len() >= MAX_TREES {
                return Err(ErrorAt::new(self.rest, ErrorKind::TooManyTrees));
            }
            trees.push(tree);
        }
        Ok(())
    }

    fn next_tree(&mut self, previous: Option<&Tree>) -> Result<Option<NamedTree>, ErrorAt> {
        let mut name = None;
        if let Some(nexus) = &mut self.nexus {
            while name.is_none() {
                if self.rest.is_empty() {
                    return Ok(None);
                }
                (self.rest, name) = nexus.command(self.rest)?;
            }
        }
        let (start, _) = filler(self.rest)?;
        if start.is_empty() {
            self.rest = start;
            return name
                .map_or(Ok(None), |_| Err(ErrorAt::new(start, ErrorKind::Expected("a tree"))));
        }
        // The trees of one text tend to be alike.
        let builder = previous.map_or_else(TreeBuilder::new, |tree| {
            TreeBuilder::with_capacity(tree.node_count(), tree.label_text().len())
        });
        let (rest, mut tree) = parser::tree(start, builder, &mut self.warnings)?;
        if let Some(nexus) = &self.nexus {
            let tips = nexus.translate(&mut tree);
            if tips.map_err(|error| ErrorAt::new(start, error.into()))? == Tips::SomeNumbered {
                self.warnings.note(WarningKind::UnnamedNumber, start);
            }
        }
        self.rest = rest;
        Ok(Some(NamedTree { name: name.filter(|name| !name.is_empty()), tree }))
    }
}

/// What may stand before a tree and says nothing about it. A rooting comment belongs to the root.
fn filler(input: &str) -> Parsed<'_, usize> {
    let rooting = alt((tag_no_case("[&R]"), tag_no_case("[&U]")));
    let remark = preceded(not(rooting), comment);
    // The last is the end-of-file mark of DOS.
    many0_count(alt((white_space, tag(";"), remark, line_note, tag("\x1a")))).parse(input)
}

/// The counts of taxa and trees that PAML and PHYLIP put before the first tree.
fn count_header(input: &str) -> Parsed<'_, ()> {
    let (rest, _) = (many1_count((digit1, space0)), filler).parse(input)?;
    (blank, char('(')).parse(rest)?;
    Ok((rest, ()))
}
