//! Objects whose keys are the labels: `{"Fruit": {"Apples": 12, "Pears": 7}, "Nuts": ["Hazel"]}`.

use treelapse_tree::{ChildOrder, Tree};

use super::{
    value::{Kind, Value},
    walk::Top,
    words::{CHILDREN, VALUES, word},
};
use crate::{context::Context, error::ProblemAt, formats::siblings};

/// How many values are looked at.
const SAMPLE_VALUES: usize = 2000;

/// Whether there are keys below keys, and no key has a text: records and settings would.
pub(super) fn is_keyed(object: Value<'_>) -> bool {
    let mut pending = vec![object];
    let (mut seen_count, mut is_nested) = (0, false);
    while let Some(value) = pending.pop().filter(|_| seen_count < SAMPLE_VALUES) {
        for entry in value.entries().take(SAMPLE_VALUES / 10) {
            seen_count += 1;
            is_nested |= !entry.value.entries().is_empty();
            let is_field = match entry.key.map(|key| word(key.raw())) {
                Some(key) => {
                    key == CHILDREN
                        || (VALUES.contains(&key.as_str()) && entry.value.is(Kind::Number))
                        || has_text(entry.value)
                }
                // An object in a list is a group only if it has one key, as YAML makes them.
                None => entry.value.is(Kind::Number) || entry.value.members().count() > 1,
            };
            if is_field {
                return false;
            }
            pending.extend(entry.value.is_nested().then_some(entry.value));
        }
    }
    is_nested
}

fn has_text(value: Value<'_>) -> bool {
    value.is(Kind::String) && !value.raw().is_empty()
}

pub(super) fn read(object: Value<'_>, context: &mut Context<'_>) -> Result<Tree, ProblemAt> {
    context.describe("nested JSON whose keys are the labels");
    context.guessed("the keys hold objects, lists and numbers, and none holds a text");
    let tree = Top::Several(object.entries()).build(|entry, builder, children| {
        if entry.key.is_some() && has_text(entry.value) {
            return Err(entry
                .value
                .problem("expected an object, a list or a number, as the other keys have"));
        }
        if let Some(label) = entry.key.or((!entry.value.is_nested()).then_some(entry.value)) {
            let node = builder.open(&label.label()?);
            if entry.key.is_some() && entry.value.is(Kind::Number) {
                builder.set_value(node, entry.value.number()?.unwrap_or(f64::NAN));
            }
        }
        children.push(entry.value.entries());
        Ok(())
    })?;
    // The members of an object have no order.
    let mut tree = siblings::arranged(tree, ChildOrder::Given, context);
    siblings::declare_unordered(&mut tree, context);
    tree.declare_names();
    tree.sum_values();
    Ok(tree)
}
