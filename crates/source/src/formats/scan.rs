//! A real directory, with the sizes of its files.

use std::{
    fs::{self, DirEntry},
    io,
    path::Path,
};

use treelapse_tree::{Tree, TreeBuilder};

use super::{found::check_node_count, siblings};
use crate::{Problem, context::Context, error::ProblemAt, options::InputFormat, plan::Flag};

/// The root is unnamed, so that the scans of two directories match. A link is a leaf of size 0.
pub(super) fn read(folder: &Path, context: &mut Context<'_>) -> Result<Tree, ProblemAt> {
    if !fs::metadata(folder)?.is_dir() {
        return Err(Problem::NotADirectory("a scan").into());
    }
    context.record_file(folder);
    context.set_form(InputFormat::Scan);
    context.describe("a directory, with the sizes of its files in bytes");
    context.set_flag(Flag::Input, InputFormat::Scan);
    let mut builder = TreeBuilder::new();
    builder.declare_names();
    builder.open("");
    let mut pending = vec![entries(folder)?.into_iter()];
    while let Some(siblings) = pending.last_mut() {
        let Some(entry) = siblings.next() else {
            pending.pop();
            builder.close();
            continue;
        };
        let node = builder.open(&entry.file_name().to_string_lossy());
        check_node_count(builder.node_count())?;
        let (size, below) = inspect(&entry).unwrap_or_else(|error| {
            context.note(format!("cannot look into {}: {error}", entry.path().display()));
            (f64::NAN, Vec::new())
        });
        if below.is_empty() {
            builder.set_value(node, size);
        }
        pending.push(below.into_iter());
    }
    let mut tree = builder.finish()?;
    siblings::declare_unordered(&mut tree, context);
    tree.sum_values();
    Ok(tree)
}

/// An entry's size, and the entries in it.
fn inspect(entry: &DirEntry) -> io::Result<(f64, Vec<DirEntry>)> {
    let metadata = entry.metadata()?;
    let size = if metadata.is_file() { metadata.len() as f64 } else { 0.0 };
    Ok((size, if metadata.is_dir() { entries(&entry.path())? } else { Vec::new() }))
}

fn entries(folder: &Path) -> io::Result<Vec<DirEntry>> {
    let mut entries = fs::read_dir(folder)?.collect::<io::Result<Vec<_>>>()?;
    entries.sort_by_cached_key(DirEntry::file_name);
    Ok(entries)
}
