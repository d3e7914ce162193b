//! The reading options by the names that users know them under.

use crate::options::{DateOrder, DecimalMark, InnerValues, InputFormat, LoadOptions, Revisions};

/// An option that only some forms can use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flag {
    Input,
    Sheet,
    Delimiter,
    OutlineStyle,
    HeaderLine,
    StepColumn,
    WideColumns,
    PathColumn,
    LevelColumns,
    CodeColumn,
    IndentedColumn,
    IdColumn,
    ParentColumn,
    NameColumn,
    ValueColumn,
    PathSeparator,
    FillDown,
    InnerValues,
    Decimal,
    Dates,
    Encoding,
    ChildOrder,
    Top,
    Revisions,
    Commits,
    Tags,
    Relations,
    Language,
    Within,
}

const FOR_TABLES: &str = "it is for tables";

/// A flag's name, whether some options give it, and what it is for.
type Entry = (Flag, &'static str, fn(&LoadOptions) -> bool, &'static str);

#[rustfmt::skip]
const FLAGS: &[Entry] = &[
    (Flag::Input, "--input", |given| given.format != InputFormat::Auto, "it names the form"),
    (Flag::Sheet, "--sheet", |given| given.sheet.is_some(), "it is for workbooks"),
    (Flag::Delimiter, "--delimiter", |given| given.delimiter.is_some(), "it is for tables in plain text"),
    (Flag::OutlineStyle, "--outline-style", |given| given.outline_style.is_some(), "it is for outlines"),
    (Flag::HeaderLine, "--header-line", |given| given.header_line.is_some(), FOR_TABLES),
    (Flag::StepColumn, "--step-column", |given| given.columns.step.is_some(), FOR_TABLES),
    (Flag::WideColumns, "--wide-columns", |given| !given.columns.wide.is_empty(), FOR_TABLES),
    (Flag::PathColumn, "--path-column", |given| given.columns.path.is_some(), FOR_TABLES),
    (Flag::LevelColumns, "--level-columns", |given| !given.columns.levels.is_empty(), FOR_TABLES),
    (Flag::CodeColumn, "--code-column", |given| given.columns.code.is_some(), FOR_TABLES),
    (Flag::IndentedColumn, "--indented-column", |given| given.columns.indented.is_some(), FOR_TABLES),
    (Flag::IdColumn, "--id-column", |given| given.columns.id.is_some(), FOR_TABLES),
    (Flag::ParentColumn, "--parent-column", |given| given.columns.parent.is_some(), FOR_TABLES),
    (Flag::NameColumn, "--name-column", |given| given.columns.name.is_some(), FOR_TABLES),
    (Flag::ValueColumn, "--value-column", |given| given.columns.value.is_some(), FOR_TABLES),
    (Flag::PathSeparator, "--path-separator", |given| given.path_separator.is_some(), "it splits paths, in a list or in one column"),
    (Flag::FillDown, "--fill-down", |given| given.fill_down, "it is for the step and level columns of a table"),
    (Flag::InnerValues, "--inner-values", |given| given.inner_values != InnerValues::Auto, "it is for the values of lists and tables"),
    (Flag::Decimal, "--decimal", |given| given.decimal_mark != DecimalMark::Auto, "it is for the values of lists and tables"),
    (Flag::Dates, "--dates", |given| given.date_order != DateOrder::Auto, "it is for steps that are named by dates"),
    (Flag::Encoding, "--encoding", |given| given.encoding.is_some(), "it is for text files without a byte-order mark"),
    (Flag::ChildOrder, "--child-order", |given| given.child_order.is_some(), "it is for forms whose order of siblings means nothing"),
    (Flag::Top, "--top", |given| given.top_words.is_some(), "it is for prefix trees"),
    (Flag::Revisions, "--revisions", |given| matches!(given.revisions, Revisions::Listed(_)), "it is for the history of a repository"),
    (Flag::Commits, "--commits", |given| matches!(given.revisions, Revisions::Spread(_)), "it is for the history of a repository"),
    (Flag::Tags, "--tags", |given| given.tags.is_some(), "it is for the history of a repository"),
    (Flag::Relations, "--relations", |given| !given.relations.is_empty(), "it is for ontologies"),
    (Flag::Language, "--language", |given| given.language.is_some(), "it is for ontologies whose labels have languages"),
    (Flag::Within, "--within", |given| given.within.is_some(), "it is for JSON, YAML, TOML, XML and HTML"),
];

impl Flag {
    pub(crate) fn name(self) -> &'static str {
        FLAGS[self as usize].1
    }

    /// What it is good for, as a clause.
    pub(crate) fn purpose(self) -> &'static str {
        FLAGS[self as usize].3
    }

    /// Those that differ from the default in these options.
    pub(crate) fn given(options: &LoadOptions) -> impl Iterator<Item = Self> {
        FLAGS.iter().filter(|(_, _, is_given, _)| is_given(options)).map(|&(flag, ..)| flag)
    }
}

#[test]
fn each_flag_is_at_its_own_place_in_the_table() {
    assert!(FLAGS.iter().enumerate().all(|(place, (flag, ..))| *flag as usize == place));
}
