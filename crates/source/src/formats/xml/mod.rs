//! XML documents, read without a look at any other file.

mod elements;
mod entities;

use std::borrow::Cow;

use elements::Elements;
pub(super) use elements::{Element, Item};

use crate::{
    error::{Problem, ProblemAt},
    text::{line_at, line_ends},
};

/// A document from its first element on, with its own entities expanded.
pub(super) struct Document<'text> {
    pub(super) body: Cow<'text, str>,
    /// How many lines end before the body.
    lines_before: usize,
}

impl<'text> Document<'text> {
    pub(super) fn new(text: &'text str) -> Result<Self, ProblemAt> {
        let (entities, body) = entities::prolog(text)?;
        if body.is_empty() {
            return Err(Problem::Empty.into());
        }
        let lines_before = line_ends(&text[..text.len() - body.len()]);
        let body = entities
            .expand(body)
            .map_err(|(offset, problem)| problem.on_line(lines_before + line_at(body, offset)))?;
        Ok(Self { body, lines_before })
    }

    /// Puts a problem at a byte of the body.
    pub(super) fn at(&self, offset: usize, problem: Problem) -> ProblemAt {
        problem.on_line(self.lines_before + line_at(&self.body, offset))
    }

    /// The line on which the body starts.
    pub(super) fn first_line(&self) -> usize {
        self.lines_before + 1
    }

    /// Gives `take` each item in turn, and puts a problem at the line of its item.
    pub(super) fn for_each(
        &self,
        take: &mut dyn FnMut(Item<'_>) -> Result<(), Problem>,
    ) -> Result<(), ProblemAt> {
        self.visit(Elements::new(&self.body), &mut |item, _| take(item))
    }

    /// As [`for_each`](Self::for_each), with the byte of the body at which each item starts. An
    /// ampersand that starts no known entity stays in the text, since many writers do not escape it.
    pub(super) fn for_each_leniently(&self, take: Take<'_>) -> Result<(), ProblemAt> {
        self.visit(Elements::lenient(&self.body), take)
    }

    fn visit(&self, mut elements: Elements<'_>, take: Take<'_>) -> Result<(), ProblemAt> {
        loop {
            let outcome = match elements.next() {
                Ok(Some(item)) => take(item, elements.offset()),
                Ok(None) => return Ok(()),
                Err(problem) => Err(problem),
            };
            outcome.map_err(|problem| self.at(elements.offset(), problem))?;
        }
    }
}

type Take<'call> = &'call mut dyn FnMut(Item<'_>, usize) -> Result<(), Problem>;
