//! How one table was read, so that the other steps of its sequence can be read alike.

use foldhash::HashMap;

use super::preview::{Column, Role};
use crate::{
    judge::Footprint,
    options::{Columns, InnerValues},
};

/// How the ids of a table are written, if all are digits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Zeros {
    /// With zeros before them, up to this width.
    Padded(usize),
    /// With none, as a spreadsheet leaves them. The longest has this width.
    Bare(usize),
}

/// The choices that were made for a table.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Precedent {
    /// The columns with their roles. A table that was refused has no roles.
    pub(crate) columns: Vec<Column>,
    /// Which of the columns were blank, so that their role makes no difference.
    pub(crate) blank: Vec<bool>,
    /// The options that give the columns those roles.
    pub(crate) options: Columns,
    pub(crate) fills_down: bool,
    pub(crate) zeros: Option<Zeros>,
    /// How the values of groups were taken, if that made a difference.
    pub(crate) inner_values: InnerValues,
    /// The sample tree that the judge chose, and the flags of its reading. The account fills them in.
    pub(crate) footprint: Option<Footprint>,
    pub(crate) flags: Vec<(&'static str, String)>,
}

impl Precedent {
    /// Whether the later table should be read again, with this one as its model.
    pub(crate) fn overrules(&self, later: &Self) -> bool {
        let takes_groups_otherwise = matches!(
            (self.inner_values, later.inner_values),
            (InnerValues::Own, InnerValues::Total) | (InnerValues::Total, InnerValues::Own)
        );
        self.overrules_roles(later)
            || self.zeros_for(later.zeros).is_some()
            || takes_groups_otherwise
    }

    /// Whether a later input was read in another way, and its tree has little in common with this one.
    pub(crate) fn is_estranged_from(
        &self,
        flags: &[(&str, String)],
        tree: Option<&Footprint>,
    ) -> bool {
        let trees = self.footprint.as_ref().zip(tree);
        self.flags != flags && trees.is_some_and(|(own, later)| own.shared_with(later) < 0.5)
    }

    /// Whether a table with the same headers should take these roles in place of its own.
    ///
    /// One that has only found more keeps it, since the later table may well say more.
    pub(crate) fn overrules_roles(&self, later: &Self) -> bool {
        let pairs = || self.columns.iter().zip(&later.columns).zip(&later.blank);
        let has_same_headers = self.columns.len() == later.columns.len()
            && pairs().all(|((own, other), _)| own.header == other.header);
        has_same_headers
            && pairs().any(|((own, other), is_blank)| {
                own.role != Role::Unused && own.role != other.role && !is_blank
            })
    }

    /// How a later table's ids must be written to agree with these, if they do not.
    pub(crate) fn zeros_for(&self, later: Option<Zeros>) -> Option<Zeros> {
        match (self.zeros?, later?) {
            (Zeros::Padded(width), Zeros::Bare(longest)) if longest <= width => self.zeros,
            (Zeros::Bare(longest), Zeros::Padded(width)) if longest <= width => self.zeros,
            _ => None,
        }
    }

    /// How the later table's reading differs in meaning from this one, if it does.
    pub(crate) fn difference(&self, later: &Self) -> Option<String> {
        let has = |precedent: &Self, roles: &[Role]| {
            precedent.columns.iter().any(|column| roles.contains(&column.role))
        };
        let aspects: [(&[Role], &str); 2] = [
            (&[Role::Id, Role::Code], "only one of them has ids"),
            (&[Role::Value, Role::Wide], "only one of them has values"),
        ];
        if let Some((_, how)) =
            aspects.iter().find(|(roles, _)| has(self, roles) != has(later, roles))
        {
            return Some((*how).to_owned());
        }
        let filled = |precedent: &Self| -> Vec<Column> {
            let columns = precedent.columns.iter().zip(&precedent.blank);
            columns.filter(|(_, is_blank)| !**is_blank).map(|(column, _)| column.clone()).collect()
        };
        let others: HashMap<_, _> =
            filled(later).into_iter().map(|column| (column.name, column.role)).collect();
        filled(self).iter().find_map(|own| {
            let other = *others.get(&own.name)?;
            (other != own.role).then(|| {
                format!(
                    "the column {:?} has the role \"{}\" there and \"{}\" here",
                    own.name, own.role, other
                )
            })
        })
    }
}
