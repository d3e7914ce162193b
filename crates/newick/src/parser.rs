//! One tree. The builder's chain of open nodes is the stack, so nothing recurses.

use std::borrow::Cow;

use treelapse_tree::{NodeId, Tree, TreeBuilder};

use crate::{
    annotation::{self, Links},
    decimal_comma::DecimalCommas,
    error::{ErrorAt, ErrorKind},
    label::{bare, label, simple_label},
    limits::MAX_LABEL_BYTES,
    token::{blank, comment, edge_number, ends_node, is_line_end, line_note, number, peek},
    warning::{WarningKind, Warnings},
};

/// The fields that rich Newick allows after the length.
const EXTRA_FIELDS: [&str; 2] = ["support", "probability"];

/// How R and the C library of Windows print a number that is none.
const UNKNOWN_LENGTHS: [&str; 5] = ["NA", "1.#INF", "-1.#INF", "-1.#IND", "1.#QNAN"];

/// Reads the tree at the start of the input, and returns the text after its `;` too.
pub(crate) fn tree<'text>(
    input: &'text str,
    builder: TreeBuilder,
    warnings: &mut Warnings,
) -> Result<(&'text str, Tree), ErrorAt> {
    let mut parser = Parser {
        builder,
        warnings,
        open: Vec::new(),
        comments: Vec::new(),
        commas: DecimalCommas::default(),
        links: Links::default(),
        has_quoted_number: false,
    };
    let rest = parser.nodes(input)?;
    let mut tree = parser.builder.finish().map_err(|error| ErrorAt::new(input, error.into()))?;
    parser.commas.check(&tree)?;
    parser.links.attach(&mut tree);
    // Programs that quote their support values write branch lengths too.
    if parser.has_quoted_number && tree.nodes().all(|node| tree.length(node).is_none()) {
        tree.declare_names();
    }
    Ok((rest, tree))
}

struct Parser<'text, 'reader> {
    builder: TreeBuilder,
    warnings: &'reader mut Warnings,
    /// How much text was left at each `(` that is still open.
    open: Vec<usize>,
    /// The comments that wait for their node.
    comments: Vec<&'text str>,
    commas: DecimalCommas<'text>,
    links: Links,
    /// Whether an inner label that starts with a digit stands in quotes.
    has_quoted_number: bool,
}

impl<'text> Parser<'text, '_> {
    fn nodes(&mut self, input: &'text str) -> Result<&'text str, ErrorAt> {
        let mut rest = input;
        loop {
            rest = self.trivia(rest)?;
            if let Some(inside) = rest.strip_prefix('(') {
                let node = self.builder.open("");
                self.attach_comments(node);
                self.open.push(rest.len());
                rest = inside;
                continue;
            }
            let mut last_node = rest;
            rest = self.node(rest, None)?;
            while let Some(after) = rest.strip_prefix(')') {
                if self.open.pop().is_none() {
                    return Err(ErrorAt::new(rest, ErrorKind::UnopenedParenthesis));
                }
                let closed = self.builder.close();
                last_node = after;
                rest = self.node(after, closed)?;
            }
            match rest.strip_prefix(',') {
                Some(after) if !self.open.is_empty() => rest = after,
                _ => return self.end(input, last_node, rest),
            }
        }
    }

    /// Reads label, length and comments: those of a group just closed, or else of a new leaf.
    #[inline(always)]
    fn node(&mut self, input: &'text str, closed: Option<NodeId>) -> Result<&'text str, ErrorAt> {
        let (mut rest, node) = match simple_label(input) {
            Some((rest, label)) => (rest, self.name(closed, label, input)?),
            None => self.unusual_label(input, closed)?,
        };
        if let Some(field) = rest.strip_prefix(':') {
            rest = match number(field) {
                Some((after, length)) if ends_node(after) && length.is_finite() => {
                    self.builder.set_length(node, length);
                    self.commas.observe(field, after);
                    after
                }
                _ => self.unusual_fields(rest, node)?,
            };
        }
        self.attach_comments(node);
        Ok(rest)
    }

    #[inline(always)]
    fn name(&mut self, closed: Option<NodeId>, label: &str, at: &str) -> Result<NodeId, ErrorAt> {
        if label.len() > MAX_LABEL_BYTES {
            return Err(ErrorAt::new(at, ErrorKind::LabelTooLong));
        }
        let Some(node) = closed else { return Ok(self.builder.leaf(label)) };
        if !label.is_empty() {
            self.builder.set_label(node, label);
            self.has_quoted_number |= matches!(at.as_bytes(), [b'\'', b'0'..=b'9', ..]);
        }
        Ok(node)
    }

    #[inline(never)]
    fn unusual_label(
        &mut self,
        input: &'text str,
        closed: Option<NodeId>,
    ) -> Result<(&'text str, NodeId), ErrorAt> {
        let start = self.trivia(input)?;
        let (rest, label) = match (closed, peek(start)) {
            (Some(_), Some(b'/')) if self.open.is_empty() && line_note(start).is_ok() => {
                (start, Cow::Borrowed(""))
            }
            _ => label(start, self.warnings)?,
        };
        let node = match (closed, start.starts_with('{').then(|| edge_number(&label))) {
            (Some(node), Some(Ok(("", edge)))) => {
                self.builder.annotate(node, "edge", edge);
                node
            }
            _ => self.name(closed, &label, start)?,
        };
        Ok((self.trivia(rest)?, node))
    }

    #[inline(never)]
    fn unusual_fields(&mut self, input: &'text str, node: NodeId) -> Result<&'text str, ErrorAt> {
        let mut rest = input;
        for extra in [None].into_iter().chain(EXTRA_FIELDS.map(Some)) {
            let Some(after_colon) = rest.strip_prefix(':') else { break };
            let start = self.trivia(after_colon)?;
            let (after, field) = bare(start, self.warnings)?;
            match (self.field_number(&field, start, node)?, extra) {
                (None, _) => {}
                (Some(_), Some(key)) => self.builder.annotate(node, key, &field),
                (Some(length), None) => {
                    self.builder.set_length(node, length);
                    self.commas.observe(start, after);
                }
            }
            rest = self.trivia(after)?;
        }
        Ok(rest)
    }

    /// The number in the text after a colon. An edge number or a PAML mark may follow it.
    fn field_number(
        &mut self,
        field: &str,
        at: &str,
        node: NodeId,
    ) -> Result<Option<f64>, ErrorAt> {
        let (suffix, found) = match number(field) {
            _ if UNKNOWN_LENGTHS.contains(&field) => ("", Some(f64::NAN)),
            Some((suffix, found)) => (suffix.trim_ascii_start(), Some(found)),
            None => (field, None),
        };
        if suffix.starts_with(['#', '$', '{']) {
            match edge_number(suffix) {
                Ok(("", edge)) => self.builder.annotate(node, "edge", edge),
                _ => self.builder.annotate(node, "mark", suffix),
            }
        } else if !suffix.is_empty() {
            return Err(ErrorAt::new(at, ErrorKind::BadLength(field.chars().take(40).collect())));
        }
        if found.is_some_and(|found| !found.is_finite()) {
            self.warnings.note(WarningKind::UnknownLength, at);
            return Ok(None);
        }
        Ok(found)
    }

    /// Skips white space, and keeps comments for the node that they belong to.
    #[inline(always)]
    fn trivia(&mut self, mut rest: &'text str) -> Result<&'text str, ErrorAt> {
        loop {
            match peek(rest) {
                Some(b'[') => {
                    let (after, text) = comment(rest)?;
                    self.comments.push(text);
                    rest = after;
                }
                Some(byte) if byte.is_ascii_whitespace() => rest = &rest[1..],
                _ => return Ok(rest),
            }
        }
    }

    #[inline(always)]
    fn attach_comments(&mut self, node: NodeId) {
        if !self.comments.is_empty() {
            for comment in self.comments.drain(..) {
                annotation::apply(comment, node, &mut self.builder, &mut self.links);
            }
        }
    }

    /// Decides whether the tree may end at `rest`, or else what is wrong.
    fn end(
        &mut self,
        input: &str,
        last_node: &str,
        rest: &'text str,
    ) -> Result<&'text str, ErrorAt> {
        let node_text = &last_node[..last_node.len() - rest.len()];
        let innermost = self.open.last().map(|remaining| &input[input.len() - remaining..]);
        let unclosed = |group| Err(ErrorAt::new(group, ErrorKind::UnclosedParenthesis));
        let kind = match (peek(rest), innermost) {
            (Some(b';'), None) => return Ok(&rest[1..]),
            (Some(b';'), Some(group)) if ends_statement(&rest[1..]) => return unclosed(group),
            (Some(b';'), Some(_)) => ErrorKind::SemicolonInLabel,
            (None, Some(group)) => return unclosed(group),
            (_, None) if self.builder.node_count() == 1 => {
                return Err(ErrorAt::new(input, ErrorKind::NotNewick));
            }
            (Some(b','), _) => match self.commas.suspicion() {
                Some(error) => return Err(error),
                None => ErrorKind::SeveralRoots,
            },
            (None | Some(b'/'), None) => return Ok(self.without_semicolon(last_node, rest)),
            (Some(b'('), None) if starts_line(node_text) => {
                return Ok(self.without_semicolon(last_node, rest));
            }
            (Some(b'('), _) if node_text.trim_ascii().is_empty() || node_text.contains(':') => {
                ErrorKind::MissingComma
            }
            (Some(b'('), _) => ErrorKind::ParenthesisInLabel,
            _ => return Err(ErrorAt::unexpected(rest)),
        };
        Err(ErrorAt::new(rest, kind))
    }

    fn without_semicolon(&mut self, last_node: &str, rest: &'text str) -> &'text str {
        self.warnings.note(WarningKind::MissingSemicolon, last_node);
        rest
    }
}

/// Whether a `;` before this text looks like the end of a statement, and not like part of a name.
fn ends_statement(after: &str) -> bool {
    let next = after.trim_start_matches([' ', '\t']);
    next.is_empty() || next.starts_with(['\n', '\r', '('])
}

/// Whether nothing but blanks stands between the last line end of this text and its end.
fn starts_line(before: &str) -> bool {
    before.rsplit_once(is_line_end).is_some_and(|(_, line)| matches!(blank(line), Ok(("", _))))
}
