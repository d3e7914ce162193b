//! One node a line, nested by where its label starts.

mod drawing;
mod item;
mod markdown;
mod plain;
mod valued;

use treelapse_tree::{ChildOrder, NodeId, Tree, TreeBuilder};

use super::{
    body::Body,
    indent::{Depths, Indentation},
    size::Sizes,
};
use crate::{
    context::Context,
    error::{Problem, ProblemAt},
    formats::{
        found::{check_label, check_node_count},
        groups::Groups,
        siblings, sums,
    },
    options::InputFormat,
    plan::Flag,
};
use item::Items;

/// How an outline shows its nesting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Style {
    /// By lines, as `tree` draws them.
    Drawing,
    /// By headings and the indents of list marks.
    Markdown,
    /// By the indents after a column of amounts.
    Valued,
    Indented(Indentation),
}

impl Style {
    /// The style of a text, if it is an outline.
    pub(super) fn of(body: &Body<'_>) -> Option<Self> {
        let sample = body.sample();
        if drawing::is_drawn(&sample) {
            Some(Self::Drawing)
        } else if valued::is_valued(&sample) {
            Some(Self::Valued)
        } else if markdown::is_markdown(body) {
            Some(Self::Markdown)
        } else {
            plain::indentation(&sample).map(Self::Indented)
        }
    }

    fn items<'text>(self, body: &Body<'text>) -> Items<'text> {
        match self {
            Self::Drawing => drawing::items(body),
            Self::Markdown => markdown::items(body),
            Self::Valued => valued::items(body),
            Self::Indented(indentation) => plain::items(body, indentation),
        }
    }

    fn describe(self, context: &mut Context<'_>) {
        context.set_form(InputFormat::Outline);
        context.set_flag(Flag::Input, InputFormat::Outline);
        match self {
            Self::Drawing => context.describe("a tree drawn with lines"),
            Self::Valued => {
                context.describe("an outline nested by indentation, each line after its value")
            }
            Self::Markdown => context.describe("Markdown headings and lists"),
            Self::Indented(Indentation::Spaces) => {
                context.describe("an outline nested by indentation")
            }
            Self::Indented(Indentation::Filler(mark)) => {
                context.describe(format!("an outline indented with \"{mark}\""))
            }
        }
        if self != Self::Drawing && context.options.format == InputFormat::Auto {
            context.guessed("lines stand below others, and return to the indents of those");
        }
    }
}

pub(super) use plain::is_yaml;

/// An unnamed root stands above the lines that are not indented, as it does above paths.
pub(super) fn read(
    body: &Body<'_>,
    style: Style,
    context: &mut Context<'_>,
) -> Result<Tree, ProblemAt> {
    style.describe(context);
    let values =
        || style.items(body).filter_map(|(line, item)| Some((line.number, item.ok()?.value)));
    let mut values = Sizes::new(values, context);
    let mut builder = TreeBuilder::new();
    builder.declare_names();
    builder.open("");
    let (mut depths, mut first_uneven) = (Depths::default(), None);
    for (line, item) in style.items(body) {
        context.count_rows(1);
        let item = match item {
            Ok(item) => item,
            Err(aside) => {
                aside.record(line, context);
                continue;
            }
        };
        let placed = |problem: Problem| problem.on_line(line.number);
        check_node_count(builder.node_count() + 1).map_err(placed)?;
        let node = if item.label == "." && builder.node_count() == 1 {
            NodeId::ROOT
        } else {
            builder.close_to(depths.next(item.indent) as u32 + 1);
            builder.open(check_label(&item.label).map_err(placed)?)
        };
        if let Some(value) = values.parse(item.value, line.number, context)? {
            builder.set_value(node, value);
        }
        first_uneven = first_uneven.or((depths.uneven_count() > 0).then_some(line.number));
    }
    if let Some(line) = first_uneven.filter(|_| style != Style::Markdown) {
        context
            .note_at(line, "no line above has this indent; it went under the last that has less");
    }
    if builder.node_count() == 1 && style != Style::Drawing {
        return Err(Problem::Empty.into());
    }
    builder.close_to(0);
    let mut tree = siblings::arranged(builder.finish()?, ChildOrder::Given, context);
    siblings::declare_unordered(&mut tree, context);
    let groups = if style == Style::Drawing { Groups::Folders } else { Groups::Unknown };
    if groups == Groups::Unknown && tree.has_values() {
        sums::drop_subtotals(std::slice::from_mut(&mut tree), context)?;
    }
    groups.settle(&mut tree, context);
    Ok(tree)
}
