//! What is wrong with a text, and where.

use std::fmt;

use treelapse_tree::BuildError;

use crate::limits::{MAX_LABEL_BYTES, MAX_NODES, MAX_TREES};

/// How many characters an excerpt shows on each side of the error.
const EXCERPT_REACH: usize = 30;

/// A place in a text. It displays as `line:column`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Location {
    /// The line, from 1. Lines end in LF, CR LF or CR.
    pub line: usize,
    /// The character within the line, from 1.
    pub column: usize,
}

impl Location {
    /// The place just after this beginning of a text. Linear.
    pub(crate) fn after(before: &str) -> Self {
        let bytes = before.as_bytes();
        let breaks = memchr::memchr2_iter(b'\n', b'\r', bytes)
            .filter(|&at| !bytes[at..].starts_with(b"\r\n"))
            .count();
        Self { line: breaks + 1, column: last_line(before).chars().count() + 1 }
    }
}

fn last_line(text: &str) -> &str {
    &text[memchr::memrchr2(b'\n', b'\r', text.as_bytes()).map_or(0, |at| at + 1)..]
}

impl fmt::Display for Location {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}:{}", self.line, self.column)
    }
}

/// The cause of an [`Error`].
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text holds no tree.
    #[error("no tree found")]
    NoTree,
    /// One tree was asked for, and there are this many.
    #[error("expected one tree, but found {0}")]
    SeveralTrees(usize),
    /// The text is something else.
    #[error("not Newick or NEXUS: a tree starts with '(' or ends with ';'")]
    NotNewick,
    /// The text holds sequences.
    #[error("not Newick or NEXUS (looks like FASTA)")]
    Fasta,
    /// A NEXUS text has other blocks only.
    #[error("no TREES block in this NEXUS file")]
    NoTreesBlock,
    /// A `(` has no partner.
    #[error("unclosed '('")]
    UnclosedParenthesis,
    /// A `)` has no partner.
    #[error("unexpected ')' with no '(' to close")]
    UnopenedParenthesis,
    /// A quoted label does not end.
    #[error("unclosed quote")]
    UnclosedQuote,
    /// A `[` has no partner.
    #[error("unclosed comment")]
    UnclosedComment,
    /// Two groups have nothing between them.
    #[error("unexpected '(' (missing comma)")]
    MissingComma,
    /// A `(` follows a bare label.
    #[error("unexpected '('; if it is part of the label, put the label in quotes")]
    ParenthesisInLabel,
    /// A `;` stands in the middle of a tree.
    #[error("';' inside open parentheses; if it is part of the label, put the label in quotes")]
    SemicolonInLabel,
    /// A `,` follows the root.
    #[error("unexpected ',' outside all parentheses; a '(' may be missing at the start")]
    SeveralRoots,
    /// This character cannot stand here.
    #[error("unexpected {0:?}")]
    Unexpected(char),
    /// This text follows a colon.
    #[error(
        "branch length {0:?} is not a number; if the ':' is part of the label, put the label in quotes"
    )]
    BadLength(String),
    /// Lengths such as `0,15` would each read as a length and a leaf.
    #[error(
        "decimal commas in branch lengths would read as extra leaves; write them with points, or put a space before a leaf that is a number"
    )]
    DecimalCommas,
    /// A NEXUS command lacks this part.
    #[error("expected {0}")]
    Expected(&'static str),
    /// A label is longer than [`MAX_LABEL_BYTES`].
    #[error("a label is longer than the limit of {MAX_LABEL_BYTES} bytes")]
    LabelTooLong,
    /// There are more than [`MAX_NODES`] nodes.
    #[error("more nodes than the limit of {MAX_NODES}")]
    TooManyNodes,
    /// There are more than [`MAX_TREES`] trees.
    #[error("more trees than the limit of {MAX_TREES}")]
    TooManyTrees,
    /// The tree is too large to hold.
    #[error(transparent)]
    Build(#[from] BuildError),
}

/// Why a text could not be read. It displays as `line:column: cause`, with the text around it.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub struct Error {
    kind: ErrorKind,
    location: Location,
    /// The number of the tree in which the text ends too early.
    cut_off_tree: Option<usize>,
    before: String,
    after: String,
}

impl Error {
    /// The cause.
    pub fn kind(&self) -> &ErrorKind {
        &self.kind
    }

    /// The place. For something unclosed, this is where it opens.
    pub fn location(&self) -> Location {
        self.location
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { kind, location, cut_off_tree, before, after } = self;
        match cut_off_tree {
            Some(number) => write!(formatter, "{location}: tree {number} is cut off ({kind})")?,
            None => write!(formatter, "{location}: {kind}")?,
        }
        if before.is_empty() && after.is_empty() {
            return Ok(());
        }
        write!(formatter, "\n  {before}{after}\n  {}^", " ".repeat(before.chars().count()))
    }
}

/// An error as the parsers pass it: placed by how much text is left, which costs nothing to know.
#[derive(Debug)]
pub(crate) struct ErrorAt {
    remaining: usize,
    kind: Box<ErrorKind>,
}

impl ErrorAt {
    #[cold]
    pub(crate) fn new(rest: &str, kind: ErrorKind) -> Self {
        Self { remaining: rest.len(), kind: Box::new(kind) }
    }

    #[cold]
    pub(crate) fn unexpected(rest: &str) -> Self {
        let found = rest.chars().next();
        Self::new(rest, found.map_or(ErrorKind::Expected("more text"), ErrorKind::Unexpected))
    }

    /// Places the error in the whole text, in which `trees_read` trees came before it.
    pub(crate) fn locate(self, text: &str, trees_read: usize) -> Error {
        use ErrorKind::{UnclosedComment, UnclosedParenthesis, UnclosedQuote};
        let (before, after) = text.split_at(text.len() - self.remaining);
        let unclosed = matches!(*self.kind, UnclosedComment | UnclosedParenthesis | UnclosedQuote);
        let is_cut_off = unclosed && trees_read > 0 && !after.contains(';');
        let line = last_line(before);
        let shown = line.char_indices().rev().take(EXCERPT_REACH).last().map_or(0, |(at, _)| at);
        let printable = |letter: char| if letter.is_control() { ' ' } else { letter };
        let ahead = after.chars().take_while(|letter| !matches!(letter, '\n' | '\r'));
        Error {
            kind: *self.kind,
            location: Location::after(before),
            cut_off_tree: is_cut_off.then_some(trees_read + 1),
            before: line[shown..].chars().map(printable).collect(),
            after: ahead.take(EXCERPT_REACH).map(printable).collect(),
        }
    }
}

impl nom::error::ParseError<&str> for ErrorAt {
    fn from_error_kind(rest: &str, _: nom::error::ErrorKind) -> Self {
        Self::unexpected(rest)
    }

    fn append(_: &str, _: nom::error::ErrorKind, first: Self) -> Self {
        first
    }
}

impl From<nom::Err<Self>> for ErrorAt {
    fn from(error: nom::Err<Self>) -> Self {
        match error {
            nom::Err::Error(error) | nom::Err::Failure(error) => error,
            nom::Err::Incomplete(_) => Self::unexpected(""),
        }
    }
}
