//! Enums whose values have fixed names in flags, output fields and saved views.

/// An enum whose values are picked by name. The [`choice!`](crate::choice) macro declares one.
pub trait Choice: Copy + PartialEq + 'static {
    /// Every value, in the order of declaration.
    const ALL: &'static [Self];

    /// The name of this value, in lower case with hyphens.
    fn name(self) -> &'static str;

    /// The value of this name.
    ///
    /// # Errors
    /// If no value has the name. The error lists the names there are.
    fn from_name(name: &str) -> Result<Self, UnknownChoice> {
        Self::ALL.iter().copied().find(|value| value.name() == name).ok_or_else(|| UnknownChoice {
            found: name.to_owned(),
            expected: Self::ALL.iter().map(|value| value.name()).collect(),
        })
    }
}

/// A name that no value of a [`Choice`] has.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{found:?} is not one of {}", expected.join(", "))]
pub struct UnknownChoice {
    found: String,
    expected: Vec<&'static str>,
}

/// Declares a non-exhaustive enum with [`Choice`], `Display` and `FromStr`.
///
/// ```
/// treelapse_tree::choice! {
///     /// Which way a plot grows.
///     #[derive(Default)]
///     pub enum Growth {
///         /// From the top.
///         #[default]
///         Down = "down",
///         /// From the left.
///         Right = "right",
///     }
/// }
/// assert_eq!("right".parse(), Ok(Growth::Right));
/// ```
#[macro_export]
macro_rules! choice {
    (
        $(#[$outer:meta])*
        $visibility:vis enum $choice:ident { $($(#[$inner:meta])* $value:ident = $name:literal,)+ }
    ) => {
        $(#[$outer])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        $visibility enum $choice { $($(#[$inner])* $value,)+ }

        impl $crate::Choice for $choice {
            const ALL: &'static [Self] = &[$(Self::$value),+];

            fn name(self) -> &'static str {
                match self { $(Self::$value => $name,)+ }
            }
        }

        impl ::std::fmt::Display for $choice {
            fn fmt(&self, formatter: &mut ::std::fmt::Formatter<'_>) -> ::std::fmt::Result {
                formatter.pad($crate::Choice::name(*self))
            }
        }

        impl ::std::str::FromStr for $choice {
            type Err = $crate::UnknownChoice;

            fn from_str(name: &str) -> ::std::result::Result<Self, Self::Err> {
                $crate::Choice::from_name(name)
            }
        }
    };
}
