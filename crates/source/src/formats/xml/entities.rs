//! The entities that a document declares for itself, as many OWL files do for their namespaces.
//!
//! They are expanded here, before a parser sees the text, because the parsers either know no
//! entities or expand them without a limit. No external entity or DTD is ever read.

use std::borrow::Cow;

use foldhash::HashMap;

use crate::{
    error::{Problem, ProblemAt, excerpt},
    formats::recognise::markup_end,
    text::line_at,
};

/// Entities may add this many times the size of the document, or [`ANY_EXPANSION_BYTES`] if that
/// is more. Namespaces as entities add about once its size.
const MAX_EXPANSION: usize = 10;
const ANY_EXPANSION_BYTES: usize = 16 << 20;

/// How deep entities may use each other. One that uses itself is past any such limit.
const MAX_DEPTH: usize = 16;

/// The text of each entity by its name, or `None` for an external one.
#[derive(Default)]
pub(super) struct Entities<'text>(HashMap<&'text str, Option<String>>);

/// The entities that a text declares, and the text from its first element on.
pub(super) fn prolog(text: &str) -> Result<(Entities<'_>, &str), ProblemAt> {
    let mut entities = Entities::default();
    let (mut rest, mut is_in_subset) = (text.trim_start(), false);
    while rest.starts_with("<?") || rest.starts_with("<!") || is_in_subset {
        let length = if rest.starts_with("<!--") {
            length_through(rest, "-->")
        } else if rest.starts_with("<?") {
            length_through(rest, "?>")
        } else if rest.starts_with('%') {
            length_through(rest, ";")
        } else if rest.starts_with(']') {
            is_in_subset = false;
            length_through(rest, ">")
        } else {
            markup_end(rest).map(|end| {
                is_in_subset |= rest[end..].starts_with('[');
                if let Some(declaration) = rest[..end].strip_prefix("<!ENTITY") {
                    entities.declare(declaration);
                }
                end + 1
            })
        };
        let Some(length) = length else {
            let problem = Problem::malformed("XML", "a declaration or a comment does not end");
            return Err(problem.on_line(line_at(text, text.len() - rest.len())));
        };
        rest = rest[length..].trim_start();
    }
    Ok((entities, rest))
}

fn length_through(text: &str, end: &str) -> Option<usize> {
    text.find(end).map(|at| at + end.len())
}

impl<'text> Entities<'text> {
    /// Takes `name "text"` or `name SYSTEM "place"`. The first declaration of a name holds.
    fn declare(&mut self, declaration: &'text str) {
        let Some((name, value)) = declaration.trim().split_once(char::is_whitespace) else {
            return;
        };
        if ["%", "amp", "apos", "gt", "lt", "quot"].contains(&name) {
            return;
        }
        let unquoted = |quote| value.trim_start().strip_prefix(quote)?.strip_suffix(quote);
        let text = unquoted('"').or_else(|| unquoted('\'')).map(|text| {
            // Without line ends, messages still count lines rightly.
            let text = text.replace("\r\n", " ").replace(['\n', '\r'], " ");
            // A quote must not end the attribute that the text is put in.
            let is_markup = text.contains('<');
            if is_markup { text } else { text.replace('"', "&quot;").replace('\'', "&apos;") }
        });
        self.0.entry(name).or_insert(text);
    }

    /// The body with the text of each entity in its place, or a problem and its byte in the body.
    pub(super) fn expand<'body>(
        &self,
        body: &'body str,
    ) -> Result<Cow<'body, str>, (usize, Problem)> {
        if self.0.is_empty() {
            return Ok(body.into());
        }
        // The first walk only measures, so that a refusal takes no memory.
        let mut size = 0;
        self.walk(body, &mut |piece| size += piece.len())?;
        let mut expanded = String::new();
        expanded.try_reserve_exact(size).map_err(|_| (0, Problem::out_of_memory(size as u64)))?;
        self.walk(body, &mut |piece| expanded.push_str(piece))?;
        Ok(expanded.into())
    }

    /// Gives `take` the pieces of the expanded body in turn.
    fn walk(&self, body: &str, take: &mut dyn FnMut(&str)) -> Result<(), (usize, Problem)> {
        let mut allowance = body.len().saturating_mul(MAX_EXPANSION).max(ANY_EXPANSION_BYTES);
        // What is left of the body, and of each entity that is being expanded.
        let mut rests = vec![body];
        while let Some(rest) = rests.pop() {
            let Some((before, name, after)) = self.next_reference(rest) else {
                take(rest);
                continue;
            };
            take(before);
            rests.push(after);
            let refuse = |problem| (body.len() - rests[0].len(), problem);
            let text = self.0[name].as_deref().ok_or_else(|| refuse(external(name)))?;
            if rests.len() > MAX_DEPTH {
                return Err(refuse(Problem::PastLimit(format!(
                    "entities use each other deeper than the limit of {MAX_DEPTH} levels"
                ))));
            }
            allowance = allowance.checked_sub(text.len()).ok_or_else(|| refuse(too_large()))?;
            rests.push(text);
        }
        Ok(())
    }

    /// The text before the next use of a declared entity, its name, and the text after it.
    fn next_reference<'rest>(
        &self,
        text: &'rest str,
    ) -> Option<(&'rest str, &'rest str, &'rest str)> {
        let mut at = 0;
        loop {
            at += memchr::memchr2(b'&', b'!', &text.as_bytes()[at..])?;
            let (before, rest) = text.split_at(at);
            at += if let Some(reference) = rest.strip_prefix('&') {
                let name = &reference[..reference.find([';', '&', '<', ' '])?];
                if let Some(after) = reference[name.len()..].strip_prefix(';')
                    && self.0.contains_key(name)
                {
                    return Some((before, name, after));
                }
                1
            } else if before.ends_with('<') && rest.starts_with("!--") {
                length_through(rest, "-->")?
            } else if before.ends_with('<') && rest.starts_with("![CDATA[") {
                length_through(rest, "]]>")?
            } else {
                1
            };
        }
    }
}

fn external(name: &str) -> Problem {
    Problem::Unusable(format!(
        "&{}; is an external entity, and no other file or address is ever read; put its text in \
         its place",
        excerpt(name)
    ))
}

fn too_large() -> Problem {
    Problem::PastLimit(format!(
        "entities expand to more than the limit of {} MiB or {MAX_EXPANSION} times the file's size",
        ANY_EXPANSION_BYTES >> 20
    ))
}
