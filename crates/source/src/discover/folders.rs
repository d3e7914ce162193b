//! The subfolders of a directory as its steps.

use super::{
    listing::Listing,
    versions::{is_version, largest_series},
};
use crate::{
    error::{Problem, ProblemAt},
    input::Input,
    notice::Notice,
    options::LoadOptions,
};

/// An input for each subfolder that is a step, in order.
pub(super) fn subfolders(
    listing: &Listing,
    options: &LoadOptions,
    notices: &mut Vec<Notice>,
) -> Result<Vec<Input<'static>>, ProblemAt> {
    let paths = step_folders(listing).into_iter().filter_map(Input::path);
    let steps: Vec<_> = paths.map(Input::scanned).collect();
    if steps.is_empty() {
        return Err(Problem::Unusable("this directory has no subfolders".into()).into());
    }
    listing.in_order(&Default::default(), steps, options, notices)
}

fn visible_folders(listing: &Listing) -> impl Iterator<Item = &Input<'static>> {
    listing.entries.iter().filter(|entry| entry.is_folder() && !entry.name.starts_with('.'))
}

/// The subfolders that are named like versions of one thing.
pub(super) fn version_folders(listing: &Listing) -> Vec<&Input<'static>> {
    largest_series(visible_folders(listing).filter(|it| is_version(&it.name)), |it| &it.name)
}

/// The subfolders that are steps: the versions, or all of them if there are no two versions.
pub(super) fn step_folders(listing: &Listing) -> Vec<&Input<'static>> {
    let versions = version_folders(listing);
    if versions.len() > 1 { versions } else { visible_folders(listing).collect() }
}
