//! What is said on standard error about how the steps were compared.

use std::mem::discriminant;

use treelapse::{
    diff::{Diff, DiffOptions, MatchBy, Mismatch, Note, diff},
    tree::Step,
};

use crate::progress::print_message;

/// How many pairs of steps get a warning of their own.
const MOST_WARNINGS: usize = 3;

/// A diff with its notes, which are best worked out on the same thread.
pub(crate) struct Compared {
    pub(crate) diff: Diff,
    notes: Vec<Note>,
}

impl Compared {
    pub(crate) fn new(from: &Step, to: &Step, options: &DiffOptions) -> Self {
        let diff = diff(from.tree(), to.tree(), options);
        Self { notes: diff.notes(from.tree(), to.tree()), diff }
    }
}

/// The first of the pairs of steps of which something can be said, and how many others there are.
#[derive(Default)]
pub(crate) struct SomePairs {
    first: Option<String>,
    others: usize,
}

impl SomePairs {
    pub(crate) fn add(&mut self, from: &Step, to: &Step) {
        self.others += usize::from(self.first.is_some());
        self.first.get_or_insert_with(|| format!("{} to {}", from.name(), to.name()));
    }

    /// Prints one note for all the pairs, if there are any.
    pub(crate) fn note(&self, text: impl std::fmt::Display) {
        let Some(first) = &self.first else { return };
        let others = match self.others {
            0 => String::new(),
            1 => " (and 1 later pair)".to_owned(),
            others => format!(" (and {others} later pairs)"),
        };
        print_message("note", format!("{first}{others}: {text}"));
    }
}

/// Gathers the remarks on the pairs of one run, so that each is made once.
#[derive(Default)]
pub(crate) struct Remarks {
    mismatches: usize,
    /// The first note of each kind, with the pairs that have one of that kind.
    notes: Vec<(Note, SomePairs)>,
    has_missed_ids: bool,
    wanted_guesses: bool,
    could_guess: bool,
}

impl Remarks {
    /// Takes note of one more pair, and gives its diff back.
    pub(crate) fn see(&mut self, from: &Step, to: &Step, compared: Compared) -> Diff {
        let Compared { diff, notes } = compared;
        if let Some(warning) = diff.warning() {
            self.mismatches += 1;
            if self.mismatches <= MOST_WARNINGS {
                warn_of_mismatch(from, to, warning);
            }
        }
        if diff.options().matching == MatchBy::Id && !self.has_missed_ids {
            self.has_missed_ids = warn_of_missing_ids([from, to].into_iter());
        }
        self.wanted_guesses = diff.options().guess_renames;
        self.could_guess |= diff.could_guess();
        for note in notes {
            let is_alike = |known: &(Note, _)| discriminant(&known.0) == discriminant(&note);
            let position = self.notes.iter().position(is_alike).unwrap_or(self.notes.len());
            if position == self.notes.len() {
                self.notes.push((note, SomePairs::default()));
            }
            self.notes[position].1.add(from, to);
        }
        diff
    }

    /// Prints what was held back until all pairs were seen.
    pub(crate) fn finish(self) {
        if let more @ 1.. = self.mismatches.saturating_sub(MOST_WARNINGS) {
            let text = format!("further pairs of steps that share hardly any labels: {more}");
            print_message("warning", text);
        }
        if self.wanted_guesses && !self.could_guess {
            warn_of_idle_guessing();
        }
        for (note, pairs) in self.notes {
            pairs.note(note);
        }
    }
}

pub(crate) fn warn_of_mismatch(from: &Step, to: &Step, warning: &Mismatch) {
    print_message("warning", format!("{} to {}: {warning}", from.name(), to.name()));
}

/// Names the first of these steps that has no ids, and says whether there was one.
pub(crate) fn warn_of_missing_ids<'step>(mut steps: impl Iterator<Item = &'step Step>) -> bool {
    let Some(step) = steps.find(|step| !step.tree().has_keys()) else { return false };
    let text = format!("step {} has no ids, so its nodes are matched by label", step.name());
    print_message("warning", text);
    true
}

pub(crate) fn warn_of_idle_guessing() {
    print_message(
        "warning",
        "--guess-renames applies only to --match auto on steps without ids, and not to the files \
         of a repository or the words of a prefix tree",
    );
}

pub(crate) fn warn_of_one_step() {
    print_message("warning", "there is only one step, and so nothing to compare");
}
