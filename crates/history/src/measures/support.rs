//! How many of the trees have each clade of one of them.

use treelapse_diff::Titles;
use treelapse_phylo::{Census, Rooting};
use treelapse_source::Remedy;
use treelapse_tree::Step;

use crate::{
    History, HistoryError, Remark, RemarkKind, StepRef, remarks::of_spelling, rows::SupportRow,
};

/// The clades of one tree, each with the number of trees that have it.
#[derive(Debug)]
pub struct Support {
    census: Census,
    titles: Titles,
}

impl Support {
    /// A row for each inner node of the reference tree, in preorder.
    pub fn rows(&self) -> impl Iterator<Item = SupportRow<'_>> {
        let tree = self.census.reference();
        tree.nodes().filter(|&node| !tree.is_leaf(node)).map(|node| {
            let tally = self.census.tally(node);
            SupportRow {
                index: tree.written_position(node),
                label: tree.label(node),
                count: tally.count,
                share: tally.share(),
                trees: tally.trees,
                title: self.titles.of(tree, node).into_owned(),
            }
        })
    }
}

impl History {
    /// Counts the trees that have each clade of the reference, which is the first step unless another
    /// is named. Only the trees before the reference are kept in memory.
    ///
    /// # Errors
    /// If an input cannot be read, the trees cannot be rooted as asked, or there is no such step.
    pub fn support(&self, reference: Option<&StepRef>) -> Result<Support, HistoryError> {
        let (options, phylo) = (&self.options.matching, &self.options.phylo);
        let rooting = if phylo.outgroup.is_empty() { phylo.rooting } else { Rooting::AsWritten };
        let start = |steps: &[Step], position: usize| {
            let mut census = Census::new(steps[position].tree(), rooting, options);
            census.count(steps);
            census
        };
        let (mut course, mut counting, mut waiting) =
            (self.course_as_written()?, None::<Census>, Vec::new());
        while let Some((_, steps)) = course.next_batch().transpose()? {
            if let Some(census) = &mut counting {
                census.count(&steps);
                continue;
            }
            // A number is a position only if no step has it as its name, which is known only at the end.
            let is_named = |step: &Step| reference.is_none_or(|name| step.name() == name.text());
            let found = steps.iter().position(is_named).map(|position| waiting.len() + position);
            waiting.extend(steps);
            counting = found.map(|position| start(&std::mem::take(&mut waiting), position));
        }
        let census = match counting {
            Some(census) => census,
            None => {
                let (first, names) =
                    (StepRef::new("1"), Vec::from_iter(waiting.iter().map(Step::name)));
                let wanted = reference.unwrap_or(&first);
                let position = wanted.position_among(names.iter().copied());
                start(&waiting, position.ok_or_else(|| wanted.missing_from(&names))?)
            }
        };
        let as_written = Remedy::new("count clades", [("--rooting", "as-written")]);
        let mut remedy = census.assumes_unrooted().then_some(as_written);
        let note = |text| Remark::note(RemarkKind::Assumed, text).offering(remedy.take());
        self.tell(census.notes().into_iter().map(note));
        self.tell(
            census.warning().zip(census.mismatch()).map(|(text, cause)| of_spelling(text, cause)),
        );
        Ok(Support { titles: Titles::new(census.reference(), options.inner_labels), census })
    }
}
