//! What each column of a table stands for: the plan, in the terms in which it is carried out.

use crate::{
    formats::list::{indent::Indentation, separator::Separator},
    plan::{Flag, Role},
    sheet::Sheet,
};

/// How a row says where its node is.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Shape<'options> {
    /// By the labels from the top down, in one cell.
    Path(usize, Separator<'options>),
    /// By the labels from the top down, in a column each.
    Levels(Vec<usize>),
    /// By its parent's id. The ids are identities if the reading has them as its `id`, and else
    /// only the names that the parents refer to.
    Parents { child: usize, parent: usize },
    /// By a code that starts with its parent's.
    Codes(usize),
    /// By codes in a column for each level, of which the row's own is the last.
    CodeLevels(Vec<usize>),
    /// By the indent of its label, below the rows above.
    Indented(usize, Indentation),
    /// By a number for its depth, below the rows above.
    Depths(usize),
}

/// How a row says which steps it belongs to, and with what value.
#[derive(Clone, Debug, PartialEq)]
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

    pub(super) fn step_column(&self) -> Option<usize> {
        match self {
            Self::Rows { step, .. } => *step,
            Self::Columns(_) => None,
        }
    }
}

/// One way to read a table.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Reading<'options> {
    pub(super) shape: Shape<'options>,
    /// The labels. Beside a path or levels, they are the last level.
    pub(super) name: Option<usize>,
    pub(super) id: Option<usize>,
    pub(super) timing: Timing,
    pub(super) fills_down: bool,
    /// A sentence for each choice that was made from the cells.
    pub(super) evidence: Vec<String>,
}

impl<'options> Reading<'options> {
    pub(super) fn new(shape: Shape<'options>) -> Self {
        let timing = Timing::Rows { step: None, value: None };
        Self { shape, name: None, id: None, timing, fills_down: false, evidence: Vec::new() }
    }

    pub(super) fn because(mut self, evidence: impl Into<String>) -> Self {
        self.evidence.push(evidence.into());
        self
    }

    /// Whether all nodes stand directly under the root.
    pub(super) fn is_flat(&self) -> bool {
        matches!(&self.shape, Shape::Levels(levels) if levels.len() == 1) && self.name.is_none()
    }

    /// The columns that are read, each with its role. Of two roles for a column, the later counts.
    pub(super) fn roles(&self) -> Vec<(usize, Role)> {
        let mut roles: Vec<_> = self.name.map(|name| (name, Role::Name)).into_iter().collect();
        roles.extend(self.id.map(|id| (id, Role::Id)));
        match &self.shape {
            Shape::Path(column, _) => roles.push((*column, Role::Path)),
            Shape::Levels(levels) => roles.extend(levels.iter().map(|&level| (level, Role::Level))),
            Shape::Parents { child, parent } => {
                roles.extend(self.id.is_none().then_some((*child, Role::Name)));
                roles.push((*parent, Role::Parent));
            }
            Shape::CodeLevels(columns) => roles.extend(columns.iter().map(|&it| (it, Role::Code))),
            Shape::Codes(column) => roles.push((*column, Role::Code)),
            Shape::Indented(column, _) | Shape::Depths(column) => {
                roles.push((*column, Role::Indented));
            }
        }
        let role = if matches!(self.timing, Timing::Columns(_)) { Role::Wide } else { Role::Value };
        roles.extend(self.timing.value_columns().iter().map(|&column| (column, role)));
        roles.extend(self.timing.step_column().map(|step| (step, Role::Step)));
        roles
    }

    /// The reading in a few words.
    pub(super) fn words(&self, sheet: &Sheet<'_>) -> String {
        let title = |column: &usize| sheet.title(*column);
        let mut parts = vec![match &self.shape {
            Shape::Path(column, separator) => {
                format!("paths in {} split at \"{}\"", title(column), separator.as_str())
            }
            Shape::Levels(levels) if self.is_flat() => {
                format!("a flat list of {}", title(&levels[0]))
            }
            Shape::Levels(levels) => format!("levels in {}", span(sheet, levels, " > ")),
            Shape::Parents { child, parent } => {
                let what = if self.id.is_some() { "ids" } else { "names" };
                let has_children = super::child_lists::is_headed(sheet, *parent);
                let relatives = if has_children { "children" } else { "parents" };
                format!("{what} in {}, their {relatives} in {}", title(child), title(parent))
            }
            Shape::CodeLevels(columns) => {
                format!("codes by level in {}", span(sheet, columns, " > "))
            }
            Shape::Codes(column) => format!("nested codes in {}", title(column)),
            Shape::Indented(column, _) => format!("indented labels in {}", title(column)),
            Shape::Depths(column) => format!("depths in {}", title(column)),
        }];
        let is_last_level = matches!(self.shape, Shape::Path(..) | Shape::Levels(_));
        let has_own_ids = matches!(self.shape, Shape::Parents { .. } | Shape::Codes(_));
        let others = [
            (if is_last_level { "leaves" } else { "labels" }, self.name),
            ("ids", self.id.filter(|_| !has_own_ids)),
            ("steps", self.timing.step_column()),
        ];
        parts.extend(
            others.iter().filter_map(|(what, column)| {
                Some(format!("{what} in {}", title(column.as_ref()?)))
            }),
        );
        match &self.timing {
            Timing::Rows { value, .. } => {
                parts.extend(value.map(|value| format!("values in {}", title(&value))))
            }
            Timing::Columns(columns) => {
                parts.push(format!("a step for each of {}", span(sheet, columns, ", ")))
            }
        }
        parts.extend(self.fills_down.then(|| "blanks filled from above".to_owned()));
        parts.join(", ")
    }

    /// The flags that choose the hierarchy of this reading.
    pub(super) fn shape_flags(&self, names: &[String]) -> Vec<(Flag, String)> {
        let name = |column: &usize| names[*column].clone();
        let mut flags = match &self.shape {
            Shape::Path(column, separator) => {
                let is_usual = matches!(separator, Separator::Slash | Separator::Backslash);
                let separator =
                    (!is_usual).then(|| (Flag::PathSeparator, separator.as_str().to_owned()));
                [(Flag::PathColumn, name(column))].into_iter().chain(separator).collect()
            }
            Shape::Levels(levels) => vec![(Flag::LevelColumns, list(names, levels))],
            Shape::Parents { child, parent } => {
                let by_name = self.id.is_none().then(|| (Flag::NameColumn, name(child)));
                [(Flag::ParentColumn, name(parent))].into_iter().chain(by_name).collect()
            }
            Shape::CodeLevels(columns) => vec![(Flag::CodeColumn, list(names, columns))],
            Shape::Codes(column) => vec![(Flag::CodeColumn, name(column))],
            Shape::Indented(column, _) | Shape::Depths(column) => {
                vec![(Flag::IndentedColumn, name(column))]
            }
        };
        flags.extend(self.id.as_ref().map(|id| (Flag::IdColumn, name(id))));
        flags.extend(self.name.as_ref().map(|column| (Flag::NameColumn, name(column))));
        flags.extend(self.fills_down.then(|| (Flag::FillDown, String::new())));
        flags
    }

    /// The flags that choose its steps and values.
    pub(super) fn timing_flags(&self, names: &[String]) -> Vec<(Flag, String)> {
        match &self.timing {
            Timing::Columns(columns) => vec![(Flag::WideColumns, list(names, columns))],
            Timing::Rows { step, value } => [(Flag::StepColumn, step), (Flag::ValueColumn, value)]
                .into_iter()
                .filter_map(|(flag, column)| Some((flag, names[(*column)?].clone())))
                .collect(),
        }
    }
}

/// Columns as a flag lists them.
pub(super) fn list(names: &[String], columns: &[usize]) -> String {
    columns.iter().map(|&column| names[column].as_str()).collect::<Vec<_>>().join(",")
}

/// The titles of some columns, or of many only the first and the last.
pub(super) fn span(sheet: &Sheet<'_>, columns: &[usize], joint: &str) -> String {
    const MOST_SHOWN: usize = 4;
    match columns {
        [first, .., last] if columns.len() > MOST_SHOWN => {
            format!(
                "the {} columns from {} to {}",
                columns.len(),
                sheet.title(*first),
                sheet.title(*last)
            )
        }
        _ => columns.iter().map(|&column| sheet.title(column)).collect::<Vec<_>>().join(joint),
    }
}
