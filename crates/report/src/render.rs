//! From data to the text of a report.

use serde::Serialize;
use serde_json::Value;
use tinytemplate::TinyTemplate;
use treelapse_explore::Dataset;
use treelapse_history::{History, Level, Options, Steps};

use crate::{
    allowance::Allowance,
    content::{Content, Material},
    format::Format,
    gone::Gone,
    options::{ReportError, ReportOptions},
    pictures::Pictures,
    text::{escape_markdown, markdown_code},
};

/// A finished report.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rendered {
    /// The whole file.
    pub text: String,
    /// The warnings about the input and the comparison, which the report states too.
    pub warnings: Vec<String>,
}

/// Compares each step with the next, and writes the report. The same input gives the same text.
///
/// # Errors
/// If there are fewer than two steps, or a picture cannot be drawn.
pub fn render(
    data: Dataset,
    options: &ReportOptions,
    format: Format,
) -> Result<Rendered, ReportError> {
    let (mut steps, mut own) = (Steps::default(), Options::default());
    Dataset { sequence: steps.sequence, notices: steps.notices, plans: steps.plans, .. } = data;
    own.matching = options.matching.clone();
    // The trees of a dataset have been rooted already.
    own.phylo = own.phylo.as_written_unless_asked();
    render_history(&History::from(steps).with_options(own), options, format)
}

/// As [`render`], for the steps and the part that a history's options name, with all of its remarks.
///
/// # Errors
/// As [`render`], or if the history cannot be read or compared.
pub fn render_history(
    history: &History,
    options: &ReportOptions,
    format: Format,
) -> Result<Rendered, ReportError> {
    let history = history.clone().hold()?;
    if history.held_steps() < Some(2) {
        return Err(ReportError::TooFewSteps);
    }
    let with_findings = history.compare_with(|comparison| {
        comparison.events();
        comparison
    });
    let pairs = with_findings.collect::<Result<Vec<_>, _>>()?;
    if pairs.is_empty() {
        return Err(ReportError::TooFewSteps);
    }
    // The map and the pictures keep only the tips that all phylogenies share. What would be said of
    // that is not true of the findings, so the remarks are taken first.
    let (remarks, plans) = (history.remarks(), history.plans());
    let quiet = history.clone().with_options(history.options().clone()).on_remark(|_| {});
    let pictures = match format {
        Format::Html => Pictures::draw(&quiet, &pairs)?,
        Format::Markdown => Pictures::default(),
    };
    let gone = Gone::new(quiet.map_of(&pairs).unwrap_or_default());
    let material =
        Material { options, pairs: &pairs, remarks: &remarks, plans: &plans, gone, pictures };
    let warnings = remarks.iter().filter(|remark| remark.level == Level::Warning);
    let warnings = warnings.map(ToString::to_string).collect();

    let mut allowance = Allowance::of(format);
    loop {
        let text = fill(format, &Content::new(&material, allowance));
        match allowance.reduced().filter(|_| text.len() > format.most_bytes()) {
            Some(smaller) => allowance = smaller,
            None => return Ok(Rendered { text, warnings }),
        }
    }
}

#[derive(Serialize)]
struct Page<'content> {
    #[serde(flatten)]
    content: &'content Content<'content>,
    style: &'static str,
    script: &'static str,
}

/// Each value is escaped for the format, unless the template says otherwise.
fn fill(format: Format, content: &Content<'_>) -> String {
    let mut engine = TinyTemplate::new();
    let templates: &[_] = match format {
        Format::Html => &[
            ("page", include_str!("../templates/page.html")),
            ("pair", include_str!("../templates/pair.html")),
            ("finding", include_str!("../templates/finding.html")),
            ("picture", include_str!("../templates/picture.html")),
        ],
        Format::Markdown => {
            engine.set_default_formatter(&|value, output| with(escape_markdown, value, output));
            engine.add_formatter("code", |value, output| with(markdown_code, value, output));
            &[("page", include_str!("../templates/page.md"))]
        }
    };
    for (name, template) in templates {
        engine.add_template(name, template).expect("the templates are well formed");
    }
    let (style, script) =
        (include_str!("../templates/page.css"), include_str!("../templates/search.js"));
    engine.render("page", &Page { content, style, script }).expect("the content fits the templates")
}

/// Writes a text through `escape`, and any other value as it is.
fn with(
    escape: fn(&str, &mut String),
    value: &Value,
    output: &mut String,
) -> tinytemplate::error::Result<()> {
    match value.as_str() {
        Some(text) => {
            escape(text, output);
            Ok(())
        }
        None => tinytemplate::format(value, output),
    }
}
