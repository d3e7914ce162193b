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

/// Keys that tell the JSON of a hierarchy from the other JSON files of a folder.
const JSON_SIGNS: [&str; 5] =
    ["\"children\"", "\"parent", "\"progname\"", "\"directory\"", "\"node_attrs\""];

pub(crate) fn guess(text: &str, options: &LoadOptions) -> Guess {
    let sample = &text[..text.floor_char_boundary(SAMPLE_BYTES)];
    let start = sample.trim_start();
    if treelapse_newick::is_nexus(text) {
        return Guess::Clear(InputFormat::Nexus);
    }
    if starts_like_json(start) {
        let is_clear = JSON_SIGNS.iter().any(|key| sample.contains(key));
        return if is_clear { Guess::Clear } else { Guess::Possible }(InputFormat::Json);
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
    let mut guesses =
        [list::claim, table::guess, list::guess].into_iter().map(|ask| ask(sample, options));
    guesses.find(|guess| *guess != Guess::Nothing).unwrap_or(Guess::Nothing)
}

/// Whether an object or a list comes first, and not a path like `{{name}}/a.py` or `[id]/page.tsx`.
fn starts_like_json(text: &str) -> bool {
    let inside = text.trim_start_matches(['[', ' ', '\t', '\r', '\n']);
    let line = inside.lines().next().unwrap_or_default();
    // An export of ncdu starts with the two numbers of its version.
    let after_numbers = inside.trim_start_matches(|sign: char| {
        sign.is_ascii_digit() || sign == ',' || sign.is_whitespace()
    });
    match inside.chars().next() {
        Some('{') => line.contains([':', '"']) || !line.contains(['/', '\\']),
        Some('"') => text.starts_with('[') && treelapse_newick::first_tree(text).is_none(),
        _ => text.starts_with('[') && after_numbers.starts_with('{'),
    }
}

/// Whether a `(` comes first, after any comments and counts, and does not just start a path.
fn starts_like_newick(text: &str) -> bool {
    let Some(tree) = treelapse_newick::first_tree(text) else { return false };
    let sample = &tree[..tree.floor_char_boundary(SAMPLE_BYTES)];
    let mut lines = lines(sample).map(|(_, line)| line.trim());
    let line = lines.next().unwrap_or_default();
    let is_closed = line.matches('(').count() == line.matches(')').count();
    let after_groups = line.rsplit(')').next().unwrap_or_default();
    let goes_on_as_path = after_groups.contains(['/', '\\', '\t']) && !line.contains([',', ';']);
    let is_name_in_list = !sample.contains(';')
        && !after_groups.is_empty()
        && lines.any(|line| !line.starts_with(['(', '[', '#', '/', ':']));
    !(is_closed && (goes_on_as_path || is_name_in_list))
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
        // A file that ends in `.tree` is as likely to hold an outline as Newick.
        (Guess::Possible(InputFormat::Outline), _) => Ok(InputFormat::Outline),
        (Guess::Clear(format), _) | (_, Some(format)) | (Guess::Possible(format), None) => {
            Ok(format)
        }
        (Guess::Nothing, None) if text.trim().is_empty() => Err(Problem::Empty),
        (Guess::Nothing, None) => Err(Problem::UnknownForm),
    }
}
