//! Which files of a directory are versions of one hierarchy.
//!
//! Names decide where they can, so that a folder of `2023.csv` and `2024.csv` costs no reading.
//! Otherwise a few files are compared with each other.

use foldhash::HashSet;

use super::{
    choose::Chosen,
    likeness::Witness,
    versions::{is_version, largest_series, series_of},
};
use crate::options::LoadOptions;

/// At most so many files are compared with each other to find a series.
const SAMPLE_FILES: usize = 12;

/// At most so many further files are compared with a series. Any beyond them are taken for steps.
const MOST_FURTHER_FILES: usize = 24;

/// The files of a directory that are versions of one hierarchy. There are at least two.
pub(super) struct Series<'files> {
    pub(super) steps: Vec<&'files Chosen>,
    /// Whether their names show versions.
    pub(super) is_named: bool,
    /// The steps that share next to nothing with the others, and are kept for a tree's ending.
    pub(super) strangers: Vec<&'files Chosen>,
}

impl<'files> Series<'files> {
    pub(super) fn among(files: &'files [Chosen], options: &'files LoadOptions) -> Option<Self> {
        let all: Vec<_> = files.iter().map(|file| Witness::new(file, options)).collect();
        let core = by_names(&all).or_else(|| by_content(&all))?;
        let is_named = named_as_versions(core.iter().copied()).len() > 1;

        let names: HashSet<_> = core.iter().map(|it| &it.file.input.file_name).collect();
        let patterns: HashSet<_> = core.iter().filter_map(|it| series_of(it.name())).collect();
        let mut series = Self { steps: Vec::new(), is_named, strangers: Vec::new() };
        let mut compared = 0;
        for witness in &all {
            // A file that is named like the steps is one, so that no step goes missing.
            let mut belongs = names.contains(&witness.file.input.file_name)
                || series_of(witness.name()).is_some_and(|it| patterns.contains(&it));
            if !belongs {
                compared += 1;
                belongs = compared > MOST_FURTHER_FILES
                    || sample(&core).any(|step| witness.is_like(step));
            }
            if !belongs && witness.has_tree_ending() {
                series.strangers.push(witness.file);
            } else if !belongs {
                continue;
            }
            series.steps.push(witness.file);
        }
        Some(series)
    }
}

/// A few of the items, from the first on at equal distances.
pub(super) fn sample<T>(items: &[T]) -> impl Iterator<Item = &T> {
    items.iter().step_by(items.len().div_ceil(SAMPLE_FILES).max(1))
}

/// The largest group of files that are named as versions of one thing. For trees any number will
/// do, as in `gene-1.nwk`.
fn named_as_versions<'all, 'load>(
    files: impl Iterator<Item = &'all Witness<'load>>,
) -> Vec<&'all Witness<'load>> {
    let named = files.filter(|it| it.has_tree_ending() || is_version(it.name()));
    largest_series(named, |it| it.name())
}

fn by_names<'all, 'load>(all: &'all [Witness<'load>]) -> Option<Vec<&'all Witness<'load>>> {
    Some(named_as_versions(all.iter().filter(|it| it.file.is_likely()))).filter(|it| it.len() > 1)
}

/// The largest group of like files in a sample, unless most of the sample is something else.
fn by_content<'all, 'load>(all: &'all [Witness<'load>]) -> Option<Vec<&'all Witness<'load>>> {
    let named = named_as_versions(all.iter());
    let everything: Vec<_> = all.iter().collect();
    [named, everything].into_iter().filter(|files| files.len() > 1).find_map(|files| {
        let sample: Vec<_> = sample(&files).copied().collect();
        let group = largest_group(&sample);
        let is_enough = 2 * group.len() >= sample.len() || all.iter().all(Witness::has_tree_ending);
        (group.len() > 1 && is_enough).then_some(group)
    })
}

/// The largest group in which each file is like another. The first and the last version of a long
/// series need have nothing in common.
fn largest_group<'all, 'load>(files: &[&'all Witness<'load>]) -> Vec<&'all Witness<'load>> {
    let (mut rest, mut largest) = (files.to_vec(), Vec::new());
    while let Some(first) = rest.pop() {
        let (mut group, mut next) = (vec![first], 0);
        while let Some(&member) = group.get(next) {
            group.extend(rest.extract_if(.., |other| member.is_like(other)));
            next += 1;
        }
        if group.len() >= largest.len() {
            largest = group;
        }
    }
    largest
}
