//! The entries of a folder, and the order of those that are its steps.

use std::path::Path;

use foldhash::HashSet;

use super::{
    documents::{is_document, page_form},
    step_list::{self, StepList},
};
use crate::{
    error::{Problem, ProblemAt},
    input::Input,
    notice::{Notice, NoticeKind, short_list},
    options::LoadOptions,
    steps::{has_tree_ending, sort_by_name},
};

/// A folder on disk or in an archive, with its entries.
pub(super) struct Listing {
    pub(super) folder: Input<'static>,
    /// All but the list of steps, and the files of values and of crosswalks.
    pub(super) entries: Vec<Input<'static>>,
}

impl Listing {
    pub(super) fn of(folder: Input<'static>, options: &LoadOptions) -> Result<Self, ProblemAt> {
        let mut entries = folder.entries()?;
        let named = [&options.values, &options.crosswalk].into_iter().flatten();
        let named = named.chain(&options.more_crosswalks);
        for named in named.filter_map(|path| path.canonicalize().ok()) {
            let is_named = |path: &Path| path.canonicalize().is_ok_and(|path| path == named);
            entries.retain(|entry| !entry.path().is_some_and(is_named));
        }
        entries.retain(|entry| entry.file_name != step_list::FILE_NAME);
        Ok(Self { folder, entries })
    }

    /// The entries that could be steps, for all that their names show.
    pub(super) fn data(&self) -> Vec<&Input<'static>> {
        self.entries.iter().filter(|entry| !is_document(&entry.file_name)).collect()
    }

    /// The files on disk that could be tables, for all that their names show.
    pub(super) fn possible_tables(&self) -> Vec<&Input<'static>> {
        let mut files = self.data();
        files.retain(|file| {
            file.path().is_some_and(Path::is_file)
                && !has_tree_ending(&file.file_name)
                && page_form(&file.file_name).is_none()
        });
        files
    }

    /// The steps in order, with a notice of the entries that are none. The entries on the `list`
    /// come first, and then the other `steps` by their names.
    pub(super) fn in_order(
        &self,
        list: &StepList,
        mut steps: Vec<Input<'static>>,
        options: &LoadOptions,
        notices: &mut Vec<Notice>,
    ) -> Result<Vec<Input<'static>>, ProblemAt> {
        let place = &self.folder.origin;
        let mut inputs = list.steps_among(&self.entries);
        let listed: HashSet<_> = inputs.iter().map(|input| &input.file_name).collect();
        steps.retain(|input| !listed.contains(&input.file_name));
        sort_by_name(&mut steps, |input| &input.name, options.date_order)?;
        if !inputs.is_empty() && !steps.is_empty() {
            let names: Vec<_> = steps.iter().map(|input| &input.file_name).collect();
            let (list, names) = (step_list::FILE_NAME, short_list(&names));
            let message = format!("{place}: after the steps that {list} lists come {names}");
            notices.push(Notice::new(NoticeKind::Assumed, message));
        }
        inputs.append(&mut steps);

        let chosen: HashSet<_> = inputs.iter().map(|input| &input.file_name).collect();
        let names = self.entries.iter().map(|entry| &entry.file_name);
        let others: Vec<_> = names.filter(|name| !chosen.contains(name)).collect();
        let names = short_list(&others);
        if inputs.is_empty() {
            let has =
                if others.is_empty() { "it is empty".into() } else { format!("it has {names}") };
            return Err(Problem::EmptyDirectory(has).into());
        }
        if !others.is_empty() {
            let message = format!("{place}: passed over {names}");
            notices.push(Notice::new(NoticeKind::PassedOver, message));
        }
        Ok(inputs)
    }
}
