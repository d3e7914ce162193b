//! The commands of a NEXUS text that lead up to its trees (Maddison, Swofford and Maddison 1997).

use std::{borrow::Cow, sync::Arc};

use foldhash::{HashMap, HashSet};
use nom::{Parser, bytes::complete::take_till, character::complete::char, combinator::opt};
use treelapse_tree::{BuildError, Tree};

use crate::{
    ErrorKind, MAX_LABEL_BYTES,
    label::quoted,
    token::{Parsed, blank, comment, fail, is_line_end, peek},
};

/// The names that stand for the tokens in a tree.
type Names = Arc<HashMap<String, String>>;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
enum Block {
    Taxa,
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
    /// The numbered taxa of each TAXA block, by its title.
    titled_taxa: HashMap<String, Names>,
    taxa: Names,
    translation: Names,
}

impl Nexus {
    /// Reads one command. For a tree it stops after the `=`, and gives the tree's name.
    pub(crate) fn command<'text>(&mut self, input: &'text str) -> Parsed<'text, Option<String>> {
        let (mut rest, keyword) = word(input)?;
        match (self.block, keyword.to_ascii_lowercase().as_str()) {
            (_, "#nexus") => return Ok((rest, None)),
            (_, "begin") => {
                self.block = match word(rest)?.1.to_ascii_lowercase().as_str() {
                    "taxa" => Block::Taxa,
                    "trees" => Block::Trees,
                    _ => Block::Other,
                };
                self.has_trees_block |= self.block == Block::Trees;
                self.translation = Names::default();
            }
            (_, "end" | "endblock") => self.block = Block::Other,
            (Block::Taxa, "title") => self.title = word(rest)?.1.to_lowercase(),
            (Block::Taxa, "taxlabels") => {
                (rest, self.taxa) = numbered_taxa(rest)?;
                self.titled_taxa.insert(self.title.clone(), Arc::clone(&self.taxa));
            }
            (Block::Trees, "link") => {
                let (_, (_, _, _, title)) = (word, blank, opt(char('=')), word).parse(rest)?;
                if let Some(taxa) = self.titled_taxa.get(&title.to_lowercase()) {
                    self.taxa = Arc::clone(taxa);
                }
            }
            (Block::Trees, "translate") => (rest, self.translation) = translation(rest)?,
            (Block::Trees, "tree" | "utree") => return tree_name.map(Some).parse(rest),
            (Block::Trees, _) => return Ok((skip_unknown_command(blank(input)?.0)?.0, None)),
            _ => {}
        }
        Ok((skip_command(rest)?.0, None))
    }

    /// Replaces the tokens in a tree by the names that they stand for.
    pub(crate) fn translate(&self, tree: &mut Tree) -> Result<(), BuildError> {
        let names = if self.translation.is_empty() { &self.taxa } else { &self.translation };
        if names.is_empty() {
            return Ok(());
        }
        let inner_are_keys = !self.translation.is_empty() && inner_labels_are_keys(tree, names);
        tree.relabel(|tree, node, label| {
            let token = tree.label(node);
            let name = (tree.is_leaf(node) || inner_are_keys).then(|| names.get(token)).flatten();
            label.push_str(name.map_or(token, String::as_str));
        })
    }
}

/// An inner label that is also a tip's key is a support value, and then so are the others.
fn inner_labels_are_keys(tree: &Tree, names: &Names) -> bool {
    let inner = tree.nodes().filter(|&node| !tree.is_leaf(node)).map(|node| tree.label(node));
    let keys: HashSet<_> = inner.filter(|&label| names.contains_key(label)).collect();
    !keys.is_empty() && !tree.leaves().any(|leaf| keys.contains(tree.label(leaf)))
}

fn ends_word(letter: char) -> bool {
    letter.is_ascii_whitespace() || matches!(letter, ';' | ',' | '=' | '[')
}

/// Like [`blank`], with the no-break spaces that text from a web page has beside its plain ones.
fn spacing(input: &str) -> Parsed<'_, ()> {
    let mut rest = blank(input)?.0;
    while rest.starts_with(char::is_whitespace) {
        rest = blank(rest.trim_start())?.0;
    }
    Ok((rest, ()))
}

/// The next word, quoted or not. It is empty before punctuation.
pub(crate) fn word(input: &str) -> Parsed<'_, Cow<'_, str>> {
    let (start, ()) = spacing(input)?;
    let (rest, word) = match peek(start) {
        Some(b'\'' | b'"') => quoted(start, |after| after.chars().next().is_none_or(ends_word))?,
        _ => take_till(ends_word).map(|word: &str| word.trim_end().into()).parse(start)?,
    };
    if word.len() > MAX_LABEL_BYTES {
        return fail(start, ErrorKind::LabelTooLong);
    }
    Ok((rest, word))
}

/// The words up to one of the stops, joined by spaces: names with bare spaces are common.
fn phrase<'text>(input: &'text str, stops: &[char]) -> Parsed<'text, String> {
    let mut phrase = String::new();
    let mut rest = blank(input)?.0;
    while !rest.is_empty() && !rest.starts_with(stops) {
        let (after, word) = match rest.split_at_checked(1) {
            Some((mark @ ("=" | ","), after)) => (after, Cow::Borrowed(mark)),
            _ => word(rest)?,
        };
        phrase.push_str(&word);
        rest = blank(after)?.0;
        let gap = &after[..after.len() - rest.len()];
        if gap.contains(is_line_end) {
            break;
        }
        phrase.extend(gap.contains([' ', '\t']).then_some(' '));
    }
    if phrase.len() > MAX_LABEL_BYTES {
        return fail(input, ErrorKind::LabelTooLong);
    }
    Ok((rest, phrase.trim_end().replace(is_line_end, "")))
}

fn tree_name(input: &str) -> Parsed<'_, String> {
    let (rest, _) = (blank, opt(char('*'))).parse(input)?;
    let (rest, name) = phrase(rest, &['=', ';', '('])?;
    match rest.strip_prefix('=') {
        Some(rest) => Ok((rest, name)),
        None => fail(rest, ErrorKind::Expected("'=' after the tree's name")),
    }
}

fn translation(mut rest: &str) -> Parsed<'_, Names> {
    let mut names = HashMap::default();
    loop {
        rest = spacing(rest)?.0;
        if rest.is_empty() || rest.starts_with(';') {
            return Ok((rest, Arc::new(names)));
        }
        let (after_key, key) = word(rest)?;
        let (after, name) = phrase(after_key, &[',', ';'])?;
        if key.is_empty() || name.is_empty() || key.eq_ignore_ascii_case("tree") {
            return fail(rest, ErrorKind::Expected("a key and a name, or ';' to end TRANSLATE"));
        }
        if names.insert(key.into_owned(), name).is_some() {
            return fail(rest, ErrorKind::Expected("each key once in TRANSLATE"));
        }
        rest = after.strip_prefix(',').unwrap_or(after);
    }
}

/// The taxa by their numbers. A number that is itself a taxon's name stands for that taxon.
fn numbered_taxa(mut rest: &str) -> Parsed<'_, Names> {
    let mut taxa = Vec::new();
    loop {
        let (after, taxon) = word(rest)?;
        rest = after.strip_prefix(',').unwrap_or(after);
        if taxon.is_empty() {
            break;
        }
        taxa.push(taxon);
    }
    let mut names: HashMap<_, _> = (1_usize..)
        .zip(&taxa)
        .map(|(number, name)| (number.to_string(), name.to_string()))
        .collect();
    for taxon in &taxa {
        names.remove(taxon.as_ref());
    }
    Ok((rest, Arc::new(names)))
}

/// Passing over an unknown command must not take a tree or its names along, as it would after
/// stray text with no `;`.
fn skip_unknown_command(input: &str) -> Parsed<'_, ()> {
    let (rest, ()) = skip_command(input)?;
    let end = input.len() - rest.len();
    let mut start = 0;
    for line in input[..end].split_inclusive(is_line_end) {
        let first = line.split_whitespace().next().unwrap_or_default();
        if ["tree", "utree", "translate"].iter().any(|known| first.eq_ignore_ascii_case(known)) {
            let expected = ErrorKind::Expected("';' before this command, and plain spaces in it");
            return fail(&input[start..], expected);
        }
        start += line.len();
    }
    Ok((rest, ()))
}

/// Goes past the next `;`. Quotes count only within a line, since notes have stray apostrophes.
fn skip_command(mut rest: &str) -> Parsed<'_, ()> {
    while let Some(at) = memchr::memchr3(b';', b'[', b'\'', rest.as_bytes()) {
        let (before, after) = (&rest[..at], &rest[at + 1..]);
        rest = match rest.as_bytes()[at] {
            b';' => return Ok((after, ())),
            b'[' => comment(&rest[at..])?.0,
            _ if before.ends_with(char::is_alphanumeric) => after,
            _ => memchr::memchr3(b'\'', b'\n', b'\r', after.as_bytes())
                .and_then(|end| after[end..].strip_prefix('\''))
                .unwrap_or(after),
        };
    }
    Ok(("", ()))
}
