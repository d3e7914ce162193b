//! Objects that hold their children.

use treelapse_tree::{ChildOrder, Tree};

use super::{
    copies::{self, Ids},
    fields::{Keys, Reader, children_in},
    record::{OBSOLETE_TERMS, Record},
    value::{Kind, Value},
    walk::Top,
};
use crate::{
    context::Context,
    error::{ProblemAt, excerpt},
    formats::{groups::Groups, siblings},
    plan::Flag,
    remedy::Remedy,
};

/// A tree as its objects are written, and what else they gave.
struct Written<'json> {
    tree: Tree,
    record: Record<'json>,
    object_count: usize,
    obsolete_count: usize,
    /// Whether every object but the root has the key of ids, be it null.
    has_id_keys: bool,
    has_languages: bool,
    /// Whether siblings are the members of an object, whose order means nothing in JSON.
    has_keyed_siblings: bool,
    passed_over: Option<&'json str>,
}

/// `holder` is the value that the top is, or lies in.
pub(super) fn read<'json>(
    top: &Top<'json>,
    mut keys: Keys,
    holder: Value<'json>,
    context: &mut Context<'_>,
) -> Result<Tree, ProblemAt> {
    let mut written = build(top, &keys, context)?;
    let tree = &written.tree;
    // Ids that only a few nodes have are anchors or the like, and no identity.
    let is_identity = tree.has_keys()
        && (written.has_id_keys || tree.leaves().all(|leaf| tree.key(leaf).is_some()));
    let ids = if is_identity { Some(copies::examine(tree)?) } else { None };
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
        context.note("no object has a label");
    }
    if let Some(key) = passed_over {
        context.note(format!("passed over the objects under {:?}", excerpt(key)));
        context.offer(Remedy::asking("name all keys of children", Flag::LevelColumns, "KEY,..."));
    }
    if written.has_languages {
        context.uses(Flag::Language);
    }
    context.count_rows(object_count);
    context.leave_out(obsolete_count, OBSOLETE_TERMS);
    record.add_lists(holder, &keys, context)?;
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

fn build<'json>(
    top: &Top<'json>,
    keys: &Keys,
    context: &Context<'_>,
) -> Result<Written<'json>, ProblemAt> {
    let mut reader = Reader::new(keys.clone(), context.options.language.clone());
    let (mut record, mut object_count, mut obsolete_count) = (Record::default(), 0, 0);
    let (mut has_keyed_siblings, mut has_id_keys) = (false, true);
    let tree = top.build(|entry, builder, children| {
        let fields = reader.read(entry)?;
        object_count += 1;
        has_id_keys &= fields.has_id_key || builder.node_count() == 0;
        for &value in &fields.children {
            let list = children_in(value, keys)?;
            has_keyed_siblings |=
                value.is(Kind::Object) && list.clone().is_some_and(|mut it| it.nth(1).is_some());
            children.extend(list);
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
        has_id_keys,
        has_languages,
        has_keyed_siblings,
        passed_over,
    })
}
