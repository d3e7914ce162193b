//! The kinds of hierarchy that the finder must tell from what stands around them.

use treelapse_source::{Certainty, LoadOptions};

use crate::support::{assert_says, loaded, options, read, read_with};

/// Checks that a text surely gives this tree, and that the flags of its plan state the same.
#[track_caller]
fn assert_reads(text: &str, tree: &str) {
    assert_eq!(read(text), format!("f: {tree}"));
    let plan = &loaded(text).plans[0];
    assert_eq!(plan.certainty, Certainty::Sure, "{:?}", plan.rivals);
    assert_eq!(read_with(text, &stated(&plan.flags)), format!("f: {tree}"), "{:?}", plan.flags);
}

fn stated(flags: &[(&str, String)]) -> LoadOptions {
    options(|options| {
        for (flag, value) in flags {
            let (one, several) =
                (Some(value.clone()), value.split(',').map(str::to_owned).collect());
            match *flag {
                "--within" => options.within = one,
                "--level-columns" => options.columns.levels = several,
                "--relations" => options.relations = several,
                "--id-column" => options.columns.id = one,
                "--parent-column" => options.columns.parent = one,
                "--name-column" => options.columns.name = one,
                "--value-column" => options.columns.value = one,
                "--path-column" => options.columns.path = one,
                "--code-column" => options.columns.code = one,
                _ => {}
            }
        }
    })
}

#[test]
fn prose_and_side_lists_are_no_children() {
    let parts = r#""parts": [{"name": "rule", "parts": [{"name": "item"}, {"name": "item"}]}], "owners": [{"name": "Ann"}]"#;
    let duty = |title: &str, more: &str| format!(r#"{{"title": "{title}", {parts}{more}}}"#);
    let buckets = duty("Buckets", &format!(r#", "duties": [{}]"#, duty("Sand", "")));
    let text = format!(
        r#"{{"book": {{"groups": [{{"title": "Fire", "duties": [{buckets}, {}]}}]}}}}"#,
        duty("Bells", "")
    );
    assert_reads(&text, "(((Sand)Buckets,Bells)Fire)");
    let links = "<map><topic ref='a'><topic ref='x'/></topic><topic ref='b'/>
        <table><row><cell><topic ref='a'/></cell><cell><topic ref='b'/></cell></row></table></map>";
    assert_reads(links, "((x)a,b)");
}

#[test]
fn leaves_without_names_are_labelled_by_their_sentences() {
    let text = "- Name: Locks\n  Items:\n  - Name: Doors\n    Items:\n    - Duty: Shut it.\n    - Duty: Bolt it.\n- Name: Lights\n";
    assert_reads(text, "(((Shut it.,Bolt it.)Doors)Locks,Lights)");
}

#[test]
fn labels_and_children_may_lie_in_inner_objects() {
    let lists = r#"{"node_attributes": [{"label": "r"}], "children": [{"leaf_attributes": [{"label": "a"}]},
        {"node_attributes": [{"label": "b"}], "children": [{"leaf_attributes": [{"label": "x"}]}]}]}"#;
    assert_reads(lists, "(a,(x)b)r");
    let point = |label: &str, below: &str| {
        format!("<point><head><text>{label}</text></head><below>{below}</below></point>")
    };
    let text =
        format!("<toc>{}{}</toc>", point("a", &(point("x", "") + &point("y", ""))), point("b", ""));
    assert_reads(&text, "((x,y)a,b)");
}

#[test]
fn keys_are_labels_beside_fields_and_settings() {
    let ledger = r#"{"name": "Club", "tree": {"Cash": {"Bar": {}, "Door": {"kind": "Till"}, "side": "Asset"}, "Debts": {"Tabs": {}, "side": "Owed"}}}"#;
    assert_reads(ledger, "((Bar,Door)Cash,(Tabs)Debts)");
    let site = "site_name: Bees\ntheme:\n  name: plain\n  features: [tabs, top]\nnav:\n- Home: index.md\n- Hives:\n  - Skeps: skeps.md\n";
    assert_reads(site, "(Home,(Skeps)Hives)");
    assert_reads(
        r#"{"North": [{"name": "a", "pop": "x"}, {"name": "b"}], "South": [{"name": "c"}]}"#,
        "((a,b)North,(c)South)",
    );
    assert_reads("<life><Plants><Oak/><Elm/></Plants><Fungi/></life>", "((Oak,Elm)Plants,Fungi)");
}

#[test]
fn records_of_xml_refer_to_parents_or_children() {
    let accounts = "<book><money><id>EUR</id></money><account><name>r</name><id type='guid'>1</id></account>
        <account><name>a</name><id type='guid'>2</id><parent type='guid'>1</parent></account></book>";
    assert_reads(accounts, "(a#2)r#1");
    let class = |code: &str, links: &str, label: &str| {
        format!(
            "<Class code='{code}'>{links}<Rubric kind='note'><Label>See below</Label></Rubric>
            <Rubric kind='preferred'><Label xml:lang='en'>{label}</Label></Rubric></Class>"
        )
    };
    let classes = [
        class("1", "<SubClass code='2'/><SubClass code='3'/>", "All"),
        class("2", "", "Cows"),
        class("3", "", "Hens"),
    ];
    assert_reads(&format!("<list>{}</list>", classes.concat()), "(Cows#2,Hens#3)All#1");
    let flaws = "<l><flaw id='1' name='r'/><flaw id='2' name='a'><tie kind='ChildOf' to='1'/><tie kind='PeerOf' to='3'/></flaw>
        <flaw id='3' name='b'><tie kind='ChildOf' to='1'/></flaw></l>";
    assert_reads(flaws, "(a#2,b#3)r#1");
}

#[test]
fn the_ids_of_children_are_no_leaves() {
    let text =
        "- {id: k1, name: r, children: [k2, k3]}\n- {id: k2, name: a}\n- {id: k3, name: b}\n";
    assert_reads(text, "(a#k2,b#k3)r#k1");
}

#[test]
fn of_a_list_of_ancestors_the_nearest_is_the_parent() {
    let text = r#"{"A": [{"id": "3", "name": "x", "parents": ["1", "2"]}, {"id": "1", "name": "r", "parents": []}],
        "B": [{"id": "2", "name": "a", "parents": ["1"]}]}"#;
    assert_reads(text, "((x#3)a#2)r#1");
    assert!(!loaded(text).sequence.steps()[0].tree().has_other_parents());
}

#[test]
fn links_may_stand_among_the_objects() {
    let text = r#"{"objects": [{"type": "method", "id": "1", "name": "r"}, {"type": "method", "id": "2", "name": "a"},
        {"type": "method", "id": "3", "name": "b"}, {"type": "cook", "id": "4", "name": "Ann"},
        {"type": "tie", "relation": "used-by", "source_ref": "2", "target_ref": "4"},
        {"type": "tie", "relation": "submethod-of", "source_ref": "2", "target_ref": "1"},
        {"type": "tie", "relation": "submethod-of", "source_ref": "3", "target_ref": "1"}]}"#;
    assert_reads(text, "(a#2,b#3)r#1");
}

#[test]
fn a_network_is_refused() {
    let text = r#"{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}], "links": [{"source": "a", "target": "b"},
        {"source": "a", "target": "c"}, {"source": "b", "target": "c"}]}"#;
    assert_says(&read(text), &["error", "a network, not a hierarchy"]);
}

#[test]
fn lists_side_by_side_may_be_the_levels() {
    let text = "[[lands]]\nid = 1\nname = 'N'\n[[lands]]\nid = 2\nname = 'S'\n".to_owned()
        + &[(1, 'a', 1), (2, 'b', 1), (3, 'c', 2)]
            .map(|(id, name, land)| {
                format!("[[towns]]\nid = {id}\nname = '{name}'\nland_id = {land}\n")
            })
            .concat();
    assert_reads(&text, "((a#towns.1,b#towns.2)N#lands.1,(c#towns.3)S#lands.2)");
}

#[test]
fn lists_of_numbers_are_no_leaves_and_lists_of_names_may_be_paths() {
    let row = |(group, name): (&str, &str)| {
        format!("- {{group: {group}, name: {name}, colour: [1, 2]}}\n")
    };
    let rows = [("N", "a"), ("N", "b"), ("N", "c"), ("S", "d"), ("S", "e"), ("S", "f")];
    assert_eq!(read(rows.map(row).concat()), "f: ((a,b,c)N,(d,e,f)S)");
    let paths = "- line: [Food]\n- line: [Food, Fruit]\n- line: [Food, Fruit, Pear]\n- line: [Food, Nuts]\n";
    assert_eq!(read(paths), "f: (((Pear)Fruit,Nuts)Food)");
}

#[test]
fn the_user_can_name_the_part_and_is_told_of_the_others() {
    let text =
        r#"{"main": [{"title": "a", "items": [{"title": "x"}]}], "more": {"footer": ["b", "c"]}}"#;
    let within =
        |path: &str| read_with(text, &options(|options| options.within = Some(path.into())));
    assert_eq!(within("more.footer"), "f: (b,c)");
    assert_says(&within("side"), &["error", "\"side\"", "\"main\", \"more\""]);
}

#[test]
fn fields_may_be_named_by_an_attribute_and_leaves_may_lack_ids() {
    let records = "<data><record id='1'><field name='name'>r</field></record>
        <record id='2'><field name='name'>a</field><field name='parent_id' ref='1'/></record></data>";
    assert_reads(records, "(a#2)r#1");
    let menu = "[[main]]\nname = 'Docs'\nidentifier = 'd'\n[[main]]\nname = 'Use'\nparent = 'd'\n";
    assert_reads(menu, "(Use#d/Use)Docs#d");
}

#[test]
fn lists_of_codes_and_lists_within_lists_are_doubted() {
    for text in [
        r#"[{"name": "Ear", "places": ["A01.4", "B02.1"]}, {"name": "Eye", "places": ["A01.5"]}]"#,
        r#"["Life", ["Plants", ["Oak"], ["Elm"]], ["Fungi", ["Cep"]]]"#,
    ] {
        assert_eq!(loaded(text).plans[0].certainty, Certainty::Doubted, "{text}");
    }
}

#[test]
fn a_list_of_names_with_a_slash_or_a_description_stays_flat() {
    let text = r#"{"description": "Some trades", "old trades": ["a", "b", "c", "d", "e/f", "g"]}"#;
    assert_reads(text, "(a,b,c,d,e/f,g)");
}

#[test]
fn no_piece_of_an_interrupted_list_is_lost() {
    let count = |text: String| {
        loaded(&format!("<all>{text}</all>")).sequence.steps()[0].tree().node_count()
    };
    let edge = |n: usize| format!("<node id='n{n}'/><edge source='n{}' target='n{n}'/>", n / 2);
    assert_eq!(count("<node id='n0'/>".to_owned() + &(1..400).map(edge).collect::<String>()), 400);
    let record = |n: usize| format!("<a id='n{n}' parent='n{}'/><b x='1'/>", n / 2);
    assert_eq!(count((0..11_000).map(record).collect()), 11_000);
}
