//! Making a [`Setting`] from a field of the view.

use std::{fmt::Display, ops::RangeInclusive, str::FromStr};

use treelapse_tree::Choice;

use super::{Arity, Control, Group, Setting};
use crate::{View, ViewKind};

/// A way to one field of a view. The `field!` macro makes one.
pub(crate) struct Field<T> {
    pub(crate) get: fn(&View) -> &T,
    pub(crate) get_mut: fn(&mut View) -> &mut T,
}

/// `field!(search.text)` is the [`Field`] for `view.search.text`.
macro_rules! field {
    ($($name:ident).+) => {
        $crate::settings::Field { get: |view| &view.$($name).+, get_mut: |view| &mut view.$($name).+ }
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

fn only(values: &[String]) -> Result<&str, String> {
    match values {
        [value] => Ok(value),
        _ => Err(format!("it takes one value, not {}", values.len())),
    }
}

impl Setting {
    /// A text setting with its own ways to read and write the view.
    pub(crate) fn custom(
        flag: &'static str,
        arity: Arity,
        get: impl Fn(&View) -> Vec<String> + Send + Sync + 'static,
        set: impl Fn(&mut View, &[String]) -> Result<(), String> + Send + Sync + 'static,
    ) -> Self {
        let (title, help, placeholder, group) = (flag, "", "TEXT", Group::View);
        let (get, set) = (Box::new(get), Box::new(set));
        Self {
            flag,
            title,
            help,
            placeholder,
            group,
            kinds: Vec::new(),
            arity,
            control: Control::Text,
            get,
            set,
        }
    }

    fn checked<T: Value>(
        flag: &'static str,
        Field { get, get_mut }: Field<T>,
        check: impl Fn(T) -> Result<T, String> + Send + Sync + 'static,
    ) -> Self {
        Self::custom(
            flag,
            Arity::One,
            move |view| vec![get(view).to_string()],
            move |view, values| {
                *get_mut(view) = check(parse(only(values)?)?)?;
                Ok(())
            },
        )
    }

    pub(crate) fn one<T: Value>(flag: &'static str, field: Field<T>) -> Self {
        Self::checked(flag, field, Ok)
    }

    pub(crate) fn optional<T: Value>(
        flag: &'static str,
        Field { get, get_mut }: Field<Option<T>>,
    ) -> Self {
        let read = move |view: &View| get(view).iter().map(T::to_string).collect();
        Self::custom(flag, Arity::Optional, read, move |view, values| {
            *get_mut(view) = if values.is_empty() { None } else { Some(parse(only(values)?)?) };
            Ok(())
        })
    }

    pub(crate) fn many<T: Value>(
        flag: &'static str,
        Field { get, get_mut }: Field<Vec<T>>,
    ) -> Self {
        let read = move |view: &View| get(view).iter().map(T::to_string).collect();
        Self::custom(flag, Arity::Many, read, move |view, values| {
            *get_mut(view) = values.iter().map(|value| parse(value)).collect::<Result<_, _>>()?;
            Ok(())
        })
    }

    /// `--FLAG` turns it on and `--no-FLAG` off.
    pub(crate) fn switch(flag: &'static str, field: Field<bool>) -> Self {
        Self::one(flag, field).of(Control::Switch)
    }

    pub(crate) fn choice<C: Choice + Value>(flag: &'static str, field: Field<C>) -> Self {
        Self::one(flag, field).of(names::<C>())
    }

    pub(crate) fn choices<C: Choice + Value>(flag: &'static str, field: Field<Vec<C>>) -> Self {
        Self::many(flag, field).of(names::<C>())
    }

    pub(crate) fn number(
        flag: &'static str,
        field: Field<f64>,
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
            Control::Switch | Control::Text => "TEXT",
        };
        Self { control, placeholder, ..self }
    }

    /// Shows the form of a text value in the help, such as `FIRST..LAST`.
    pub(crate) fn written(self, placeholder: &'static str) -> Self {
        Self { placeholder, ..self }
    }

    /// Gives the heading, a word or two for the panel, and a sentence without its full stop.
    pub(crate) fn about(self, group: Group, title: &'static str, help: &'static str) -> Self {
        Self { group, title, help, ..self }
    }

    /// Limits it to some kinds of picture.
    pub(crate) fn only_in(self, kinds: &[ViewKind]) -> Self {
        Self { kinds: kinds.to_vec(), ..self }
    }
}

fn names<C: Choice>() -> Control {
    Control::Choice(C::ALL.iter().map(|value| value.name()).collect())
}
