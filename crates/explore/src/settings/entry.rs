//! One entry of the table.

use std::{fmt, path::PathBuf};

use super::terms::{Arity, Control, Group, SettingError};
use crate::{View, ViewKind};

pub(super) type Getter<T> = Box<dyn Fn(&T) -> Vec<String> + Send + Sync>;
pub(super) type Setter<T> = Box<dyn Fn(&mut T, &[String]) -> Result<(), String> + Send + Sync>;

/// What must hold for a setting to take effect, and the same in words.
pub(super) type Need<T> = (fn(&T) -> bool, &'static str);

/// One part of a [`View`] or an [`Input`](crate::Input), read and written as text.
pub struct Setting<T = View> {
    pub(super) flag: &'static str,
    pub(super) title: &'static str,
    pub(super) help: &'static str,
    pub(super) placeholder: &'static str,
    pub(super) group: Group,
    /// Empty for all kinds.
    pub(super) kinds: Vec<ViewKind>,
    pub(super) need: Option<Need<T>>,
    pub(super) arity: Arity,
    pub(super) control: Control,
    pub(super) get: Getter<T>,
    pub(super) set: Setter<T>,
    pub(super) set_paths: Option<fn(&mut T, Vec<PathBuf>)>,
}

impl<T> Setting<T> {
    /// The flag without its dashes, which for a view's setting is also its saved key.
    pub fn flag(&self) -> &'static str {
        self.flag
    }

    /// A word or two for a panel.
    pub fn title(&self) -> &'static str {
        self.title
    }

    /// One sentence on what it does.
    pub fn help(&self) -> &'static str {
        self.help
    }

    /// What stands for a value in the help, such as `STEP`.
    pub fn placeholder(&self) -> &'static str {
        self.placeholder
    }

    /// The heading that it is listed under.
    pub fn group(&self) -> Group {
        self.group
    }

    /// How many values it holds.
    pub fn arity(&self) -> Arity {
        self.arity
    }

    /// What its values are.
    pub fn control(&self) -> &Control {
        &self.control
    }

    /// Whether one text may hold several of its values, with commas between them.
    pub fn takes_commas(&self) -> bool {
        let is_choice = matches!(self.control, Control::Choice(_));
        self.arity == Arity::Many && (is_choice || self.placeholder.ends_with(",..."))
    }

    /// Its values in a view or input.
    pub fn get(&self, target: &T) -> Vec<String> {
        (self.get)(target)
    }

    /// Replaces its values in a view or input.
    ///
    /// # Errors
    /// If there are too few or too many, or one is not of the right form. Nothing is then changed.
    pub fn set(&self, target: &mut T, values: &[String]) -> Result<(), SettingError> {
        (self.set)(target, values).map_err(|cause| SettingError::Invalid { flag: self.flag, cause })
    }

    /// As [`set`](Self::set), for paths, which need not be Unicode.
    ///
    /// # Errors
    /// As [`set`](Self::set).
    pub fn set_paths(&self, target: &mut T, paths: Vec<PathBuf>) -> Result<(), SettingError> {
        let Some(set_paths) = self.set_paths else {
            let texts: Vec<_> = paths.iter().map(|path| path.display().to_string()).collect();
            return self.set(target, &texts);
        };
        set_paths(target, paths);
        Ok(())
    }

    /// What it needs in order to take effect and does not have here, such as `--search`.
    ///
    /// Whether a setting for reading suits a file is known only once that is read, and comes as a notice.
    pub fn lacks(&self, target: &T) -> Option<&'static str> {
        self.need.filter(|(is_met, _)| !is_met(target)).map(|(_, words)| words)
    }
}

impl Setting<View> {
    /// The kinds of picture that it is limited to; none if it affects them all.
    pub fn kinds(&self) -> &[ViewKind] {
        &self.kinds
    }

    /// Whether it affects this kind of picture.
    pub fn applies_to(&self, kind: ViewKind) -> bool {
        self.kinds.is_empty() || self.kinds.contains(&kind)
    }
}

impl<T> fmt::Debug for Setting<T> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Setting(--{})", self.flag)
    }
}
