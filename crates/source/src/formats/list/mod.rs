//! Texts with one node a line: paths, what programs print about files, and outlines.

mod body;
mod columns;
mod cut;
mod doubts;
mod fields;
pub(crate) mod indent;
mod layout;
mod outline;
mod paths;
mod propose;
mod quoting;
pub(crate) mod separator;
mod size;
mod splitter;

pub(crate) use body::{Body, without_colours};
pub(crate) use propose::{Wanted, trials};
pub(crate) use separator::has_ending;
pub(super) use size::bytes_in;
pub(crate) use size::is_size;

use super::found::Found;
use crate::{context::Context, error::ProblemAt, options::InputFormat};
use columns::Columns;
use layout::Layout;
use outline::Style;
use separator::Separator;

/// One way to read some lines.
#[derive(Clone, Debug)]
pub(crate) enum Reading<'options> {
    Paths(Layout, Separator<'options>),
    Outline(Style),
    Columns(Columns),
}

impl Reading<'_> {
    /// The reading of lines whose columns are parted by spaces or by a longer text.
    pub(crate) fn in_columns(delimiter: &str, body: &Body<'_>, context: &Context<'_>) -> Self {
        Self::Columns(Columns::parted_by(delimiter, body, context.options))
    }

    pub(crate) fn form(&self) -> InputFormat {
        match self {
            Self::Paths(..) => InputFormat::Paths,
            Self::Outline(_) => InputFormat::Outline,
            Self::Columns(_) => InputFormat::Table,
        }
    }

    /// Whether a program printed the lines in a layout of its own, which no table has.
    pub(crate) fn is_printed(&self) -> bool {
        matches!(
            self,
            Self::Paths(Layout::FieldsFirst(_) | Layout::SizeLast, _)
                | Self::Outline(Style::Drawing | Style::Valued)
        )
    }

    pub(crate) fn read(
        self,
        body: &Body<'_>,
        context: &mut Context<'_>,
    ) -> Result<Vec<Found>, ProblemAt> {
        match self {
            Self::Paths(layout, separator) => {
                Ok(vec![paths::read(body, layout, separator, context)?.into()])
            }
            Self::Outline(style) => Ok(vec![outline::read(body, style, context)?.into()]),
            Self::Columns(columns) => columns.read(body, context),
        }
    }
}
