//! The commands of a NEXUS text that lead up to its trees (Maddison, Swofford and Maddison 1997).

mod matrix;
mod names;
mod words;

use std::sync::Arc;

use foldhash::HashMap;
use matrix::Matrix;
pub(crate) use names::Tips;
use names::{Taxa, Translation};
use nom::{Parser, character::complete::char, combinator::opt};
use treelapse_tree::{BuildError, Tree};
pub(crate) use words::word;
use words::{phrase, skip_command, skip_unknown_command};

use crate::{
    error::ErrorKind,
    token::{Parsed, blank, fail},
};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Block {
    Taxa,
    /// DATA, CHARACTERS, UNALIGNED or DISTANCES, each of which may bring its own taxa.
    Data,
    Trees,
    #[default]
    Other,
}

/// What the commands so far have declared.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Nexus {
    block: Block,
    pub(crate) has_trees_block: bool,
    title: String,
    /// The taxa of each TAXA block, by its title.
    titled_taxa: HashMap<String, Arc<Taxa>>,
    taxa: Arc<Taxa>,
    /// The matrix of this block, for as long as its labels may be what numbers the taxa.
    matrix: Option<Matrix>,
    translation: Arc<Translation>,
}

impl Nexus {
    /// Reads one command. For a tree it stops after the `=`, and gives the tree's name.
    pub(crate) fn command<'text>(&mut self, input: &'text str) -> Parsed<'text, Option<String>> {
        let (mut rest, keyword) = word(input)?;
        match (self.block, keyword.to_ascii_lowercase().as_str()) {
            (_, "#nexus") => return Ok((rest, None)),
            (_, "begin") => self.begin(&word(rest)?.1.to_ascii_lowercase()),
            (_, "end" | "endblock") => self.block = Block::Other,
            (Block::Taxa, "title") => self.title = word(rest)?.1.to_lowercase(),
            (Block::Taxa | Block::Data, "taxlabels") => {
                (rest, self.taxa) = Taxa::listed.map(Arc::new).parse(rest)?;
                self.matrix = None;
                if self.block == Block::Taxa {
                    self.titled_taxa.insert(self.title.clone(), Arc::clone(&self.taxa));
                }
            }
            (Block::Data, "dimensions" | "format") => {
                self.matrix.iter_mut().for_each(|matrix| matrix.declare(rest));
            }
            (Block::Data, "matrix") => {
                let has_own_taxa =
                    |matrix: &Matrix| matrix.has_new_taxa || self.titled_taxa.is_empty();
                let matrix = self.matrix.take().filter(has_own_taxa);
                if let Some(taxa) = matrix.and_then(|matrix| matrix.taxa(rest)) {
                    self.taxa = Arc::new(Taxa::numbered(&taxa));
                }
            }
            (Block::Trees, "link") => {
                let (_, (_, _, _, title)) = (word, blank, opt(char('=')), word).parse(rest)?;
                if let Some(taxa) = self.titled_taxa.get(&title.to_lowercase()) {
                    self.taxa = Arc::clone(taxa);
                }
            }
            (Block::Trees, "translate") => {
                (rest, self.translation) = Translation::read.map(Arc::new).parse(rest)?;
            }
            (Block::Trees, "tree" | "utree") => return tree_name.map(Some).parse(rest),
            (Block::Trees, _) => return Ok((skip_unknown_command(blank(input)?.0)?.0, None)),
            _ => {}
        }
        Ok((skip_command(rest)?.0, None))
    }

    fn begin(&mut self, block: &str) {
        self.block = match block {
            "taxa" => Block::Taxa,
            "data" | "characters" | "unaligned" | "distances" => Block::Data,
            "trees" => Block::Trees,
            _ => Block::Other,
        };
        self.has_trees_block |= self.block == Block::Trees;
        // The matrices of the other two are laid out differently, so only their TAXLABELS count.
        self.matrix = matches!(block, "data" | "characters").then(Matrix::default);
        self.translation = Arc::default();
    }

    /// Replaces the tokens in a tree by the names that they stand for.
    pub(crate) fn translate(&self, tree: &mut Tree) -> Result<Tips, BuildError> {
        self.translation.apply(&self.taxa, tree)
    }
}

fn tree_name(input: &str) -> Parsed<'_, String> {
    let (rest, _) = (blank, opt(char('*'))).parse(input)?;
    let (rest, name) = phrase(rest, &['=', ';', '('])?;
    match rest.strip_prefix('=') {
        Some(rest) => Ok((rest, name)),
        None => fail(rest, ErrorKind::Expected("'=' after the tree's name")),
    }
}
