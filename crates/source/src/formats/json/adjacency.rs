//! One object that gives each node's children, `{"a": ["b", "c"]}`, or its parent, `{"b": "a"}`.

use foldhash::HashSet;
use treelapse_tree::Tree;

use super::{
    fields::references,
    linked::{Cycles, Linked, Node},
    value::{Kind, Value},
};
use crate::{context::Context, error::ProblemAt};

/// Whether the values are labels, and many of the keys are among them.
pub(super) fn is_adjacency(object: Value<'_>) -> bool {
    let are_all = |passes: &dyn Fn(Value<'_>) -> bool| {
        object.entries().values().all(|value| value.is(Kind::Null) || passes(value))
    };
    let are_lists = are_all(&|list| {
        list.is(Kind::List) && list.entries().values().all(|item| !item.is_nested())
    });
    if !are_lists && !are_all(&|parent| parent.is(Kind::String)) {
        return false;
    }
    let named: HashSet<_> = object
        .members()
        .flat_map(|(key, value)| {
            value.one_or_all().map(Value::raw).filter(move |&name| name != key)
        })
        .collect();
    let linked_count = object.members().filter(|(key, _)| named.contains(key)).count();
    // Those that have children are nearly all both keys and values.
    let group_count = if are_lists { object.members().count() } else { named.len() };
    linked_count > 0 && linked_count * 2 >= group_count
}

pub(super) fn read(object: Value<'_>, context: &mut Context<'_>) -> Result<Tree, ProblemAt> {
    let lists_children = object.entries().values().any(|value| value.is(Kind::List));
    let relatives = if lists_children { "children" } else { "parent" };
    context.describe(format!("a JSON object that gives each key its {relatives}"));
    context.guessed("many of the keys are among the values");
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
