//! Telling an input's form by its content.

pub(crate) mod guess;

pub(crate) use guess::Guess;

use crate::{
    InputFormat, LoadOptions, Problem,
    formats::{list, table},
    text::lines,
};

/// How much of a text is looked at.
const SAMPLE_BYTES: usize = 16 * 1024;

pub(crate) fn guess(text: &str, options: &LoadOptions) -> Guess {
    let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let start = sample.trim_start();
    if treelapse_newick::is_nexus(text) {
        return Guess::Clear(InputFormat::Nexus);
    }
    if starts_like_json(start) {
        let form = if sample.contains("\"children\"") { Guess::Clear } else { Guess::Possible };
        return form(InputFormat::Json);
    }
    if starts_like_newick(text) {
        return Guess::Clear(InputFormat::Newick);
    }
    if start.is_empty() || start.starts_with('<') {
        return Guess::Nothing;
    }
    // The Newick reader has the better message for FASTA.
    let is_one_statement = start.trim_end().ends_with(';') && lines(start).count() == 1;
    if start.starts_with('>') || is_one_statement {
        return Guess::Possible(InputFormat::Newick);
    }
    match table::guess(sample, options) {
        Guess::Nothing => list::guess(sample, options),
        table => table,
    }
}

/// Whether a `{` comes first, after any `[`, and does not just start a path like `{{name}}/a.py`.
fn starts_like_json(text: &str) -> bool {
    let object = text.trim_start_matches(['[', ' ', '\t', '\r', '\n']);
    let line = object.lines().next().unwrap_or_default();
    object.starts_with('{') && (line.contains([':', '"']) || !line.contains(['/', '\\']))
}

/// Whether a `(` comes first, after any comments and counts, and does not just start a path.
fn starts_like_newick(text: &str) -> bool {
    let Some(tree) = treelapse_newick::first_tree(text) else { return false };
    let line = tree[..tree.floor_char_boundary(SAMPLE_BYTES)].lines().next().unwrap_or_default();
    let is_closed = line.matches('(').count() == line.matches(')').count();
    let after_groups = line.rsplit(')').next().unwrap_or_default();
    let goes_on_as_path = after_groups.contains(['/', '\\', '\t']) && !line.contains([',', ';']);
    !(is_closed && goes_on_as_path)
}

/// The form in which to read a text, given what its name or its neighbours suggest.
pub(crate) fn format_of(
    text: &str,
    likely: Option<InputFormat>,
    options: &LoadOptions,
) -> Result<InputFormat, Problem> {
    if options.format != InputFormat::Auto {
        return Ok(options.format);
    }
    match (guess(text, options), likely) {
        (Guess::Nothing, _) if text.trim_start().starts_with('<') => {
            Err(Problem::Unsupported("XML or HTML; convert phyloXML and NeXML to Newick first"))
        }
        (Guess::Clear(format), _) | (_, Some(format)) | (Guess::Possible(format), None) => {
            Ok(format)
        }
        (Guess::Nothing, None) if text.trim().is_empty() => Err(Problem::Empty),
        (Guess::Nothing, None) => Err(Problem::UnknownForm),
    }
}
