//! What `ncdu -o` and `tree -J` write about a disk.

use std::borrow::Cow;

use foldhash::HashMap;
use treelapse_tree::{ChildOrder, NodeId, Tree, TreeBuilder};

use super::{
    value::{Kind, Value},
    walk::Top,
};
use crate::{
    context::Context,
    error::{Problem, ProblemAt, excerpt},
    formats::{groups::Groups, list::bytes_in, siblings},
    options::{Columns, InputFormat},
    plan::Flag,
};

/// What ncdu calls the space that a file takes, which it shows by default, and the file's length.
const NCDU_SIZES: [&str; 2] = ["dsize", "asize"];

/// The top folder of an export of ncdu, which follows two numbers of a version and a header.
fn ncdu_folder(top: Value<'_>) -> Option<Value<'_>> {
    let kinds = top.entries().values().take(5).map(Value::kind);
    let is_export =
        top.is(Kind::List) && kinds.eq([Kind::Number, Kind::Number, Kind::Object, Kind::List]);
    top.entries().values().nth(3).filter(|_| is_export)
}

pub(super) fn is_ncdu(top: Value<'_>) -> bool {
    ncdu_folder(top).is_some()
}

/// A folder is a list of its own object and its entries. Each has its own size, and not a total.
pub(super) fn read_ncdu(top: Value<'_>, context: &mut Context<'_>) -> Result<Tree, ProblemAt> {
    let folder = ncdu_folder(top).ok_or_else(|| top.problem("expected an export of ncdu"))?;
    let size_key = match context.options.columns.value.as_deref() {
        None => NCDU_SIZES[0],
        Some(key) if NCDU_SIZES.contains(&key) || key == Columns::NONE => key,
        Some(key) => {
            return Err(Problem::Unusable(format!(
                "ncdu has the sizes \"dsize\" and \"asize\", and no {:?}",
                excerpt(key)
            ))
            .into());
        }
    };
    context.set_form(InputFormat::Ncdu);
    context.describe(format!("an export of ncdu, with values from {size_key:?}"));
    context.set_flag(Flag::ValueColumn, size_key);

    let mut links = HashMap::<_, Vec<NodeId>>::default();
    let mut unread_count = 0;
    // The open folders that name a device. An entry without one is on that of its folder.
    let mut devices: Vec<(Value<'_>, &str)> = Vec::new();
    let mut tree = Top::Root(folder.alone()).build(|entry, builder, children| {
        let mut object = entry.value;
        if object.is(Kind::List) {
            let mut entries = object.entries();
            object = entries.next().map_or(object, |own| own.value);
            children.push(entries);
        }
        let node = open(object, builder)?;
        let size = object.get(size_key).map(Value::number).transpose()?.flatten();
        if size_key != Columns::NONE {
            builder.set_value(node, size.unwrap_or(0.0));
        }
        let is_set = |key| object.get(key).is_some_and(|flag| flag.raw() == "true");
        while devices.pop_if(|(folder, _)| !folder.contains(object)).is_some() {}
        devices.extend(object.get("dev").map(|device| (entry.value, device.raw())));
        // Since ncdu 1.16, a count of links above 1 may stand in for the mark.
        let link_count = object.get("nlink").and_then(|count| count.raw().parse::<u64>().ok());
        let is_linked = is_set("hlnkc") || (link_count > Some(1) && !entry.value.is(Kind::List));
        if let Some(inode) = object.get("ino").filter(|_| is_linked) {
            let device = devices.last().map_or("0", |&(_, device)| device);
            links.entry((device, inode.raw(), size.map(f64::to_bits))).or_default().push(node);
        }
        unread_count += usize::from(is_set("read_error"));
        Ok(())
    })?;
    // The names of one file share its size, so that it counts once whichever of them comes first.
    for names in links.values() {
        for &name in names {
            tree.set_value(name, tree.value(name).unwrap_or(f64::NAN) / names.len() as f64);
        }
    }
    Groups::Own.settle(&mut tree, context);
    Ok(finish(tree, unread_count, context))
}

pub(super) fn is_tree(top: Value<'_>) -> bool {
    let kind = |object: Value<'_>| object.get("type").map(|kind| kind.raw().to_owned());
    let first = top.entries().values().next().filter(|_| top.is(Kind::List));
    first.is_some_and(|first| {
        kind(first).as_deref() == Some("directory") && first.get("contents").is_some()
    }) || first.is_some()
        && top.entries().values().take(2).any(|last| kind(last).as_deref() == Some("report"))
}

/// The top folders go under an unnamed root, which `.` is itself, as in a list of paths.
pub(super) fn read_tree(top: Value<'_>, context: &mut Context<'_>) -> Result<Tree, ProblemAt> {
    context.set_form(InputFormat::TreeJson);
    context.describe("the JSON of tree");
    let (mut unread_count, mut own_size) = (0, None);
    let mut folders: Vec<(Value<'_>, Cow<'_, str>)> = Vec::new();
    let mut tree = Top::Several(vec![top.entries()]).build(|entry, builder, children| {
        let object = entry.value;
        unread_count += usize::from(object.get("error").is_some());
        let is_entry = object.get("type").is_none_or(|kind| kind.raw() != "report");
        let name = match object.get("name") {
            Some(name) => name.label()?,
            None if !is_entry || object.get("error").is_some() => return Ok(()),
            None => return Err(object.problem("expected a file with a \"name\"")),
        };
        let size = object.get("size").and_then(|size| bytes_in(size.raw()));
        // `tree -f` prints whole paths.
        while folders.pop_if(|(folder, _)| !folder.contains(object)).is_some() {}
        let below = folders.last().and_then(|(_, folder)| {
            name.strip_prefix(folder.trim_end_matches('/'))?.strip_prefix('/')
        });
        if name == "." && builder.node_count() == 1 {
            own_size = size;
        } else {
            let node = builder.open(below.unwrap_or(&name));
            builder.set_value(node, size.unwrap_or(f64::NAN));
        }
        if let Some(contents) = object.get("contents") {
            children.push(contents.entries());
            folders.push((object, name));
        }
        Ok(())
    })?;
    tree.set_value(NodeId::ROOT, own_size.unwrap_or(f64::NAN));
    Groups::Folders.settle(&mut tree, context);
    Ok(finish(tree, unread_count, context))
}

fn open(object: Value<'_>, builder: &mut TreeBuilder) -> Result<NodeId, ProblemAt> {
    let name =
        object.get("name").ok_or_else(|| object.problem("expected a file with a \"name\""))?;
    Ok(builder.open(&name.label()?))
}

fn finish(tree: Tree, unread_count: usize, context: &mut Context<'_>) -> Tree {
    if unread_count > 0 {
        context.note(format!(
            "the list is incomplete (folders that could not be read: {unread_count})"
        ));
    }
    let mut tree = siblings::arranged(tree, ChildOrder::Label, context);
    siblings::declare_unordered(&mut tree, context);
    tree.declare_names();
    tree
}
