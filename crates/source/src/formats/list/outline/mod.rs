//! One node a line, nested by where its label starts.

mod drawing;
mod item;
mod lettered;
mod markdown;
mod org;
mod plain;
mod valued;

use treelapse_tree::{ChildOrder, NodeId, Tree, TreeBuilder};

use super::{
    body::{Aside, Body},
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
        table::spelling,
    },
    judge::{Facts, Sketch, Support, Trial},
    options::{InputFormat, LoadOptions, OutlineStyle},
    plan::{Candidate, Flag},
};
use item::Items;
use markdown::Paragraphs;

/// How an outline shows its nesting.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Style {
    /// By lines, as `tree` draws them.
    Drawing,
    /// By headings and the indents of list marks.
    Markdown,
    /// As Markdown, where each paragraph is one short line and a node too.
    Paragraphs,
    Org,
    /// By a letter at the start of each line.
    Lettered,
    /// By the indents after a column of amounts.
    Valued,
    Indented(Indentation),
}

impl Style {
    /// The styles that a text might have, each with what speaks for it.
    pub(super) fn propose(body: &Body<'_>, options: &LoadOptions) -> Vec<(Self, Support)> {
        let sample = body.sample();
        let is_outline = options.format == InputFormat::Outline;
        let indents = plain::indentation(&sample);
        let plain = Self::Indented(indents.unwrap_or(Indentation::Spaces));
        let is_org = org::is_org(body);
        let is_markdown = markdown::is_markdown(body);
        // The marks of headings are repeated like indents, but the text between them is no node.
        let has_indents = match indents {
            Some(Indentation::Filler('*')) => !is_org,
            Some(Indentation::Filler('#')) => !is_markdown,
            other => other.is_some() && (is_outline || !plain::is_running_text(&sample)),
        };
        let all = [
            (Self::Drawing, drawing::is_drawn(body), Support::Declared),
            (Self::Valued, valued::is_valued(&sample), Support::Declared),
            (Self::Lettered, lettered::is_lettered(&sample), Support::Proved),
            (Self::Org, is_org, Support::Proved),
            (
                Self::Paragraphs,
                is_markdown && markdown::has_named_paragraphs(body),
                Support::Proved,
            ),
            (Self::Markdown, is_markdown, Support::Proved),
        ];
        let mut styles: Vec<_> = match options.outline_style {
            Some(wanted) => {
                let style =
                    all.iter().map(|(style, ..)| *style).find(|style| style.name() == wanted);
                return vec![(style.unwrap_or(plain), Support::Declared)];
            }
            None => all
                .into_iter()
                .filter(|(_, fits, _)| *fits)
                .map(|(style, _, support)| (style, support))
                .collect(),
        };
        // Each of the other styles has indents too, and knows more than these.
        if has_indents || (is_outline && styles.is_empty()) {
            styles
                .push((plain, if styles.is_empty() { Support::Proved } else { Support::Assumed }));
        }
        styles
    }

    fn name(self) -> OutlineStyle {
        match self {
            Self::Drawing => OutlineStyle::Drawn,
            Self::Markdown => OutlineStyle::Markdown,
            Self::Paragraphs => OutlineStyle::Paragraphs,
            Self::Org => OutlineStyle::Org,
            Self::Lettered => OutlineStyle::Letters,
            Self::Valued => OutlineStyle::Amounts,
            Self::Indented(_) => OutlineStyle::Indents,
        }
    }

    fn items<'text>(self, body: &Body<'text>) -> Items<'text> {
        match self {
            Self::Drawing => drawing::items(body),
            Self::Markdown => markdown::items(body, Paragraphs::AreText),
            Self::Paragraphs => markdown::items(body, Paragraphs::AreNodes),
            Self::Org => org::items(body),
            Self::Lettered => lettered::items(body),
            Self::Valued => valued::items(body),
            Self::Indented(indentation) => plain::items(body, indentation),
        }
    }

    fn words(self) -> String {
        match self {
            Self::Drawing => "a tree drawn with lines",
            Self::Valued => "an outline nested by indentation, each line after its value",
            Self::Markdown => "Markdown headings and lists",
            Self::Paragraphs => "Markdown headings, lists and paragraphs",
            Self::Org => "org-mode headings and lists",
            Self::Lettered => "an outline with a letter for the depth of each line",
            Self::Indented(Indentation::Spaces) => "an outline nested by indentation",
            Self::Indented(Indentation::Filler(mark)) => {
                return format!("an outline indented with \"{mark}\"");
            }
        }
        .to_owned()
    }

    fn describe(self, context: &mut Context<'_>) {
        context.set_form(InputFormat::Outline);
        context.set_flag(Flag::Input, InputFormat::Outline);
        if let Some(style) = context.options.outline_style {
            context.set_flag(Flag::OutlineStyle, style);
        }
        context.describe(self.words());
        if self != Self::Drawing && context.options.format == InputFormat::Auto {
            context.guessed("lines stand below others, and return to the indents of those");
        }
    }
}

/// The first lines, read in one style.
pub(super) fn trial(body: &Body<'_>, style: Style, support: Support) -> Trial<Style> {
    /// A tree may stand far down in a log.
    const TRIED_LINES: usize = 6000;
    const TRIED_NODES: usize = 1000;
    let (mut sketch, mut depths, mut open) = (Sketch::new(), Depths::default(), Vec::new());
    let (mut lines, mut prose) = (0, 0);
    for (_, item) in style.items(body).take(TRIED_LINES) {
        lines += 1;
        match item {
            Ok(item) if item.label == "." && lines == 1 => {}
            Ok(item) => {
                open.truncate(depths.next(item.indent));
                open.push(sketch.add(open.last().copied().unwrap_or(Sketch::ROOT), &item.label));
            }
            Err(aside) => prose += usize::from(aside == Aside::Prose),
        }
        if sketch.node_count() > TRIED_NODES {
            break;
        }
    }
    let flags = [
        (Flag::Input, InputFormat::Outline.to_string()),
        (Flag::OutlineStyle, style.name().to_string()),
    ];
    // Text below headings or around a drawing is expected, and counts only a little against it.
    let facts = Facts::new(lines, lines - prose / 5, support);
    let is_loose = matches!(style, Style::Markdown | Style::Paragraphs);
    let broken =
        if is_loose { 0.0 } else { depths.uneven_count() as f64 / lines.max(1) as f64 / 2.0 };
    Trial {
        reading: style,
        candidate: Candidate::new(style.words(), flags),
        sketch,
        facts: Facts { broken, ..facts },
    }
}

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
    if let Some(line) =
        first_uneven.filter(|_| !matches!(style, Style::Markdown | Style::Paragraphs | Style::Org))
    {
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
    if style != Style::Drawing {
        spelling::tidy(std::slice::from_mut(&mut tree), context)?;
    }
    groups.settle(&mut tree, context);
    Ok(tree)
}
