//! What else a directory holds, which shows whether some of its entries are what it is for.
//!
//! Most projects have two files that are alike, such as two translations, or a subfolder `v2`. The
//! person who opens the project does not mean those.

use super::{
    choose::{Chosen, Promise, has_data_ending},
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
    is_tracked: bool,
}

impl Surroundings {
    pub(super) fn of(listing: &Listing, is_tracked: bool) -> Self {
        let names = || listing.entries.iter().map(|entry| entry.file_name.as_str());
        let entries = || listing.entries.iter().filter(|entry| !is_aside(&entry.file_name));
        Self {
            entries: entries().count(),
            folders: entries().filter(|entry| entry.is_folder()).count(),
            programs: names().filter(|name| is_code(name)).count(),
            is_top_of_project: names().any(|name| name == ".git" || is_manifest(name)),
            is_tracked,
        }
    }

    /// Whether the directory is a project rather than a folder for so many files of data.
    pub(super) fn is_project(&self, count: usize) -> bool {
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
        let is_likely = steps.iter().any(|step| step.is_likely());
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
        let is_meant_as_data =
            file.input.is_folder() || has_data_ending(&file.input) || witness.is_tree();
        let has_room = match file.promise {
            _ if self.is_project(1) => false,
            _ if witness.has_tree_ending() => return true,
            // If such a file is broken, its error is what the user needs.
            Promise::Table | Promise::Clear if is_meant_as_data && is_only_entry => return true,
            Promise::Table | Promise::Clear => is_only_entry || (is_meant_as_data && self.admit(1)),
            Promise::Data => is_only_entry,
            Promise::Document => is_only_entry && !self.is_tracked,
            Promise::Slight => false,
        };
        has_room
            && match witness.trial() {
                Trial::Read { has_structure, .. } => file.is_likely() || *has_structure,
                Trial::Refused => false,
                Trial::Unknown => true,
            }
    }
}
