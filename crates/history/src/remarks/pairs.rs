//! The remarks on how the steps were compared, each made once for all the pairs that it holds for.

use std::mem::discriminant;

use treelapse_diff::{DiffOptions, MatchBy, Mismatch, MismatchCause, Note};
use treelapse_source::Remedy;
use treelapse_tree::{Step, words::counted};

use super::{Remark, RemarkKind};
use crate::Comparison;

/// How many pairs of steps that share hardly any labels get a warning of their own.
const MOST_MISMATCHES: usize = 3;

/// The first of the pairs of steps that something is true of, and how many others there are.
#[doc(hidden)]
#[derive(Debug, Default)]
pub struct SomePairs {
    first: Option<String>,
    others: usize,
}

impl SomePairs {
    /// Counts one more pair.
    pub fn add(&mut self, from: &Step, to: &Step) {
        self.others += usize::from(self.first.is_some());
        self.first.get_or_insert_with(|| format!("{} to {}", from.name(), to.name()));
    }

    /// One note for all the pairs, if there are any.
    pub fn note(&self, kind: RemarkKind, text: impl std::fmt::Display) -> Option<Remark> {
        let others = match self.others {
            0 => String::new(),
            others => format!(" (and {})", counted(others, "later pair", "later pairs")),
        };
        Some(Remark::note(kind, format!("{}{others}: {text}", self.first.as_ref()?)))
    }
}

/// Gathers the remarks on a run of comparisons.
#[doc(hidden)]
#[derive(Debug, Default)]
pub struct PairRemarks {
    mismatches: usize,
    /// The first note of each kind, with the pairs that have one of that kind.
    notes: Vec<(Note, SomePairs)>,
    /// The first node that got a new id, in words, with the pairs that have such a node.
    recoded: Option<(String, SomePairs)>,
    has_missed_ids: bool,
    wanted_guesses: bool,
    could_guess: bool,
    /// Whether the part had a node in any step so far. `None` until a pair has been seen.
    had_nodes: Option<bool>,
}

impl PairRemarks {
    /// Takes note of one more comparison, and gives the warnings that need not wait for the others.
    pub fn see(&mut self, comparison: &Comparison) -> Vec<Remark> {
        let (from, to, diff) = (comparison.from(), comparison.to(), comparison.diff());
        let mut warnings = Vec::new();
        if let Some(mismatch) = diff.warning() {
            self.mismatches += 1;
            warnings.extend(
                (self.mismatches <= MOST_MISMATCHES).then(|| of_mismatch(from, to, mismatch)),
            );
        }
        if diff.options().matching == MatchBy::Id && !self.has_missed_ids {
            let warning = of_missing_ids([from, to]);
            self.has_missed_ids = warning.is_some();
            warnings.extend(warning);
        }
        self.wanted_guesses = diff.options().guess_renames;
        self.could_guess |= diff.could_guess();
        if let Some(words) = of_new_ids(comparison) {
            self.recoded.get_or_insert((words, SomePairs::default())).1.add(from, to);
        }
        let sizes = diff.summary();
        *self.had_nodes.get_or_insert(false) |= sizes.old_nodes + sizes.new_nodes > 0;
        for note in comparison.notes() {
            let is_alike = |known: &(Note, _)| discriminant(&known.0) == discriminant(note);
            let position = self.notes.iter().position(is_alike).unwrap_or(self.notes.len());
            if position == self.notes.len() {
                self.notes.push((note.clone(), SomePairs::default()));
            }
            self.notes[position].1.add(from, to);
        }
        warnings
    }

    /// The remarks that could be made only once all pairs were seen.
    pub fn finish(&self) -> Vec<Remark> {
        let mut remarks = Vec::new();
        if let more @ 1.. = self.mismatches.saturating_sub(MOST_MISMATCHES) {
            let text = format!("further pairs of steps that share hardly any labels: {more}");
            remarks.push(Remark::warning(RemarkKind::StepsDiffer, text));
        }
        remarks.extend((self.wanted_guesses && !self.could_guess).then(of_idle_guessing));
        if self.had_nodes == Some(false) {
            let text = "nothing is left to compare: in each of these steps, the focus is absent or \
                        everything is excluded";
            remarks.push(Remark::warning(RemarkKind::Nothing, text));
        }
        remarks.extend(
            self.recoded
                .iter()
                .filter_map(|(words, pairs)| pairs.note(RemarkKind::Matching, words)),
        );
        for (note, pairs) in &self.notes {
            let remark = pairs.note(RemarkKind::Matching, note);
            remarks.extend(remark.map(|remark| remark.offering(remedy_for(note))));
        }
        remarks
    }
}

/// A new id alone is none of the kinds of change, so no row of the diff tells of it.
fn of_new_ids(comparison: &Comparison) -> Option<String> {
    let ([old, new], mut recoded) = (comparison.trees(), comparison.diff().recoded());
    let (was, is) = recoded.next()?;
    let (label, was, is) = (new.label(is), old.key(was)?, new.key(is)?);
    let nodes = counted(1 + recoded.count(), "node has", "nodes have");
    Some(format!(
        "{nodes} a new id, as {label:?} went from {was} to {is}; that alone is no change, and the map lists them"
    ))
}

fn remedy_for(note: &Note) -> Option<Remedy> {
    let (words, flag, value) = match note {
        Note::IdsPassedOver { .. } => ("take the ids as they are", "--match", "id"),
        Note::NumberedNames { .. } => ("take the numbers as names", "--inner-labels", "names"),
        Note::LeavesLookRenamed { .. } => ("pair them", "--guess-renames", ""),
        _ => return None,
    };
    Some(Remedy::new(words, [(flag, value)]))
}

/// The warning that two steps share hardly any labels.
pub(crate) fn of_mismatch(from: &Step, to: &Step, mismatch: &Mismatch) -> Remark {
    of_spelling(format!("{} to {}: {mismatch}", from.name(), to.name()), mismatch)
}

/// A warning with this text, and with the options that ignore what the labels differ in.
pub(crate) fn of_spelling(text: String, mismatch: &Mismatch) -> Remark {
    let option = |cause: &MismatchCause| match cause {
        MismatchCause::Case => Some(("--ignore-case", String::new())),
        MismatchCause::Underscores => Some(("--ignore-underscores", String::new())),
        MismatchCause::Prefix(prefix) => Some(("--strip-prefix", prefix.clone())),
        _ => None,
    };
    let remedy = Remedy::new("ignore that", mismatch.causes.iter().filter_map(option));
    Remark::warning(RemarkKind::StepsDiffer, text)
        .offering(Some(remedy).filter(|remedy| !remedy.flags.is_empty()))
}

/// The warnings for options of the matching that cannot apply to these steps, for a question that
/// makes no diff.
pub(crate) fn of_idle_options(steps: &[Step], options: &DiffOptions) -> Vec<Remark> {
    let missing = of_missing_ids(steps).filter(|_| options.matching == MatchBy::Id);
    let all_have_ids = steps.iter().all(|step| step.tree().has_keys());
    let is_idle = options.guess_renames && (options.matching != MatchBy::Auto || all_have_ids);
    missing.into_iter().chain(is_idle.then(of_idle_guessing)).collect()
}

/// Names the first of these steps that has no ids.
fn of_missing_ids<'step>(steps: impl IntoIterator<Item = &'step Step>) -> Option<Remark> {
    let step = steps.into_iter().find(|step| !step.tree().has_keys())?;
    let text = format!("step {} has no ids, so its nodes are matched by label", step.name());
    Some(Remark::warning(RemarkKind::Idle, text))
}

fn of_idle_guessing() -> Remark {
    Remark::of_option(
        "--guess-renames",
        "applies only to automatic matching of steps without ids, and not to the files of a \
         repository or the words of a prefix tree",
    )
}
