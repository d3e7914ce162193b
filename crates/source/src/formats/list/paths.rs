//! Reading one path a line.

use std::borrow::Cow;

use treelapse_tree::{ChildOrder, PathBuilder, Tree};

use super::{
    body::{Aside, Body, Line},
    doubts,
    layout::{Layout, is_block_count},
    quoting::Quoting,
    separator::{SAMPLE_PATHS, Separator, has_ending},
    size::{Sizes, is_size},
    splitter::Splitter,
};
use crate::{
    MAX_LABEL_BYTES,
    context::Context,
    error::{Problem, ProblemAt},
    formats::{
        found::{add_path, check_node_count, note_summed},
        groups::Groups,
        siblings, sums,
        table::spelling,
    },
    options::InputFormat,
    plan::Flag,
    sheet::{is_sum, says_total},
};

/// How a list of paths is read.
#[derive(Debug)]
struct Reading<'options> {
    layout: Layout,
    quoting: Quoting,
    separator: Separator<'options>,
    /// Whether the names stand below the path of their folder, as `ls -R` prints them.
    has_headings: bool,
}

pub(super) fn read(
    body: &Body<'_>,
    layout: Layout,
    separator: Separator<'_>,
    context: &mut Context<'_>,
) -> Result<Tree, ProblemAt> {
    let first: Vec<_> =
        body.entries().take(SAMPLE_PATHS).map(|line| layout.split(line.text).0).collect();
    let quoting = Quoting::of(&first);
    let unquoted: Vec<_> = first.iter().map(|path| quoting.undo(path)).collect();
    let reading = Reading { layout, quoting, separator, has_headings: has_headings(body) };
    if reading.layout == Layout::PathFirst {
        doubts::check(body, separator, context)?;
    }
    reading.describe(context);

    let builder = reading.gather(body, context)?;
    body.note_if_cut(|line| !reading.layout.split(line).1.is_empty(), context);
    note_summed(builder.summed_count(), context);
    // Programs list in whatever order the disk gives.
    let mut tree = builder.finish(context.options.child_order.unwrap_or(ChildOrder::Label))?;
    siblings::declare_unordered(&mut tree, context);
    let are_files = unquoted.iter().filter(|path| has_ending(path)).count() * 2 > unquoted.len();
    let groups = match reading.layout {
        Layout::PathFirst if !are_files => Groups::Unknown,
        // A profiler counts the samples that end in each frame.
        Layout::SizeLast if separator == Separator::Text(";") => Groups::Own,
        _ => Groups::Folders,
    };
    if groups == Groups::Unknown && tree.has_values() && tree.max_depth() > 1 {
        sums::drop_subtotals(std::slice::from_mut(&mut tree), context)?;
    }
    if matches!(separator, Separator::Text(_)) {
        spelling::tidy(std::slice::from_mut(&mut tree), context)?;
    }
    groups.settle(&mut tree, context);
    Ok(tree)
}

/// Whether each blank line has the path of a folder and a colon after it.
pub(super) fn has_headings(body: &Body<'_>) -> bool {
    let lines = body.entries().take(SAMPLE_PATHS).enumerate();
    let mut starts =
        lines.filter(|(at, line)| line.follows_blank || (*at == 0 && line.text.ends_with(':')));
    starts.clone().any(|(_, line)| line.text.contains('/') || line.text == ".:")
        && starts.all(|(_, line)| line.text.ends_with(':'))
}

impl Reading<'_> {
    fn describe(&self, context: &mut Context<'_>) {
        let mark = self.separator.as_str();
        let (form, beside) = match &self.layout {
            Layout::PathFirst => (InputFormat::Paths, ""),
            Layout::SizeLast => (InputFormat::Paths, ", each with a size after it"),
            Layout::FieldsFirst(fields) => match (fields.size, fields.kinds.len()) {
                (None, _) => (InputFormat::Du, ", each after fields that are not read"),
                (_, 1) => (InputFormat::Du, ", each after its size"),
                _ => (InputFormat::Du, ", each after several fields"),
            },
        };
        let size = match &self.layout {
            Layout::FieldsFirst(fields) if fields.kinds.len() > 1 => fields.size,
            _ => None,
        };
        let size =
            size.map_or_else(String::new, |at| format!(" of which field {} is the value", at + 1));
        let headings = if self.has_headings { ", under the headings of their folders" } else { "" };
        context.set_form(form);
        context.describe(format!("paths split at \"{mark}\"{beside}{size}{headings}"));
        context.set_flag(Flag::Input, form);
        context.uses(Flag::PathSeparator);
        if let Separator::Text(mark) = self.separator {
            context.set_flag(Flag::PathSeparator, mark);
            if Separator::named(context.options).is_none() {
                context.guessed(format!("split at \"{mark}\", the lines share their first labels"));
            }
        }
        if matches!(&self.layout, Layout::FieldsFirst(fields) if fields.number_count() > 1) {
            context.guessed("each line starts with the same kinds of field");
        }
    }

    fn gather(&self, body: &Body<'_>, context: &mut Context<'_>) -> Result<PathBuilder, ProblemAt> {
        let values = || body.entries().map(|line| (line.number, self.layout.split(line.text).1));
        let mut values = Sizes::new(values, context);
        let (mut builder, mut splitter) = (PathBuilder::new(), Splitter::new(self.separator));
        let (mut folder, mut sums) = ("", Sums::default());
        let (mut row_count, mut entry_count) = (0, 0);
        let mut lines = body.clone();
        while let Some((line, aside)) = lines.next() {
            row_count += 1;
            let (mut path, mut value) = self.layout.split(line.text);
            if let Some(aside) = aside.or_else(|| self.aside(line, entry_count == 0, &lines)) {
                aside.record(line, context);
                continue;
            }
            if self.has_headings
                && (line.follows_blank || entry_count == 0)
                && line.text.ends_with(':')
            {
                (folder, path, value) = (&line.text[..line.text.len() - 1], "", "");
            }
            let value = values.parse(value, line.number, context)?;
            if entry_count > 0 && self.is_total(path, value, &sums, &lines) {
                Aside::Total.record(line, context);
                sums.since_total = 0.0;
                continue;
            }
            sums.add(value.unwrap_or(0.0));
            entry_count += 1;

            // `ls -a` lists each folder and its parent among the entries.
            if !(self.has_headings && matches!(path, "." | "..")) {
                let added = match self.quoting.undo(path) {
                    Cow::Borrowed(path) if folder.is_empty() && path.len() <= MAX_LABEL_BYTES => {
                        builder.add(splitter.split(path), value);
                        check_node_count(builder.node_count())
                    }
                    path => {
                        // A backslash that was escaped is part of a name.
                        let is_escaped =
                            matches!((&path, self.separator), (Cow::Owned(_), Separator::Slash));
                        let separator =
                            if is_escaped { Separator::Text("/") } else { self.separator };
                        add_path(
                            &mut builder,
                            Separator::Slash.split(folder).chain(separator.split(&path)),
                            value,
                        )
                    }
                };
                added.map_err(|problem| problem.on_line(line.number))?;
            }
        }
        context.count_rows(row_count);
        if entry_count == 0 { Err(Problem::Empty.into()) } else { Ok(builder) }
    }

    /// What a line is in this layout, if it is no entry.
    fn aside(&self, line: Line<'_>, is_first: bool, later: &Body<'_>) -> Option<Aside> {
        let is_header = || {
            let (path, value) = self.layout.split(line.text);
            path.eq_ignore_ascii_case("path") && !value.is_empty() && !is_size(value)
        };
        match &self.layout {
            Layout::FieldsFirst(fields) if fields.kinds.len() > 2 && is_block_count(line.text) => {
                Some(Aside::Total)
            }
            _ if later.ends_with_report(line) && is_count_of_files(line.text) => Some(Aside::Total),
            _ => (is_first && is_header()).then_some(Aside::Title),
        }
    }

    /// A file may be called `total`, so the numbers must bear the word out.
    fn is_total(&self, path: &str, value: Option<f64>, sums: &Sums, later: &Body<'_>) -> bool {
        let Some(value) = value else { return false };
        let is_last = || later.entries().next().is_none();
        match self.layout {
            // `wc` prints a total each time that `xargs` runs it. The sizes of `du` overlap, so its
            // total is no sum of the lines.
            Layout::FieldsFirst(_) => {
                (is_sum(value, sums.since_total) || (value >= sums.largest && is_last()))
                    && says_total(path)
            }
            _ => is_sum(value, sums.since_total) && says_total(path) && is_last(),
        }
    }
}

/// Whether a line is like the `3 directories, 4 files` that `tree -fi` ends with.
fn is_count_of_files(line: &str) -> bool {
    let is_count = |part: &str| part.split_once(' ').is_some_and(|(count, _)| is_size(count));
    line.split_once(", ").is_some_and(|(folders, files)| is_count(folders) && is_count(files))
}

/// What a total would have to agree with.
#[derive(Debug, Default)]
struct Sums {
    since_total: f64,
    largest: f64,
}

impl Sums {
    fn add(&mut self, value: f64) {
        self.since_total += value;
        self.largest = self.largest.max(value);
    }
}
