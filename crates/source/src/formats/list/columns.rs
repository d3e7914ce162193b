//! Lines whose columns are parted by spaces or by a text such as an arrow. They are cut into cells,
//! and then read as the table that they are.

use foldhash::HashSet;

use super::{
    body::{Aside, Body, Line},
    separator::{Nesting, Separator},
};
use crate::{
    context::Context,
    error::ProblemAt,
    formats::{as_table::AsTable, found::Found, table::is_code},
    judge::{Footprint, Support, Trial, is_name},
    options::{InputFormat, LoadOptions},
    plan::Flag,
};

/// The delimiter that stands for columns parted by spaces.
pub(crate) const SPACES: &str = "spaces";

const ARROW: &str = " -> ";

/// How many lines the columns are found from and tried on.
const SAMPLE_LINES: usize = 1000;

/// How many characters of a line are looked at for gaps, and how many cells it may have.
const WIDEST: usize = 400;
const MOST_CELLS: usize = 16;

/// Where a line is cut.
#[derive(Clone, Debug, PartialEq, Eq)]
enum Cut {
    /// At each occurrence of this text.
    Text(String),
    /// Where the columns start, counted in characters. All lines have a gap before each.
    Aligned(Vec<usize>),
    /// After each of so many words. The rest of the line is the last cell.
    Words(usize),
    /// At each run of two or more spaces.
    Gaps,
}

/// How the lines are made into a table.
#[derive(Clone, Debug)]
pub(crate) struct Columns {
    cut: Cut,
    /// Whether each row starts with a code, so that other lines are banners and notes.
    starts_with_code: bool,
    /// The options, with the roles of the columns where the lines show them.
    options: Box<LoadOptions>,
}

fn starts_with_code(line: &str) -> bool {
    let word = line.split_whitespace().next().unwrap_or_default();
    // A section is often a bare letter, and an id may be an address.
    word.contains(|sign: char| sign.is_ascii_digit()) && !is_name(word)
        || word.len() <= 3 && word.bytes().all(|byte| byte.is_ascii_uppercase() || byte == b'.')
        || word.contains("://")
}

impl Columns {
    /// The columns of a text whose delimiter is known.
    pub(super) fn parted_by(delimiter: &str, body: &Body<'_>, options: &LoadOptions) -> Self {
        let mut lines: Vec<_> = body.entries().take(SAMPLE_LINES).map(|line| line.text).collect();
        let coded = lines.iter().filter(|line| starts_with_code(line)).count();
        let has_header = options.header_line.is_some_and(|line| line > 0);
        let starts_with_code = delimiter == SPACES && !has_header && coded * 10 >= lines.len() * 7;
        lines.retain(|line| !starts_with_code || self::starts_with_code(line));
        let cut = if delimiter == SPACES {
            Cut::at_spaces(&lines)
        } else {
            Cut::Text(delimiter.to_owned())
        };
        let header_line = options.header_line.or(starts_with_code.then_some(0));
        let options = LoadOptions { header_line, delimiter: None, ..options.clone() };
        Self { cut, starts_with_code, options: options.into() }
    }

    /// The reading of the lines as columns, if these hold a hierarchy. Any names have words, so the
    /// words of a name are never taken for levels.
    pub(super) fn propose(
        body: &Body<'_>,
        options: &LoadOptions,
        neighbour: Option<&Footprint>,
    ) -> Option<Trial<Self>> {
        let sample = body.sample();
        let spaced = sample.iter().filter(|line| line.trim().contains(' ')).count();
        if sample.iter().any(|line| line.contains('\t')) || spaced * 2 <= sample.len() {
            return None;
        }
        let mut columns =
            Self::parted_by(if are_edges(&sample) { ARROW } else { SPACES }, body, options);
        let is_wide = |starts: &[usize]| {
            sample.iter().any(|line| line.trim().contains("  ")) && !starts.is_empty()
        };
        let are_aligned = matches!(&columns.cut, Cut::Aligned(starts) if is_wide(starts));
        let are_pairs = sample.iter().all(|line| line.split_whitespace().count() == 2);
        if !(columns.starts_with_code
            || are_aligned
            || are_pairs
            || matches!(columns.cut, Cut::Text(_)))
        {
            return None;
        }
        let has_roles = columns.take_roles(&sample);
        let (table, others) = columns.table(body, SAMPLE_LINES, |_, _| {});
        let mut trial = table.best_trial(&columns.options, neighbour)?;
        let has = |flag: Flag| trial.candidate.flags.iter().any(|(name, _)| *name == flag.name());
        let is_split_name = (has(Flag::LevelColumns) && !are_aligned)
            || (has(Flag::PathColumn) && !has(Flag::PathSeparator) && !are_aligned);
        if is_split_name || (trial.facts.support == Support::Assumed && !columns.starts_with_code) {
            return None;
        }
        if has_roles {
            trial.facts.support = Support::Proved;
        }
        // A banner is no fault, but much other text is.
        trial.facts.items += others / 2;
        trial
            .candidate
            .flags
            .splice(..0, columns.flags().map(|(flag, value)| (flag.name(), value)));
        Some(trial.with(columns))
    }

    fn flags(&self) -> impl Iterator<Item = (Flag, String)> + use<> {
        let delimiter = if let Cut::Text(text) = &self.cut { text } else { SPACES };
        let header = self.options.header_line.map(|line| (Flag::HeaderLine, line.to_string()));
        [(Flag::Delimiter, delimiter.to_owned())].into_iter().chain(header)
    }

    /// Gives two columns the roles that even a few lines show, and says whether they do: a parent
    /// and a child, a code and its title, or an id and a path.
    fn take_roles(&mut self, sample: &[&str]) -> bool {
        let rows: Vec<_> = sample.iter().map(|line| self.cut.cells(line)).collect();
        if rows.iter().any(|cells| cells.len() > 2 || cells.is_empty()) {
            return false;
        }
        let words: Vec<_> = rows.iter().map(|cells| cells[0].trim()).collect();
        let rests: Vec<_> = rows.iter().filter_map(|cells| Some(cells.get(1)?.trim())).collect();
        let are_distinct = words.iter().collect::<HashSet<_>>().len() == words.len();
        let are_paths = || {
            Nesting::find(&rests).is_some_and(
                |found| matches!(found.separator, Separator::Text(mark) if mark != "."),
            )
        };
        let (first, second) = (Some("1".to_owned()), Some("2".to_owned()));
        let columns = &mut self.options.columns;
        match self.cut {
            Cut::Text(_) => (columns.parent, columns.id) = (first, second),
            _ if !words.iter().all(|word| {
                word.contains(|sign: char| sign.is_ascii_digit()) || word.contains("://")
            }) =>
            {
                return false;
            }
            _ if are_distinct && are_paths() => (columns.id, columns.path) = (first, second),
            _ if are_codes(&words) => (columns.code, columns.name) = (first, second),
            _ => return false,
        }
        self.options.header_line = Some(0);
        true
    }

    /// The table of the first lines, and how many lines were other text. `set_aside` hears of each
    /// line that is no row.
    fn table<'text>(
        &self,
        body: &Body<'text>,
        most: usize,
        mut set_aside: impl FnMut(Aside, Line<'text>),
    ) -> (AsTable, usize) {
        let (mut table, mut others) = (AsTable::default(), 0);
        for (line, aside) in body.clone().take(most) {
            let is_other = aside.is_none() && self.starts_with_code && !starts_with_code(line.text);
            others += usize::from(is_other);
            match aside.or(is_other.then_some(Aside::Prose)) {
                Some(aside) => set_aside(aside, line),
                None => table.add_row(line.number, self.cut.cells(line.text)),
            }
        }
        (table, others)
    }

    pub(super) fn read(
        &self,
        body: &Body<'_>,
        context: &mut Context<'_>,
    ) -> Result<Vec<Found>, ProblemAt> {
        let (table, _) = self.table(body, usize::MAX, |aside, line| {
            context.count_rows(1);
            aside.record(line, context);
        });
        let trees = table.read(&self.options, context)?.accept(context);
        context.set_form(InputFormat::Table);
        self.flags().for_each(|(flag, value)| context.set_flag(flag, value));
        if context.options.delimiter.is_none() {
            context.guessed("the lines fall into columns");
        }
        Ok(trees)
    }
}

impl Cut {
    fn at_spaces(lines: &[&str]) -> Self {
        let usual = |passes: &dyn Fn(&str) -> bool| {
            lines.iter().filter(|line| passes(line)).count() * 10 >= lines.len() * 9
        };
        let starts = column_starts(lines);
        let word = |line: &str, at: usize| line.split_whitespace().nth(at).map(str::to_owned);
        if !starts.is_empty() {
            Self::Aligned(starts)
        } else if usual(&|line| line.trim().contains("  ")) {
            Self::Gaps
        } else {
            let is_coded =
                |&at: &usize| usual(&|line| word(line, at).is_some_and(|word| is_code(&word)));
            Self::Words(1 + (1..MOST_CELLS).take_while(is_coded).count())
        }
    }

    /// The cells of a line, less the signs that only part them, such as the colon in `7 : Pets`.
    fn cells<'line>(&self, line: &'line str) -> Vec<&'line str> {
        let mut cells: Vec<&str> = match self {
            Self::Text(text) => return line.split(text.as_str()).collect(),
            Self::Gaps => {
                line.split("  ").filter(|cell| !cell.trim().is_empty()).take(WIDEST).collect()
            }
            Self::Words(count) => {
                let (mut cells, mut rest) = (Vec::new(), line.trim_start());
                while let Some((word, after)) =
                    rest.split_once(' ').filter(|_| cells.len() < *count)
                {
                    cells.push(word);
                    rest = after.trim_start();
                }
                cells.push(rest);
                cells
            }
            Self::Aligned(starts) => {
                // A cell that is too long for its column ends at the next space.
                let end = |&start: &usize| {
                    let gap = line.char_indices().skip(start - 1).find(|(_, sign)| *sign == ' ');
                    gap.map_or(line.len(), |(at, _)| at + 1)
                };
                let ends: Vec<_> =
                    [0].into_iter().chain(starts.iter().map(end)).chain([line.len()]).collect();
                ends.windows(2).map(|pair| &line[pair[0]..pair[1]]).collect()
            }
        };
        const PARTINGS: [&str; 6] = ["-", "–", "—", ":", "=", "|"];
        if cells.get(1).is_some_and(|cell| PARTINGS.contains(&cell.trim())) {
            cells.remove(1);
        } else if let Some(second) = cells.get_mut(1) {
            let after = |sign: &&str| second.trim_start().strip_prefix(*sign)?.strip_prefix(' ');
            *second = PARTINGS.iter().find_map(after).unwrap_or(second);
        }
        if let Some(first) = cells.first_mut() {
            *first = first.trim().trim_end_matches(['.', ':']);
        }
        cells
    }
}

/// The characters at which aligned columns start, other than the first.
fn column_starts(lines: &[&str]) -> Vec<usize> {
    let lines: Vec<Vec<char>> =
        lines.iter().map(|line| line.chars().take(WIDEST).collect()).collect();
    let mut filled = [0; WIDEST];
    for line in &lines {
        line.iter().zip(&mut filled).for_each(|(sign, count)| *count += usize::from(*sign != ' '));
    }
    let mut starts: Vec<usize> = Vec::new();
    for at in (2..WIDEST).filter(|&at| filled[at - 1] == 0 && filled[at] > 0) {
        let from = starts.last().copied().unwrap_or(0);
        let reaching = || lines.iter().filter(|line| line.len() > at);
        let mostly = |passes: &dyn Fn(&[char]) -> bool| {
            reaching().filter(|line| passes(&line[from..at - 1])).count() * 2 > lines.len()
        };
        // One space may also lie between two words, so it parts columns only after a code or after padding.
        let is_padded = |cell: &[char]| cell.last() == Some(&' ');
        let is_no_word =
            |cell: &[char]| !is_name(&String::from_iter(cell)) && cell.last() != Some(&'.');
        if filled[from..at].iter().any(|&count| count > 0)
            && (mostly(&is_padded) || mostly(&is_no_word))
        {
            starts.push(at);
        }
    }
    starts.truncate(MOST_CELLS);
    starts
}

/// Whether each line has one arrow, and some point to where others start. Paths would not.
fn are_edges(sample: &[&str]) -> bool {
    let edges = sample
        .iter()
        .map(|line| line.trim().split_once(ARROW).filter(|(_, child)| !child.contains(ARROW)));
    let Some(edges) = edges.collect::<Option<Vec<_>>>() else { return false };
    let parents: HashSet<_> = edges.iter().map(|(parent, _)| parent).collect();
    edges.iter().any(|(parent, child)| parent != child && parents.contains(child))
}

/// Whether most words continue one that stands above them, with only its other descendants between.
///
/// Sizes and counters, among which `1` and `12` meet by chance, do not come in that order.
pub(super) fn are_codes(words: &[&str]) -> bool {
    let (mut open, mut nested) = (Vec::<&str>::new(), 0);
    for word in words {
        while open.pop_if(|above| !word.starts_with(*above) || above == word).is_some() {}
        nested += usize::from(!open.is_empty());
        open.push(word);
    }
    let are_distinct = words.iter().collect::<HashSet<_>>().len() == words.len();
    are_distinct && nested > 1 && nested * 2 >= words.len()
}
