//! SKOS, with the vocabularies that extend it.

use treelapse_source::LoadOptions;

use super::{ids, links, links_with, load, said};
use crate::support::{assert_says, options};

fn turtle(statements: &str) -> String {
    format!(
        "@prefix : <http://e.org/> . @prefix s: <http://www.w3.org/2004/02/skos/core#> .
        @prefix iso: <http://purl.org/iso25964/skos-thes#> .
        @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n{statements}\n"
    )
}

#[test]
fn kinds_of_broader_and_of_concept_count_as_those() {
    let text = turtle(
        ":a iso:narrowerPartitive :b . :c iso:broaderInstantial :b . :d :inside :c .
        :inside rdfs:subPropertyOf :in . :in rdfs:subPropertyOf s:broader .
        :e a :Topic . :Topic rdfs:subClassOf :Term . :Term rdfs:subClassOf s:Concept . :f a :Other .",
    );
    assert_eq!(links(text), "a<, b<a, c<b, d<c, e<");
}

#[test]
fn a_transitive_link_counts_where_no_shorter_ones_lead_there() {
    let text = turtle(
        ":b s:broaderTransitive :a . :c s:broaderTransitive :a, :b . :a s:narrowerTransitive :d . :d s:broader :c .",
    );
    assert_eq!(links(text), "a<, b<a, c<b, d<c");
}

#[test]
fn a_blank_concept_is_a_node_without_an_id() {
    let text = turtle(
        ":a s:narrower [s:prefLabel \"y\"; s:narrower :b], [s:prefLabel \"x\"; s:narrower :b] .",
    );
    assert_eq!(links(&text), "a<, b<x+y, x<a, y<a");
    assert_eq!(ids(&text), ["http://e.org/a", "http://e.org/b"]);
}

#[test]
fn a_flat_list_of_concepts_is_read_beside_a_few_classes_and_says_so() {
    let text = turtle(
        ":K rdfs:subClassOf :L . :a a s:Concept . :b a s:Concept . :c a s:Concept . :d a s:Concept .",
    );
    assert_eq!(links(&text), "a<, b<, c<, d<");
    assert_says(&said(&text), &["more classes have a parent"]);
    let loaded = load(&text, &LoadOptions::default());
    let remedies: Vec<_> = loaded.notices.iter().flat_map(|notice| notice.remedies()).collect();
    assert_eq!(remedies[0].flags, [("--relations", "subClassOf".to_owned())]);
}

#[test]
fn json_ld_may_be_expanded_or_have_maps_of_languages() {
    let expanded = r#"[{"@id": "http://e.org/b", "http://www.w3.org/2004/02/skos/core#broader": [{"@id": "http://e.org/a"}],
        "http://www.w3.org/2004/02/skos/core#prefLabel": [{"@value": "ash"}]},
        {"@id": "http://e.org/a", "http://purl.org/dc/terms/title": [{"@value": "tree"}]}]"#;
    assert_eq!(links(expanded), "ash<tree, tree<");
    let mapped = r#"{"@context": [{"@vocab": "http://www.w3.org/2004/02/skos/core#", "@base": "http://e.org/"},
        {"prefLabel": {"@container": "@language"}, "broader": {"@type": "@id"}}],
        "@graph": [{"@id": "a", "prefLabel": {"en": "tree", "de": "Baum"}},
        {"@id": "b", "prefLabel": {"en": "ash", "de": "Esche"}, "broader": ["http://e.org/a"]}]}"#;
    assert_eq!(
        links_with(mapped, &options(|it| it.language = Some("de".into()))),
        "Baum<, Esche<Baum"
    );
}
