//! What a report says, as the plain data that both templates are filled from.

use serde::Serialize;
use treelapse_explore::{Comparison, Dataset};
use treelapse_layout::numbers::count;
use treelapse_source::Plan;
use treelapse_tree::Step;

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
    pub(crate) data: &'data Dataset,
    pub(crate) options: &'data ReportOptions,
    pub(crate) pairs: &'data [Comparison],
    pub(crate) warnings: &'data [String],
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
    inputs: Listed<InputRow>,
    /// The reader's notes. The templates would take a field `notes` for `not es`.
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
        let Material { data, options, pairs, warnings, gone, pictures } = material;
        let steps = data.sequence.steps();
        let ends = [&steps[0], &steps[steps.len() - 1]];
        let [first, last] = ends.map(|step| readable(step.name()));
        let title = options.title.as_deref().map(readable);

        // A release note is about the latest steps, so those are the ones to keep.
        let latest = &pairs[pairs.len().saturating_sub(allowance.pairs)..];
        let sections = pairs::sections(&data.sequence, latest, pictures, allowance);
        let arguments = readable(options.arguments.as_deref().unwrap_or("PATH..."));
        let command = |name: &str| format!("treelapse {name} {arguments}");
        Self {
            title: title.unwrap_or_else(|| format!("What changed from {first} to {last}")),
            first,
            last,
            extent: extent(steps.len(), ends),
            warnings: Listed::first(warnings.iter().map(|text| readable(text)), allowance.reading),
            overview: pictures.overview.as_ref(),
            has_several_pairs: latest.len() > 1,
            pairs: Listed::of(sections, pairs.len()),
            gone: gone.rows(allowance.gone),
            gone_count: count(gone.count()),
            inputs: Listed::first(data.plans.iter().map(InputRow::new), allowance.reading),
            remarks: Listed::first(
                data.notices.iter().map(|notice| readable(&notice.to_string())),
                allowance.reading,
            ),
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

fn extent(steps: usize, ends: [&Step; 2]) -> String {
    let [first, last] = ends.map(|step| count(step.tree().node_count()));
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
