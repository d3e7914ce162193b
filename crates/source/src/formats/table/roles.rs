//! What each column of a table stands for.

use super::headers::{self, CHILD, ID, NAME, PARENT, PATH, STEP, VALUE};
use crate::{
    Columns, Problem,
    context::Context,
    error::Flaw,
    notice::short_list,
    sheet::{Row, Sheet, header_key, is_missing, is_number},
    steps::is_date,
};

/// How a row says where its node is.
#[derive(Debug)]
pub(super) enum Shape {
    Path(usize),
    Levels(Vec<usize>),
    Parents(ParentColumns),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct ParentColumns {
    pub(super) id: usize,
    pub(super) parent: usize,
    pub(super) name: Option<usize>,
    /// Whether `id` holds identities, and not just the names that the parents refer to.
    pub(super) has_ids: bool,
}

/// How a row says which steps it belongs to, and with what value.
#[derive(Debug)]
pub(super) enum Timing {
    /// A row belongs to one step.
    Rows { step: Option<usize>, value: Option<usize> },
    /// Each of these columns is a step, and holds the values in it.
    Columns(Vec<usize>),
}

impl Timing {
    pub(super) fn value_columns(&self) -> &[usize] {
        match self {
            Self::Rows { value, .. } => value.as_slice(),
            Self::Columns(columns) => columns,
        }
    }
}

#[derive(Debug)]
pub(super) struct Roles {
    pub(super) shape: Shape,
    pub(super) timing: Timing,
}

impl Roles {
    /// Takes the user's word first, then the headers, then the cells. A guess comes with a notice.
    pub(super) fn of(sheet: &Sheet<'_>, context: &mut Context<'_>) -> Result<Self, Flaw> {
        let named = &context.options.columns;
        let mut finder = Finder {
            sheet,
            sample: sheet.sample(),
            is_taken: vec![false; sheet.width()],
            guesses: Vec::new(),
        };
        let is_none = |name: &Option<String>| sheet.is_declined(name.as_deref());
        let step = if is_none(&named.step) { None } else { finder.named(&named.step)? };
        let value = if is_none(&named.value) { None } else { finder.named(&named.value)? };
        let shape = finder.declared_shape(named)?;
        let value = if named.value.is_none() { finder.by_header(VALUE) } else { value };
        let step = if named.step.is_none() { finder.step(shape.as_ref()) } else { step };
        let dated = finder.free(|column| is_date(sheet.header(column)));
        let timing = if step.is_none() && named.value.is_none() && dated.len() > 1 {
            dated.iter().for_each(|&column| finder.is_taken[column] = true);
            Timing::Columns(dated)
        } else if named.value.is_none() && value.is_none() {
            Timing::Rows { step, value: finder.guessed_value() }
        } else {
            Timing::Rows { step, value }
        };
        let shape = shape.map_or_else(|| finder.guessed_shape(), Ok)?;
        if !finder.guesses.is_empty() {
            context.note(finder.guesses.join("; "));
        }
        Ok(Self { shape, timing })
    }
}

struct Finder<'sheet> {
    sheet: &'sheet Sheet<'sheet>,
    sample: Vec<Row<'sheet>>,
    is_taken: Vec<bool>,
    guesses: Vec<String>,
}

impl Finder<'_> {
    fn take(&mut self, column: usize) -> usize {
        self.is_taken[column] = true;
        column
    }

    fn named(&mut self, name: &Option<String>) -> Result<Option<usize>, Flaw> {
        name.as_ref().map(|name| Ok(self.take(self.sheet.named_column(name)?))).transpose()
    }

    fn by_header(&mut self, keys: &[&str]) -> Option<usize> {
        let mut found = keys.iter().filter_map(|key| self.sheet.column(&[key]));
        let column = found.find(|&column| !self.is_taken[column])?;
        Some(self.take(column))
    }

    /// The columns without a role that pass a test. An unnamed one is a row number, and never does.
    fn free(&self, passes: impl Fn(usize) -> bool) -> Vec<usize> {
        let is_named = |column| !self.sheet.has_header() || !self.sheet.header(column).is_empty();
        (0..self.sheet.width())
            .filter(|&column| !self.is_taken[column] && is_named(column) && passes(column))
            .collect()
    }

    /// Whether most of the cells that are filled in pass a test.
    fn mostly(&self, column: usize, passes: impl Fn(&str) -> bool) -> bool {
        let cells = self.sample.iter().map(|row| row.cell(column)).filter(|cell| !is_missing(cell));
        cells.clone().filter(|cell| passes(cell)).count() * 2 > cells.count()
    }

    fn titles(&self, columns: &[usize]) -> String {
        short_list(&columns.iter().map(|&column| self.sheet.title(column)).collect::<Vec<_>>())
    }

    fn declared_shape(&mut self, named: &Columns) -> Result<Option<Shape>, Flaw> {
        if !named.levels.is_empty() {
            let levels =
                named.levels.iter().map(|name| Ok(self.take(self.sheet.named_column(name)?)));
            return levels.collect::<Result<_, Flaw>>().map(|levels| Some(Shape::Levels(levels)));
        }
        if let Some(path) = self.named(&named.path)? {
            return Ok(Some(Shape::Path(path)));
        }
        let (id, name) = (self.named(&named.id)?, self.named(&named.name)?);
        if let Some(parent) = self.named(&named.parent)?.or_else(|| self.by_header(PARENT)) {
            let name = name.or_else(|| self.by_header(NAME));
            let true_id = id.or_else(|| self.by_header(ID)).or_else(|| self.id_by_ending());
            if let Some(id) = true_id.or_else(|| self.by_header(CHILD)).or(name) {
                let columns = ParentColumns { id, parent, name, has_ids: true_id.is_some() };
                return Ok(Some(Shape::Parents(columns)));
            }
            if self.sheet.column(PATH).is_none() {
                return Err(self.sheet.missing_column("the ids (--id-column names it)"));
            }
        } else if id.is_some() {
            return Err(self.sheet.missing_column("the parents (--parent-column names it)"));
        }
        if let Some(path) = self.by_header(PATH) {
            return Ok(Some(Shape::Path(path)));
        }
        let numbered = [(headers::level_number as fn(&str) -> _, 1), (headers::rank_number, 3)];
        let levels = numbered.into_iter().find_map(|(number, at_least)| {
            Some(headers::numbered(self.sheet, number)).filter(|levels| levels.len() >= at_least)
        });
        let Some(mut levels) = levels else { return Ok(None) };
        levels.iter().for_each(|&level| self.is_taken[level] = true);
        if let Some(name) = name.or_else(|| self.by_header(NAME)) {
            self.guesses.push(format!(
                "took {} for the last level (--level-columns)",
                self.sheet.title(name)
            ));
            levels.push(name);
        }
        Ok(Some(Shape::Levels(levels)))
    }

    /// The only column such as `employee_id`.
    fn id_by_ending(&mut self) -> Option<usize> {
        match self.free(|column| header_key(self.sheet.header(column)).ends_with("id"))[..] {
            [only] => Some(self.take(only)),
            _ => None,
        }
    }

    fn step(&mut self, shape: Option<&Shape>) -> Option<usize> {
        if let Some(step) = self.by_header(&STEP[..1]) {
            return Some(step);
        }
        // Where each id has one row, a date is a fact about the node.
        if matches!(shape, Some(Shape::Parents(columns)) if !self.sheet.has_repeats(columns.id)) {
            return None;
        }
        let starts_with_dates =
            !self.sheet.has_header() && !self.is_taken[0] && self.mostly(0, is_date);
        let step = self.by_header(STEP).or_else(|| starts_with_dates.then(|| self.take(0)))?;
        self.guesses.push(format!("took {} for the steps (--step-column)", self.sheet.title(step)));
        Some(step)
    }

    fn guessed_value(&mut self) -> Option<usize> {
        let is_id = |column| {
            let key = header_key(self.sheet.header(column));
            ID.contains(&key.as_str()) || key.ends_with("id")
        };
        match self.free(|column| self.mostly(column, is_number) && !is_id(column))[..] {
            [] => None,
            [only] => {
                self.guesses.push(format!(
                    "took {} for the values (--value-column)",
                    self.sheet.title(only)
                ));
                Some(self.take(only))
            }
            ref several => {
                let guess =
                    format!("took no values; --value-column picks one of {}", self.titles(several));
                self.guesses.push(guess);
                None
            }
        }
    }

    /// With no header to go by, the columns of text are the levels, from left to right.
    fn guessed_shape(&mut self) -> Result<Shape, Flaw> {
        if self
            .sheet
            .column(&["source", "from"])
            .and(self.sheet.column(&["target", "to"]))
            .is_some()
        {
            let kind =
                "a table of edges; give it to --edges, or name --id-column and --parent-column";
            return Err(Problem::Unsupported(kind).into());
        }
        let texts = self.free(|column| self.mostly(column, |cell| !is_number(cell)));
        let (shape, role) = match texts[..] {
            [] => {
                let wanted =
                    "the hierarchy (--path-column, --level-columns or --parent-column names it)";
                return Err(self.sheet.missing_column(wanted));
            }
            [only] => (Shape::Path(only), "the paths (--path-column)"),
            _ => (Shape::Levels(texts.clone()), "the levels (--level-columns)"),
        };
        self.guesses.push(format!("took {} for {role}", self.titles(&texts)));
        Ok(shape)
    }
}
