//! From data to the text of a report.

use serde::Serialize;
use serde_json::Value;
use tinytemplate::TinyTemplate;
use treelapse_explore::{Dataset, Explorer, View};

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
    /// Doubts about the comparison, which the report states too.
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
    if data.sequence.len() < 2 {
        return Err(ReportError::TooFewSteps);
    }
    let mut view = View::default();
    view.matching = options.matching.clone();
    let mut explorer = Explorer::new(data, view).with_report();
    let (pairs, warnings) = (explorer.report().comparisons.clone(), explorer.warnings().to_vec());
    let pictures = match format {
        Format::Html => Pictures::draw(&mut explorer, &pairs)?,
        Format::Markdown => Pictures::default(),
    };
    let data = explorer.data();
    let gone = Gone::new(&data.sequence, &pairs, &options.matching);
    let material = Material { data, options, pairs: &pairs, warnings: &warnings, gone, pictures };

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
