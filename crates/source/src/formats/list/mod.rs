//! Texts with one node a line: paths, what programs print about files, and outlines.

mod body;
mod codes;
mod doubts;
mod fields;
mod form;
pub(crate) mod indent;
mod layout;
mod outline;
mod paths;
mod quoting;
pub(crate) mod separator;
mod size;
mod splitter;

pub(crate) use form::{claim, guess};
pub(super) use size::bytes_in;

use super::found::Found;
use crate::{
    context::Context,
    error::{Problem, ProblemAt},
};
use body::{Body, without_colours};
use form::Form;

pub(super) fn read(text: &str, context: &mut Context<'_>) -> Result<Vec<Found>, ProblemAt> {
    let text = without_colours(text);
    let body = Body::of(&text);
    match Form::of(&body, context.options) {
        Form::Paths(layout) => Ok(vec![paths::read(&body, layout, context)?.into()]),
        Form::Outline(style) => Ok(vec![outline::read(&body, style, context)?.into()]),
        Form::Spaced(word) => word.read(body, context),
        Form::Yaml => {
            Err(Problem::Unsupported("YAML, which is not read; convert it to JSON").into())
        }
    }
}
