//! Spotting `ash:0,15`, which is grammatical: a length of 0, and a leaf named 15.

use nom::{
    Parser,
    branch::alt,
    character::complete::{char, digit1, one_of},
    combinator::{eof, opt, recognize},
};
use treelapse_tree::Tree;

use crate::{
    error::{ErrorAt, ErrorKind},
    token::{Parsed, blank},
};

/// The evidence in one tree that its lengths have decimal commas.
#[derive(Debug, Default)]
pub(crate) struct DecimalCommas<'text> {
    first: Option<&'text str>,
    count: usize,
}

impl<'text> DecimalCommas<'text> {
    /// Takes note of a length, given as the input before and after it.
    #[inline(always)]
    pub(crate) fn observe(&mut self, length: &'text str, rest: &'text str) {
        if matches!(rest.as_bytes(), [first, second, ..] if (*first == b',') & second.is_ascii_digit())
        {
            self.examine(length, rest);
        }
    }

    fn examine(&mut self, length: &'text str, rest: &'text str) {
        if split_number(length).is_ok() {
            self.first.get_or_insert(rest);
            self.count += 1;
        }
    }

    pub(crate) fn suspicion(&self) -> Option<ErrorAt> {
        self.first.map(|rest| ErrorAt::new(rest, ErrorKind::DecimalCommas))
    }

    /// Fails if decimal commas explain all the lengths, or all the leaves that lack one.
    pub(crate) fn check(&self, tree: &Tree) -> Result<(), ErrorAt> {
        let Some(error) = self.suspicion() else { return Ok(()) };
        let lengths = || tree.nodes().filter_map(|node| tree.length(node));
        let bare_leaves = tree.leaves().filter(|&leaf| tree.length(leaf).is_none()).count();
        let explained = self.count == lengths().count() || self.count == bare_leaves;
        // Small lengths are written like `1E-06`, with no comma.
        let has_points = lengths().any(|length| length.fract() != 0.0 && length.abs() >= 1e-3);
        if explained && !has_points { Err(error) } else { Ok(()) }
    }
}

/// A number with a decimal comma, and the delimiter after it.
fn split_number(input: &str) -> Parsed<'_, ()> {
    let exponent = opt((one_of("eE"), opt(one_of("+-")), digit1));
    (
        opt(char('-')),
        digit1,
        char(','),
        digit1,
        exponent,
        blank,
        alt((recognize(one_of(",);(")), eof)),
    )
        .map(drop)
        .parse(input)
}
