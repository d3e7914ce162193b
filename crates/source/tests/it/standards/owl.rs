//! OBO, OWL and OBO Graphs. One ontology must give the same tree in each of its syntaxes.

use treelapse_source::{InputFormat, LoadOptions};

use super::{ids, links, links_with, load, said};
use crate::support::{assert_says, assert_survives_damage, options, read};

/// A yew is defined as a tree that bears needles, and stated to be a conifer, which is a tree by its
/// own definition. So only the conifer is directly under "tree".
const EXPECTED: &str = "conifer<tree, needle<, tree<, yew<conifer";

const OBO: &str = "format-version: 1.4\nid: trees\n\n[Term]\nid: T:1\nname: tree\t! a comment\n\n\
    [Term]\nid: T:2\nname: needle {source=\"a } ! b\"} ! c\n\
    is_a: T:1 {gci_filler=\"X:1\", gci_relation=\"in\"}\n\n\
    [Term]\nid: T:3\nname: conifer\nintersection_of: T:1\nintersection_of: bears T:2\n\n\
    [Term]\nid: T:4\nname: yew\nis_a: T:3 {note=\"no gci_relation\"}\nintersection_of: T:1 ! tree\n\n\
    [Term]\nid: T:5\nis_obsolete: true\nreplaced_by: T:4\n";

const TURTLE: &str = r#"@prefix : <http://e.org/T_> . @prefix owl: <http://www.w3.org/2002/07/owl#> .
    @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
    :1 rdfs:label "tree" . :2 a owl:Class; rdfs:label "needle" .
    :3 rdfs:label "conifer"; owl:intersectionOf (:1 [owl:onProperty <http://e.org/bears>; owl:someValuesFrom :2]) .
    :4 rdfs:label "yew"; rdfs:subClassOf :3, [owl:unionOf (:2 :1)] .
    [owl:intersectionOf ([owl:intersectionOf (:1 [owl:complementOf :2])])] owl:equivalentClass :4 .
    :5 a owl:Class; owl:deprecated true; <http://purl.obolibrary.org/obo/IAO_0100001> :4 .
"#;

const FUNCTIONAL: &str = r#"# A comment
Prefix(:=<http://e.org/T_>)
Prefix( obo: = <http://purl.obolibrary.org/obo/> )
Ontology(<http://e.org/trees> <http://e.org/trees/2>
Annotation(rdfs:comment "A \"quote\", a ) and a # in
two lines")
Declaration(Class(:2))
Declaration(Class(:5))
AnnotationAssertion(Annotation(Annotation(:a "b") rdfs:label "no") rdfs:label :1 "tree"^^xsd:string)
AnnotationAssertion(rdfs:label <http://e.org/T_2> "needle"@EN)
AnnotationAssertion(rdfs:label :2 "Nadel"@de)
AnnotationAssertion(rdfs:label :3 "conifer") # (
AnnotationAssertion(rdfs:label :4 "yew")
EquivalentClasses(ObjectIntersectionOf(:1 ObjectSomeValuesFrom(<http://e.org/bears> :2)) :3)
EquivalentClasses(:4 ObjectIntersectionOf(:1 ObjectMinCardinality(1 :p :2)))
SubClassOf(Annotation(rdfs:comment "c") :4 :3)
SubClassOf(:4 ObjectUnionOf(:1 :2))
SubClassOf(ObjectIntersectionOf(:2 :4) :1)
SubClassOf(:1 owl:Thing)
HasKey(:1 (:p) ())
AnnotationAssertion(owl:deprecated :5 "true"^^<http://www.w3.org/2001/XMLSchema#boolean>)
AnnotationAssertion(obo:IAO_0100001 :5 :4)
)
"#;

const GRAPHS: &str = r#"{"graphs": [{"nodes": [
    {"id": "T:3", "lbl": "conifer", "type": "CLASS"}, {"id": "T:4", "lbl": "yew"},
    {"id": "T:5", "type": "CLASS", "meta": {"deprecated": true, "basicPropertyValues": [{"pred": "o/IAO_0100001", "val": "T:4"}]}},
    {"id": "R:1", "lbl": "bears", "type": "PROPERTY"}, {"id": "subset", "lbl": "a subset"}],
  "edges": [{"sub": "T:4", "pred": "is_a", "obj": "T:3"}, {"sub": "R:1", "pred": "is_a", "obj": "R:2"},
    {"sub": "T:1", "pred": "is_a", "obj": "http://www.w3.org/2002/07/owl#Thing"}],
  "logicalDefinitionAxioms": [{"definedClassId": "T:4", "genusIds": ["T:1"]},
    {"definedClassId": "T:3", "genusIds": ["T:1"], "restrictions": [null, {"propertyId": "R:1", "fillerId": "T:2"}]}]},
  {"nodes": [{"id": "T:1", "lbl": "tree", "type": "CLASS"}, {"id": "T:2", "lbl": "needle", "type": "CLASS"}]}]}"#;

const JSON_LD: &str = r#"{"@context": {"@vocab": "http://www.w3.org/2002/07/owl#", "t": "http://e.org/T_", "id": "@id",
    "label": "r:label", "r": "http://www.w3.org/2000/01/rdf-schema#", "kinds": {"@reverse": "r:subClassOf", "@type": "@id"}},
  "@graph": [{"id": "t:1", "label": "tree"}, {"id": "t:2", "@type": "Class", "label": {"@value": "needle", "@language": "en"}},
    {"id": "t:3", "label": "conifer", "kinds": "http://e.org/T_4", "equivalentClass": {"intersectionOf": {"@list": [
      {"id": "t:1"}, {"onProperty": {"id": "http://e.org/bears"}, "someValuesFrom": {"id": "t:2"}}]}}},
    {"id": "t:4", "label": "yew"},
    {"id": "t:5", "@type": "Class", "deprecated": true, "http://purl.obolibrary.org/obo/IAO_0100001": {"id": "t:4"}}]}"#;

#[test]
fn every_syntax_gives_the_same_tree_relations_and_record() {
    let bearing = options(|options| options.relations = vec!["bears".into()]);
    for text in [OBO, TURTLE, FUNCTIONAL, GRAPHS, JSON_LD] {
        assert_eq!(links(text), EXPECTED, "{text}");
        assert_says(&links_with(text, &bearing), &["conifer<tree+needle"]);
        let loaded = load(text, &LoadOptions::default());
        let record: Vec<_> = loaded.sequence.steps()[0].tree().replacements().collect();
        assert!(
            matches!(&record[..], [line] if line.old.ends_with('5') && line.new.is_some()),
            "{text}"
        );
    }
}

#[test]
fn a_genus_is_a_parent_beside_one_that_does_not_lead_to_it() {
    let text = OBO.replace("is_a: T:3", "is_a: T:2");
    assert_says(&links(text), &["yew<tree+needle"]);
}

#[test]
fn json_ld_keeps_ids_as_they_are_written() {
    assert_eq!(ids(JSON_LD), ["t:1", "t:3", "t:4", "t:2"]);
}

#[test]
fn obo_graphs_may_have_no_edges() {
    let text = r#"{"graphs": [{"nodes": [{"id": "T:1", "lbl": "a", "type": "CLASS"}, {"id": "T:2", "type": "CLASS"}]}]}"#;
    assert_eq!(links(text), "T:2<, a<");
}

#[test]
fn broken_functional_syntax_is_refused_at_its_line() {
    let with = |old: &str, new: &str| read(FUNCTIONAL.replacen(old, new, 1));
    assert_says(&with("SubClassOf(:1", "SubClasOf(:1"), &["f:19:", "expected an axiom"]);
    assert_says(&with("owl:Thing)", "owl:Thing"), &["f:20:", "closing bracket"]);
    assert_says(&with("owl:Thing", "x:Thing"), &["f:19:", "prefix x: is not declared"]);
    assert_says(&with("HasKey", "<<<<<<< HEAD\nHasKey"), &["f:20:", "<<<<<<< HEAD"]);
    let start = FUNCTIONAL.find("Ontology").unwrap_or_default() + "Ontology(".len();
    for end in start..FUNCTIONAL.len() - ")\n".len() {
        assert!(read(&FUNCTIONAL[..end]).starts_with("error"), "{}", &FUNCTIONAL[..end]);
    }
}

#[test]
fn obo_that_ends_within_a_line_may_be_cut_off() {
    assert_says(&said(&OBO[..OBO.len() - 2]), &["may be cut off"]);
    assert!(!said(OBO).contains("cut off"));
}

#[test]
fn brackets_are_nested_only_up_to_a_limit() {
    let limit = ["nested deeper than the limit of 100000"];
    assert_says(&read(format!("{TURTLE}:a :b {}", "(".repeat(100_001))), &limit);
    let complements = "ObjectComplementOf(".repeat(100_001);
    assert_says(&read(FUNCTIONAL.replace("owl:Thing", &complements)), &limit);
    let many = "(".repeat(100_001);
    let quoted = format!(
        "{TURTLE}# {many}\n:a :b '''it's \\''' {many}''', \"{many}\", <http://e.org/{many}> ."
    );
    assert_eq!(links(quoted), EXPECTED);
}

#[test]
fn damaged_files_give_a_tree_or_an_error() {
    assert_survives_damage(FUNCTIONAL.as_bytes(), InputFormat::OwlFunctional);
    assert_survives_damage(OBO.as_bytes(), InputFormat::Obo);
    assert_survives_damage(GRAPHS.as_bytes(), InputFormat::Json);
    assert_survives_damage(JSON_LD.as_bytes(), InputFormat::Json);
}
