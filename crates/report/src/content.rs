//! What a report says, as the plain data that both templates are filled from.

use serde::Serialize;
use treelapse_history::{Comparison, Level, Remark, RemarkKind};
use treelapse_layout::numbers::count;
use treelapse_source::{Plan, command_line};

use crate::{
    allowance::{Allowance, Listed},
    gone::{Gone, GoneRow},
    options::ReportOptions,
    pairs::{self, PairSection},
    pictures::{Picture, Pictures},
    text::readable,
};

/// All that a report could say.
#[derive(Debug)]
pub(crate) struct Material<'data> {
    pub(crate) options: &'data ReportOptions,
    /// There is at least one.
    pub(crate) pairs: &'data [Comparison],
    pub(crate) remarks: &'data [Remark],
    pub(crate) plans: &'data [Plan],
    pub(crate) gone: Gone,
    pub(crate) pictures: Pictures,
}

#[derive(Debug, Serialize)]
pub(crate) struct Content<'data> {
    title: String,
    first: String,
    last: String,
    /// The sizes, in a sentence.
    extent: String,
    warnings: Listed<String>,
    overview: Option<&'data Picture>,
    has_several_pairs: bool,
    pairs: Listed<PairSection<'data>>,
    gone: Listed<GoneRow>,
    gone_count: String,
    tells_of_reading: bool,
    inputs: Listed<InputRow>,
    /// The remarks that are no warnings. The templates would take a field `notes` for `not es`.
    remarks: Listed<String>,
    commands: Commands,
    version: &'static str,
}

#[derive(Debug, Serialize)]
struct InputRow {
    input: String,
    plan: String,
    nodes: String,
}

/// The commands that list what the report leaves out.
#[derive(Debug, Serialize)]
struct Commands {
    findings: String,
    diff: String,
    growth: String,
    map: String,
}

impl<'data> Content<'data> {
    pub(crate) fn new(material: &'data Material<'data>, allowance: Allowance) -> Self {
        let Material { options, pairs, remarks, plans, gone, pictures } = material;
        let ends = [&pairs[0], &pairs[pairs.len() - 1]];
        let [first, last] = [ends[0].from(), ends[1].to()].map(|step| readable(step.name()));
        let (mut warnings, notes): (Vec<_>, Vec<_>) =
            remarks.iter().partition(|it| it.level == Level::Warning);
        // If a list is cut short, a doubt about the tree itself must not be what goes.
        warnings.sort_by_key(|warning| warning.kind != RemarkKind::Doubt);
        let title = options.title.as_deref().map(readable);

        // A release note is about the latest steps, so those are the ones to keep.
        let latest = &pairs[pairs.len().saturating_sub(allowance.pairs)..];
        let sections = pairs::sections(latest, pairs.len() - latest.len(), pictures, allowance);
        let arguments = readable(options.arguments.as_deref().unwrap_or("PATH..."));
        let command = |name: &str| format!("treelapse {name} {arguments}");
        Self {
            title: title.unwrap_or_else(|| format!("What changed from {first} to {last}")),
            first,
            last,
            extent: extent(pairs.len() + 1, ends),
            warnings: Listed::first(warnings.into_iter().map(worded), allowance.reading.max(1)),
            overview: pictures.overview.as_ref(),
            has_several_pairs: latest.len() > 1,
            pairs: Listed::of(sections, pairs.len()),
            gone: gone.rows(allowance.gone),
            gone_count: count(gone.count()),
            tells_of_reading: !plans.is_empty() || !notes.is_empty(),
            inputs: Listed::first(plans.iter().map(InputRow::new), allowance.reading),
            remarks: Listed::first(notes.into_iter().map(worded), allowance.reading),
            commands: Commands {
                findings: command("findings") + " --format csv",
                diff: command("diff"),
                growth: command("growth"),
                map: command("map"),
            },
            version: env!("CARGO_PKG_VERSION"),
        }
    }
}

/// A remark with the flags that would help, for whoever makes the report again.
fn worded(remark: &Remark) -> String {
    const MOST_REMEDIES: usize = 3;
    let remedies =
        remark.remedies.iter().take(MOST_REMEDIES).filter(|_| remark.kind != RemarkKind::Directory);
    let advice = remedies
        .map(|remedy| format!("; to {}, give {}", remedy.words, command_line(&remedy.flags)));
    readable(&(remark.text_with_flag() + &advice.collect::<String>()))
}

fn extent(steps: usize, [first, last]: [&Comparison; 2]) -> String {
    let [first, last] = [first.summary().nodes_from, last.summary().nodes_to].map(count);
    format!("{} steps, from {first} nodes to {last}", count(steps))
}

impl InputRow {
    fn new(plan: &Plan) -> Self {
        let words = if plan.words.is_empty() { plan.form.to_string() } else { plan.words.clone() };
        let left_out = plan.left_out.iter();
        let left_out =
            left_out.map(|rows| format!("; left out: {} {}", count(rows.count), rows.reason));
        Self {
            input: readable(&plan.input),
            plan: readable(&(words + &left_out.collect::<String>())),
            nodes: count(plan.nodes),
        }
    }
}
