//! One object that gives each node's children, `{"a": ["b", "c"]}`, or its parent, `{"b": "a"}`.

use treelapse_tree::Tree;

use super::{
    linked::{Cycles, Linked, Node},
    objects::references,
    value::{Kind, Value},
};
use crate::{context::Context, error::ProblemAt};

pub(super) fn lists_children(object: Value<'_>) -> bool {
    object.entries().values().any(|value| value.is(Kind::List))
}

pub(super) fn read(object: Value<'_>, context: &mut Context<'_>) -> Result<Tree, ProblemAt> {
    let lists_children = lists_children(object);
    let mut linked = Linked::new(false);
    for entry in object.entries() {
        context.count_rows(1);
        let own = entry.key.map(Value::label).transpose()?.unwrap_or_default();
        for id in references(entry.value).chain([own.clone()]) {
            if id != own {
                let (child, parent) = if lists_children { (&id, &own) } else { (&own, &id) };
                linked.link(entry.value, child, parent)?;
            }
            let node = Node { object: entry.value, id, label: None, value: None };
            linked.add(&node, std::iter::empty())?;
        }
    }
    linked.finish(Cycles::Refused, context)
}
