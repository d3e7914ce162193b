//! What keys usually mean. They are in lower case, without a namespace or punctuation.

use super::value::unescaped;
use crate::sheet::header_key;

/// The keys of a label, the better first.
pub(super) const LABELS: [&str; 10] = [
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
];

/// The keys of an id, the better first.
pub(super) const IDS: [&str; 10] =
    ["id", "uri", "iri", "uuid", "guid", "identifier", "taxid", "taxonid", "key", "code"];

/// The keys of a value that count wherever they stand.
pub(super) const VALUES: [&str; 2] = ["value", "size"];

/// Those that count where no object has one of [`VALUES`].
pub(super) const OTHER_VALUES: [&str; 7] =
    ["amount", "bytes", "count", "loc", "population", "total", "weight"];

/// d3 keeps the children of a collapsed node under `_children`, which is the same word.
pub(super) const CHILDREN: &str = "children";

const MEMBERS: [&str; 13] = [
    "branches",
    "child",
    "childnodes",
    "contents",
    "elements",
    "entries",
    "files",
    "items",
    "kids",
    "leaves",
    "members",
    "narrower",
    "nodes",
];

/// How the keys of lists end that say something about a node, and hold no children.
const REMARKS: [&str; 16] = [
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

const OBSOLETE: [&str; 4] = ["deprecated", "isdeprecated", "isobsolete", "obsolete"];

/// A key as the lists here have it. One that is all punctuation stays as it is.
pub(super) fn word(key: &str) -> String {
    let key = unescaped(key);
    Some(header_key(&key)).filter(|word| !word.is_empty()).unwrap_or_else(|| key.into_owned())
}

pub(super) fn is_for_children(word: &str) -> bool {
    word.starts_with("child")
        || MEMBERS.contains(&word)
        || (word.starts_with("sub") && !is_for_parents(word))
}

pub(super) fn is_for_parents(word: &str) -> bool {
    word.starts_with("parent") || word.ends_with("parent") || PARENTS.contains(&word)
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
            _ if OBSOLETE.contains(&word) => Some(Self::Obsolete),
            _ if SUCCESSORS.contains(&word) => Some(Self::Successors),
            _ if PREDECESSORS.contains(&word) => Some(Self::Predecessors),
            _ => None,
        }
    }
}

pub(super) fn says_obsolete(status: &str) -> bool {
    OBSOLETE.iter().any(|word| status.eq_ignore_ascii_case(word))
}
