//! The paths to read, and the flags that say how.

use std::{num::NonZeroUsize, path::PathBuf};

use treelapse::{
    source::{self, Columns, DateOrder, DecimalMark, InputFormat, LoadOptions, Revisions},
    tree::{ChildOrder, Sequence},
};

use super::choice;
use crate::progress::{Progress, print_notices};

/// The paths of a sequence, and how to read them.
#[derive(Clone, Debug, clap::Args)]
pub(crate) struct InputArgs {
    /// Files and directories, in order; - is standard input
    #[arg(value_name = "PATH", required = true)]
    pub(crate) paths: Vec<PathBuf>,
    #[command(flatten)]
    pub(crate) read: ReadArgs,
}

impl InputArgs {
    pub(crate) fn options(&self) -> LoadOptions {
        self.read.options()
    }

    /// Every path that is read, for commands that must not overwrite one.
    pub(crate) fn all_paths(&self) -> Vec<PathBuf> {
        self.paths.iter().cloned().chain(self.options().values).collect()
    }

    /// Reads the paths, with notices and progress on standard error.
    pub(crate) fn load(&self) -> anyhow::Result<Sequence> {
        self.read.load(&self.paths)
    }
}

/// How to read, for commands that name their paths in their own way.
#[derive(Clone, Debug, clap::Args)]
pub(crate) struct ReadArgs {
    /// The form of the inputs, if their content should not decide
    #[arg(long, value_name = "FORMAT", value_parser = choice::<InputFormat>(), group = "form", help_heading = READING)]
    input: Option<InputFormat>,
    /// Read each PATH as a git repository: its files at each tag
    #[arg(long, group = "form", help_heading = READING)]
    git: bool,
    /// With --git, take these revisions
    #[arg(long, value_name = "REV,...", value_delimiter = ',', requires = "form", help_heading = READING)]
    revisions: Vec<String>,
    /// With --git, take N commits spread over the history
    #[arg(long, value_name = "N", requires = "form", conflicts_with = "revisions", help_heading = READING)]
    commits: Option<NonZeroUsize>,
    /// Read each PATH as a real directory: one step, with file sizes
    #[arg(long, group = "form", help_heading = READING)]
    scan: bool,
    /// Read word counts: each word goes under the longest that is its prefix
    #[arg(long, group = "form", help_heading = READING)]
    prefix_tree: bool,
    /// With --prefix-tree, take the N most frequent words of each step
    #[arg(long = "top", value_name = "N", requires = "form", help_heading = READING)]
    top_words: Option<NonZeroUsize>,
    /// Attach values from a file of label<TAB>value rows
    #[arg(long, value_name = "FILE", help_heading = READING)]
    values: Option<PathBuf>,
    /// Leave out the first N steps
    #[arg(long, value_name = "N", help_heading = READING)]
    skip: Option<usize>,
    /// Keep one step in N
    #[arg(long, value_name = "N", help_heading = READING)]
    every: Option<NonZeroUsize>,
    /// Leave out files that cannot be read, and say which
    #[arg(long, help_heading = READING)]
    skip_bad: bool,
    /// The encoding of files without a byte-order mark, such as shift_jis
    #[arg(long, value_name = "NAME", help_heading = READING)]
    encoding: Option<String>,
    /// How to read a step name such as 01/02/2024
    #[arg(long, value_name = "ORDER", value_parser = choice::<DateOrder>(), help_heading = READING)]
    dates: Option<DateOrder>,
    #[command(flatten)]
    table: TableArgs,
}

// A heading for the whole struct would also claim the flags that a command declares after it.
const READING: &str = "Reading";
const TABLES: &str = "Reading tables and lists";

#[derive(Clone, Debug, clap::Args)]
struct TableArgs {
    /// The column of steps, or none. A COLUMN is a header, or a number from 1
    #[arg(long, value_name = "COLUMN", help_heading = TABLES)]
    step_column: Option<String>,
    /// The column of paths
    #[arg(long, value_name = "COLUMN", help_heading = TABLES)]
    path_column: Option<String>,
    /// The columns of the levels, from the top
    #[arg(long, value_name = "COLUMN,...", value_delimiter = ',', help_heading = TABLES)]
    level_columns: Vec<String>,
    /// The column of ids
    #[arg(long, value_name = "COLUMN", help_heading = TABLES)]
    id_column: Option<String>,
    /// The column of the parents' ids
    #[arg(long, value_name = "COLUMN", help_heading = TABLES)]
    parent_column: Option<String>,
    /// The column of labels, in a table of ids
    #[arg(long, value_name = "COLUMN", help_heading = TABLES)]
    name_column: Option<String>,
    /// The column of values, or none
    #[arg(long, value_name = "COLUMN", help_heading = TABLES)]
    value_column: Option<String>,
    /// The decimal mark, where 1,234 or 1.234 leaves it open
    #[arg(long, value_name = "MARK", value_parser = choice::<DecimalMark>(), help_heading = TABLES)]
    decimal: Option<DecimalMark>,
    /// What separates the parts of a path, if not / or \
    #[arg(long, value_name = "TEXT", help_heading = TABLES)]
    path_separator: Option<String>,
    /// Take blank steps and levels at the start of a row from the row above
    #[arg(long, help_heading = TABLES)]
    fill_down: bool,
    /// The order of siblings, if not the form's own
    #[arg(long, value_name = "ORDER", value_parser = choice::<ChildOrder>(), help_heading = TABLES)]
    child_order: Option<ChildOrder>,
}

impl ReadArgs {
    pub(crate) fn options(&self) -> LoadOptions {
        let mut options = LoadOptions::default();
        options.format = match self {
            Self { git: true, .. } => InputFormat::Git,
            Self { scan: true, .. } => InputFormat::Scan,
            Self { prefix_tree: true, .. } => InputFormat::PrefixTree,
            _ => self.input.unwrap_or_default(),
        };
        options.revisions = match self.commits {
            Some(count) => Revisions::Spread(count),
            None if self.revisions.is_empty() => Revisions::Tags,
            None => Revisions::Listed(self.revisions.clone()),
        };
        options.top_words = self.top_words;
        options.values = self.values.clone();
        options.skip = self.skip.unwrap_or_default();
        options.every = self.every;
        options.skip_bad = self.skip_bad;
        options.encoding = self.encoding.clone();
        options.date_order = self.dates.unwrap_or_default();
        options.columns = self.table.columns();
        options.decimal_mark = self.table.decimal.unwrap_or_default();
        options.path_separator = self.table.path_separator.clone();
        options.fill_down = self.table.fill_down;
        options.child_order = self.table.child_order;
        options
    }

    /// Reads the paths, with notices and progress on standard error.
    pub(crate) fn load(&self, paths: &[PathBuf]) -> anyhow::Result<Sequence> {
        let loaded = source::load_with(paths, &self.options(), &Progress::start("reading"))?;
        print_notices(&loaded.notices);
        Ok(loaded.sequence)
    }
}

impl TableArgs {
    fn columns(&self) -> Columns {
        let mut columns = Columns::default();
        columns.step = self.step_column.clone();
        columns.path = self.path_column.clone();
        columns.levels = self.level_columns.clone();
        columns.id = self.id_column.clone();
        columns.parent = self.parent_column.clone();
        columns.name = self.name_column.clone();
        columns.value = self.value_column.clone();
        columns
    }
}
