//! Telling an input's form by its content.

pub(crate) mod guess;
mod plain;

pub(crate) use guess::Guess;
pub(crate) use plain::read as read_plain;

use crate::{InputFormat, LoadOptions, Problem, formats::json::after_comments, text::lines};

/// How much of a text is looked at.
const SAMPLE_BYTES: usize = 16 * 1024;

/// Keys that tell the JSON of a hierarchy from the other JSON files of a folder.
const JSON_SIGNS: [&str; 5] =
    ["\"children\"", "\"parent", "\"progname\"", "\"directory\"", "\"node_attrs\""];

/// What the start of a text looks like.
pub(crate) fn guess(text: &str, options: &LoadOptions) -> Guess {
    by_grammar(text, options).unwrap_or_else(|| plain::guess(start_of(text), options))
}

fn start_of(text: &str) -> &str {
    &text[..text.floor_char_boundary(SAMPLE_BYTES)]
}

/// The guess for a text that has a grammar of its own. It is `None` for plain text.
fn by_grammar(text: &str, options: &LoadOptions) -> Option<Guess> {
    let sample = start_of(text);
    let start = sample.trim_start();
    if treelapse_newick::is_nexus(text) {
        return Some(Guess::Clear(InputFormat::Nexus));
    }
    if starts_like_json(after_comments(start)) {
        let is_clear = JSON_SIGNS.iter().any(|key| sample.contains(key));
        return Some(if is_clear { Guess::Clear } else { Guess::Possible }(InputFormat::Json));
    }
    if starts_like_newick(text) {
        // A link in Markdown starts like a comment and a tree. Only Newick ends its statements.
        let is_unended = lines(sample).nth(1).is_some()
            && !lines(sample).any(|(_, line)| line.trim_end().ends_with(';'));
        let is_outline = || {
            matches!(
                plain::guess(sample, options),
                Guess::Clear(InputFormat::Outline) | Guess::Possible(InputFormat::Outline)
            )
        };
        return (!is_unended || !is_outline()).then_some(Guess::Clear(InputFormat::Newick));
    }
    if start.is_empty() || start.starts_with('<') {
        return Some(Guess::Nothing);
    }
    // The Newick reader has the better message for FASTA.
    let is_one_statement = start.trim_end().ends_with(';') && lines(start).count() == 1;
    let is_fasta = start.starts_with('>')
        && plain::guess(sample, options) != Guess::Clear(InputFormat::Outline);
    (is_fasta || is_one_statement).then_some(Guess::Possible(InputFormat::Newick))
}

/// Whether an object or a list comes first, and not a path like `{{name}}/a.py` or `[id]/page.tsx`.
fn starts_like_json(text: &str) -> bool {
    let inside = after_comments(text.trim_start_matches(['[', ' ', '\t', '\r', '\n']));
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

/// The form in which to read a text, given what its name or its neighbours suggest. It is
/// [`Auto`](InputFormat::Auto) for plain text, whose form [`read_plain`] finds.
pub(crate) fn format_of(
    text: &str,
    likely: Option<InputFormat>,
    options: &LoadOptions,
) -> Result<InputFormat, Problem> {
    use InputFormat::{Auto, Du, Outline, Paths, Table};
    if options.format != Auto {
        return Ok(options.format);
    }
    match (by_grammar(text, options), likely) {
        (None, None | Some(Auto | Table | Paths | Du | Outline)) => Ok(Auto),
        // A file that ends in `.tree` is as likely to hold an outline as Newick.
        (None, Some(likely)) => Ok(match plain::guess(start_of(text), options) {
            Guess::Clear(_) | Guess::Possible(Outline) => Auto,
            _ => likely,
        }),
        (Some(Guess::Nothing), _) if text.trim_start().starts_with('<') => {
            Err(Problem::Unsupported("like XML or HTML at its start, but it is neither"))
        }
        (Some(Guess::Clear(format)), _)
        | (_, Some(format))
        | (Some(Guess::Possible(format)), None) => Ok(format),
        (Some(Guess::Nothing), None) if text.trim().is_empty() => Err(Problem::Empty),
        (Some(Guess::Nothing), None) => Err(Problem::UnknownForm),
    }
}
