//! Putting the inputs back in order as they finish, and making steps of their trees.

use std::{collections::BTreeMap, num::NonZeroUsize};

use treelapse_tree::{Sequence, Step};

use crate::{
    LoadError, LoadOptions, Loaded, Notice, NoticeKind, Observer, formats::Found, input::Input,
    steps::UniqueNames,
};

type Outcome = Result<(Vec<Found>, Vec<Notice>), LoadError>;

pub(crate) struct Collector<'load> {
    options: &'load LoadOptions,
    observer: &'load dyn Observer,
    input_count: usize,
    /// The position of the input that comes next.
    next: usize,
    /// Those that finished before their turn.
    early: BTreeMap<usize, (&'load Input<'load>, Outcome)>,
    /// How many trees there were so far, the skipped ones included.
    tree_count: usize,
    names: UniqueNames,
    loaded: Loaded,
    first_fault: Option<LoadError>,
    is_cancelled: bool,
}

impl<'load> Collector<'load> {
    pub(crate) fn new(
        input_count: usize,
        notices: Vec<Notice>,
        options: &'load LoadOptions,
        observer: &'load dyn Observer,
    ) -> Self {
        Self {
            options,
            observer,
            input_count,
            next: 0,
            early: BTreeMap::new(),
            tree_count: 0,
            names: UniqueNames::default(),
            loaded: Loaded { sequence: Sequence::new(), notices },
            first_fault: None,
            is_cancelled: false,
        }
    }

    fn has_failed(&self) -> bool {
        self.first_fault.is_some() && !self.options.skip_bad
    }

    pub(crate) fn wants_more(&mut self) -> bool {
        self.is_cancelled |= self.observer.is_cancelled();
        !self.is_cancelled && !self.has_failed()
    }

    pub(crate) fn add(&mut self, position: usize, input: &'load Input<'load>, outcome: Outcome) {
        self.early.insert(position, (input, outcome));
        self.observer.progress(self.next + self.early.len(), self.input_count);
        while !self.has_failed()
            && let Some((input, outcome)) = self.early.remove(&self.next)
        {
            self.next += 1;
            match outcome {
                Ok((trees, notices)) => {
                    self.loaded.notices.extend(notices);
                    self.add_steps(input, trees);
                }
                Err(fault) => {
                    let message = format!("left out {fault}");
                    self.loaded.notices.push(Notice::new(NoticeKind::LeftOut, message));
                    self.first_fault.get_or_insert(fault);
                }
            }
        }
    }

    fn add_steps(&mut self, input: &Input<'_>, trees: Vec<Found>) {
        let every = self.options.every.map_or(1, NonZeroUsize::get);
        let is_one_of_several = trees.len() > 1;
        for (found, number) in trees.into_iter().zip(1..) {
            let after_skipped = self.tree_count.checked_sub(self.options.skip);
            self.tree_count += 1;
            if after_skipped.is_none_or(|position| position % every != 0) {
                continue;
            }
            let name = match found.name {
                Some(name) => name,
                None if is_one_of_several => format!("{}#{number}", input.name),
                None => input.name.clone(),
            };
            let step = Step::new(self.names.claim(&name), found.tree).with_origin(&input.origin);
            self.observer.step(&step);
            self.loaded.sequence.push(step);
        }
    }

    pub(crate) fn finish(self) -> Result<Loaded, LoadError> {
        match self.first_fault {
            _ if self.is_cancelled => Err(LoadError::Cancelled),
            Some(fault) if !self.options.skip_bad => Err(fault),
            fault if self.tree_count == 0 => {
                Err(LoadError::NoSteps { first_fault: fault.map(Box::new) })
            }
            _ if self.loaded.sequence.is_empty() => Err(LoadError::AllSkipped(self.tree_count)),
            _ => Ok(self.loaded),
        }
    }
}
