//! A whole text to its trees.

use treelapse_tree::Tree;

use crate::{
    error::{Error, ErrorAt, ErrorKind},
    memory,
    nexus::word,
    reader::{NamedTree, Reader},
    warning::Warning,
};

/// The trees of a text.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Document {
    /// The trees, in order. There is at least one.
    pub trees: Vec<NamedTree>,
    /// What the reader had to assume, once for each kind.
    pub warnings: Vec<Warning>,
}

/// Whether the first word of the text is `#NEXUS` or `BEGIN`, in any case.
#[doc(hidden)]
pub fn is_nexus(text: &str) -> bool {
    let Ok((start, _)) = crate::token::blank(text.trim_start_matches('\u{feff}')) else {
        return false;
    };
    let starts_with =
        |word: &str| start.get(..word.len()).is_some_and(|first| first.eq_ignore_ascii_case(word));
    let names_block =
        || word(&start[5..]).is_ok_and(|(rest, _)| rest.trim_start().starts_with(';'));
    starts_with("#nexus") || (starts_with("begin ") && names_block())
}

/// The text from its first `(` on, if only comments, notes and counts come before that.
///
/// It tells Newick from other text without reading a tree.
#[doc(hidden)]
pub fn first_tree(text: &str) -> Option<&str> {
    let reader = Reader::newick(text.trim_start_matches('\u{feff}')).ok()?;
    Some(crate::token::blank(reader.rest).ok()?.0).filter(|rest| rest.starts_with('('))
}

/// Reads all the trees of a Newick or NEXUS text, which it tells apart by content. Linear.
///
/// # Errors
/// If the text has no tree, a broken or ambiguous one, or is beyond the limits of this crate.
pub fn parse(text: &str) -> Result<Document, Error> {
    let text = text.trim_start_matches('\u{feff}');
    let mut trees = Vec::new();
    match read(text, &mut trees) {
        Ok(reader) => Ok(Document { trees, warnings: reader.warnings.locate(text) }),
        Err(error) => Err(error.locate(text, trees.len())),
    }
}

/// Reads a text with exactly one tree, and drops the warnings. Linear.
///
/// # Errors
/// As [`parse`], or if there are several trees.
pub fn parse_tree(text: &str) -> Result<Tree, Error> {
    match <[NamedTree; 1]>::try_from(parse(text)?.trees) {
        Ok([only]) => Ok(only.tree),
        Err(trees) => Err(ErrorAt::new(text, ErrorKind::SeveralTrees(trees.len())).locate(text, 0)),
    }
}

fn read<'text>(text: &'text str, trees: &mut Vec<NamedTree>) -> Result<Reader<'text>, ErrorAt> {
    memory::check_room(text)?;
    let mut reader = if is_nexus(text) { Reader::nexus(text) } else { Reader::newick(text)? };
    #[cfg(feature = "rayon")]
    {
        // The pieces need the TRANSLATE table, which comes before the first tree.
        if reader.nexus.is_some() {
            reader.read_until(reader.rest.len() - 1, trees)?;
        }
        crate::parallel::read_ahead(&mut reader, trees);
    }
    reader.read_until(0, trees)?;
    match &reader.nexus {
        _ if !trees.is_empty() => Ok(reader),
        Some(nexus) if !nexus.has_trees_block => Err(ErrorAt::new(text, ErrorKind::NoTreesBlock)),
        _ => Err(ErrorAt::new(text, ErrorKind::NoTree)),
    }
}
