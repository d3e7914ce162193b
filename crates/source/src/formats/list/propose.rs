//! Proposing every reading that some lines might have, each carried out on the first of them.

use super::{
    Reading,
    body::Body,
    columns::Columns,
    layout::Layout,
    outline::{self, Style},
    paths::has_headings,
    quoting::Quoting,
    separator::{Nesting, SAMPLE_PATHS, Separator, has_ending},
    size::is_size,
};
use crate::{
    judge::{Facts, Sketch, Support, Trial},
    options::{InputFormat, LoadOptions},
    plan::{Candidate, Flag, Precedent},
    sheet::is_missing,
};

/// How many labels of one path are tried.
const TRIED_DEPTH: usize = 32;

/// Which readings are worth trying.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wanted {
    All,
    /// The lines are the rows of a table, unless a program printed them in a layout of its own.
    Printed,
}

/// The readings of the lines, of the form that the options name if they do. `earlier` is how the
/// first step was read, if this one is to agree with it.
pub(crate) fn trials<'options>(
    body: &Body<'_>,
    options: &'options LoadOptions,
    earlier: Option<&Precedent>,
    wanted: Wanted,
) -> Vec<Trial<Reading<'options>>> {
    let sample = body.sample();
    let is_open = options.format == InputFormat::Auto;
    // A program, or a graph in DOT.
    if is_open && sample.first().is_some_and(|first| first.ends_with(" {")) {
        return Vec::new();
    }
    let is_outline = options.format == InputFormat::Outline || options.outline_style.is_some();
    let styles = if is_open || is_outline { Style::propose(body, options) } else { Vec::new() };
    let is_wanted =
        |(style, _): &(Style, _)| wanted == Wanted::All || Reading::Outline(*style).is_printed();
    let outlines = styles
        .into_iter()
        .filter(is_wanted)
        .map(|(style, support)| outline::trial(body, style, support));
    let mut trials: Vec<_> = outlines.map(|trial| trial.map(Reading::Outline)).collect();
    if is_outline || sample.is_empty() {
        return trials;
    }
    let layout = Layout::of(&sample, options);
    if wanted == Wanted::Printed && layout == Layout::PathFirst {
        return trials;
    }
    let is_listing = layout != Layout::PathFirst || has_headings(body);
    let has_indents = !trials.is_empty();
    if is_open && !is_listing {
        let columns = Columns::propose(body, options, earlier.and_then(|it| it.footprint.as_ref()));
        trials.extend(columns.map(|trial| trial.map(Reading::Columns)));
    }
    let lines = body.entries().take(SAMPLE_PATHS).map(|line| layout.split(line.text));
    let (paths, values): (Vec<_>, Vec<_>) = lines.unzip();
    let quoting = Quoting::of(&paths);
    let paths: Vec<_> = paths.iter().map(|path| quoting.undo(path)).collect();
    let paths: Vec<&str> = paths.iter().map(AsRef::as_ref).collect();
    for (separator, support) in separators(&paths, options, earlier) {
        let mut trial = as_paths(&paths, &values, separator, &layout);
        trial.facts.support = support;
        if is_listing && support <= Support::Consistent {
            (trial.facts.support, trial.facts.explained) = (Support::Declared, trial.facts.items);
        }
        // Paths ignore indents, so indents that nest say otherwise.
        trial.facts.disagreement = f64::from(has_indents && !is_listing);
        trials.push(trial);
    }
    trials
}

/// The separators that the paths might have, the likeliest first.
fn separators<'options>(
    paths: &[&str],
    options: &'options LoadOptions,
    earlier: Option<&Precedent>,
) -> Vec<(Separator<'options>, Support)> {
    if let Some(named) = Separator::named(options) {
        return vec![(named, Support::Declared)];
    }
    let nesting = Nesting::all(paths);
    let mut found = match nesting.first() {
        Some(best) => vec![(best.separator, Support::Proved)],
        None => vec![(Separator::of(paths.iter().copied(), options), Support::Consistent)],
    };
    // A mark that is part of another, as `>` is of `->`, splits at the same places.
    for other in nesting.iter().map(|other| other.separator) {
        let overlaps =
            |(known, _): &(Separator<'_>, _)| known.as_str().contains(other.as_str().trim());
        found.extend((!found.iter().any(overlaps)).then_some((other, Support::Assumed)));
    }
    // One step may be too small to show the separator that the first step has shown.
    if let Some(flags) = earlier.map(|earlier| &earlier.flags) {
        let mark = flags.iter().find(|(flag, _)| *flag == Flag::PathSeparator.name());
        let inherited = mark.map_or(Some(Separator::Slash), |(_, mark)| Separator::usual(mark));
        found.extend(inherited.map(|separator| (separator, Support::Proved)));
    }
    found
}

pub(super) fn is_prose(text: &str) -> bool {
    text.trim().contains(' ') && (text.ends_with(['.', ':']) || text.contains("://"))
}

/// Any text is a list of paths, so a line counts as explained only if it looks like one.
fn as_paths<'options>(
    paths: &[&str],
    values: &[&str],
    separator: Separator<'options>,
    layout: &Layout,
) -> Trial<Reading<'options>> {
    let (mut sketch, mut explained, mut files) = (Sketch::new(), 0, 0);
    let is_marked = matches!(separator, Separator::Text(_));
    for (path, value) in paths.iter().zip(values) {
        let labels = separator.split(path).take(TRIED_DEPTH);
        let node = labels.fold(Sketch::ROOT, |parent, label| sketch.child(parent, label));
        let is_nested = sketch.parent(node) != Sketch::ROOT || path.starts_with("./");
        let is_plain = !path.contains([' ', ',', ';', '(', ')']) || path.contains(" > ");
        let is_sentence = is_prose(path) && !is_marked;
        let is_file = is_size(value) || has_ending(path);
        let is_path = is_nested || is_marked || is_plain || is_file;
        explained += usize::from(is_size(value) || (is_path && !is_sentence && is_missing(value)));
        files += usize::from(is_file && !is_nested);
    }
    // Names with values, or the files of one folder, are meant as the flat list that they are.
    let is_list = files * 10 >= paths.len() * 8;
    let form =
        if matches!(layout, Layout::FieldsFirst(_)) { InputFormat::Du } else { InputFormat::Paths };
    let flags =
        [(Flag::Input, form.to_string()), (Flag::PathSeparator, separator.as_str().to_owned())];
    Trial {
        reading: Reading::Paths(layout.clone(), separator),
        candidate: Candidate::new(format!("paths split at \"{}\"", separator.as_str()), flags),
        sketch,
        facts: Facts { is_list, ..Facts::new(paths.len(), explained, Support::Assumed) },
    }
}
