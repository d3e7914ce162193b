//! The start of a table, for a person who checks or changes the roles of its columns.

use treelapse_tree::choice;

use crate::options::Columns;

choice! {
    /// What a column of a table stands for.
    pub enum Role {
        /// It is not read.
        Unused = "unused",
        /// One level of the hierarchy.
        Level = "level",
        /// The whole path.
        Path = "path",
        /// The node's id.
        Id = "id",
        /// The id of its parent.
        Parent = "parent",
        /// A code that starts with the code of its parent.
        Code = "code",
        /// Labels whose indentation is their depth.
        Indented = "indented",
        /// The node's label.
        Name = "name",
        /// Its value.
        Value = "value",
        /// The step that the row belongs to.
        Step = "step",
        /// The values in the step that the header names.
        Wide = "wide",
    }
}

/// A column of a [`Preview`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Column {
    /// Its header, which may be empty.
    pub header: String,
    /// What a flag calls it: its header, or its number where the header would not do.
    pub name: String,
    /// What it stands for.
    pub role: Role,
}

/// The columns and first rows of a table.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Preview {
    /// The columns, from the left.
    pub columns: Vec<Column>,
    /// The first rows of data, each with a cell for every column. Long cells are cut short.
    pub rows: Vec<Vec<String>>,
    /// The names of all sheets, if the table is in a workbook.
    pub sheets: Vec<String>,
    /// The positions of the level columns, from the top level down.
    pub(crate) level_order: Vec<usize>,
}

impl Preview {
    /// The options that give each column its role as it stands now, and leave none to be guessed.
    ///
    /// A column that was made a level goes below the nearest level to its left.
    pub fn to_columns(&self) -> Columns {
        let with_role =
            |role| (0..self.columns.len()).filter(move |&at| self.columns[at].role == role);
        let name = |at: usize| self.columns[at].name.clone();
        let one = |role| with_role(role).next().map(name);
        let one_or_none = |role| one(role).or_else(|| Some(Columns::NONE.to_owned()));

        let mut levels = self.level_order.clone();
        levels.retain(|&at| self.columns.get(at).is_some_and(|column| column.role == Role::Level));
        for added in with_role(Role::Level).filter(|at| !self.level_order.contains(at)) {
            let to_the_left = (0..levels.len()).filter(|&depth| levels[depth] < added);
            let above = to_the_left.max_by_key(|&depth| levels[depth]);
            levels.insert(above.map_or(0, |depth| depth + 1), added);
        }
        let wide: Vec<_> = with_role(Role::Wide).map(name).collect();
        let unless_wide = |role| if wide.is_empty() { one_or_none(role) } else { None };
        let has_own_ids = one(Role::Parent).is_some() || one(Role::Code).is_some();
        Columns {
            step: unless_wide(Role::Step),
            path: one(Role::Path),
            levels: levels.into_iter().map(name).collect(),
            id: if has_own_ids { one(Role::Id) } else { one_or_none(Role::Id) },
            parent: one(Role::Parent),
            name: one_or_none(Role::Name),
            value: unless_wide(Role::Value),
            code: with_role(Role::Code).map(name).reduce(|list, next| format!("{list},{next}")),
            indented: one(Role::Indented),
            wide,
        }
    }
}
