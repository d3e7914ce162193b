//! YAML, TOML, XML and HTML. Each is rewritten as JSON, in which one finder looks for the hierarchy.

#[cfg(feature = "html")]
mod html;
mod syntax;
#[cfg(feature = "toml")]
mod toml;
#[cfg_attr(
    not(all(feature = "html", feature = "toml", feature = "xml", feature = "yaml")),
    allow(dead_code, reason = "each syntax uses only a part of the writer")
)]
mod transcript;
#[cfg(feature = "xml")]
mod xml;
#[cfg(feature = "yaml")]
mod yaml;

pub(crate) use syntax::syntax_of;
pub(super) use transcript::Transcript;

use super::{found::Found, json};
use crate::{
    context::Context,
    error::{Problem, ProblemAt},
    options::InputFormat,
};

/// The trees of a document in one of the four syntaxes.
pub(super) fn read(
    text: &str,
    form: InputFormat,
    context: &mut Context<'_>,
) -> Result<Vec<Found>, ProblemAt> {
    let transcript: Result<Transcript, ProblemAt> = match form {
        #[cfg(feature = "yaml")]
        InputFormat::Yaml => yaml::transcribe(text),
        #[cfg(feature = "toml")]
        InputFormat::Toml => toml::transcribe(text),
        #[cfg(feature = "xml")]
        InputFormat::Xml => xml::transcribe(text, context),
        #[cfg(feature = "html")]
        InputFormat::Html => html::transcribe(text, context),
        _ => Err(Problem::MissingFeature(feature_of(form)).into()),
    };
    let transcript = transcript?;
    // YAML and TOML have no closing mark, so a missing line end is the only sign of a cut.
    if matches!(form, InputFormat::Yaml | InputFormat::Toml)
        && !text.trim_end_matches([' ', '\t']).ends_with(['\n', '\r'])
    {
        context.note("the last line has no line end, so the file may be cut off");
    }
    json::read_transcript(&transcript, context)
}

fn feature_of(form: InputFormat) -> &'static str {
    match form {
        InputFormat::Yaml => "yaml",
        InputFormat::Toml => "toml",
        InputFormat::Html => "html",
        _ => "xml",
    }
}
