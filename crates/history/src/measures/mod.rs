//! The questions that measure steps against each other, and make no diff. They heed the range of
//! steps that the options name, but neither the focus nor what is excluded.

mod closeness;
mod distance;
mod likeness;
mod support;

pub use self::{
    closeness::Closeness, distance::AllDistances, likeness::Likeness, support::Support,
};
use crate::{History, HistoryError, stream::Course};

impl History {
    /// The course of a measure for which the place of a root does not matter, or is the user's choice.
    fn course_as_written(&self) -> Result<Course, HistoryError> {
        Course::find(self, Self::with_all_tips(self.options.phylo.as_written_unless_asked()), None)
    }
}
