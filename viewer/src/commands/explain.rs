//! `treelapse explain`: how each input is read.

use std::{
    io::{self, BufWriter, Write},
    process::ExitCode,
};

use treelapse::{
    source::{Plan, Role, command_line},
    tree::{Sequence, Tree},
};

use crate::{
    args::input::InputArgs,
    table::{Cell, Format, FormatArgs, Table, printable},
};

/// How many of an input's first nodes are shown.
const SHOWN_NODES: usize = 8;

/// How many of the columns that are not read are named.
const SHOWN_COLUMNS: usize = 12;

/// Say how each input is read, and which flags read it so
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  treelapse explain testdata/cases/26-codes")]
pub(crate) struct Explain {
    #[command(flatten)]
    output: FormatArgs,
    #[command(flatten)]
    input: InputArgs,
}

impl Explain {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let dataset = self.input.read_for_plans()?;
        match self.output.format {
            Format::Text => for_people(&dataset.plans, &dataset.sequence)?,
            format => as_rows(&dataset.plans, format)?,
        }
        Ok(ExitCode::SUCCESS)
    }
}

fn words(plan: &Plan) -> String {
    if plan.words.is_empty() { plan.form.to_string() } else { plan.words.clone() }
}

fn as_rows(plans: &[Plan], format: Format) -> io::Result<()> {
    let mut table = Table::new(format, &["input", "form", "plan", "rows", "nodes", "left_out"])?;
    for plan in plans {
        table.row(&[
            plan.input.as_str().into(),
            plan.form.to_string().into(),
            words(plan).into(),
            plan.rows.map_or(Cell::Null, Into::into),
            plan.nodes.into(),
            plan.left_out.iter().map(|left_out| left_out.count).sum::<usize>().into(),
        ])?;
    }
    table.finish()
}

fn for_people(plans: &[Plan], sequence: &Sequence) -> io::Result<()> {
    let mut output = BufWriter::new(io::stdout().lock());
    let mut steps = sequence.steps().iter().peekable();
    for (position, plan) in plans.iter().enumerate() {
        let mut own =
            std::iter::from_fn(|| steps.next_if(|step| step.origin() == Some(&plan.input)));
        let first = own.next();
        let step_count = first.iter().count() + own.count();
        writeln!(output, "{}{}", if position > 0 { "\n" } else { "" }, printable(&plan.input))?;
        // An input that is read just like the one before needs only its counts.
        let before = position.checked_sub(1).map(|before| &plans[before]);
        let is_alike = before.is_some_and(|before| {
            (before.form, &before.words, &before.flags) == (plan.form, &plan.words, &plan.flags)
        });
        let mut fields =
            if is_alike { vec![("plan", vec!["as above".to_owned()])] } else { choices(plan) };
        fields.extend(counts(plan, step_count));
        fields.extend(first.filter(|_| !is_alike).map(|step| ("starts", first_nodes(step.tree()))));
        for (name, lines) in fields {
            for (number, line) in lines.iter().enumerate() {
                writeln!(
                    output,
                    "  {:9} {}",
                    if number == 0 { name } else { "" },
                    printable(line)
                )?;
            }
        }
    }
    output.flush()
}

/// A name, and the lines beside it. One without lines is not shown.
type Field = (&'static str, Vec<String>);

fn choices(plan: &Plan) -> Vec<Field> {
    let columns = plan.preview.iter().flat_map(|preview| &preview.columns);
    let unused: Vec<_> = columns
        .filter(|column| column.role == Role::Unused)
        .map(|column| column.name.as_str())
        .collect();
    let more =
        unused.len().checked_sub(SHOWN_COLUMNS + 1).map(|more| format!(" and {} more", more + 1));
    let unused = unused[..unused.len().min(SHOWN_COLUMNS)].join(", ") + &more.unwrap_or_default();
    let flags = [vec![("--input", plan.form.to_string())], plan.flags.clone()].concat();
    let flags =
        if plan.flags.iter().any(|(flag, _)| *flag == "--input") { &plan.flags } else { &flags };
    let line = |text: String| if text.is_empty() { Vec::new() } else { vec![text] };
    vec![
        ("form", line(plan.form.to_string())),
        ("plan", line(plan.words.clone())),
        ("because", plan.evidence.clone()),
        ("not read", line(unused)),
        ("flags", line(command_line(flags))),
    ]
}

fn counts(plan: &Plan, step_count: usize) -> [Field; 3] {
    let left_out = plan.left_out.iter().map(|left_out| {
        let line = left_out.first_line.map(|line| format!(", first on line {line}"));
        format!("{}: {}{}", left_out.reason, left_out.count, line.unwrap_or_default())
    });
    let steps = if step_count > 1 { format!(" in {step_count} steps") } else { String::new() };
    [
        ("rows", plan.rows.iter().map(ToString::to_string).collect()),
        ("left out", left_out.collect()),
        ("nodes", vec![format!("{}{steps}", plan.nodes)]),
    ]
}

/// The start of a tree as an outline, less an unnamed root.
fn first_nodes(tree: &Tree) -> Vec<String> {
    let is_unnamed = |node| tree.label(node).is_empty();
    let hidden =
        tree.nodes().take(1).filter(|&root| is_unnamed(root) && tree.node_count() > 1).count();
    let lines = tree.nodes().skip(hidden).take(SHOWN_NODES).map(|node| {
        let indent = "  ".repeat(tree.depth(node) as usize - hidden);
        let label = if is_unnamed(node) { "(no label)" } else { tree.label(node) };
        let id = tree.key(node).filter(|&id| id != label).map(|id| format!("  [{id}]"));
        let value =
            tree.value(node).map(|value| format!("  = {}", Cell::Number(value).for_people()));
        format!("{indent}{label}{}{}", id.unwrap_or_default(), value.unwrap_or_default())
    });
    lines.chain((tree.node_count() > hidden + SHOWN_NODES).then(|| "...".to_owned())).collect()
}
