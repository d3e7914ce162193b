//! The OBO flat file format, in its versions 1.2 and 1.4.
//!
//! A file is a header and stanzas, each a line such as `[Term]` and lines of `tag: value`. A value
//! may end in `{qualifiers}` and a `! comment`.

mod value;

use std::borrow::Cow;

use foldhash::HashMap;
use treelapse_tree::Tree;
use value::{free_text, is_conditional, split_ids, unescaped};

use super::{
    IMPORTS_NOTE,
    relations::{Relation, choose},
    terms::{Standing, TermId, Terms},
};
use crate::{
    context::Context,
    error::{Problem, ProblemAt, excerpt},
    formats::found::push,
    text::line_at,
};

/// The tags that say something about the hierarchy.
#[derive(Clone, Copy, PartialEq)]
enum Tag {
    Id,
    Name,
    IsA,
    IntersectionOf,
    Relationship,
    IsObsolete,
    ReplacedBy,
    AltId,
    Xref,
    Import,
}

impl Tag {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "id" => Self::Id,
            "name" => Self::Name,
            "is_a" => Self::IsA,
            "intersection_of" => Self::IntersectionOf,
            "relationship" => Self::Relationship,
            "is_obsolete" => Self::IsObsolete,
            "replaced_by" => Self::ReplacedBy,
            "alt_id" => Self::AltId,
            "xref" => Self::Xref,
            "import" => Self::Import,
            _ => return None,
        })
    }
}

/// The header, whose kind is empty, or a stanza. Its id need not come first.
#[derive(Default)]
struct Stanza<'text> {
    kind: &'text str,
    /// The byte at which it starts.
    offset: usize,
    clauses: Vec<(Tag, &'text str)>,
}

#[derive(Default)]
struct Reader<'text> {
    terms: Terms<'text>,
    /// The children and parents that each relation links.
    related: HashMap<&'text str, Vec<(TermId, TermId)>>,
    /// The other names of each relation.
    aliases: HashMap<&'text str, Vec<&'text str>>,
    /// How often a term that has a name is given another.
    second_name_count: usize,
    /// How many links hold only under a condition.
    conditional_count: usize,
}

pub(crate) fn read(text: &str, context: &mut Context<'_>) -> Result<Tree, ProblemAt> {
    let (mut reader, mut stanza) = (Reader::default(), Stanza::default());
    let at = |offset| move |problem: Problem| problem.on_line(line_at(text, offset));
    for (offset, line) in joined_lines(text) {
        if let Some(heading) = line.strip_prefix('[') {
            reader.add(&stanza, context).map_err(at(stanza.offset))?;
            let kind = heading.split_once(']').ok_or_else(|| not_a_clause(line));
            (stanza.kind, stanza.offset) = (kind.map_err(at(offset))?.0.trim(), offset);
            stanza.clauses.clear();
        } else if let Some(clause) = clause(line).map_err(at(offset))? {
            push(&mut stanza.clauses, clause).map_err(at(offset))?;
        }
    }
    reader.add(&stanza, context).map_err(at(stanza.offset))?;
    if !text.trim_end_matches([' ', '\t']).ends_with(['\n', '\r']) {
        context.note_at(
            line_at(text, text.len()),
            "the last line has no end, so the file may be cut off",
        );
    }
    reader.finish(context)
}

/// The trimmed lines that are neither blank nor comments, each with the byte at which it starts.
/// A backslash at the end of a line joins the next to it.
fn joined_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let ends = memchr::memchr2_iter(b'\n', b'\r', text.as_bytes()).filter(|&end| {
        let before = &text[..end];
        let line = before.strip_suffix('\r').unwrap_or(before);
        line.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 0
    });
    let lines = ends.chain([text.len()]).scan(0, |next, end| {
        let start = std::mem::replace(next, end + 1);
        Some((start, text[start..end].trim_ascii()))
    });
    lines.filter(|(_, line)| !line.is_empty() && !line.starts_with('!'))
}

/// The tag and value of a line, if its tag matters.
fn clause(line: &str) -> Result<Option<(Tag, &str)>, Problem> {
    let colon = line.bytes().position(|byte| byte == b':').ok_or_else(|| not_a_clause(line))?;
    let name = line[..colon].trim_ascii_end();
    match Tag::named(name) {
        Some(tag) => Ok(Some((tag, line[colon + 1..].trim_ascii_start()))),
        // In `is_a GO:1`, the colon is that of the id.
        None if name.bytes().any(|byte| byte == b' ') => Err(not_a_clause(line)),
        None => Ok(None),
    }
}

fn not_a_clause(line: &str) -> Problem {
    let found = excerpt(line);
    Problem::malformed("OBO", format!("expected `tag: value` or `[Term]`, but found {found:?}"))
}

/// The words of a value, up to its qualifiers or its comment.
fn words(value: &str) -> impl Iterator<Item = &str> {
    split_ids(value).0.split_ascii_whitespace()
}

impl<'text> Reader<'text> {
    fn add(&mut self, stanza: &Stanza<'text>, context: &mut Context<'_>) -> Result<(), Problem> {
        let values = |wanted: Tag| {
            stanza.clauses.iter().filter(move |(tag, _)| *tag == wanted).map(|&(_, value)| value)
        };
        let mut ids = values(Tag::Id).filter_map(|value| words(value).next());
        match (stanza.kind.to_ascii_lowercase().as_str(), ids.next(), ids.next()) {
            ("term", Some(id), None) => {
                context.count_rows(1);
                self.add_term(id, &stanza.clauses)?;
            }
            ("term", None, _) => return Err(Problem::malformed("OBO", "this term has no id")),
            // The header may have an id of its own, but no name or parent.
            ("", Some(_), None) if values(Tag::Name).chain(values(Tag::IsA)).next().is_none() => {
                values(Tag::Import).take(1).for_each(|_| context.note(IMPORTS_NOTE));
            }
            (_, Some(_), Some(second)) | ("", Some(second), _) => {
                let cause = format!("the id {} has no [Term] of its own", excerpt(second));
                return Err(Problem::malformed("OBO", cause));
            }
            ("typedef", Some(id), None) => {
                let xrefs = values(Tag::Xref).filter_map(|value| words(value).next());
                self.aliases.entry(id).or_default().extend(values(Tag::Name).chain(xrefs));
            }
            ("", ..) if values(Tag::Import).next().is_some() => context.note(IMPORTS_NOTE),
            ("" | "typedef", ..) => {}
            (kind, ..) => {
                context.count_rows(1);
                let is_instance = kind == "instance";
                context.leave_out(1, if is_instance { "instances" } else { "unknown stanzas" });
            }
        }
        Ok(())
    }

    /// Several stanzas may have one id, and then add up.
    fn add_term(&mut self, id: &'text str, clauses: &[(Tag, &'text str)]) -> Result<(), Problem> {
        let term = self.terms.named(unescaped(id))?;
        self.terms.raise(term, Standing::Defined);
        for &(tag, value) in clauses {
            let (ids, qualifiers) = if tag == Tag::Name { ("", "") } else { split_ids(value) };
            let mut words = ids.split_ascii_whitespace();
            let mut word = || {
                let cause = || format!("a line of the term {} lacks its value", excerpt(id));
                words.next().ok_or_else(|| Problem::malformed("OBO", cause()))
            };
            match tag {
                Tag::Name => self.add_name(term, free_text(value))?,
                Tag::IsA | Tag::Relationship if is_conditional(qualifiers) => {
                    self.conditional_count += 1;
                }
                Tag::IntersectionOf => match (word()?, word().ok()) {
                    (genus, None) => {
                        let genus = self.terms.named(unescaped(genus))?;
                        self.terms.imply(term, genus)?;
                    }
                    (relation, Some(parent)) => {
                        let parent = self.terms.named(unescaped(parent))?;
                        push(self.related.entry(relation).or_default(), (term, parent))?;
                    }
                },
                Tag::IsA => {
                    let parent = self.terms.named(unescaped(word()?))?;
                    self.terms.link(term, parent)?;
                }
                Tag::Relationship => {
                    let (relation, parent) = (word()?, self.terms.named(unescaped(word()?))?);
                    push(self.related.entry(relation).or_default(), (term, parent))?;
                }
                Tag::IsObsolete if word()?.eq_ignore_ascii_case("true") => {
                    self.terms.raise(term, Standing::Obsolete);
                }
                Tag::ReplacedBy => {
                    let new = self.terms.named(unescaped(word()?))?;
                    self.terms.replace(term, new, "replaced_by")?;
                }
                Tag::AltId => {
                    let old = self.terms.named(unescaped(word()?))?;
                    self.terms.replace(old, term, "alt_id")?;
                }
                Tag::Id | Tag::IsObsolete | Tag::Xref | Tag::Import => {}
            }
        }
        Ok(())
    }

    /// Of several names the first by its bytes counts, so that their order does not.
    fn add_name(&mut self, term: TermId, name: Cow<'text, str>) -> Result<(), Problem> {
        let known = &self.terms.get(term).label;
        self.second_name_count += usize::from(!known.is_empty() && *known != name);
        if known.is_empty() || (!name.is_empty() && name < *known) {
            self.terms.set_label(term, name)?;
        }
        Ok(())
    }

    fn finish(self, context: &mut Context<'_>) -> Result<Tree, ProblemAt> {
        let Self { mut terms, mut related, aliases, second_name_count, conditional_count } = self;
        for links in related.values_mut() {
            links.sort_unstable();
            links.dedup();
        }
        let relation = |(&id, links): (&&'text str, &Vec<_>)| {
            let mut names = vec![id];
            names.extend(aliases.get(id).into_iter().flatten());
            // An id such as `BFO:0000050` says nothing to people.
            if id.contains(':') && names.len() > 1 {
                names.swap(0, 1);
            }
            Relation { names, count: links.len() }
        };
        let relations: Vec<_> = related.iter().map(relation).collect();
        let chosen = choose(&relations, "OBO terms", &["is_a", "subClassOf"], context);
        for (links, _) in related.values().zip(chosen).filter(|&(_, is_chosen)| is_chosen) {
            links.iter().try_for_each(|&(child, parent)| terms.link(child, parent))?;
        }
        if conditional_count > 0 {
            let words = "links with a gci_relation hold only in some cases, and give no parent";
            context.plan.evidence.push(format!("{words} ({conditional_count})"));
        }
        if second_name_count > 0 {
            context.note(format!(
                "where a term has several names, the first in the alphabet was taken \
                 ({second_name_count})"
            ));
        }
        terms.finish(context)
    }
}
