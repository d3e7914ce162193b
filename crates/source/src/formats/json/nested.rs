//! Objects that hold their children.

use treelapse_tree::{ChildOrder, Tree};

use super::{
    children,
    copies::{self, Ids},
    fields::{Keys, Reader},
    keys,
    record::{OBSOLETE_TERMS, Record},
    survey::Survey,
    value::{Kind, Value},
    walk::Top,
    words::{LABELS, word},
};
use crate::{
    context::Context,
    error::{ProblemAt, excerpt},
    formats::{groups::Groups, siblings},
    plan::Flag,
};

/// A tree as its objects are written, and what else they gave.
struct Written<'json> {
    tree: Tree,
    record: Record<'json>,
    object_count: usize,
    obsolete_count: usize,
    has_languages: bool,
    /// Whether siblings are the members of an object, whose order means nothing in JSON.
    has_keyed_siblings: bool,
    passed_over: Option<&'json str>,
}

/// `place` is where a refusal points.
pub(super) fn read<'json>(
    top: &Top<'json>,
    place: Value<'json>,
    context: &mut Context<'_>,
) -> Result<Tree, ProblemAt> {
    let mut keys = plan(top, context)?;
    let mut written = build(top, &keys, context)?;
    let tree = &written.tree;
    // Ids are an identity only if every node but the root has one.
    let has_all_ids = tree.nodes().skip(1).all(|node| tree.key(node).is_some());
    let ids = if has_all_ids && tree.has_keys() { Some(copies::examine(tree)?) } else { None };
    if let Some(Ids::Reused(id)) = &ids {
        context.note(format!("the id {id:?} stands for different nodes, so the ids are not used"));
    }
    match ids {
        Some(Ids::Distinct) => {}
        Some(Ids::Copies) => written.tree = copies::merged(tree, context)?,
        _ if tree.has_keys() => {
            keys.id = None;
            written = build(top, &keys, context)?;
        }
        _ => {}
    }

    let Written { mut tree, mut record, object_count, obsolete_count, passed_over, .. } = written;
    if tree.label_text().is_empty() {
        if tree.node_count() == 1
            && place.members().all(|(key, _)| !keys.children.contains(&word(key)))
        {
            return Err(
                place.problem("not a hierarchy: the JSON has no \"name\" and no \"children\"")
            );
        }
        context.note("no object has a label");
    }
    let has_label =
        |object: Value<'_>| object.members().any(|(key, _)| LABELS.contains(&word(key).as_str()));
    if tree.node_count() == 1 && keys.wrapper.is_none() && place.entries().values().any(has_label) {
        return Err(
            place.problem("not a hierarchy: the object holds others, but no list of children")
        );
    }
    if let Some(key) = passed_over {
        let key = excerpt(key);
        context.note(format!(
            "passed over the objects under {key:?}; --level-columns names the keys of children"
        ));
    }
    if written.has_languages {
        context.uses(Flag::Language);
    }
    context.count_rows(object_count);
    context.leave_out(obsolete_count, OBSOLETE_TERMS);
    record.add_lists(place, &keys, context)?;
    if ids != Some(Ids::Copies) {
        tree = siblings::arranged(tree, ChildOrder::Given, context);
    }
    if written.has_keyed_siblings {
        siblings::declare_unordered(&mut tree, context);
    }
    tree.declare_names();
    record.write_to(&mut tree);
    Groups::Unknown.settle(&mut tree, context);
    Ok(tree)
}

fn plan(top: &Top<'_>, context: &mut Context<'_>) -> Result<Keys, ProblemAt> {
    let survey = Survey::of(top.entries());
    let levels = children::choose(&survey, context)?;
    let mut groups: Vec<_> =
        levels.iter().rev().filter_map(|key| survey.group(&word(key))).collect();
    groups.push(&survey.top);
    if let Some(key) =
        levels.iter().find(|key| groups.iter().all(|group| group.member(&word(key)).is_none()))
    {
        return Err(keys::missing_key(key, &groups).into());
    }
    let (mut keys, words) = keys::choose(&groups, context)?;
    keys.children = children::as_words(&levels, context);
    if levels.is_empty() {
        context.describe(format!("JSON objects without children{words}"));
    } else {
        let quoted: Vec<_> = levels.iter().map(|key| format!("{key:?}")).collect();
        context.describe(format!("nested JSON with children under {}{words}", quoted.join(" or ")));
        context.set_flag(Flag::LevelColumns, levels.join(","));
    }
    Ok(keys)
}

fn build<'json>(
    top: &Top<'json>,
    keys: &Keys,
    context: &Context<'_>,
) -> Result<Written<'json>, ProblemAt> {
    let mut reader = Reader::new(keys.clone(), context.options.language.clone());
    let (mut record, mut object_count, mut obsolete_count) = (Record::default(), 0, 0);
    let mut has_keyed_siblings = false;
    let tree = top.build(|entry, builder, children| {
        let fields = reader.read(entry)?;
        object_count += 1;

        for &list in &fields.children {
            match list.kind() {
                Kind::List => children.push(list.entries()),
                // One child need not stand in a list.
                Kind::Object
                    if list.members().any(|(key, value)| {
                        value.is(Kind::String) && keys.labels.contains(&word(key))
                    }) =>
                {
                    children.push(list.alone())
                }
                Kind::Object => {
                    has_keyed_siblings |= list.members().nth(1).is_some();
                    children.push(list.entries());
                }
                // Widgets say so whether there are children to be fetched.
                Kind::Boolean => {}
                _ => return Err(list.problem("expected a list of children")),
            }
        }
        // An obsolete group stays, since its members need a place.
        let is_root = builder.node_count() == 0;
        let is_left_out = fields.is_obsolete
            && fields.id.is_some()
            && !is_root
            && children.iter().all(|list| list.is_empty());
        record.add_fields(fields, is_left_out);
        if is_left_out {
            obsolete_count += 1;
            return Ok(());
        }
        let node = builder.open(&fields.label.map(Value::label).transpose()?.unwrap_or_default());
        if let Some(id) = fields.id {
            builder.set_key(node, &id.label()?);
        }
        if let Some(value) = fields.value {
            builder.set_value(node, value);
        }
        Ok(())
    })?;
    let Reader { has_languages, passed_over, .. } = reader;
    Ok(Written {
        tree,
        record,
        object_count,
        obsolete_count,
        has_languages,
        has_keyed_siblings,
        passed_over,
    })
}
