//! The table that names every part of a [`View`].
//!
//! Flags, the widgets of the settings panel and the keys of a saved view are all made from it, so
//! they cannot drift apart. A flag's name is therefore a promise twice over: never change one.

mod kinds;
mod shared;

use std::{fmt, ops::RangeInclusive, sync::LazyLock};

use treelapse_tree::choice;

pub(crate) use self::kinds::{Field, field};
use crate::{View, ViewKind};

/// Every setting, in the order in which help and panels list them.
pub fn settings() -> &'static [Setting] {
    static TABLE: LazyLock<Vec<Setting>> = LazyLock::new(|| {
        let mut table = shared::table();

        table.extend(of_view(ViewKind::Iptp, crate::iptp::settings()));
        table.extend(of_view(ViewKind::Barcode, crate::barcode::settings()));
        table.extend(of_view(ViewKind::Icicle, crate::icicle::settings()));
        table.extend(of_view(ViewKind::Matrix, crate::matrix::settings()));

        table.sort_by_key(|setting| setting.group);
        table
    });
    &TABLE
}

/// The settings of one kind of picture. Those that name other kinds hold for these too.
fn of_view(kind: ViewKind, settings: Vec<Setting>) -> impl Iterator<Item = Setting> {
    settings.into_iter().map(move |mut setting| {
        setting.kinds.push(kind);
        setting
    })
}

choice! {
    /// The heading under which a setting is listed.
    pub enum Group {
        /// The kind of picture, and how it encodes the data.
        View = "view",
        /// Which steps are shown and compared.
        Steps = "steps",
        /// What is selected, collapsed or in focus.
        Nodes = "nodes",
        /// What keeps its colour.
        Filter = "filter",
        /// What is searched for.
        Search = "search",
        /// Colours and sizes.
        Look = "look",
        /// Which node became which.
        Matching = "matching",
        /// Pan and zoom.
        Camera = "camera",
    }
}

/// How many values a setting holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arity {
    /// Exactly one.
    One,
    /// One or none.
    Optional,
    /// Any number.
    Many,
}

/// What a setting's values are, and so which widget suits it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Control {
    /// `true` or `false`.
    Switch,
    /// One of these names.
    Choice(Vec<&'static str>),
    /// A number in this range.
    Number(RangeInclusive<f64>),
    /// A whole number, which is rarely outside this range.
    Count(RangeInclusive<u32>),
    /// A [`StepRef`](crate::StepRef).
    Step,
    /// A [`NodeRef`](crate::NodeRef).
    Node,
    /// Text of the form that the setting's [placeholder](Setting::placeholder) shows.
    Text,
}

impl Control {
    /// Whether the value is reached by many small changes, which then undo together.
    pub(crate) fn is_gradual(&self) -> bool {
        matches!(self, Self::Number(_) | Self::Count(_) | Self::Text)
    }
}

/// Why a setting could not be changed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum SettingError {
    /// No setting has this flag.
    #[error("there is no setting {0:?}")]
    Unknown(String),
    /// The values do not suit the setting.
    #[error("--{flag}: {cause}")]
    Invalid {
        /// The setting.
        flag: &'static str,
        /// What is wrong with the values.
        cause: String,
    },
}

type Getter = Box<dyn Fn(&View) -> Vec<String> + Send + Sync>;
type Setter = Box<dyn Fn(&mut View, &[String]) -> Result<(), String> + Send + Sync>;

/// One part of a [`View`], read and written as text.
pub struct Setting {
    flag: &'static str,
    title: &'static str,
    help: &'static str,
    placeholder: &'static str,
    group: Group,
    /// Empty for all kinds.
    kinds: Vec<ViewKind>,
    arity: Arity,
    control: Control,
    get: Getter,
    set: Setter,
}

impl Setting {
    /// The setting with this flag, written without its dashes.
    ///
    /// # Errors
    /// If there is none.
    pub fn named(flag: &str) -> Result<&'static Self, SettingError> {
        settings()
            .iter()
            .find(|setting| setting.flag == flag)
            .ok_or_else(|| SettingError::Unknown(flag.to_owned()))
    }

    /// The flag without its dashes, which is also the key in a saved view.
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

    /// The kinds of picture that it is limited to; none if it affects them all.
    pub fn kinds(&self) -> &[ViewKind] {
        &self.kinds
    }

    /// Whether it affects this kind of picture.
    pub fn applies_to(&self, kind: ViewKind) -> bool {
        self.kinds.is_empty() || self.kinds.contains(&kind)
    }

    /// How many values it holds.
    pub fn arity(&self) -> Arity {
        self.arity
    }

    /// What its values are.
    pub fn control(&self) -> &Control {
        &self.control
    }

    /// Its values in a view.
    pub fn get(&self, view: &View) -> Vec<String> {
        (self.get)(view)
    }

    /// Replaces its values in a view.
    ///
    /// # Errors
    /// If there are too few or too many, or one is not of the right form. The view is then unchanged.
    pub fn set(&self, view: &mut View, values: &[String]) -> Result<(), SettingError> {
        (self.set)(view, values).map_err(|cause| SettingError::Invalid { flag: self.flag, cause })
    }
}

impl fmt::Debug for Setting {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "Setting(--{})", self.flag)
    }
}
