//! JSON under other keys than d3's, flat lists, and what programs write.

use treelapse_source::{Certainty, InputFormat, command_line, load_bytes};
use treelapse_tree::Tree;

use crate::support::{assert_says, loaded, notices, options, read, read_with};

fn tree(text: &str) -> Tree {
    Tree::clone(loaded(text).sequence.steps()[0].tree())
}

/// Each line of the record as `old>new`.
fn record(tree: &Tree) -> Vec<String> {
    tree.replacements()
        .map(|line| format!("{}>{}", line.old, line.new.unwrap_or_default()))
        .collect()
}

/// Each node that has other parents as `node<parent`.
fn other_parents(tree: &Tree) -> Vec<String> {
    let pairs =
        tree.nodes().flat_map(|node| tree.other_parents(node).map(move |parent| (node, parent)));
    pairs.map(|(node, parent)| format!("{}<{}", tree.label(node), tree.label(parent))).collect()
}

#[test]
fn labels_and_children_are_found_under_any_keys() {
    for text in [
        r#"{"title": "r", "items": [{"title": "a", "items": [{"title": "x"}]}, {"title": "b"}]}"#,
        r#"{"art": "G", "wort": "r", "unter": [{"art": "G", "wort": "a", "unter": [{"art": "G", "wort": "x"}]}, {"art": "G", "wort": "b"}]}"#,
        r#"{"name": "r", "tags": [{"name": "t"}], "lands": [{"land": "a", "towns": ["x"]}, {"land": "b", "towns": []}]}"#,
        r#"{"ok": true, "data": {"name": "r", "children": [{"name": "a", "children": ["x"]}, "b"]}}"#,
        r#"{"data": {"name": "r"}, "children": [{"data": {"name": "a"}, "children": [{"data": {"name": "x"}}]}, {"data": {"name": "b"}}]}"#,
        r#"{"name": "r", "uses": {"a": {"v": "1", "uses": {"x": {"v": "2"}}}, "b": {"v": "1"}}}"#,
        r#"{"name": "r", "folders": [{"name": "a", "folders": [], "files": [{"name": "x"}]}], "files": [{"name": "b"}]}"#,
    ] {
        assert_eq!(read(text), "f: ((x)a,b)r", "{text}");
    }
}

#[test]
fn the_plan_names_the_keys_and_flags_can_change_them() {
    let text = r#"{"en": "r", "de": "w", "sub": [{"en": "a", "de": "e", "n": 2}]}"#;
    let flags = command_line(&loaded(text).plans[0].flags);
    assert_says(&flags, &["--name-column en", "--level-columns sub", "--input json"]);
    let german = options(|options| {
        (options.columns.name, options.columns.value) = (Some("de".into()), Some("n".into()))
    });
    assert_eq!(read_with(text, &german), "f: (e=2)w=2");
    let french = options(|options| options.columns.name = Some("fr".into()));
    let said = notices(&load_bytes(&[("f", text.as_bytes())], &french).unwrap());
    assert_says(&said, &["has no effect: no object has the key \"fr\"", "\"de\""]);
}

#[test]
fn the_objects_within_a_row_are_its_columns_and_listed_numbers_are_no_members() {
    let town = |(number, (region, name)): (usize, (&str, &str))| {
        format!(r#"{{"nome": "{name}", "regione": {{"nome": "{region}"}}, "cap": ["{number}"]}}"#)
    };
    let towns = ["N", "S", "N", "S", "N", "S", "N", "S", "N"]
        .into_iter()
        .zip("a b c d e f g h i".split(' '));
    let text = format!("[{}]", towns.enumerate().map(town).collect::<Vec<_>>().join(","));
    assert_eq!(read(&text), "f: ((a,c,e,g,i)N,(b,d,f,h)S)");
    assert_eq!(read(r#"[{"name": "a", "cap": ["1", "2"]}]"#), "f: ((1,2)a)");
}

#[test]
fn children_that_are_the_members_of_an_object_have_no_order() {
    assert!(
        tree(r#"{"name": "r", "children": {"a": {"name": "a"}, "b": {"name": "b"}}}"#)
            .is_unordered()
    );
    assert!(!tree(r#"{"name": "r", "children": [{"name": "a"}, {"name": "b"}]}"#).is_unordered());
}

#[test]
fn lists_that_fit_equally_are_doubted_and_each_rival_can_be_stated() {
    let text = r#"{"name": "r", "cats": [{"name": "a"}], "dogs": [{"name": "b"}]}"#;
    let plan = &loaded(text).plans[0];
    assert_eq!(plan.certainty, Certainty::Doubted);
    let flags = plan.rivals.iter().map(|rival| &rival.flags).chain([&plan.flags]);
    let flags: String = flags.map(|flags| command_line(flags) + " \n").collect();
    assert_says(&flags, &["columns cats ", "columns dogs ", "columns cats,dogs "]);
    let dogs = options(|options| options.columns.levels = vec!["dogs".into()]);
    assert_eq!(read_with(text, &dogs), "f: (b)r");
}

#[test]
fn objects_that_nothing_tells_apart_have_no_labels() {
    let text = r#"{"type": "A", "children": [{"type": "A"}, {"type": "A"}, {"type": "A"}]}"#;
    assert_says(&notices(&loaded(text)), &["no object has a label"]);
    let types = options(|options| options.columns.name = Some("type".into()));
    assert_eq!(read_with(text, &types), "f: (A,A,A)A");
}

#[test]
fn ids_that_only_the_leaves_have_are_kept() {
    let leaves = r#"{"name": "r", "children": [{"name": "g", "children": [{"name": "a", "id": "1"}]}, {"name": "b", "id": "2"}]}"#;
    assert_eq!(read(leaves), "f: ((a#1)g,b#2)r");
    let nulls = r#"{"name": "r", "id": null, "children": [{"name": "a", "id": "1"}, {"name": "b", "id": null}]}"#;
    assert_eq!(read(nulls), "f: (a#1,b)r");
    assert_eq!(read(nulls.replace(r#", "id": null"#, "")), "f: (a,b)r");
}

#[test]
fn a_label_is_taken_in_the_language_asked_for() {
    let text = r#"{"prefLabel": {"de": "Obst", "en": "fruit"}, "narrower": [{"prefLabel": {"fr": "poire"}}]}"#;
    assert_eq!(read(text), "f: (poire)fruit");
    assert_eq!(
        read_with(text, &options(|options| options.language = Some("de".into()))),
        "f: (poire)Obst"
    );
}

#[test]
fn keys_may_be_the_labels_or_the_steps() {
    assert_eq!(
        read(r#"{"F": {"a": 1, "b": 2.5}, "N": ["h", {"w": null}]}"#),
        "f: ((a=1,b=2.5)F=3.5,(h,w)N)=3.5"
    );
    let years = r#"{"2024": {"name": "r", "children": [{"name": "b"}]}, "2023": {"name": "r", "children": [{"name": "a"}]}}"#;
    assert_eq!(read(years), "2023: (a)r | 2024: (b)r");
}

#[test]
fn flat_lists_are_linked_by_their_ids() {
    for text in [
        r#"[{"id": 3, "parentId": 2, "name": "x"}, {"id": 1, "parentId": 0, "name": "r"}, {"id": 2, "parentId": 1, "name": "a"}]"#,
        "{\"id\": 1, \"name\": \"r\"}\n{\"id\": 2, \"parent\": 1, \"name\": \"a\"}\n{\"id\": 3, \"parent\": 2, \"name\": \"x\"}\n",
        r##"{"rows": [{"id": "1", "parent": "#", "text": "r"}, {"id": "2", "parent": "1", "text": "a"}, {"id": "3", "parent": "2", "text": "x"}]}"##,
        r#"[{"id": 1, "name": "r", "child_ids": [2]}, {"id": 2, "name": "a", "child_ids": [3]}, {"id": 3, "name": "x", "child_ids": []}]"#,
        r#"{"1": {"name": "r"}, "2": {"name": "a", "parent": "1"}, "3": {"name": "x", "parent": "2"}}"#,
        r#"{"nodes": [{"id": 1, "name": "r"}, {"id": 2, "name": "a"}, {"id": 3, "name": "x"}], "links": [{"source": 1, "target": 2}, {"source": 2, "target": 3}]}"#,
    ] {
        assert_eq!(read(text), "f: ((x#3)a#2)r#1", "{text}");
        assert!(tree(text).is_unordered());
    }
}

#[test]
fn faults_in_a_flat_list_are_placed() {
    let missing = "[{\"id\": 1},\n{\"id\": 2, \"parent\": 1},\n{\"id\": 3, \"parent\": 9}]";
    assert_says(&read(missing), &["error: f:3:", "\"9\" is missing"]);
    assert_says(&read(r#"[{"id": 1, "parent": 2}, {"id": 2, "parent": 1}]"#), &["error", "cycle"]);
}

#[test]
fn a_repeated_id_is_one_node_with_several_parents() {
    let text = r#"{"children": [
        {"uri": "2", "name": "b", "children": [{"uri": "3", "name": "x", "children": [{"uri": "4", "name": "y"}]}]},
        {"uri": "1", "name": "a", "children": [{"uri": "3", "name": "x", "children": [{"uri": "4", "name": "y"}]}]}],
      "deprecated": [{"uri": "9", "name": "old", "useInstead": ["3", "4"]}]}"#;
    let tree = tree(text);
    assert_eq!((tree.node_count(), other_parents(&tree)), (5, vec!["x<b".to_owned()]));
    assert_eq!(record(&tree), ["9>3", "9>4"]);
    assert_says(&notices(&loaded(text)), &["obsolete terms (1)"]);
}

#[test]
fn an_id_that_stands_for_different_nodes_is_not_used() {
    let text = r#"[{"id": 1, "name": "a", "children": [{"id": 1, "name": "x"}]}]"#;
    assert_eq!(read(text), "f: ((x)a)");
    assert_says(&notices(&loaded(text)), &["\"1\" stands for different nodes"]);
}

#[test]
fn ontologies_keep_their_parents_and_their_record() {
    let linked = tree(
        r#"{"@context": {}, "@graph": [
        {"@id": "s:A", "@type": "rdfs:Class", "rdfs:label": "a", "rdfs:subClassOf": {"@id": "other:Thing"}},
        {"@id": "s:B", "@type": "rdfs:Class", "rdfs:label": {"@language": "en", "@value": "b"}},
        {"@id": "s:p", "@type": "rdf:Property", "rdfs:label": "p"},
        {"@id": "s:X", "@type": "rdfs:Class", "rdfs:label": "x", "supersededBy": {"@id": "s:B"}, "rdfs:subClassOf": [{"@id": "s:B"}, {"@id": "s:A"}]}]}"#,
    );
    assert_eq!(
        (linked.node_count(), other_parents(&linked), record(&linked)),
        (4, vec!["x<b".to_owned()], vec!["s:X>s:B".to_owned()])
    );

    let graphs = r#"{"graphs": [{"nodes": [
        {"id": "o/T_1", "lbl": "a", "type": "CLASS"}, {"id": "o/T_2", "lbl": "b", "type": "CLASS"},
        {"id": "o/T_3", "lbl": "c", "type": "CLASS"}, {"id": "o/P", "lbl": "part of", "type": "PROPERTY"},
        {"id": "o/T_4", "lbl": "d", "type": "CLASS", "meta": {"deprecated": true, "basicPropertyValues": [{"pred": "o/IAO_0100001", "val": "T:2"}]}}],
      "edges": [{"sub": "o/T_2", "pred": "is_a", "obj": "o/T_1"}, {"sub": "o/T_3", "pred": "o/P", "obj": "o/T_1"}]}]}"#;
    assert_eq!(read(graphs), "f: ((b#o/T_2)a#o/T_1,c#o/T_3)");
    assert_eq!(record(&tree(graphs)), ["o/T_4>o/T_2"]);
    let with_parts = options(|options| options.relations = vec!["part_of".into()]);
    assert_eq!(read_with(graphs, &with_parts), "f: (b#o/T_2,c#o/T_3)a#o/T_1");
}

#[test]
fn auspice_gives_lengths_and_traits() {
    let text = r#"{"version": "v2", "meta": {}, "tree": {"name": "N0", "node_attrs": {"div": 1}, "children": [
        {"name": "N1", "node_attrs": {"div": 2}, "children": [{"name": "a", "node_attrs": {"div": 5, "country": {"value": "Peru"}}}]},
        {"name": "b", "node_attrs": {"div": 1.5}}]}}"#;
    assert_eq!(loaded(text).plans[0].form, InputFormat::Auspice);
    let tree = tree(text);
    let lengths: Vec<_> = tree.nodes().map(|node| tree.length(node)).collect();
    assert_eq!(lengths, [None, Some(1.0), Some(3.0), Some(0.5)]);
    assert!(
        tree.leaves()
            .flat_map(|leaf| tree.annotations(leaf))
            .any(|pair| pair == ("country", "Peru"))
    );
}

#[test]
fn the_sizes_of_ncdu_add_up_with_each_file_once() {
    let text = r#"[1, 2, {"progname": "ncdu"}, [{"name": "/d", "asize": 1, "dsize": 4},
        {"name": "z", "asize": 3, "dsize": 8, "ino": 7, "hlnkc": true},
        [{"name": "s", "dsize": 4, "read_error": true}, {"name": "y", "asize": 3, "dsize": 8, "ino": 7, "hlnkc": true}],
        {"name": "e"}]]"#;
    assert_eq!(read(text), "f: (e=0,(y=4)s=8,z=4)/d=16");
    assert_says(&notices(&loaded(text)), &["could not be read: 1"]);
    let lengths = options(|options| options.columns.value = Some("asize".into()));
    assert_says(&read_with(text, &lengths), &["/d=4"]);
}

#[test]
fn the_json_of_tree_reads_like_its_drawing() {
    let text = r#"[{"type": "directory", "name": ".", "size": 4096, "contents": [
        {"type": "file", "name": "b", "size": 5001}, {"type": "directory", "name": "a", "size": 4096, "contents": [{"error": "opening dir"}]}]},
      {"type": "report", "directories": 1, "files": 1}]"#;
    assert_eq!(read(text), "f: (a=4096,b=5001)=13193");
    assert_eq!(loaded(text).plans[0].form, InputFormat::TreeJson);
}

#[test]
fn a_list_of_paths_or_of_rows_is_a_table() {
    assert_eq!(read(r#"["a/x", "a/y", "b"]"#), "f: ((x,y)a,b)");
    assert_eq!(
        read(r#"[{"path": "a/x", "size": 1.125}, {"path": "a/y", "size": 2}]"#),
        "f: ((x=1.125,y=2)a=3.125)=3.125"
    );
    let levels = r#"[{"region": "E", "land": "m"}, {"region": "E", "land": "s"}, {"region": "A", "land": "j"}, {"region": "A", "land": "n"}]"#;
    assert_eq!(read(levels), "f: ((m,s)E,(j,n)A)");
}

#[test]
fn no_form_overflows_the_stack() {
    const DEPTH: usize = 100_000;
    let folders = format!("[1,0,{{}},{}{}]", r#"[{"name":"d"},"#.repeat(DEPTH), "]".repeat(DEPTH));
    let keys = format!("{}1{}", r#"{"k":"#.repeat(DEPTH), "}".repeat(DEPTH));
    let ignored = format!(
        r#"{{"name":"r","children":["a"],"x":{}{}}}"#,
        "[".repeat(DEPTH),
        "]".repeat(DEPTH)
    );
    let depths = [folders, keys, ignored].map(|text| tree(&text).max_depth() as usize);
    assert_eq!(depths, [DEPTH - 1, DEPTH, 1]);
}

mod corpus {
    use treelapse_source::LoadOptions;
    use treelapse_testkit::corpus;

    use crate::support::load_path;

    #[test]
    #[ignore = "needs TREELAPSE_CORPUS"]
    fn the_astronomy_thesaurus_has_the_terms_and_parents_of_its_rdf() {
        let data = corpus("data/published/uat");
        let [json, rdf] = ["json", "rdf"]
            .map(|form| load_path(data.join(form), &LoadOptions::default()).unwrap().sequence);
        // The first release has no ids in its JSON.
        for (json, rdf) in json.steps().iter().zip(rdf.steps()).skip(1) {
            let [json, rdf] = [json.tree(), rdf.tree()].map(|tree| {
                let parents = |node| tree.parent(node).into_iter().chain(tree.other_parents(node));
                let links = tree.nodes().flat_map(|node| {
                    parents(node).map(move |parent| (tree.key(node), tree.key(parent)))
                });
                links.collect::<std::collections::BTreeSet<_>>()
            });
            assert!(json == rdf && json.len() > 2400);
        }
    }
}
