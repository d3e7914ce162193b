//! Where a line of a list has its path and its value.

use foldhash::HashSet;

use super::{
    columns::are_codes,
    fields::{Field, Fields, MOST_FIELDS, may_lead},
    separator::{Nesting, Separator, has_ending},
    size::{has_unit, is_size},
};
use crate::{
    options::{InputFormat, LoadOptions},
    sheet::{is_number, says_total},
};

/// The parts of a line, from the left.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Layout {
    /// A path, and perhaps a tab and a value.
    PathFirst,
    /// A path, a space and a size, as from `find -printf '%p %s\n'`.
    SizeLast,
    /// A size or other fields, and then the path.
    FieldsFirst(Fields),
}

impl Layout {
    pub(super) fn of(sample: &[&str], options: &LoadOptions) -> Self {
        let is_forced = options.format == InputFormat::Du;
        let lines: Vec<_> =
            sample.iter().copied().filter(|line| !is_folder_heading(line)).collect();
        match leading_fields(&lines) {
            Some(fields) if is_forced || are_set_off(&fields, &lines, options) => {
                Self::FieldsFirst(fields)
            }
            _ if is_forced => Self::FieldsFirst(Fields::size_only()),
            _ if end_in_sizes(sample) => Self::SizeLast,
            _ => Self::PathFirst,
        }
    }

    /// A line's path and its value, which may be empty.
    pub(super) fn split<'line>(&self, line: &'line str) -> (&'line str, &'line str) {
        let (path, value) = match self {
            Self::PathFirst => match memchr::memchr(b'\t', line.as_bytes()) {
                Some(tab) => (&line[..tab], line[tab + 1..].trim_start()),
                None => (line, ""),
            },
            Self::SizeLast => line.rsplit_once(' ').unwrap_or((line, "")),
            Self::FieldsFirst(fields) => {
                let (path, size) = fields.split(line);
                let is_link = line.starts_with('l') || line.contains(" lrwx");
                match path.split_once(" -> ") {
                    Some((link, _)) if is_link => (link, size),
                    // `sha256sum -b` puts a star before the path.
                    _ if fields.kinds == [Field::Checksum] => (path.trim_start_matches('*'), size),
                    _ => (path, size),
                }
            }
        };
        (path.trim(), value.trim_matches('"'))
    }
}

/// Whether a line is one that `ls -R` puts above the entries of a folder: its path, or its blocks.
fn is_folder_heading(line: &str) -> bool {
    line.ends_with(':') || is_block_count(line)
}

pub(super) fn is_block_count(line: &str) -> bool {
    line.split_once(' ').is_some_and(|(word, count)| says_total(word) && is_size(count))
}

/// The fields that the first line starts with, and nearly all others. The rest are errors to report.
pub(super) fn leading_fields(lines: &[&str]) -> Option<Fields> {
    let rows = lines.iter().map(|line| {
        // A tab marks where the path starts, and else it is at least the last word.
        let front = line.rsplit_once('\t').or_else(|| line.rsplit_once(' '));
        front.unwrap_or_default().0.split_whitespace().take(MOST_FIELDS).collect::<Vec<_>>()
    });
    let leads = |row: &Vec<&str>| row.first().is_some_and(|word| may_lead(word));
    // That line may also be no more than a size.
    let mut rows = rows.skip(usize::from(lines.len() > 2 && is_size(lines[0]))).peekable();
    rows.peek().filter(|first| leads(first))?;
    let mut rows: Vec<_> = rows.filter(leads).collect();
    let is_usual = rows.len() * 5 >= lines.len() * 4;
    // `find -printf %P` gives the top folder an empty path, so its last field was taken for one.
    if rows.len() > 2 && rows[1..].iter().all(|row| row.len() == rows[0].len() + 1) {
        rows.remove(0);
    }
    Fields::find(&rows).filter(|_| is_usual)
}

/// Whether the fields stand apart from the paths. In `01 Intro.mp3` they are part of the name.
fn are_set_off(fields: &Fields, lines: &[&str], options: &LoadOptions) -> bool {
    let (paths, sizes): (Vec<_>, Vec<_>) = lines.iter().map(|line| fields.split(line)).unzip();
    let has_units = sizes.iter().any(|size| has_unit(size));
    // With another separator than a slash, what comes first is more often an accession.
    let are_lineages = Separator::named(options).is_none()
        && Nesting::find(&paths).is_some_and(|found| matches!(found.separator, Separator::Text(_)))
        && !paths.iter().all(|path| has_ending(path) || path.contains('/'));
    let is_from_git = fields.kinds[0] == Field::Number && fields.has(Field::Checksum);
    if paths.iter().any(|path| path.contains('\t')) {
        false
    } else if fields.has(Field::Permissions) || is_from_git {
        true
    } else if lines.iter().filter(|line| line.contains('\t')).count() * 2 > lines.len() {
        // Anything but one size and perhaps a date is a table.
        let is_indented = lines.iter().any(|line| line.contains("\t  "));
        fields.number_count() == 1
            && (has_units || !(are_lineages || is_indented || are_codes(&sizes)))
            && (has_units || !paths.iter().all(|path| is_number(path)))
    } else {
        let is_rooted = |path: &&str| path.starts_with(['.', '/']) || says_total(path);
        (fields.has(Field::Checksum) && !are_lineages)
            || (fields.has(Field::Time) && fields.size.is_some())
            || paths.iter().all(is_rooted)
            || (fields.size.is_some() && !are_ordinals(&sizes) && !are_codes(&sizes))
                && (are_right_aligned(lines)
                    || paths.last().is_some_and(|last| says_total(last))
                    || (!are_lineages && nest_only_without_fields(lines, &paths)))
    }
}

/// Whether numbers count the lines or name years, as those at the start of file names do.
pub(super) fn are_ordinals(numbers: &[&str]) -> bool {
    let is_padded =
        |number: &&str| number.len() > 1 && number.starts_with('0') && !number.contains(['.', ',']);
    let mut distinct: Vec<u64> =
        numbers.iter().filter_map(|number| number.trim_end_matches('.').parse().ok()).collect();
    distinct.sort_unstable();
    distinct.dedup();
    let is_run = distinct.len() > 1
        && distinct[0] <= 1
        && distinct.windows(2).all(|pair| pair[0] + 1 == pair[1]);
    numbers.iter().any(is_padded)
        || numbers.iter().all(|number| crate::steps::is_date(number))
        || (is_run && distinct.len() == numbers.len())
}

/// Whether spaces make the first words end in one column, as `wc` and `uniq -c` print them.
fn are_right_aligned(lines: &[&str]) -> bool {
    let end = |line: &str| {
        let word = line.trim_start();
        line.len() - word.len() + word.find(' ').unwrap_or(0)
    };
    let Some(column) = lines.iter().find(|line| line.starts_with(' ')).map(|line| end(line)) else {
        return false;
    };
    lines.iter().all(|line| end(line) == column || (end(line) > column && !line.starts_with(' ')))
}

/// Whether paths share their first folders once the fields are taken off, and hardly before.
fn nest_only_without_fields(lines: &[&str], paths: &[&str]) -> bool {
    let folders = |paths: &[&str]| -> (usize, usize) {
        let firsts = paths.iter().filter_map(|path| Some(path.split_once(['/', '\\'])?.0));
        (firsts.clone().count(), firsts.collect::<HashSet<_>>().len())
    };
    let ((nested, with_fields), (_, without)) = (folders(lines), folders(paths));
    without < with_fields && with_fields * 3 > nested
}

/// Whether each line is a file's path and a number. `Season 1` and `Season 2` need their numbers.
fn end_in_sizes(lines: &[&str]) -> bool {
    let paths = lines.iter().map(|line| {
        line.rsplit_once(' ').filter(|(path, size)| is_size(size) && !path.contains('\t'))
    });
    let Some(paths) = paths.map(|parts| Some(parts?.0.trim())).collect::<Option<Vec<_>>>() else {
        return false;
    };
    let file_count = paths.iter().filter(|path| has_ending(path)).count();
    let are_distinct = paths.iter().collect::<HashSet<_>>().len() == paths.len();
    are_distinct && (file_count * 2 > paths.len() || paths.contains(&".") || are_stacks(&paths))
}

/// Whether paths are the folded stacks of a profiler, which differ in length as rows of a table do not.
fn are_stacks(paths: &[&str]) -> bool {
    let length = |path: &str| path.matches(';').count();
    paths.iter().any(|path| length(path) != length(paths[0]))
        && Nesting::find(paths).is_some_and(|found| found.separator == Separator::Text(";"))
}
