//! The rows of the commands. serde writes each as an object with the fields that the command prints.
//!
//! An *index* is a node's position in the preorder of its step, as the input was written. A *path* is
//! the labels from the root down to a node, joined by `/`.

mod cell;
mod of_comparisons;
mod of_measures;
mod of_steps;
mod of_successors;

pub use self::{
    cell::{Cell, NodePath, Row},
    of_comparisons::{ChangeRow, FindingRow, GrowthRow, SummaryRow},
    of_measures::{
        BranchDistanceRow, DissimilarityRow, DistanceRow, LeafRow, SimilarityRow, SupportRow,
        UnionRow,
    },
    of_steps::{InfoRow, NodeRow, PlanRow},
    of_successors::{MapRow, TrailRow},
};

/// Declares a row: a struct with public fields, which are also its columns and what serde writes.
/// `=> "/"` after a list says what joins its items outside JSON. Fields after `also` are no columns.
macro_rules! row {
    (
        $(#[$outer:meta])*
        $row:ident $(<$life:lifetime>)? {
            $($(#[$inner:meta])* $field:ident: $type:ty $(=> $joint:literal)?,)+
        }
        $(also { $($(#[$beside:meta])* $extra:ident: $extra_type:ty,)+ })?
        $(then $more:ident)?
    ) => {
        $(#[$outer])*
        #[derive(Clone, Debug)]
        #[non_exhaustive]
        pub struct $row $(<$life>)? {
            $($(#[$inner])* pub $field: $type,)+
            $($($(#[$beside])* pub $extra: $extra_type,)+)?
        }

        impl $(<$life>)? $crate::rows::Row for $row $(<$life>)? {
            const FIELDS: &'static [&'static str] = &[$(stringify!($field)),+];

            #[inline]
            fn each_cell<E>(
                &self,
                mut take: impl FnMut(&'static str, $crate::rows::Cell<'_>) -> Result<(), E>,
            ) -> Result<(), E> {
                use $crate::rows::cell::ToCell as _;
                $(take(stringify!($field), self.$field.cell()$(.joined_by($joint))?)?;)+
                $(self.$more(&mut take)?;)?
                Ok(())
            }
        }

        impl $(<$life>)? serde::Serialize for $row $(<$life>)? {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                $crate::rows::cell::serialize_row(stringify!($row), self, serializer)
            }
        }
    };
}
use row;
