//! A file's name from a step's.

use treelapse_tree::Sequence;

use super::form::OutputFormat;
use crate::{discover::step_list::StepList, steps::UniqueNames};

/// File systems allow 255 bytes. This leaves room for a number and the ending.
const MAX_NAME_BYTES: usize = 200;

/// Each step with a file of its own.
pub(super) fn files_of(sequence: &Sequence, form: OutputFormat) -> StepList {
    let (mut list, mut names) = (StepList::default(), UniqueNames::default());
    for step in sequence.steps() {
        list.push(
            step,
            names.claim(&safe_name(step.name())) + form.ending(),
            form.may_mislead(step.tree()),
        );
    }
    list
}

/// A name that is an ordinary, visible file on every system.
fn safe_name(step: &str) -> String {
    let is_unsafe = |letter: char| letter.is_control() || r#"/\:*?"<>|"#.contains(letter);
    let name = step[..step.floor_char_boundary(MAX_NAME_BYTES)].replace(is_unsafe, "_");
    let stem = name.split('.').next().unwrap_or_default().to_ascii_lowercase();
    let device = stem.trim_end_matches(|letter: char| letter.is_ascii_digit());
    let is_reserved = matches!(stem.as_str(), "" | "con" | "prn" | "aux" | "nul")
        || (matches!(device, "com" | "lpt") && stem.len() == 4);
    if is_reserved || name.starts_with('~') { format!("_{name}") } else { name }
}
