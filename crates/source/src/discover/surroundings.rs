//! What else a directory holds, which shows whether some of its entries are what it is for.
//!
//! Most projects have two files that are alike, such as two translations, or a subfolder `v2`. The
//! person who opens the project does not mean those.

use super::{
    choose::Chosen,
    documents::{is_aside, is_code, is_manifest},
    likeness::{Trial, Witness},
    listing::Listing,
    series::Series,
};
use crate::options::LoadOptions;

/// So many notes, scripts or subfolders may lie beside the data of any folder.
const FEW_OTHERS: usize = 3;

/// The counts of a directory's entries, less those that are hidden or describe it.
pub(super) struct Surroundings {
    entries: usize,
    folders: usize,
    programs: usize,
    /// Whether it is the top of a repository, or has a manifest such as `Cargo.toml`.
    is_top_of_project: bool,
}

impl Surroundings {
    pub(super) fn of(listing: &Listing) -> Self {
        let names = || listing.entries.iter().map(|entry| entry.file_name.as_str());
        let entries = || listing.entries.iter().filter(|entry| !is_aside(&entry.file_name));
        Self {
            entries: entries().count(),
            folders: entries().filter(|entry| entry.is_folder()).count(),
            programs: names().filter(|name| is_code(name)).count(),
            is_top_of_project: names().any(|name| name == ".git" || is_manifest(name)),
        }
    }

    /// Whether the directory is a project rather than a folder for so many files of data.
    fn is_project(&self, count: usize) -> bool {
        self.is_top_of_project || self.programs > count.max(FEW_OTHERS)
    }

    /// Whether so many entries are enough to be what the directory is for.
    pub(super) fn admit(&self, count: usize) -> bool {
        let others = self.entries.saturating_sub(count);
        if self.is_project(count) {
            count > 1 && others <= count
        } else {
            count > 0 && others <= (2 * count).max(FEW_OTHERS)
        }
    }

    pub(super) fn admit_series(&self, Series { steps, is_named, .. }: &Series<'_>) -> bool {
        let is_likely = steps.iter().any(|step| step.is_likely);
        (*is_named && is_likely)
            || ((*is_named || is_likely) && !self.is_project(steps.len()))
            || self.admit(steps.len())
    }

    /// Whether the directory is for so many subfolders that are named like versions.
    pub(super) fn admit_folders(&self, count: usize) -> bool {
        count > 1 && 2 * count >= self.folders && (!self.is_project(count) || self.admit(count))
    }

    /// Whether the directory is for the only file in it that could be a step.
    pub(super) fn admit_alone(&self, file: &Chosen, options: &LoadOptions) -> bool {
        let (witness, is_only_entry) = (Witness::new(file, options), self.entries <= 1);
        if self.is_project(1) {
            return false;
        }
        if witness.has_tree_ending() || (file.is_likely && is_only_entry) {
            return true;
        }
        let has_room = if file.is_likely { self.admit(1) } else { is_only_entry };
        has_room
            && match witness.trial() {
                Trial::Read { has_structure, .. } => file.is_likely || *has_structure,
                Trial::Refused => false,
                Trial::Unknown => true,
            }
    }
}
