//! One value of a row, in the few types that every format can write.

use std::{borrow::Cow, convert::Infallible, fmt, iter::once};

use serde::{Serialize, Serializer, ser::SerializeStruct as _};
use treelapse_diff::{ChangeKind, Relation};
use treelapse_findings::FindingKind;
use treelapse_source::{Certainty, InputFormat};
use treelapse_tree::{Choice as _, NodeId, Tree};

/// A row of a command, for a writer that takes it cell by cell.
#[doc(hidden)]
pub trait Row {
    /// The names of the cells that every row of this type has.
    const FIELDS: &'static [&'static str];

    /// Hands over each cell with its name.
    ///
    /// # Errors
    /// With the first error of `take`.
    fn each_cell<E>(
        &self,
        take: impl FnMut(&'static str, Cell<'_>) -> Result<(), E>,
    ) -> Result<(), E>;
}

/// One value of a row.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub enum Cell<'row> {
    Null,
    Flag(bool),
    Integer(u64),
    Number(f64),
    Text(Cow<'row, str>),
    /// An array in JSON. Elsewhere the items are joined by the separator.
    List(Vec<Cow<'row, str>>, &'static str),
    /// An array of positions in JSON. Elsewhere they are joined by spaces.
    Nodes(&'row [NodeId]),
    /// An array in JSON, and elsewhere joined by commas.
    Numbers(&'row [f64]),
    Path(NodePath<'row>),
}

impl Cell<'_> {
    pub(super) fn joined_by(self, separator: &'static str) -> Self {
        match self {
            Self::List(items, _) => Self::List(items, separator),
            other => other,
        }
    }

    /// A number as a whole one, if it is that and is small enough to be exact. It is then written
    /// without a fraction.
    pub fn whole(number: f64) -> Option<i64> {
        Some(number as i64).filter(|&whole| whole as f64 == number && number.abs() < 1e15)
    }
}

impl Serialize for Cell<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Self::Null => serializer.serialize_none(),
            Self::Flag(flag) => serializer.serialize_bool(*flag),
            Self::Integer(integer) => serializer.serialize_u64(*integer),
            Self::Number(number) => match Self::whole(*number) {
                Some(whole) => serializer.serialize_i64(whole),
                None => serializer.serialize_f64(*number),
            },
            Self::Text(text) => serializer.serialize_str(text),
            Self::List(items, _) => serializer.collect_seq(items),
            Self::Nodes(nodes) => serializer.collect_seq(nodes.iter().map(|node| node.get())),
            Self::Numbers(numbers) => serializer.collect_seq(*numbers),
            Self::Path(path) => serializer.serialize_str(&path.to_string()),
        }
    }
}

pub(super) fn serialize_row<S: Serializer>(
    name: &'static str,
    row: &impl Row,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    let mut count = 0;
    let Ok(()) = row.each_cell(|_, _| {
        count += 1;
        Ok::<_, Infallible>(())
    });
    let mut fields = serializer.serialize_struct(name, count)?;
    row.each_cell(|name, cell| fields.serialize_field(name, &cell))?;
    fields.end()
}

/// The path of a node. It displays as the labels from the root down, joined by `/`.
#[derive(Clone, Copy)]
pub struct NodePath<'tree> {
    tree: &'tree Tree,
    node: NodeId,
}

impl<'tree> NodePath<'tree> {
    /// A path with more labels is given from here down, after `…`. Otherwise the rows of a tree that
    /// is one long ladder would grow with the square of its size.
    #[doc(hidden)]
    pub const MOST_LABELS: usize = 256;

    pub(crate) fn new(tree: &'tree Tree, node: NodeId) -> Self {
        Self { tree, node }
    }

    /// The tree that the node is in.
    pub fn tree(self) -> &'tree Tree {
        self.tree
    }

    /// The node.
    pub fn node(self) -> NodeId {
        self.node
    }

    /// The labels from the root down to the node, less an unnamed root. Of more than 256, the first
    /// are replaced by `…`.
    pub fn labels(self) -> Vec<&'tree str> {
        let Self { tree, node } = self;
        let upward = once(node).chain(tree.ancestors(node));
        let named = upward.filter(|&at| at != NodeId::ROOT || !tree.label(at).is_empty());
        let mut labels: Vec<_> =
            named.take(Self::MOST_LABELS + 1).map(|at| tree.label(at)).collect();
        if let Some(beyond) = labels.get_mut(Self::MOST_LABELS) {
            *beyond = "…";
        }
        labels.reverse();
        labels
    }
}

impl fmt::Display for NodePath<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.labels().join("/"))
    }
}

impl fmt::Debug for NodePath<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_string().fmt(formatter)
    }
}

/// The type of a row's field.
pub(super) trait ToCell {
    fn cell(&self) -> Cell<'_>;
}

macro_rules! cells {
    ($($($type:ty),+ => |$value:ident| $cell:expr;)+) => {$($(
        impl ToCell for $type {
            #[inline]
            fn cell(&self) -> Cell<'_> {
                let $value = self;
                $cell
            }
        }
    )+)+};
}

cells! {
    bool => |flag| Cell::Flag(*flag);
    u32 => |integer| Cell::Integer(u64::from(*integer));
    usize => |integer| Cell::Integer(*integer as u64);
    NodeId => |node| Cell::Integer(node.get().into());
    f64 => |number| Cell::Number(*number);
    &str, String => |text| Cell::Text(Cow::Borrowed(text));
    ChangeKind, FindingKind, Relation, InputFormat, Certainty => |choice| Cell::Text(choice.name().into());
    NodePath<'_> => |path| Cell::Path(*path);
    Vec<&str>, Vec<String>, Vec<Cow<'_, str>> => |items| Cell::List(items.iter().map(|item| Cow::Borrowed(&**item)).collect(), ", ");
    Vec<ChangeKind> => |kinds| Cell::List(kinds.iter().map(|kind| kind.name().into()).collect(), ", ");
    Vec<NodeId> => |nodes| Cell::Nodes(nodes);
    Vec<f64> => |numbers| Cell::Numbers(numbers);
}

impl<T: ToCell> ToCell for Option<T> {
    #[inline]
    fn cell(&self) -> Cell<'_> {
        self.as_ref().map_or(Cell::Null, T::cell)
    }
}

macro_rules! cell_from {
    ($($source:ty => $make:expr,)+) => {$(
        impl<'row> From<$source> for Cell<'row> {
            fn from(source: $source) -> Self {
                $make(source)
            }
        }
    )+};
}

cell_from! {
    u64 => Cell::Integer,
    usize => |integer| Cell::Integer(integer as u64),
    f64 => Cell::Number,
    &'row str => |text| Cell::Text(Cow::Borrowed(text)),
    String => |text| Cell::Text(Cow::Owned(text)),
}

impl<'row, T: Into<Cell<'row>>> From<Option<T>> for Cell<'row> {
    fn from(source: Option<T>) -> Self {
        source.map_or(Self::Null, Into::into)
    }
}
