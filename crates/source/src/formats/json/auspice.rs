//! The phylogenies of Nextstrain's Auspice, in version 2 of its format.

use treelapse_tree::{NodeId, Tree, TreeBuilder};

use super::{
    value::{Kind, Value},
    walk::Top,
};
use crate::{context::Context, error::ProblemAt, formats::found::push, options::InputFormat};

/// The attributes that give a node's distance from the root, of which the first that it has counts.
const POSITIONS: [&str; 2] = ["div", "num_date"];

pub(super) fn is_auspice(top: Value<'_>) -> bool {
    let root = top.get("tree").and_then(|tree| tree.one_or_all().next());
    root.is_some_and(|root| {
        root.get("node_attrs").is_some()
            || top.get("version").is_some_and(|version| version.raw() == "v2")
    })
}

pub(super) fn read(top: Value<'_>, context: &mut Context<'_>) -> Result<Tree, ProblemAt> {
    let trees = top.get("tree").filter(|tree| tree.is_nested());
    let trees =
        trees.ok_or_else(|| top.problem("expected Auspice's JSON, which has a \"tree\""))?;
    let attribute = |node: Value<'_>, key: &str| -> Option<f64> {
        let attribute = node.get("node_attrs")?.get(key)?;
        attribute.get("value").unwrap_or(attribute).raw().parse().ok()
    };
    let position_key = POSITIONS
        .into_iter()
        .find(|key| trees.one_or_all().any(|root| attribute(root, key).is_some()));
    context.set_form(InputFormat::Auspice);
    context.describe(match position_key {
        Some(key) => format!("Auspice's JSON, with branch lengths from {key:?}"),
        None => "Auspice's JSON".to_owned(),
    });

    let roots = match (trees.kind(), trees.entries().nth(1)) {
        (Kind::List, Some(_)) => Top::Several(vec![trees.entries()]),
        (Kind::List, None) => Top::Root(trees.entries()),
        _ => Top::Root(trees.alone()),
    };
    // The nodes above the next, each with its distance from the root.
    let mut open: Vec<(Value<'_>, Option<f64>)> = Vec::new();
    roots.build(|entry, builder, children| {
        let object = entry.value;
        let name =
            object.get("name").ok_or_else(|| object.problem("expected a node with a \"name\""))?;
        let node = builder.open(&name.label()?);
        while open.pop_if(|(above, _)| !above.contains(object)).is_some() {}
        let position = position_key.and_then(|key| attribute(object, key));
        if let Some((own, above)) = position.zip(open.last().and_then(|(_, above)| *above)) {
            builder.set_length(node, own - above);
        }
        push(&mut open, (object, position))?;
        annotate(object, node, builder);
        children.extend(object.get("children").map(Value::entries));
        Ok(())
    })
}

/// Keeps a node's traits, such as its country, and the labels of its branch, such as its clade.
fn annotate(object: Value<'_>, node: NodeId, builder: &mut TreeBuilder) {
    let labels = object.get("branch_attrs").and_then(|branch| branch.get("labels"));
    for entry in object.get("node_attrs").into_iter().chain(labels).flat_map(Value::entries) {
        let value = entry.value.get("value").unwrap_or(entry.value).text();
        if let Some(key) = entry.key.filter(|_| !value.is_empty()) {
            builder.annotate(node, &key.text(), &value);
        }
    }
}
