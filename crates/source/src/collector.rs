//! Reading the inputs on all cores, putting them back in order as they finish, and naming their steps.

use std::{
    collections::BTreeMap,
    iter::from_fn,
    num::NonZeroUsize,
    ops::ControlFlow,
    sync::{Mutex, PoisonError},
};

use rayon::iter::{ParallelBridge, ParallelIterator};

use crate::{
    account::Account,
    context::{Bookmark, Context},
    error::LoadError,
    input::Input,
    notice::{Notice, NoticeKind},
    observer::Observer,
    options::LoadOptions,
    plan::{Flag, Precedent},
    steps::{UniqueNames, is_date},
};

/// The trees or graphs of one input, each with the name that the content gives its step.
pub(crate) type Contents<Content> = Vec<(Option<String>, Content)>;

/// What came of reading one input.
struct Outcome<'load, Content> {
    input: &'load Input<'load>,
    context: Context<'load>,
    contents: Result<Contents<Content>, LoadError>,
}

/// Holds a load back, so that it reads its inputs in rounds.
pub(crate) trait Pace: Sync {
    /// Whether one more input is to be read in this round. The first always is.
    fn admits(&self) -> bool {
        true
    }

    /// Called between two rounds, when no input is being read, so it may wait as long as it likes.
    fn pause(&self) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }

    /// Whether the last input may come in pieces.
    fn takes_pieces(&self) -> bool {
        false
    }

    /// As [`pause`](Self::pause), between two pieces.
    fn pause_within(&self) -> ControlFlow<()> {
        ControlFlow::Continue(())
    }
}

/// All inputs in one round.
impl Pace for () {}

/// One load of some inputs.
#[derive(Clone, Copy)]
pub(crate) struct Load<'load> {
    pub(crate) inputs: &'load [Input<'load>],
    pub(crate) options: &'load LoadOptions,
    pub(crate) observer: &'load dyn Observer,
}

impl<'load> Load<'load> {
    /// Reads each input with `read`, and hands the steps that are kept to `accept`, in order.
    pub(crate) fn collect<Content: Send>(
        self,
        account: &mut Account,
        read: impl Fn(&Input<'_>, &mut Context<'_>) -> Result<Contents<Content>, LoadError> + Sync,
        accept: impl FnMut(String, &Input<'_>, Content) + Send,
    ) -> Result<(), LoadError> {
        self.collect_at(&(), account, read, accept)
    }

    /// As [`collect`](Self::collect), in the rounds that `pace` allows.
    pub(crate) fn collect_at<Content: Send>(
        self,
        pace: &dyn Pace,
        account: &mut Account,
        read: impl Fn(&Input<'_>, &mut Context<'_>) -> Result<Contents<Content>, LoadError> + Sync,
        mut accept: impl FnMut(String, &Input<'_>, Content) + Send,
    ) -> Result<(), LoadError> {
        self.observer.progress(0, self.inputs.len());
        let collector = Mutex::new(Collector::new(self, account, &mut accept));
        let lock = || collector.lock().unwrap_or_else(PoisonError::into_inner);
        let mut waiting = self.inputs.iter().enumerate();
        loop {
            let round =
                from_fn(|| (lock().wants_more() && pace.admits()).then(|| waiting.next())?);
            // A bridge hands the inputs out in order, so the first steps are the first to arrive.
            round.par_bridge().for_each(|(position, input)| {
                let mut context = Context::new(&input.origin, self.options);
                // A file that may yet be left out as a whole cannot be handed over in parts.
                let is_in_pieces = position + 1 == self.inputs.len() && !self.options.skip_bad;
                context.bookmark = (is_in_pieces && pace.takes_pieces()).then(Bookmark::default);
                let contents = read(input, &mut context);
                let mut overruled = lock().add(position, Outcome { input, context, contents });
                // Not under the lock: a reader may wait for threads that are waiting for it.
                while let Some((position, first_try, precedent)) = overruled {
                    let input = first_try.input;
                    let mut context = Context::new(&input.origin, self.options);
                    context.follows = Some(precedent);
                    let contents = read(input, &mut context);
                    let mut outcome = Outcome { input, context, contents };
                    if outcome.contents.is_err() {
                        let follows = outcome.context.follows;
                        outcome = first_try;
                        outcome.context.follows = follows;
                    }
                    overruled = lock().add(position, outcome);
                }
            });
            if waiting.len() == 0 || !lock().wants_more() {
                break;
            }
            if pace.pause().is_break() {
                return Err(LoadError::Cancelled);
            }
        }
        let mut collector = collector.into_inner().unwrap_or_else(PoisonError::into_inner);
        while let Some((input, mut context)) = collector.unfinished.take() {
            if !collector.wants_more() || pace.pause_within().is_break() {
                return Err(LoadError::Cancelled);
            }
            let before = context.bookmark.map_or(0, |bookmark| bookmark.trees);
            let contents = read(input, &mut context);
            collector.release(Outcome { input, context, contents }, before);
        }
        collector.finish()
    }
}

struct Collector<'load, 'out, Content> {
    load: Load<'load>,
    account: &'out mut Account,
    accept: &'out mut (dyn FnMut(String, &Input<'_>, Content) + Send),
    /// The position of the input that comes next.
    next: usize,
    /// Those that finished before their turn.
    early: BTreeMap<usize, Outcome<'load, Content>>,
    /// The input of which only the first pieces have been read.
    unfinished: Option<(&'load Input<'load>, Context<'load>)>,
    /// How many steps there were so far, the skipped ones included.
    step_count: usize,
    names: UniqueNames,
    first_error: Option<LoadError>,
    is_cancelled: bool,
}

impl<'load, 'out, Content> Collector<'load, 'out, Content> {
    fn new(
        load: Load<'load>,
        account: &'out mut Account,
        accept: &'out mut (dyn FnMut(String, &Input<'_>, Content) + Send),
    ) -> Self {
        Self {
            load,
            account,
            accept,
            next: 0,
            early: BTreeMap::new(),
            unfinished: None,
            step_count: 0,
            names: UniqueNames::default(),
            first_error: None,
            is_cancelled: false,
        }
    }

    fn has_failed(&self) -> bool {
        self.first_error.is_some() && !self.load.options.skip_bad
    }

    fn wants_more(&mut self) -> bool {
        self.is_cancelled |= self.load.observer.is_cancelled();
        !self.is_cancelled && !self.has_failed()
    }

    /// Releases the inputs whose turn has come, up to one that must be read again like the first.
    fn add(
        &mut self,
        position: usize,
        outcome: Outcome<'load, Content>,
    ) -> Option<(usize, Outcome<'load, Content>, Precedent)> {
        self.early.insert(position, outcome);
        self.load.observer.progress(self.next + self.early.len(), self.load.inputs.len());
        while !self.has_failed()
            && let Some(outcome) = self.early.remove(&self.next)
        {
            if let Some(precedent) = self.account.overruling(&outcome.context)
                && !outcome.input.is_special()
            {
                return Some((self.next, outcome, precedent));
            }
            self.next += 1;
            self.release(outcome, 0);
        }
        None
    }

    /// `before` is how many of the input's steps came in earlier pieces.
    fn release(&mut self, outcome: Outcome<'load, Content>, before: usize) {
        let Outcome { input, context, contents } = outcome;
        let file = input.file_given().filter(|_| before == 0);
        self.account.files.extend(file.map(Into::into));
        match contents {
            Ok(contents) => {
                if context.bookmark.is_some() {
                    self.unfinished = Some((input, context));
                } else {
                    self.account.add(context);
                }
                self.add_steps(input, contents, before);
            }
            Err(error) => {
                self.account.files.extend(context.files);
                let message = format!("left out {error}");
                self.account.notices.push(Notice::new(NoticeKind::LeftOut, message));
                self.first_error.get_or_insert(error);
            }
        }
    }

    fn add_steps(&mut self, input: &Input<'_>, contents: Contents<Content>, before: usize) {
        let every = self.load.options.every.map_or(1, NonZeroUsize::get);
        let is_one_of_several = before + contents.len() > 1;
        for ((name, content), number) in contents.into_iter().zip(before + 1..) {
            let after_skipped = self.step_count.checked_sub(self.load.options.skip);
            self.step_count += 1;
            if after_skipped.is_none_or(|position| position % every != 0) {
                continue;
            }
            let name = match name {
                Some(name) => name,
                None if is_one_of_several => format!("{}#{number}", input.name),
                None => input.name.clone(),
            };
            // The date may be only a part of the name.
            if is_date(&name)
                || name
                    .split(|letter: char| !letter.is_ascii_digit())
                    .filter(|run| !run.is_empty())
                    .count()
                    >= 3
            {
                self.account.uses(Flag::Dates);
            }
            (self.accept)(self.names.claim(&name), input, content);
        }
    }

    fn finish(self) -> Result<(), LoadError> {
        let options = self.load.options;
        match self.first_error {
            _ if self.is_cancelled => Err(LoadError::Cancelled),
            Some(error) if !options.skip_bad => Err(error),
            error if self.step_count == 0 => {
                Err(LoadError::NoSteps { first_fault: error.map(Box::new) })
            }
            _ if self.step_count <= options.skip => Err(LoadError::AllSkipped(self.step_count)),
            _ => Ok(()),
        }
    }
}
