//! Making a [`Setting`] from a field of a view or an input.

use std::{fmt::Display, ops::RangeInclusive, path::PathBuf, str::FromStr};

use treelapse_tree::Choice;

use super::{
    entry::{Getter, Setter, Setting},
    terms::{Arity, Control, Group},
};
use crate::{View, ViewKind};

/// A way to one field of a view or an input. The `field!` macro makes one.
pub(crate) struct Field<V, T = View> {
    pub(crate) get: fn(&T) -> &V,
    pub(crate) get_mut: fn(&mut T) -> &mut V,
}

/// `field!(search.text)` is the [`Field`] for `view.search.text`, and `field!(Input: read.skip)` one of an input.
macro_rules! field {
    ($target:ident: $($name:ident).+) => {
        $crate::settings::Field::<_, $crate::$target> {
            get: |target| &target.$($name).+,
            get_mut: |target| &mut target.$($name).+,
        }
    };
    ($($name:ident).+) => {
        $crate::settings::field!(View: $($name).+)
    };
}
pub(crate) use field;

/// A value that can be written as text and read back.
pub(crate) trait Value: Display + FromStr<Err: Display> + 'static {}

impl<T: Display + FromStr<Err: Display> + 'static> Value for T {}

fn parse<T: Value>(text: &str) -> Result<T, String> {
    text.parse().map_err(|cause: T::Err| match cause.to_string() {
        cause if cause.contains(&format!("{text:?}")) => cause,
        cause => format!("{text:?}: {cause}"),
    })
}

fn check_count(arity: Arity, count: usize) -> Result<(), String> {
    match (arity, count) {
        (Arity::Many, _) | (Arity::Optional, 0) | (_, 1) => Ok(()),
        _ => Err(format!("it takes one value, not {count}")),
    }
}

impl Setting<View> {
    /// A text setting with its own ways to read and write the view.
    pub(crate) fn custom(
        flag: &'static str,
        arity: Arity,
        get: impl Fn(&View) -> Vec<String> + Send + Sync + 'static,
        set: impl Fn(&mut View, &[String]) -> Result<(), String> + Send + Sync + 'static,
    ) -> Self {
        Self::new(flag, arity, Box::new(get), Box::new(set))
    }

    /// Limits it to some kinds of picture.
    pub(crate) fn only_in(self, kinds: &[ViewKind]) -> Self {
        Self { kinds: kinds.to_vec(), ..self }
    }
}

impl<T: 'static> Setting<T> {
    fn new(flag: &'static str, arity: Arity, get: Getter<T>, set: Setter<T>) -> Self {
        Self {
            flag,
            title: flag,
            help: "",
            placeholder: "TEXT",
            group: Group::View,
            kinds: Vec::new(),
            need: None,
            arity,
            control: Control::Text,
            get,
            set,
            set_paths: None,
        }
    }

    /// Values that are no field of their own. `set` gets as many as `arity` allows.
    pub(super) fn derived<V: Value>(
        flag: &'static str,
        arity: Arity,
        get: impl Fn(&T) -> Vec<V> + Send + Sync + 'static,
        set: impl Fn(&mut T, Vec<V>) + Send + Sync + 'static,
    ) -> Self {
        let read = move |target: &T| get(target).iter().map(V::to_string).collect();
        let write = move |target: &mut T, values: &[String]| {
            check_count(arity, values.len())?;
            set(target, values.iter().map(|value| parse(value)).collect::<Result<_, _>>()?);
            Ok(())
        };
        Self::new(flag, arity, Box::new(read), Box::new(write))
    }

    fn checked<V: Value>(
        flag: &'static str,
        Field { get, get_mut }: Field<V, T>,
        check: impl Fn(V) -> Result<V, String> + Send + Sync + 'static,
    ) -> Self {
        let write = move |target: &mut T, values: &[String]| {
            check_count(Arity::One, values.len())?;
            *get_mut(target) = check(parse(&values[0])?)?;
            Ok(())
        };
        let read = move |target: &T| vec![get(target).to_string()];
        Self::new(flag, Arity::One, Box::new(read), Box::new(write))
    }

    pub(crate) fn one<V: Value>(flag: &'static str, field: Field<V, T>) -> Self {
        Self::checked(flag, field, Ok)
    }

    pub(crate) fn optional<V: Value + Clone>(
        flag: &'static str,
        Field { get, get_mut }: Field<Option<V>, T>,
    ) -> Self {
        let read = move |target: &T| Vec::from_iter(get(target).clone());
        Self::derived(flag, Arity::Optional, read, move |target, mut values| {
            *get_mut(target) = values.pop();
        })
    }

    pub(crate) fn many<V: Value + Clone>(
        flag: &'static str,
        Field { get, get_mut }: Field<Vec<V>, T>,
    ) -> Self {
        let read = move |target: &T| get(target).clone();
        Self::derived(flag, Arity::Many, read, move |target, values| *get_mut(target) = values)
    }

    /// Files or directories. `set` gets as many as `arity` allows.
    pub(super) fn paths(
        flag: &'static str,
        arity: Arity,
        get: fn(&T) -> Vec<&PathBuf>,
        set: fn(&mut T, Vec<PathBuf>),
    ) -> Self {
        let read =
            move |target: &T| get(target).iter().map(|path| path.display().to_string()).collect();
        let write = move |target: &mut T, texts: Vec<String>| {
            set(target, texts.into_iter().map(PathBuf::from).collect());
        };
        Self { set_paths: Some(set), ..Self::derived(flag, arity, read, write).of(Control::Path) }
    }

    /// `--FLAG` turns it on and `--no-FLAG` off.
    pub(crate) fn switch(flag: &'static str, field: Field<bool, T>) -> Self {
        Self::one(flag, field).of(Control::Switch)
    }

    pub(crate) fn choice<C: Choice + Value>(flag: &'static str, field: Field<C, T>) -> Self {
        Self::one(flag, field).of(names::<C>())
    }

    pub(crate) fn choices<C: Choice + Value>(flag: &'static str, field: Field<Vec<C>, T>) -> Self {
        Self::many(flag, field).of(names::<C>())
    }

    pub(crate) fn number(
        flag: &'static str,
        field: Field<f64, T>,
        range: RangeInclusive<f64>,
    ) -> Self {
        let control = Control::Number(range.clone());
        let check = move |number: f64| match range.contains(&number) {
            true => Ok(number),
            false => Err(format!("{number} is not between {} and {}", range.start(), range.end())),
        };
        Self::checked(flag, field, check).of(control)
    }

    /// Says what the values are, if they are not plain text.
    pub(crate) fn of(self, control: Control) -> Self {
        let placeholder = match control {
            Control::Choice(_) => "NAME",
            Control::Number(_) | Control::Count(_) => "N",
            Control::Step => "STEP",
            Control::Node => "NODE",
            Control::Path => "PATH",
            Control::Switch | Control::Text => "TEXT",
        };
        Self { control, placeholder, ..self }
    }

    /// Shows the form of a text value in the help, such as `FIRST..LAST`. One that ends in
    /// `,...` takes its values with commas between them.
    pub(crate) fn written(self, placeholder: &'static str) -> Self {
        Self { placeholder, ..self }
    }

    /// Gives the heading, a word or two for the panel, and a sentence without its full stop.
    pub(crate) fn about(self, group: Group, title: &'static str, help: &'static str) -> Self {
        Self { group, title, help, ..self }
    }

    /// Says what must hold for it to take effect. `words` goes on from "it needs".
    pub(crate) fn needs(self, is_met: fn(&T) -> bool, words: &'static str) -> Self {
        Self { need: Some((is_met, words)), ..self }
    }
}

pub(super) fn names<C: Choice>() -> Control {
    Control::Choice(C::ALL.iter().map(|value| value.name()).collect())
}
