//! `treelapse explain`: how each input is read.

use std::{
    io::{self, Write},
    path::PathBuf,
    process::ExitCode,
};

use treelapse::{
    RemarkKind,
    history::rows::PlanRow,
    output,
    source::{Certainty, Plan, Role, command_line},
    tree::{Sequence, Tree, words::and_more},
};

use crate::{
    args::input::{InputArgs, Reading},
    messages::print_remark,
    progress::Progress,
    table::{Format, FormatArgs, Table, for_people as cell_for_people, printable, standard_output},
};

/// How many of an input's first nodes are shown.
const SHOWN_NODES: usize = 8;

/// How many of the columns that are not read are named.
const SHOWN_COLUMNS: usize = 12;

/// Say how each input is read, and which flags read it so
#[derive(Debug, clap::Args)]
#[command(after_help = "Example:\n  treelapse explain testdata/cases/26-codes")]
pub(crate) struct Explain {
    /// Keep this reading in a saved view, which every command takes in place of the paths and flags
    #[arg(long, value_name = "FILE")]
    save_view: Option<PathBuf>,
    #[command(flatten)]
    output: FormatArgs,
    #[command(flatten)]
    input: InputArgs<Reading>,
}

impl Explain {
    pub(crate) fn run(self) -> anyhow::Result<ExitCode> {
        let mut saved = self.input.resolve()?;
        let data = saved.input.load(&Progress::start("reading"))?;
        data.remarks.iter().filter(|remark| remark.kind != RemarkKind::Plan).for_each(print_remark);
        if let Some(path) = &self.save_view {
            output::check(&[path], &data.files)?;
            saved.input.keep_reading(&data)?;
            saved.save(path)?;
        }
        match self.output.format {
            Format::Text => for_people(&data.plans, &data.sequence)?,
            format => Table::write(format, data.plans.iter().map(PlanRow::from))?,
        }
        Ok(ExitCode::SUCCESS)
    }
}

fn for_people(plans: &[Plan], sequence: &Sequence) -> io::Result<()> {
    let mut output = standard_output();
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
                && [before, plan].iter().all(|plan| plan.certainty == Certainty::Sure)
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
    let (shown, others) = unused.split_at(unused.len().min(SHOWN_COLUMNS));
    let unused = and_more(shown.join(", "), others.len());
    let flags = [vec![("--input", plan.form.to_string())], plan.flags.clone()].concat();
    let flags =
        if plan.flags.iter().any(|(flag, _)| *flag == "--input") { &plan.flags } else { &flags };
    let rivals = plan
        .rivals
        .iter()
        .flat_map(|rival| [rival.words.clone(), format!("    {}", command_line(&rival.flags))]);
    let line = |text: String| if text.is_empty() { Vec::new() } else { vec![text] };
    vec![
        ("form", line(plan.form.to_string())),
        ("plan", line(plan.words.clone())),
        ("because", plan.evidence.clone()),
        ("not read", line(unused)),
        ("flags", line(command_line(flags))),
        ("certainty", vec![plan.certainty.to_string()]),
        ("rivals", rivals.collect()),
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
        let value = tree.value(node).map(|value| format!("  = {}", cell_for_people(&value.into())));
        format!("{indent}{label}{}{}", id.unwrap_or_default(), value.unwrap_or_default())
    });
    lines.chain((tree.node_count() > hidden + SHOWN_NODES).then(|| "...".to_owned())).collect()
}
