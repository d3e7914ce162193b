//! What the reader of one input may know and say.

use std::{
    borrow::Cow,
    fmt::Display,
    path::{Path, PathBuf},
};

use crate::{
    error::{ProblemAt, part_of},
    judge::Footprint,
    notice::{Notice, NoticeKind},
    options::{InputFormat, LoadOptions},
    plan::{Candidate, Certainty, Flag, LeftOut, Plan, Precedent, Tally},
    remedy::Remedy,
};

/// How far a file has been read.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Bookmark {
    pub(crate) offset: u64,
    /// How many trees lie before it.
    pub(crate) trees: usize,
}

/// The options, and the account that a reader gives of one input.
#[derive(Debug)]
pub(crate) struct Context<'load> {
    pub(crate) options: &'load LoadOptions,
    origin: Cow<'load, str>,
    pub(crate) notices: Vec<Notice>,
    pub(crate) plan: Plan,
    /// Whether the plan was chosen from the content, so that the user is told of it.
    pub(crate) is_guess: bool,
    /// Whether Treelapse wrote the input, so that its values are totals and no row is a subtotal.
    pub(crate) is_as_saved: bool,
    pub(crate) used: Vec<Flag>,
    pub(crate) files: Vec<PathBuf>,
    /// How this table was read, for the steps after it.
    pub(crate) precedent: Option<Precedent>,
    /// How an earlier step was read, if this one is to be read like it.
    pub(crate) follows: Option<Precedent>,
    /// The flags that lead to the part of the input that is being judged, which every rival needs too.
    pub(crate) outer_flags: Vec<(&'static str, String)>,
    /// The sample tree of the reading that the judge chose.
    pub(crate) footprint: Option<Footprint>,
    /// Where to go on, if the load takes this input in pieces. A reader leaves it there until the end.
    pub(crate) bookmark: Option<Bookmark>,
}

impl<'load> Context<'load> {
    pub(crate) fn new(origin: &'load str, options: &'load LoadOptions) -> Self {
        Self {
            options,
            origin: origin.into(),
            notices: Vec::new(),
            plan: Plan::new(origin, options.format),
            is_guess: false,
            is_as_saved: false,
            used: Vec::new(),
            files: Vec::new(),
            precedent: None,
            follows: None,
            outer_flags: Vec::new(),
            footprint: None,
            bookmark: None,
        }
    }

    /// Tells the user of an assumption. Equal notes on several inputs are shown as one.
    pub(crate) fn note(&mut self, message: impl Display) {
        self.notices.push(Notice::about(NoticeKind::Assumed, &self.origin, message));
    }

    /// Tells the user of an assumption at a line, or at a line and column.
    pub(crate) fn note_at(&mut self, place: impl Display, message: impl Display) {
        let place = format!("{}:{place}", self.origin);
        self.notices.push(Notice::about(NoticeKind::Assumed, &place, message));
    }

    /// Adds to the latest note an option that would change what it tells of.
    pub(crate) fn offer(&mut self, remedy: Remedy) {
        let latest = self.notices.pop();
        self.notices.extend(latest.map(|notice| notice.offering([remedy])));
    }

    /// Warns that the reading is doubted, and offers its rivals.
    pub(crate) fn doubt(&mut self, message: impl Display, rivals: &[Candidate]) {
        self.plan.certainty = Certainty::Doubted;
        let notice = Notice::about(NoticeKind::Doubt, &self.origin, message);
        self.notices.push(notice.offering(rivals.iter().cloned().map(Remedy::from)));
    }

    /// The sample tree of the first step, if this input is read again in order to agree with it.
    pub(crate) fn first_footprint(&self) -> Option<&Footprint> {
        self.follows.as_ref()?.footprint.as_ref()
    }

    /// Says which form the input has. The last word counts.
    pub(crate) fn set_form(&mut self, form: InputFormat) {
        self.plan.form = form;
    }

    /// Puts the plan in words, for `explain`. Counts belong elsewhere, so that equal plans read alike.
    pub(crate) fn describe(&mut self, words: impl Display) {
        self.plan.words = words.to_string();
    }

    /// Gives the evidence for a choice. The plan is then a guess, which every command tells in a note.
    pub(crate) fn guessed(&mut self, evidence: impl Display) {
        self.is_guess = true;
        self.plan.evidence.push(evidence.to_string());
    }

    /// Counts rows of data, be they read or left out.
    pub(crate) fn count_rows(&mut self, count: usize) {
        *self.plan.rows.get_or_insert(0) += count;
    }

    /// Counts rows that become no node. `reason` says what they are, in the plural.
    pub(crate) fn leave_out(&mut self, count: usize, reason: &str) {
        LeftOut::add(&mut self.plan.left_out, count, reason, None);
    }

    /// Counts the row on a line as one that becomes no node.
    pub(crate) fn leave_out_at(&mut self, line: usize, reason: &str) {
        LeftOut::add(&mut self.plan.left_out, 1, reason, Some(line));
    }

    /// Takes over the counts of a table's rows.
    pub(crate) fn add_tally(&mut self, tally: Tally) {
        self.count_rows(tally.rows);
        for LeftOut { count, reason, first_line } in tally.left_out {
            LeftOut::add(&mut self.plan.left_out, count, &reason, first_line);
        }
    }

    /// Runs the reader of one part of the input, such as a sheet, which its notes and errors name.
    pub(crate) fn within<T>(
        &mut self,
        part: &str,
        read: impl FnOnce(&mut Self) -> Result<T, ProblemAt>,
    ) -> Result<T, ProblemAt> {
        let inner = part_of(&self.origin, part);
        let outer = std::mem::replace(&mut self.origin, inner.into());
        let outcome = read(self);
        self.origin = outer;
        outcome.map_err(|problem| problem.within(part))
    }

    /// Marks an option as one that this reader heeds, be it given or not.
    pub(crate) fn uses(&mut self, flag: Flag) {
        if !self.used.contains(&flag) {
            self.used.push(flag);
        }
    }

    /// Warns that a flag which this reader heeds finds nothing to act on here.
    pub(crate) fn cannot_use(&mut self, flag: Flag, cause: impl Display) {
        self.notices.push(Notice::idle(flag, cause));
    }

    /// Adds a flag that reproduces the plan, and marks it as heeded. A switch has an empty value.
    pub(crate) fn set_flag(&mut self, flag: Flag, value: impl Display) {
        self.uses(flag);
        self.plan.flags.retain(|(name, _)| *name != flag.name());
        self.plan.flags.push((flag.name(), value.to_string()));
    }

    /// Records a file that was read besides the input's own path, so that no output overwrites it.
    pub(crate) fn record_file(&mut self, path: &Path) {
        self.files.push(path.to_owned());
    }
}
