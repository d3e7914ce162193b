//! The usual headers of each kind of column, as keys, with the most telling first.
//!
//! They break ties, and spare a small table the test that it has too few rows to pass.

use crate::{
    options::Columns,
    sheet::{STEP, header_key},
};

pub(super) const PATH: &[&str] = &["path", "fullpath", "filepath", "lineage", "file", "filename"];
pub(super) const ID: &[&str] = &["id", "nodeid", "taxid", "taxonid", "childid", "key", "code"];
pub(super) const CHILD: &[&str] = &["child", "node"];
pub(super) const PARENT: &[&str] = &[
    "parentid",
    "parent",
    "parenttaxid",
    "parentnameusageid",
    "parentkey",
    "parentcode",
    "parentname",
    "managerid",
    "reportsto",
];
pub(super) const NAME: &[&str] = &["name", "label", "title", "scientificname"];
pub(super) const VALUE: &[&str] = &["value", "size", "bytes", "count", "amount", "weight", "total"];

/// In a checklist: the id of a synonym's accepted name, and whether a name is a synonym.
pub(super) const ACCEPTED: &[&str] = &["acceptednameusageid"];
pub(super) const STATUS: &[&str] = &["taxonomicstatus", "status"];

/// Words that a header may have among others.
pub(super) const PARENT_WORDS: &[&str] = &[
    "parent",
    "parents",
    "pid",
    "manager",
    "supervisor",
    "boss",
    "broader",
    "superior",
    "reports",
    "superordinate",
    "eltern",
    "vorgesetzter",
    "übergeordnet",
    "padre",
    "pai",
    "père",
    "genitore",
    "ouder",
];
pub(super) const NAME_WORDS: &[&str] = &[
    "name",
    "label",
    "title",
    "term",
    "nom",
    "libellé",
    "libelle",
    "intitulé",
    "nombre",
    "nome",
    "naam",
    "namn",
    "navn",
    "nazwa",
    "bezeichnung",
    "titel",
    "название",
    "наименование",
    "名称",
];
pub(super) const REMARK_WORDS: &[&str] = &[
    "note",
    "notes",
    "comment",
    "comments",
    "remark",
    "remarks",
    "description",
    "definition",
    "status",
    "anmerkung",
    "bemerkung",
    "hinweis",
    "notiz",
    "kommentar",
    "beschreibung",
    "commentaire",
    "remarque",
    "comentario",
    "nota",
    "notas",
    "observaciones",
    "opmerking",
    "примечание",
    "备注",
];
pub(super) const GROUP_WORDS: &[&str] = &[
    "group",
    "category",
    "subcategory",
    "department",
    "division",
    "section",
    "sector",
    "team",
    "region",
    "family",
    "gruppe",
    "kategorie",
    "abteilung",
    "groupe",
    "catégorie",
    "grupo",
    "categoría",
    "categoria",
];
pub(super) const DEPTH_WORDS: &[&str] = &[
    "level",
    "lvl",
    "depth",
    "indent",
    "tier",
    "ebene",
    "stufe",
    "niveau",
    "nivel",
    "nível",
    "livello",
    "nivå",
    "poziom",
    "уровень",
];

/// Numbers that cannot be added up.
pub(super) const NO_QUANTITY_WORDS: &[&str] = &[
    "confidence",
    "consensus",
    "probability",
    "latitude",
    "longitude",
    "lat",
    "lon",
    "lng",
    "sort",
    "order",
    "seq",
    "sequence",
    "position",
    "index",
    "rank",
    "level",
    "depth",
    "year",
    "zip",
    "phone",
];

/// The ranks of biology, from the top.
const RANKS: &[&str] = &[
    "domain", "realm", "kingdom", "phylum", "division", "class", "cohort", "order", "family",
    "tribe", "genus", "species",
];

/// What makes further ranks of them, from the top. The blank stands for the rank itself.
const RANK_PREFIXES: [&str; 8] = ["magn", "super", "grand", "", "sub", "infra", "subter", "parv"];

/// Where a taxonomic rank such as `subfamily` comes, from the top.
pub(super) fn rank_number(key: &str) -> Option<usize> {
    RANK_PREFIXES.iter().enumerate().find_map(|(within, prefix)| {
        let rank = key.strip_prefix(prefix)?;
        Some(RANKS.iter().position(|&known| known == rank)? * RANK_PREFIXES.len() + within)
    })
}

/// A key with one number in it as the rest and that number: `level2name` gives `levelname` and 2.
pub(super) fn numbered(key: &str) -> Option<(String, u8)> {
    let is_digit = |letter: char| letter.is_ascii_digit();
    let (start, end) = (key.find(is_digit)?, key.rfind(is_digit)? + 1);
    let number = key[start..end].parse().ok().filter(|_| start > 0 || end < key.len())?;
    Some(([&key[..start], &key[end..]].concat(), number))
}

/// Whether the rest of a numbered header says that its columns are levels.
pub(super) fn is_level_stem(stem: &str) -> bool {
    stem == "l" || DEPTH_WORDS.iter().any(|word| stem.contains(word))
}

/// Tells the keys of the usual headers, and of those that the user named.
pub(super) fn known(columns: &Columns) -> impl Fn(&str) -> bool + use<> {
    let Columns { step, path, levels, id, parent, name, value, code, indented, wide } = columns;
    let named = [step, path, id, parent, name, value, code, indented].into_iter().flatten();
    // A column's number is no header.
    let named = named
        .chain(levels)
        .chain(wide)
        .filter(|name| name.trim_start_matches('#').parse::<u8>().is_err());
    let named: Vec<_> =
        named.filter(|name| *name != Columns::NONE).map(|name| header_key(name)).collect();
    move |key| {
        [STEP, PATH, ID, CHILD, PARENT, NAME, VALUE].iter().any(|keys| keys.contains(&key))
            || rank_number(key).is_some()
            || numbered(key).is_some_and(|(stem, _)| stem == "l" || DEPTH_WORDS.contains(&&*stem))
            || named.iter().any(|name| name == key)
    }
}
