//! Reads a Newick tree and prints it as an outline.

use treelapse::newick;

fn main() -> Result<(), newick::Error> {
    let tree = newick::parse_tree("((ash:1,elm:1.5)broadleaf:2,('Scots pine':3)conifer:1)trees;")?;
    for node in tree.nodes() {
        let indent = "  ".repeat(tree.depth(node) as usize);
        let length = tree.length(node).map(|length| format!(" ({length})")).unwrap_or_default();
        println!("{indent}{}{length}", tree.label(node));
    }
    println!("{} nodes, {} leaves", tree.node_count(), tree.leaf_count());
    Ok(())
}
