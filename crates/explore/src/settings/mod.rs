//! The table that defines every option: those of a [`View`], and those of an [`Input`].
//!
//! Flags, their help, the widgets of the panels and the keys of a saved view are all made from it,
//! so they cannot drift apart. A flag's name is therefore a promise twice over: never change one.

mod entry;
mod kinds;
mod reading;
mod shared;
mod terms;

use std::sync::LazyLock;

pub(crate) use self::kinds::{Field, field};
pub use self::{
    entry::Setting,
    terms::{Arity, Control, Group, SettingError},
};
use crate::{Input, View, ViewKind};

/// Every setting of a view, in the order in which help and panels list them.
pub fn settings() -> &'static [Setting] {
    static TABLE: LazyLock<Vec<Setting>> = LazyLock::new(|| {
        let mut table = shared::table();

        table.extend(of_view(ViewKind::Iptp, crate::iptp::settings()));
        table.extend(of_view(ViewKind::Barcode, crate::barcode::settings()));
        table.extend(of_view(ViewKind::Icicle, crate::icicle::settings()));
        table.extend(of_view(ViewKind::Matrix, crate::matrix::settings()));
        table.extend(of_view(ViewKind::Tanglegram, crate::tanglegram::settings()));

        table.sort_by_key(|setting| setting.group);
        table
    });
    &TABLE
}

/// Every setting of an input, in the order in which help and panels list them.
pub fn input_settings() -> &'static [Setting<Input>] {
    static TABLE: LazyLock<Vec<Setting<Input>>> = LazyLock::new(reading::table);
    &TABLE
}

/// The settings of one kind of picture. Those that name other kinds hold for these too.
fn of_view(kind: ViewKind, settings: Vec<Setting>) -> impl Iterator<Item = Setting> {
    settings.into_iter().map(move |mut setting| {
        setting.kinds.push(kind);
        setting
    })
}

impl Setting<View> {
    /// The setting of a view that has this flag, written without its dashes.
    ///
    /// # Errors
    /// If there is none.
    pub fn named(flag: &str) -> Result<&'static Self, SettingError> {
        named(settings(), flag)
    }
}

impl Input {
    /// Replaces the values of the [setting](input_settings) that has this flag, written without its dashes.
    ///
    /// # Errors
    /// If there is no such setting, or the values do not suit it.
    pub fn set(&mut self, flag: &str, values: &[String]) -> Result<(), SettingError> {
        named(input_settings(), flag)?.set(self, values)
    }
}

fn named<T>(table: &'static [Setting<T>], flag: &str) -> Result<&'static Setting<T>, SettingError> {
    let found = table.iter().find(|setting| setting.flag() == flag);
    found.ok_or_else(|| SettingError::Unknown(flag.to_owned()))
}
