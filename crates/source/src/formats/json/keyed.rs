//! Objects whose keys are the labels: `{"Fruit": {"Apples": 12, "Pears": 7}, "Nuts": ["Hazel"]}`.

use treelapse_tree::{ChildOrder, Tree};

use super::{
    fields::{Keys, Reader, children_in},
    objects::{has_label, is_xml, only_member},
    value::{Entries, Entry, Kind, Value},
    walk::Top,
    words::{VALUES, is_field_name, is_for_remarks, word},
};
use crate::{
    context::Context,
    error::ProblemAt,
    formats::{groups::Groups, siblings},
};

/// Which keys are nodes. The one key of an item of a list always is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum KeyNodes {
    /// Those that hold an object, a list or nothing. The others are fields of their node.
    Holders,
    All,
}

impl KeyNodes {
    /// How the option for levels names the choice.
    pub(super) fn sign(self) -> &'static str {
        match self {
            Self::Holders => "*",
            Self::All => "**",
        }
    }
}

/// What an entry is in a hierarchy of keys.
#[derive(Clone, Copy, Debug)]
pub(super) enum Part<'json> {
    /// A key that is a node, and what it holds.
    Key(Value<'json>, Value<'json>),
    /// A single value in a list.
    Leaf(Value<'json>),
    /// An object that has its label among its fields.
    Record,
    /// A list, or an object without a label, whose entries belong to the node above.
    Bundle,
    Field,
}

impl<'json> Part<'json> {
    pub(super) fn of(Entry { key, value }: Entry<'json>, nodes: KeyNodes) -> Self {
        let is_remark = |key: Value<'_>| {
            let key = key.raw();
            key.starts_with(['_', '$', '@']) || (is_field_name(key) && is_for_remarks(&word(key)))
        };
        let has_fields = || {
            value.members().nth(1).is_some()
                && value.members().any(|(key, text)| !text.is_nested() && is_field_name(key))
        };
        match (key, value.kind()) {
            (Some(key), _) if nodes == KeyNodes::Holders && is_remark(key) => Self::Field,
            (_, Kind::Object) if has_label(value) && !(key.is_some() && is_xml(value)) => {
                Self::Record
            }
            (Some(key), Kind::Object | Kind::List | Kind::Null) => Self::Key(key, value),
            (Some(key), _) if nodes == KeyNodes::All => Self::Key(key, value),
            (Some(_), _) | (None, Kind::Null) => Self::Field,
            (None, Kind::List) => Self::Bundle,
            (None, Kind::Object) => match only_member(value) {
                Some(Entry { key: Some(key), value }) => Self::Key(key, value),
                _ if has_fields() => Self::Record,
                _ => Self::Bundle,
            },
            (None, _) => Self::Leaf(value),
        }
    }
}

type LabelAndValue<'json> = (Option<Value<'json>>, Option<f64>);

/// Reads the entries of a hierarchy of keys, and of the records at its ends.
#[derive(Debug)]
pub(super) struct KeyReader<'keys, 'json> {
    nodes: KeyNodes,
    keys: &'keys Keys,
    records: Reader<'json>,
}

impl<'keys, 'json> KeyReader<'keys, 'json> {
    pub(super) fn new(nodes: KeyNodes, keys: &'keys Keys, language: Option<String>) -> Self {
        Self { nodes, keys, records: Reader::new(keys.clone(), language) }
    }

    /// The label and the value of the entry's node, if it has one. It adds the lists of its children.
    pub(super) fn read(
        &mut self,
        entry: Entry<'json>,
        children: &mut Vec<Entries<'json>>,
    ) -> Result<Option<LabelAndValue<'json>>, ProblemAt> {
        Ok(match Part::of(entry, self.nodes) {
            Part::Key(key, held) => {
                children.push(held.entries());
                let field = || {
                    VALUES
                        .iter()
                        .find_map(|key| held.get(key))
                        .filter(|_| self.nodes == KeyNodes::Holders)
                };
                let number = field().unwrap_or(held);
                // A key that is a number, and holds a name, is the code of that name.
                let has_letters = |text: Value<'_>| text.raw().contains(char::is_alphabetic);
                let is_code = held.is(Kind::String) && has_letters(held) && !has_letters(key);
                Some((
                    Some(if is_code { held } else { key }),
                    if number.is(Kind::Number) { number.number()? } else { None },
                ))
            }
            Part::Leaf(text) => Some((Some(text), None)),
            Part::Record => {
                let fields = self.records.read(entry)?;
                for &list in &fields.children {
                    children.extend(children_in(list, self.keys)?);
                }
                Some((fields.label, fields.value))
            }
            Part::Bundle => {
                children.push(entry.value.entries());
                None
            }
            Part::Field => None,
        })
    }
}

/// `keys` are those of any records that the keys hold.
pub(super) fn read(
    top: Value<'_>,
    nodes: KeyNodes,
    keys: &Keys,
    context: &mut Context<'_>,
) -> Result<Tree, ProblemAt> {
    let mut reader = KeyReader::new(nodes, keys, context.options.language.clone());
    let tree = Top::Several(vec![top.entries()]).build(|entry, builder, children| {
        if let Some((label, value)) = reader.read(entry, children)? {
            let node = builder.open(&label.map(Value::label).transpose()?.unwrap_or_default());
            value.into_iter().for_each(|value| builder.set_value(node, value));
        }
        Ok(())
    })?;
    let mut tree = siblings::arranged(tree, ChildOrder::Given, context);
    // The members of an object have no order, but the items of a list and elements of XML do.
    if top.is(Kind::Object) && !is_xml(top) {
        siblings::declare_unordered(&mut tree, context);
    }
    tree.declare_names();
    if tree.nodes().any(|node| !tree.is_leaf(node) && tree.value(node).is_some()) {
        Groups::Unknown.settle(&mut tree, context);
    } else {
        tree.sum_values();
    }
    Ok(tree)
}
