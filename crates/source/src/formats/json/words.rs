//! What keys usually mean. They are in lower case, without a namespace or punctuation.

use super::value::unescaped;
use crate::sheet::header_key;

/// The keys of a label, the better first.
pub(super) const LABELS: [&str; 11] = [
    "name",
    "label",
    "preflabel",
    "lbl",
    "title",
    "displayname",
    "scientificname",
    "text",
    "topic",
    "caption",
    "navtitle",
];

/// What the other keys of labels have in them, in several languages.
const LABEL_PARTS: [&str; 9] =
    ["name", "nom", "naam", "nazwa", "label", "tit", "libell", "bezeichnung", "heading"];

/// The keys that hold the name where a usual key for labels holds a code.
pub(super) const DESCRIPTIONS: [&str; 3] = ["desc", "description", "title"];

/// The keys of an id, the better first.
pub(super) const IDS: [&str; 11] =
    ["id", "uri", "iri", "uuid", "guid", "identifier", "taxid", "taxonid", "key", "code", "pk"];

/// The keys of a value that count wherever they stand.
pub(super) const VALUES: [&str; 2] = ["value", "size"];

/// Those that count where no object has one of [`VALUES`].
pub(super) const OTHER_VALUES: [&str; 7] =
    ["amount", "bytes", "count", "loc", "population", "total", "weight"];

/// d3 keeps the children of a collapsed node under `_children`, which is the same word.
pub(super) const CHILDREN: &str = "children";

/// The other keys of children. XML names each child, so it has the singular.
const MEMBERS: [&str; 23] = [
    "bookmark", "branches", "contents", "element", "elements", "entries", "entry", "file", "files",
    "item", "items", "kids", "leaf", "leaves", "left", "member", "members", "narrower", "node",
    "nodes", "page", "pages", "right",
];

/// Keys that start like those of children, and are none.
const NO_CHILDREN: [&str; 7] =
    ["subject", "submit", "subscri", "substit", "subset", "subtitle", "subtotal"];

/// How the keys of lists end that say something about a node, and hold no children.
const REMARKS: [&str; 18] = [
    "attribute",
    "note",
    "aliases",
    "ancestors",
    "attributes",
    "authors",
    "examples",
    "images",
    "keywords",
    "labels",
    "links",
    "names",
    "notes",
    "references",
    "related",
    "synonyms",
    "tags",
    "xrefs",
];

const PARENTS: [&str; 9] = [
    "broader",
    "isa",
    "manager",
    "managerid",
    "pid",
    "reportsto",
    "subclassof",
    "superclass",
    "superclasses",
];

const SUCCESSORS: [&str; 8] = [
    "isreplacedby",
    "mergedinto",
    "replacedby",
    "replacement",
    "supersededby",
    "supercededby",
    "termreplacedby",
    "useinstead",
];

const PREDECESSORS: [&str; 4] = ["altid", "altids", "replaces", "supersedes"];

const OBSOLETE: [&str; 3] = ["deprecated", "obsolete", "revoked"];

/// A key as the lists here have it. One that is all punctuation stays as it is.
pub(super) fn word(key: &str) -> String {
    let key = unescaped(key);
    Some(header_key(&key)).filter(|word| !word.is_empty()).unwrap_or_else(|| key.into_owned())
}

pub(super) fn is_for_children(word: &str) -> bool {
    word.starts_with("child")
        || MEMBERS.contains(&word)
        || (word.starts_with("sub")
            && !is_for_parents(word)
            && !NO_CHILDREN.iter().any(|start| word.starts_with(start)))
}

pub(super) fn is_for_parents(word: &str) -> bool {
    word.starts_with("parent")
        || word.starts_with("broader")
        || (word.ends_with("parent") && word != "transparent")
        || word.ends_with("parentid")
        || PARENTS.contains(&word)
}

pub(super) fn is_for_ancestors(word: &str) -> bool {
    word.starts_with("ancest") || word == "lineage"
}

pub(super) fn is_like_label(word: &str) -> bool {
    LABELS.contains(&word) || LABEL_PARTS.iter().any(|part| word.contains(part))
}

/// Whether a key is spelt as programs spell the names of fields: `site_name`, `isGroup`, `@id`.
pub(super) fn is_field_name(key: &str) -> bool {
    key.starts_with(|first: char| first.is_ascii_lowercase() || "_$@#".contains(first))
        && key.bytes().all(|byte| byte.is_ascii_graphic())
}

/// Whether a relation of this name leads from a node to its parent.
pub(super) fn is_upward_relation(word: &str) -> bool {
    let is_part = ["child", "instance", "kind", "member", "part", "sub"]
        .iter()
        .any(|start| word.trim_start_matches("is").starts_with(start));
    (is_part && word.ends_with("of"))
        || ["belongsto", "hasparent", "parent", "specialization"].contains(&word)
        || PARENTS.contains(&word)
}

/// Whether a relation of this name leads from a node to its child.
pub(super) fn is_downward_relation(word: &str) -> bool {
    ["child", "composition", "contains", "haschild", "haspart", "includes", "narrower", "parentof"]
        .contains(&word)
}

/// Whether a list under this key is known to hold no children.
pub(super) fn is_for_remarks(word: &str) -> bool {
    REMARKS.iter().any(|ending| word.ends_with(ending))
        || is_for_parents(word)
        || Fate::of(word).is_some()
}

/// What a key says about the life of a term.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fate {
    /// It is obsolete, if the value is true.
    Obsolete,
    /// It is obsolete, if the value is a word for that.
    Status,
    Successors,
    Predecessors,
}

impl Fate {
    pub(super) fn of(word: &str) -> Option<Self> {
        match word {
            "status" => Some(Self::Status),
            _ if OBSOLETE.iter().any(|ending| word.ends_with(ending)) => Some(Self::Obsolete),
            _ if SUCCESSORS.contains(&word) => Some(Self::Successors),
            _ if PREDECESSORS.contains(&word) => Some(Self::Predecessors),
            _ => None,
        }
    }
}

pub(super) fn says_obsolete(status: &str) -> bool {
    OBSOLETE.iter().any(|word| status.eq_ignore_ascii_case(word))
}
