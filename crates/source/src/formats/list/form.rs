//! Which kind of list a text is, and how sure that is.

use super::{
    body::{Body, without_colours},
    codes::FirstWord,
    indent::Indentation,
    layout::Layout,
    outline::{Style, is_yaml},
    paths::has_headings,
    quoting::Quoting,
    separator::{Nesting, Separator, has_ending},
    size::is_size,
};
use crate::{
    detect::Guess,
    options::{InputFormat, LoadOptions},
    sheet::{is_missing, is_number},
};

/// The kinds of list.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Paths(Layout),
    Outline(Style),
    Spaced(FirstWord),
    /// It is indented like an outline, but its lines are the fields of nodes.
    Yaml,
}

impl Form {
    pub(super) fn of(body: &Body<'_>, options: &LoadOptions) -> Self {
        let sample = body.sample();
        let layout = Layout::of(&sample, options);
        match options.format {
            InputFormat::Outline => {
                Self::Outline(Style::of(body).unwrap_or(Style::Indented(Indentation::Spaces)))
            }
            InputFormat::Auto => match Style::of(body) {
                Some(Style::Valued) => Self::Outline(Style::Valued),
                _ if matches!(layout, Layout::FieldsFirst(_)) || has_headings(body) => {
                    Self::Paths(layout)
                }
                Some(Style::Drawing) => Self::Outline(Style::Drawing),
                _ if is_yaml(&sample) => Self::Yaml,
                Some(style) => Self::Outline(style),
                None if layout == Layout::SizeLast => Self::Paths(layout),
                None => FirstWord::of(&sample).map_or(Self::Paths(layout), Self::Spaced),
            },
            _ => Self::Paths(layout),
        }
    }
}

/// The guess for a text that is a list even if it could be split into columns.
pub(crate) fn claim(text: &str, options: &LoadOptions) -> Guess {
    let text = &*without_colours(text);
    let body = Body::of(text);
    let sample = body.sample();
    let wants_columns = options.columns != Default::default() || options.header_line.is_some();
    match Form::of(&body, options) {
        Form::Paths(Layout::FieldsFirst(_)) if !wants_columns || !text.contains('\t') => {
            guess(text, options)
        }
        Form::Paths(Layout::SizeLast) if !wants_columns => guess(text, options),
        Form::Outline(Style::Drawing) if !has_columns(&sample) => {
            Guess::Clear(InputFormat::Outline)
        }
        _ if wants_columns || has_columns(&sample) => Guess::Nothing,
        Form::Paths(layout) if !are_paths(&sample, &layout, options) => Guess::Nothing,
        _ => guess(text, options),
    }
}

/// The guess for a text that is no table.
pub(crate) fn guess(text: &str, options: &LoadOptions) -> Guess {
    let text = &*without_colours(text);
    let body = Body::of(text);
    let sample = body.sample();
    match Form::of(&body, options) {
        _ if sample.is_empty() && !text.contains("## ") => Guess::Nothing,
        Form::Outline(Style::Drawing) => Guess::Clear(InputFormat::Outline),
        // A program, or a graph in DOT.
        _ if sample.first().is_some_and(|first| first.ends_with(" {")) => Guess::Nothing,
        Form::Outline(Style::Indented(_)) if is_running_text(&sample) => Guess::Nothing,
        Form::Outline(_) | Form::Spaced(FirstWord::Code) | Form::Yaml => {
            Guess::Possible(InputFormat::Outline)
        }
        Form::Spaced(FirstWord::Id | FirstWord::Parent) => Guess::Clear(InputFormat::Paths),
        Form::Paths(_) if has_headings(&body) => Guess::Clear(InputFormat::Paths),
        Form::Paths(layout) => guess_paths(&sample, &layout, options),
    }
}

fn is_prose(text: &str) -> bool {
    text.trim().contains(' ') && (text.ends_with(['.', ':']) || text.contains("://"))
}

/// Whether many lines end a sentence, or go on with one.
fn is_running_text(sample: &[&str]) -> bool {
    /// Labels in lower case seldom have more words.
    const LABEL_WORDS: usize = 4;
    let goes_on =
        |line: &str| line.starts_with(char::is_lowercase) && line.split(' ').count() > LABEL_WORDS;
    let labels = sample.iter().map(|line| line.trim().trim_end_matches(':'));
    labels.filter(|line| is_prose(line) || goes_on(line)).count() * 3 > sample.len()
}

fn guess_paths(sample: &[&str], layout: &Layout, options: &LoadOptions) -> Guess {
    let separator = Separator::of(sample.iter().map(|line| layout.split(line).0), options);
    let (mut nested, mut flat) = (0, 0);
    for line in sample {
        let (path, value) = layout.split(line);
        let has_value = is_size(value);
        let is_sentence = is_prose(path) && !matches!(separator, Separator::Text(_));
        if !has_value && (is_sentence || !is_missing(value)) {
            continue;
        } else if path.contains("://") {
            flat += 1;
        } else if separator.split(path).nth(1).is_some() || path.starts_with("./") {
            nested += 1;
        } else if has_value
            || has_ending(path)
            || matches!(separator, Separator::Text(_))
            || !path.contains([' ', ',', ';', '(', ')'])
            || path.contains(" > ")
        {
            flat += 1;
        }
    }
    let is_listing = matches!(layout, Layout::FieldsFirst(_));
    match is_listing || (nested + flat) * 3 >= sample.len() * 2 {
        true if nested * 3 >= sample.len() => Guess::Clear(InputFormat::Paths),
        true => Guess::Possible(InputFormat::Paths),
        false => Guess::Nothing,
    }
}

/// Whether a mark cuts nearly all lines into cells, other than a label and the number after a tab.
///
/// A comma with a space after it, and no number after that, is taken for punctuation.
fn has_columns(sample: &[&str]) -> bool {
    let is_usual = |has_cells: &dyn Fn(&str) -> bool| {
        sample.iter().filter(|line| has_cells(line)).count() * 5 >= sample.len() * 4
    };
    let has_comma = |line: &str| {
        line.split(',').skip(1).any(|cell| !cell.starts_with(' ') || is_number(cell.trim()))
    };
    let has_tab = |line: &str| {
        line.trim()
            .split_once('\t')
            .is_some_and(|(_, rest)| !is_size(rest.trim().trim_matches('"')))
    };
    let has_header = sample.first().is_some_and(|first| {
        has_tab(first)
            && !has_ending(first.split('\t').next().unwrap_or_default())
            && !first.contains('/')
    });
    let has_cell_after = |mark: char| {
        is_usual(&|line| !line.contains('\t') && line.trim_start_matches([' ', '|']).contains(mark))
    };
    has_header
        || is_usual(&has_comma)
        || is_usual(&has_tab)
        || has_cell_after(';')
        || has_cell_after('|')
}

/// Whether the lines nest as whole paths, the first among them, so that it is no header.
fn are_paths(sample: &[&str], layout: &Layout, options: &LoadOptions) -> bool {
    let paths: Vec<_> = sample.iter().map(|line| layout.split(line).0).collect();
    let quoting = Quoting::of(&paths);
    let paths: Vec<_> = paths.iter().map(|path| quoting.undo(path)).collect();
    let paths: Vec<&str> = paths.iter().map(AsRef::as_ref).collect();
    let found = || Nesting::find(&paths).map(|nesting| nesting.separator);
    let (Some(separator), [first, others @ ..]) =
        (Separator::named(options).or_else(found), paths.as_slice())
    else {
        return false;
    };
    let top = separator.split(first).next();
    // Rows of levels, of which the shorter ones have no separator, are a table's.
    let are_levels = matches!(separator, Separator::Text(";" | "|")) && !sample[0].contains('\t');
    !are_levels
        && (has_ending(first)
            || !layout.split(sample[0]).1.is_empty()
            || (!first.contains(',') && others.iter().any(|path| path.contains(',')))
            || separator.split(first).nth(1).is_some() && !first.contains(',')
            || others.iter().any(|path| separator.split(path).next() == top))
}
