//! The properties and classes that say something about a hierarchy.

use std::borrow::Cow;

/// What a property says of its subject.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Type,
    SubClassOf,
    Broader,
    Narrower,
    /// The object is somewhere above the subject.
    BroaderTransitive,
    NarrowerTransitive,
    SubPropertyOf,
    EquivalentClass,
    /// The subject is the intersection of the classes in the list that is the object.
    IntersectionOf,
    /// The object is the first item of the subject, which is a list.
    First,
    /// The object is the list of the subject's other items.
    Rest,
    /// The object is a concept at the top of the subject.
    HasTopConcept,
    TopConceptOf,
    Label(LabelKind),
    /// The object is a resource whose [`LabelKind::LiteralForm`] is the preferred label.
    LabelResource,
    Deprecated,
    /// The object stands for the subject from now on. This is the record's word for it.
    ReplacedBy(&'static str),
    /// The subject stands for the object from now on.
    Replaces(&'static str),
    /// The object is an id that the subject once had, or that was merged into it.
    AlternativeId,
    /// The subject is a restriction on this property.
    OnProperty,
    /// The subject is a restriction to things that are related to some of this class.
    SomeValuesFrom,
    Imports,
    /// Any other property, which the options may name as a relation.
    Other,
}

/// The properties whose object is a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum LabelKind {
    Preferred,
    Plain,
    /// What a label resource of SKOS-XL reads.
    LiteralForm,
    /// A name by a vocabulary that is not about hierarchies, such as Dublin Core.
    Title,
}

/// What a class says of the things of its type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Concept,
    Class,
    DeprecatedClass,
}

/// The IRIs with which the other syntaxes state what RDF does.
pub(super) mod iri {
    pub(crate) const TYPE: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
    pub(crate) const FIRST: &str = "http://www.w3.org/1999/02/22-rdf-syntax-ns#first";
    pub(crate) const SUB_CLASS_OF: &str = "http://www.w3.org/2000/01/rdf-schema#subClassOf";
    pub(crate) const SUB_PROPERTY_OF: &str = "http://www.w3.org/2000/01/rdf-schema#subPropertyOf";
    pub(crate) const CLASS: &str = "http://www.w3.org/2002/07/owl#Class";
    pub(crate) const EQUIVALENT_CLASS: &str = "http://www.w3.org/2002/07/owl#equivalentClass";
    pub(crate) const ON_PROPERTY: &str = "http://www.w3.org/2002/07/owl#onProperty";
    pub(crate) const SOME_VALUES_FROM: &str = "http://www.w3.org/2002/07/owl#someValuesFrom";
    pub(crate) const IMPORTS: &str = "http://www.w3.org/2002/07/owl#imports";
}

const RDF: &str = "www.w3.org/1999/02/22-rdf-syntax-ns#";
const RDFS: &str = "www.w3.org/2000/01/rdf-schema#";
const OWL: &str = "www.w3.org/2002/07/owl#";
const XSD: &str = "www.w3.org/2001/XMLSchema#";
const SKOS: &str = "www.w3.org/2004/02/skos/core#";
const SKOS_DRAFT: &str = "www.w3.org/2008/05/skos#";
const SKOS_XL: &str = "www.w3.org/2008/05/skos-xl#";
const ISO_THESAURUS: &str = "purl.org/iso25964/skos-thes#";
const DUBLIN_CORE: &str = "purl.org/dc/terms/";
const SCHEMA: &str = "schema.org/";
const OBO: &str = "purl.obolibrary.org/obo/";
const OBO_IN_OWL: &str = "www.geneontology.org/formats/oboInOwl#";

/// An IRI's namespace, less its scheme since files mix `http` and `https`, and its local name.
fn split(iri: &str) -> (&str, &str) {
    let rest = iri.strip_prefix("http://").or_else(|| iri.strip_prefix("https://")).unwrap_or(iri);
    let start = memchr::memrchr2(b'#', b'/', rest.as_bytes()).map_or(0, |at| at + 1);
    match rest.split_at(start) {
        (SKOS_DRAFT, name) => (SKOS, name),
        parts => parts,
    }
}

/// The last part of an IRI, which stands in for a label.
pub(super) fn local_name(iri: &str) -> &str {
    match split(iri.trim_end_matches(['/', '#'])).1 {
        "" => iri,
        name => name,
    }
}

pub(super) fn meaning(property: &str) -> Meaning {
    match split(property) {
        (RDF, "type") => Meaning::Type,
        (RDFS, "subClassOf") => Meaning::SubClassOf,
        (RDFS, "label") => Meaning::Label(LabelKind::Plain),
        (SKOS, "broader") => Meaning::Broader,
        (SKOS, "narrower") => Meaning::Narrower,
        (SKOS, "broaderTransitive") => Meaning::BroaderTransitive,
        (SKOS, "narrowerTransitive") => Meaning::NarrowerTransitive,
        (ISO_THESAURUS, "broaderGeneric" | "broaderPartitive" | "broaderInstantial") => {
            Meaning::Broader
        }
        (ISO_THESAURUS, "narrowerGeneric" | "narrowerPartitive" | "narrowerInstantial") => {
            Meaning::Narrower
        }
        (RDFS, "subPropertyOf") => Meaning::SubPropertyOf,
        (OWL, "equivalentClass") => Meaning::EquivalentClass,
        (OWL, "intersectionOf") => Meaning::IntersectionOf,
        (RDF, "first") => Meaning::First,
        (RDF, "rest") => Meaning::Rest,
        (DUBLIN_CORE, "title") | (SCHEMA, "name") => Meaning::Label(LabelKind::Title),
        (SKOS, "hasTopConcept") => Meaning::HasTopConcept,
        (SKOS, "topConceptOf") => Meaning::TopConceptOf,
        (SKOS, "prefLabel") => Meaning::Label(LabelKind::Preferred),
        (SKOS_XL, "prefLabel") => Meaning::LabelResource,
        (SKOS_XL, "literalForm") => Meaning::Label(LabelKind::LiteralForm),
        (OWL, "deprecated") => Meaning::Deprecated,
        (OWL, "onProperty") => Meaning::OnProperty,
        (OWL, "someValuesFrom") => Meaning::SomeValuesFrom,
        (OWL, "imports") => Meaning::Imports,
        (DUBLIN_CORE, "isReplacedBy") => Meaning::ReplacedBy("isReplacedBy"),
        (DUBLIN_CORE, "replaces") => Meaning::Replaces("replaces"),
        (SCHEMA, "supersededBy") => Meaning::ReplacedBy("supersededBy"),
        (OBO, "IAO_0100001") | (OBO_IN_OWL, "replacedBy") => Meaning::ReplacedBy("replaced_by"),
        (OBO_IN_OWL, "hasAlternativeId") => Meaning::AlternativeId,
        _ => Meaning::Other,
    }
}

pub(super) fn kind(class: &str) -> Option<Kind> {
    match split(class) {
        (SKOS, "Concept") => Some(Kind::Concept),
        (RDFS | OWL, "Class") => Some(Kind::Class),
        (OWL, "DeprecatedClass") => Some(Kind::DeprecatedClass),
        _ => None,
    }
}

/// Whether a class belongs to the languages themselves, as `owl:Thing` does. Tools add and drop
/// such parents as they save a file, so they are no part of its hierarchy.
pub(super) fn is_built_in(class: &str) -> bool {
    matches!(split(class).0, RDF | RDFS | OWL | XSD | SKOS | SKOS_XL) || holds_obsolete(class)
}

/// Whether this is the class under which files converted from OBO keep their obsolete terms.
pub(super) fn holds_obsolete(class: &str) -> bool {
    split(class) == (OBO_IN_OWL, "ObsoleteClass")
}

/// The IRI that a text stands for, where a record gives an id such as `SO:0000167` as a literal.
///
/// By the rule that maps OBO to OWL, the colon becomes `_`. The namespace is that of the term
/// `beside` which it stands if their prefixes agree, and else the one of that rule.
pub(super) fn iri_of_id<'id>(id: &'id str, beside: &str) -> Cow<'id, str> {
    let name = id.replacen(':', "_", 1);
    let Some((prefix, _)) = name.split_once('_').filter(|_| !id.contains('/')) else {
        return id.into();
    };
    let own = split(beside).1;
    match own.split_once('_') {
        Some((own_prefix, _)) if own_prefix == prefix => {
            format!("{}{name}", &beside[..beside.len() - own.len()]).into()
        }
        _ => format!("http://{OBO}{name}").into(),
    }
}
