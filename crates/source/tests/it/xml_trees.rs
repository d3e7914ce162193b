//! phyloXML and NeXML.

use std::sync::Arc;

use treelapse_source::{InputFormat, LoadOptions, load_bytes};
use treelapse_tree::{NodeId, Tree};

use crate::support::{assert_says, assert_survives_damage, read};

const PHYLOXML: &str = r#"<?xml version="1.0"?>
<phyloxml xmlns="http://www.phyloxml.org">
  <phylogeny rooted="true"><name>genes</name>
    <clade>
      <clade branch_length="0.5"><confidence type="bootstrap">95</confidence>
        <clade><sequence><name>adh</name></sequence>
          <taxonomy><code>FRAEX</code><scientific_name>Fraxinus</scientific_name></taxonomy>
          <branch_length> 1e-1 </branch_length></clade>
        <clade><taxonomy><code>ULMMI</code></taxonomy><name>elm &amp; <![CDATA[<co>]]></name></clade>
      </clade>
      <clade><name>oak</name><other><name>no label</name><clade/></other></clade>
    </clade>
  </phylogeny>
</phyloxml>"#;

const NEXML: &str = r#"<nex:nexml xmlns:nex="http://www.nexml.org/2009">
  <otus id="o"><otu id="t1" label="Fraxinus"/><otu id="t2" label="elm &amp; &lt;co>"/><otu id="oak"/></otus>
  <trees otus="o"><tree id="g" label="genes">
    <node id="5" otu="oak"/><node id="4" otu="t2"/><node id="3" label="n3" otu="t1"/>
    <node id="2"/><node id="1" root="true"/>
    <edge source="1" target="2" length="0.5"><meta property="x:support" content="95"/></edge>
    <edge source="2" target="3" length="0.1"/><edge source="2" target="4"/><edge source="1" target="5"/>
  </tree></trees>
</nex:nexml>"#;

fn tree(text: &str) -> Arc<Tree> {
    let loaded =
        load_bytes(&[("f", text.as_bytes())], &LoadOptions::default()).expect("readable XML");
    loaded.sequence.steps()[0].tree().clone()
}

#[test]
fn both_give_the_tree_that_newick_gives() {
    let newick = tree("[&R] ((Fraxinus:0.1,'elm & <co>')[&support=95]:0.5,oak);");
    for text in [PHYLOXML, NEXML] {
        assert_eq!(tree(text), newick);
        assert!(!tree(text).has_declared_names() && !tree(text).has_keys());
    }
}

#[test]
fn several_trees_are_named_if_their_names_tell_them_apart() {
    let file = |names: [&str; 2]| {
        let tree = |name| {
            format!("<phylogeny><name>{name}</name><clade><name>a</name></clade></phylogeny>")
        };
        read(format!("<phyloxml>{}<phylogeny/></phyloxml>", names.map(tree).concat()))
    };
    assert_eq!(file(["old", "new"]), "old: a | new: a");
    assert_eq!(file(["tree", "tree"]), "f#1: a | f#2: a");
}

#[test]
fn a_node_of_a_network_keeps_its_other_parents() {
    let tree = tree(&NEXML.replace("</tree>", r#"<edge source="2" target="5"/></tree>"#));
    let oak = tree.nodes().find(|&node| tree.label(node) == "oak").unwrap();
    assert_eq!(tree.other_parents(oak).collect::<Vec<_>>(), [NodeId::new(1)]);
}

#[test]
fn faults_are_refused_at_their_line() {
    assert_says(&read(PHYLOXML.replace("1e-1", "long")), &["f:8:", "\"long\" is not a number"]);
    assert_says(&read(PHYLOXML.replace("</phyloxml>", "")), &["cut off"]);
    assert_says(&read(PHYLOXML.replace("</other>", "")), &["f:11:", "not valid XML"]);
    assert_says(&read(PHYLOXML.replace("</phylogeny>", "<clade/></phylogeny>")), &["second top"]);
    assert_says(&read(NEXML.replace("target=\"4\"", "target=\"9\"")), &["f:7:", "the id \"9\""]);
    assert_says(&read(NEXML.replace("otu=\"t2\"", "otu=\"t9\"")), &["f:4:", "no <otu>"]);
    assert_says(&read(NEXML.replace("id=\"2\"", "id=\"3\"")), &["two nodes have the id"]);
    assert_says(&read("<?xml version=\"1.0\"?><svg/>"), &["XML, but not"]);
    assert_says(&read("<!DOCTYPE html><html></html>"), &["a web page"]);
}

#[test]
fn depth_overflows_no_stack() {
    const DEPTH: usize = 100_000;
    let (open, close) = ("<clade>".repeat(DEPTH), "</clade>".repeat(DEPTH));
    let text = format!("<phyloxml><phylogeny>{open}{close}</phylogeny></phyloxml>");
    assert_eq!(tree(&text).max_depth() as usize, DEPTH - 1);
}

#[test]
fn damaged_files_give_a_tree_or_an_error() {
    assert_survives_damage(PHYLOXML.as_bytes(), InputFormat::PhyloXml);
    assert_survives_damage(NEXML.as_bytes(), InputFormat::Nexml);
}
