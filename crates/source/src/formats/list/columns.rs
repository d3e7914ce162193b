//! Lines whose columns are parted by spaces or by a text such as an arrow. They are cut into cells,
//! and then read as the table that they are.

use foldhash::HashSet;

use super::{
    body::{Aside, Body, Line},
    cut::Cut,
    separator::{Nesting, Separator},
};
use crate::{
    context::Context,
    error::ProblemAt,
    formats::{as_table::AsTable, found::Found},
    judge::{Footprint, Support, Trial, is_name},
    options::{InputFormat, LoadOptions},
    plan::Flag,
};

/// The delimiter that stands for columns parted by spaces.
pub(crate) const SPACES: &str = "spaces";

const ARROW: &str = " -> ";

/// How many lines the columns are found from and tried on.
const SAMPLE_LINES: usize = 1000;

/// How the lines are made into a table.
#[derive(Clone, Debug)]
pub(crate) struct Columns {
    cut: Cut,
    /// Whether each row starts with a code, so that other lines are banners and notes.
    starts_with_code: bool,
    /// Whether each row gives the position of its parent among the rows, from 0.
    numbers_parents: bool,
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
        // A header such as `PID PPID COMMAND` starts like a code, but has no digit.
        let may_be_header = |line: &&str| {
            cut.cells(line).len() > 2 && !line.contains(|it: char| it.is_ascii_digit())
        };
        let starts_with_data = starts_with_code && !lines.first().is_some_and(may_be_header);
        let header_line = options.header_line.or(starts_with_data.then_some(0));
        let mut options = LoadOptions { header_line, delimiter: None, ..options.clone() };
        let numbers_parents =
            options.columns == Default::default() && numbers_parents(&cut, &lines);
        if numbers_parents {
            (options.columns.name, options.columns.parent) =
                (Some("1".to_owned()), Some("2".to_owned()));
            options.header_line = Some(0);
        }
        Self { cut, starts_with_code, numbers_parents, options: options.into() }
    }

    /// The reading of the lines as columns, if these hold a hierarchy. Any names have words, so the
    /// words of a name are never taken for levels.
    pub(super) fn propose(
        body: &Body<'_>,
        options: &LoadOptions,
        neighbour: Option<&Footprint>,
    ) -> Option<Trial<Self>> {
        let sample = body.sample();
        if sample.iter().any(|line| line.contains('\t')) {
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
        let has_roles = columns.numbers_parents || columns.take_roles(&sample);
        let spaced = sample.iter().filter(|line| line.trim().contains(' ')).count();
        if !has_roles && spaced * 2 <= sample.len() {
            return None;
        }
        let (table, others) = columns.table(body, SAMPLE_LINES, |_, _| {});
        let mut trial = table.best_trial(&columns.options, neighbour)?;
        let flags = trial.candidate.flags.clone();
        let has = |flag: Flag| flags.iter().any(|(name, _)| *name == flag.name());
        let is_split_name = (has(Flag::LevelColumns) && !are_aligned)
            || (has(Flag::PathColumn) && !has(Flag::PathSeparator) && !are_aligned);
        if is_split_name || (trial.facts.support == Support::Assumed && !columns.starts_with_code) {
            return None;
        }
        // Any two aligned columns of words pass for levels.
        if has(Flag::LevelColumns) {
            trial.facts.support = Support::Assumed;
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
            _ if are_codes(&words) && !words.iter().any(|word| word.contains(['/', '\\', ','])) => {
                (columns.code, columns.name) = (first, second.filter(|_| !rests.is_empty()));
            }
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
        let (mut table, mut others, mut labels) = (AsTable::default(), 0, Vec::new());
        for (line, aside) in body.clone().take(most) {
            let is_other = aside.is_none() && self.starts_with_code && !starts_with_code(line.text);
            others += usize::from(is_other);
            match aside.or(is_other.then_some(Aside::Prose)) {
                Some(aside) => set_aside(aside, line),
                None => {
                    let mut cells = self.cut.cells(line.text);
                    if let (true, [label, parent]) = (self.numbers_parents, &mut cells[..]) {
                        let position = parent.trim().parse::<usize>().ok();
                        *parent = position.and_then(|at| labels.get(at).copied()).unwrap_or(parent);
                        labels.push(*label);
                    }
                    table.add_row(line.number, cells);
                }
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
        context.outer_flags = self.flags().map(|(flag, value)| (flag.name(), value)).collect();
        let trees = table.read(&self.options, context)?.accept(context);
        context.set_form(InputFormat::Table);
        self.flags().for_each(|(flag, value)| context.set_flag(flag, value));
        if context.options.delimiter.is_none() {
            context.guessed("the lines fall into columns");
        }
        Ok(trees)
    }
}

/// Whether each line is a label and the position of an earlier line, or `-1` for a root. Programs
/// save the array of a tree's parents so.
fn numbers_parents(cut: &Cut, lines: &[&str]) -> bool {
    let parent = |line: &&str| match cut.cells(line)[..] {
        [_, parent] => parent.trim().parse::<i64>().ok(),
        _ => None,
    };
    let parents = lines.iter().map(parent).collect::<Option<Vec<_>>>().unwrap_or_default();
    parents.iter().zip(0..).all(|(parent, own)| (-1..own).contains(parent))
        && parents.iter().filter(|&&parent| parent >= 0).count() > 2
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
