//! OBO, SKOS, RDFS and OWL.

use fastrand::Rng;
use treelapse_source::{InputFormat, LoadOptions, Loaded, load_bytes};
use treelapse_tree::{NodeId, Tree};

use crate::support::{
    assert_says, assert_survives_damage, folder, load_path, notices, options, outline, read,
};

const OBO: &str = r#"format-version: 1.2
! A comment

[Term]
id: X:1
name: limb

[Term]
name: hand ! the id may come later
id: X:2
alt_id: X:20
def: "The end of an arm: [of a primate]." []
is_a: X:1 {source="a"} ! limb

[Term]
id: X:3
name: finger {comment="b"}
is_a: X:4
is_a: X:1
relationship: BFO:0000050 X:2 ! hand

[Term]
id: X:4
name: N-{2-yl}\! di\
git

[Term]
id: X:5
name: obsolete paw
is_obsolete: true
replaced_by: X:2

[Term]
id: X:6
is_obsolete: true
consider: X:2

[Typedef]
id: BFO:0000050
name: part of
is_a: overlaps
"#;

const OWL: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE rdf:RDF [
  <!-- It's a > and a ] in a comment -->
  <!ENTITY w3 "http://www.w3.org/"> <!ENTITY owl '&w3;2002/07/owl#'>
  <!ENTITY obo "http://purl.obolibrary.org/obo/">
]>
<rdf:RDF xmlns:rdf="&w3;1999/02/22-rdf-syntax-ns#" xmlns:rdfs="&w3;2000/01/rdf-schema#"
    xmlns="&owl;" xmlns:obo="&obo;" xmlns:in="http://www.geneontology.org/formats/oboInOwl#">
  <ObjectProperty rdf:about="&obo;BFO_0000050"><rdfs:label>part of</rdfs:label></ObjectProperty>
  <Class rdf:about="&obo;X_1">
    <rdfs:label>limb</rdfs:label><rdfs:subClassOf rdf:resource="&owl;Thing"/>
  </Class>
  <Class rdf:about="&obo;X_2">
    <rdfs:label><![CDATA[hand &obo;]]></rdfs:label><rdfs:subClassOf rdf:resource="&obo;X_1"/>
    <in:hasAlternativeId>X:20</in:hasAlternativeId>
  </Class>
  <Class rdf:about="&obo;X_3">
    <rdfs:subClassOf rdf:resource="&obo;X_1"/>
    <rdfs:subClassOf><Restriction>
      <onProperty rdf:resource="&obo;BFO_0000050"/><someValuesFrom rdf:resource="&obo;X_2"/>
    </Restriction></rdfs:subClassOf>
  </Class>
  <Class rdf:about="&obo;X_5">
    <deprecated>true</deprecated><obo:IAO_0100001>X:2</obo:IAO_0100001>
  </Class>
</rdf:RDF>"#;

const PREFIXES: &str = "@prefix : <http://e.org/> . @prefix dct: <http://purl.org/dc/terms/> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix xl: <http://www.w3.org/2008/05/skos-xl#> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n";

const SKOS: &str = r#":1 skos:prefLabel "plants"@en, "Pflanzen"@de; skos:narrower :2 .
:2 skos:prefLabel "trees"@en-GB, "Bäume"@de; rdfs:label "woody"@en-GB .
:3 skos:broader :2, :1; xl:prefLabel [ xl:literalForm "ash"@en ]; dct:isPartOf :4 .
:4 a skos:Concept; skos:prefLabel "wood" .
:5 a skos:Concept; owl:deprecated true; dct:isReplacedBy :3, :4 .
:Descriptor rdfs:subClassOf skos:Concept .
"#;

fn load(text: &str, options: &LoadOptions) -> Loaded {
    load_bytes(&[("f", text.as_bytes())], options).expect("a readable ontology")
}

fn plain(text: &str) -> Loaded {
    load(text, &LoadOptions::default())
}

fn tree(loaded: &Loaded) -> &Tree {
    loaded.sequence.steps()[0].tree()
}

/// Each named node with all its parents, such as `ash<plants+trees`.
fn parents(loaded: &Loaded) -> String {
    let tree = tree(loaded);
    let entry = |node: NodeId| {
        let parents = tree.parent(node).into_iter().chain(tree.other_parents(node));
        let labels: Vec<_> = parents.map(|parent| tree.label(parent)).collect();
        format!("{}<{}", tree.label(node), labels.join("+"))
    };
    let named = tree.nodes().filter(|&node| tree.key(node).is_some());
    named.map(entry).collect::<Vec<_>>().join(", ")
}

fn record(loaded: &Loaded) -> Vec<String> {
    let short = |id: &str| id.rsplit('/').next().unwrap_or_default().to_owned();
    let line = |line: treelapse_tree::Replacement<'_>| {
        format!("{} {}>{}", line.evidence, short(line.old), short(line.new.unwrap_or_default()))
    };
    tree(loaded).replacements().map(line).collect()
}

fn with_relation(name: &str) -> LoadOptions {
    options(|options| options.relations = vec![name.into()])
}

#[test]
fn obo_terms_are_under_all_their_parents() {
    for text in [OBO.to_owned(), OBO.replace('\n', "\r\n"), OBO.replace("format-version: 1.2", "")]
    {
        let loaded = plain(&text);
        assert_eq!(
            parents(&loaded),
            "limb<, hand<limb, finger<limb+N-{2-yl}! digit, N-{2-yl}! digit<"
        );
        assert_eq!(record(&loaded), ["alt_id X:20>X:2", "obsolete X:6>", "replaced_by X:5>X:2"]);
        let plan = &loaded.plans[0];
        assert_eq!((plan.form, plan.rows, plan.left_out[0].count), (InputFormat::Obo, Some(6), 2));
        assert_says(&plan.evidence.concat(), &["other relations", "part of (1)"]);
    }
}

#[test]
fn a_relation_is_named_by_its_label_or_its_id() {
    for name in ["part_of", "partOf", "BFO:0000050", "obo:BFO_0000050"] {
        assert_says(&parents(&load(OBO, &with_relation(name))), &["finger<limb+hand+"]);
        assert_says(&parents(&load(OWL, &with_relation(name))), &["X_3<limb+hand"]);
    }
    let skos = load(&format!("{PREFIXES}{SKOS}"), &with_relation("dct:isPartOf"));
    assert_says(&parents(&skos), &["ash<plants+trees+wood"]);
    let unknown = notices(&load(OBO, &with_relation("regulates")));
    assert_says(&unknown, &["has no effect", "relation regulates", "part of (1)"]);
}

#[test]
fn parents_that_are_undefined_or_obsolete_are_told_of() {
    let text = "import: other.obo\n[Term]\nid: a\nis_a: far\nis_a: old\n[Term]\nid: old\nis_obsolete: true";
    let loaded = plain(text);
    assert_eq!(parents(&loaded), "far<, a<far");
    assert_says(
        &notices(&loaded),
        &["imports are not read", "such as far (1)", "from a to old (1)"],
    );
}

#[test]
fn a_cycle_is_cut_at_one_place_in_any_order_of_terms() {
    let mut stanzas =
        [("top", ""), ("c", "top"), ("a", "c"), ("b", "a"), ("c", "b")].map(|(id, parent)| {
            match parent {
                "" => format!("[Term]\nid: {id}\n"),
                _ => format!("[Term]\nid: {id}\nis_a: {parent}\n"),
            }
        });
    let mut rng = Rng::with_seed(15);
    for _ in 0..20 {
        rng.shuffle(&mut stanzas);
        let loaded = plain(&stanzas.concat());
        assert_eq!(parents(&loaded), "top<, c<top, a<c, b<a");
        assert_says(&notices(&loaded), &["cycle, c > a > b > c", "not putting c under b"]);
    }
}

#[test]
fn broken_obo_is_refused_at_its_line() {
    assert_says(&read("[Term]\nid: a\nis_a X:1"), &["f:3:", "not valid OBO", "is_a X:1"]);
    assert_says(&read("[Term]\nid: a\n\n[Term]\nname: b"), &["f:4:", "no id"]);
    assert_says(&read("[Term]\nid: a\n\nid: b"), &["the id b has no [Term]"]);
    assert_says(&read("[Term]\nid: a\n<<<<<<< HEAD\n"), &["f:3:"]);
    assert_says(&read("[Term]\nid: a\nis_a:"), &["lacks its value"]);
    assert_says(&read("format-version: 1.4\n"), &["no tree found"]);
}

#[test]
fn owl_classes_are_read_through_their_entities() {
    let loaded = plain(OWL);
    assert_eq!(parents(&loaded), "limb<, hand &obo;<limb, X_3<limb");
    assert_eq!(tree(&loaded).key(NodeId::ROOT), Some("http://purl.obolibrary.org/obo/X_1"));
    assert_eq!(record(&loaded), ["alt_id X_20>X_2", "replaced_by X_5>X_2"]);
    assert_eq!(loaded.plans[0].form, InputFormat::RdfXml);
}

#[test]
fn a_declared_encoding_is_heeded() {
    let text = OWL.replace("UTF-8", "KOI8-R").replace("limb", "???");
    let oak = |(at, byte): (usize, u8)| match text.find("???").and_then(|it| at.checked_sub(it)) {
        Some(letter @ 0..3) => b"\xc4\xd5\xc2"[letter],
        _ => byte,
    };
    assert_says(&read(text.bytes().enumerate().map(oak).collect::<Vec<_>>()), &["дуб"]);
}

#[test]
fn concepts_are_linked_by_broader_and_narrower() {
    let loaded = plain(&format!("{PREFIXES}{SKOS}"));
    assert_eq!(parents(&loaded), "plants<, trees<plants, ash<plants+trees, wood<");
    assert_eq!(record(&loaded), ["isReplacedBy 5>3", "isReplacedBy 5>4"]);
    assert_says(&notices(&loaded), &["classes beside the SKOS concepts (1)", "obsolete terms (1)"]);
}

#[test]
fn the_order_of_statements_does_not_matter() {
    let mut lines: Vec<_> = SKOS.lines().collect();
    let (expected, mut rng) = (plain(&format!("{PREFIXES}{SKOS}")), Rng::with_seed(15));
    for _ in 0..10 {
        rng.shuffle(&mut lines);
        assert_eq!(tree(&plain(&format!("{PREFIXES}{}", lines.join("\n")))), tree(&expected));
    }
}

#[test]
fn a_language_is_picked_and_its_gaps_are_told_of() {
    let text = format!("{PREFIXES}{SKOS}");
    let language = |tag: &str| load(&text, &options(|it| it.language = Some(tag.into())));
    assert_eq!(parents(&language("DE")), "Pflanzen<, Bäume<Pflanzen, ash<Pflanzen+Bäume, wood<");
    assert_says(&notices(&language("de")), &["no label in de", "(1)"]);
    assert_says(&notices(&language("fi")), &["no term has a label in fi", "de, en, en-gb"]);
    let obo = load(OBO, &options(|options| options.language = Some("de".into())));
    assert_says(&notices(&obo), &["language", "has no effect"]);
}

#[test]
fn n_triples_need_no_types_or_labels() {
    let text = "# A comment\n\
        <http://e.org/Dog> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <http://e.org/Pet> .\n\
        <http://e.org/Cur> <http://www.w3.org/2000/01/rdf-schema#subClassOf> <http://e.org/Pet> .\n\
        <http://e.org/Cur> <https://schema.org/supersededBy> <http://e.org/Dog> .\n";
    let loaded = plain(text);
    assert_eq!(
        (parents(&loaded).as_str(), loaded.plans[0].form),
        ("Pet<, Dog<Pet", InputFormat::NTriples)
    );
    assert_eq!(record(&loaded), ["supersededBy Cur>Dog"]);
}

#[test]
fn broken_rdf_is_refused_at_its_line() {
    assert_says(&read(format!("{PREFIXES}:a skos:broader no:b .")), &["f:5:", "not valid Turtle"]);
    assert_says(&read(format!("{PREFIXES}:a skos:broader :b")), &["not valid Turtle"]);
    assert_says(
        &read(format!("{PREFIXES}:a dct:title \"b\" .")),
        &["no SKOS concept and no class"],
    );
    assert_says(&read(OWL.replace("</rdf:RDF>", "")), &["cut off"]);
    assert_says(&read(OWL.replace("limb", "&arm;")), &["f:11:", "&arm; is not declared"]);
    assert_says(
        &read("Prefix: : <http://e.org/>\nOntology:"),
        &["Manchester", "save it as RDF/XML"],
    );
}

#[test]
fn no_other_file_is_read() {
    let files = folder(&[("other.txt", "private"), ("other.ttl", ":a rdfs:subClassOf :b .")]);
    let other = files.path().join("other.txt");
    let declared = format!("<!ENTITY other SYSTEM \"{}\"> ]>", other.display());
    let with_entity = OWL.replace("\n]>", &declared);
    assert_eq!(read(&with_entity), read(OWL));
    let refusal = read(with_entity.replace("limb", "&other;"));
    assert_says(&refusal, &["&other; is an external entity"]);

    let main = files.path().join("main.ttl");
    let text = format!("{PREFIXES}:o owl:imports <other.ttl> . :c a owl:Class .");
    std::fs::write(&main, text).unwrap();
    let loaded = load_path(main, &LoadOptions::default()).unwrap();
    assert_eq!(parents(&loaded), "c<");
    assert_says(&notices(&loaded), &["imports are not read"]);
}

#[test]
fn entities_expand_only_up_to_a_limit() {
    let with = |entities: &str| {
        read(OWL.replace("\n]>", &format!("{entities}]>")).replace("limb", "&e0;"))
    };
    let tenfold =
        |level: usize| format!("<!ENTITY e{level} \"{}\">", format!("&e{};", level + 1).repeat(10));
    let levels: String = (0..10).map(tenfold).collect();
    let last = format!("<!ENTITY e10 \"{}\">", "ha".repeat(5000));
    assert_says(&with(&(levels.clone() + &last)), &["entities expand", "limit of 16 MiB"]);
    assert_says(&with("<!ENTITY e0 \"&e1;\"><!ENTITY e1 \"&e0;\">"), &["limit of 16 levels"]);
    let late = OWL.replace("</rdf:RDF>", &format!("<!DOCTYPE a [{levels}]></rdf:RDF>"));
    assert_says(&read(late), &["DOCTYPE must come first"]);
}

#[test]
fn depth_overflows_no_stack() {
    const DEPTH: usize = 50_000;
    let chain: String =
        (1..DEPTH).map(|id| format!("[Term]\nid: {id}\nis_a: {}\n", id - 1)).collect();
    assert_eq!(tree(&plain(&chain)).max_depth() as usize, DEPTH - 1);
    let brackets =
        format!("{PREFIXES}:a a owl:Class; :p {}:b{} .", "[ :p ".repeat(DEPTH), "]".repeat(DEPTH));
    assert_eq!(parents(&plain(&brackets)), "a<");
    let elements = OWL.replace("</rdf:RDF>", &"<Class><rdfs:subClassOf>".repeat(DEPTH));
    assert_says(&read(elements), &["nested deeper than the limit"]);
}

#[test]
fn a_broken_release_in_a_folder_stops_the_run() {
    let files = folder(&[("1.obo", OBO), ("2.obo", "Not Found"), ("3.owl", OWL)]);
    assert_says(&outline(load_path(files.path(), &LoadOptions::default())), &["2.obo:1:", "OBO"]);
}

#[test]
fn damaged_files_give_a_tree_or_an_error() {
    let turtle = format!("@base <http://e.org/a/b> .\n{PREFIXES}{SKOS}<../c> skos:broader <#d> .");
    assert_survives_damage(OBO.as_bytes(), InputFormat::Obo);
    assert_survives_damage(OWL.as_bytes(), InputFormat::RdfXml);
    assert_survives_damage(turtle.as_bytes(), InputFormat::Turtle);
}

mod corpus {
    use treelapse_testkit::corpus;

    use super::*;

    #[test]
    #[ignore = "needs TREELAPSE_CORPUS"]
    fn nodes_and_links_are_as_their_publishers_have_them() {
        let cases: [(&str, &[(usize, usize)]); 2] = [
            ("sequence-ontology/versions", &[(2219, 2310), (2363, 2465), (2404, 2509)]),
            ("uat/rdf", &[(2097, 2464), (2122, 2481), (2123, 2483), (2276, 2646), (2275, 2645)]),
        ];
        let data = corpus("data/published");
        for (path, expected) in cases {
            let loaded = load_path(data.join(path), &LoadOptions::default()).unwrap();
            let counts = loaded.sequence.steps().iter().map(|step| {
                let tree = step.tree();
                let links =
                    |node| usize::from(tree.depth(node) > 1) + tree.other_parents(node).count();
                (tree.node_count() - 1, tree.nodes().map(links).sum())
            });
            assert_eq!(counts.collect::<Vec<_>>(), expected, "{path}");
        }
    }
}
