//! Scientific names: joining their parts, and telling whether two texts name the same taxon.

use std::borrow::Cow;

use super::{dialect::Row, table::Table, terms::Term};

/// The words in lower case that belong to an authorship, and so are no epithets.
const AUTHORS_WORDS: [&str; 24] = [
    "al.", "and", "da", "de", "del", "della", "den", "der", "di", "do", "dos", "du", "emend.",
    "et", "ex", "fil.", "in", "la", "le", "ter", "van", "von", "y", "zu",
];

/// The name of a row: as it is given, or joined from its parts, or else its lowest level.
pub(super) fn of_row<'row>(table: &'row Table<'_>, row: &Row<'row>) -> Cow<'row, str> {
    let whole = [Term::ScientificName, Term::CanonicalName, Term::Uninomial].into_iter();
    let levels = table.levels(row).rev().map(|(_, name)| name);
    let joined = std::iter::once_with(|| joined(table, row).into());
    let mut names = whole.map(|term| table.name(row, term)).chain(joined).chain(levels);
    names.find(|name| !name.is_empty()).unwrap_or_default()
}

/// Such as `Ulmus glabra var. minor`, or `Bombus (Psithyrus) rupestris`.
fn joined<'row>(table: &'row Table<'_>, row: &Row<'row>) -> String {
    let part = |term| table.name(row, term);
    let (mut infrageneric, specific) =
        (part(Term::InfragenericEpithet), part(Term::SpecificEpithet));
    if !infrageneric.is_empty() {
        if specific.is_empty() {
            return infrageneric.into_owned();
        }
        infrageneric = format!("({infrageneric})").into();
    }
    let infraspecific = part(Term::InfraspecificEpithet);
    let marker = match part(Term::Rank).to_lowercase().as_str() {
        _ if infraspecific.is_empty() => "",
        "variety" => "var.",
        "subvariety" => "subvar.",
        "form" | "forma" => "f.",
        _ => "",
    };
    let cultivar = match &*part(Term::CultivarEpithet) {
        "" => String::new(),
        name => format!("'{name}'"),
    };
    let genus = part(Term::GenericName);
    let parts = [&*genus, &infrageneric, &specific, marker, &infraspecific, &cultivar];
    parts.into_iter().filter(|part| !part.is_empty()).collect::<Vec<_>>().join(" ")
}

fn without_hybrid_mark(name: &str) -> &str {
    name.trim_start_matches(['×', '†', ' '])
}

/// A name without its authors: `Ulmus glabra Huds. var. minor Mill.` gives `Ulmus glabra var. minor`.
pub(super) fn canonical(name: &str) -> String {
    let mut words = without_hybrid_mark(name).split_whitespace().peekable();
    let mut canonical = words.next().unwrap_or_default().to_owned();
    let is_epithet = |word: &str| {
        let is_lower_case =
            word.starts_with(char::is_lowercase) && !word.contains(char::is_uppercase);
        let is_authors = AUTHORS_WORDS.contains(&word.trim_end_matches([',', ')']));
        (is_lower_case && !is_authors && !word.ends_with(')')) || word.starts_with(['\'', '×'])
    };
    while let Some(word) = words.next() {
        // After an author, as in `Hook. f.`, this means "the son" and not "the form".
        let is_son = word == "f." && !words.peek().is_some_and(|next| is_epithet(next));
        if is_epithet(word) && !is_son {
            canonical.extend([" ", word]);
        }
    }
    canonical
}

/// Whether the second word is plainly an epithet, so that the [`canonical`] name has several words.
/// This is far quicker to tell than that name is to make.
pub(super) fn is_plain_binomial(name: &str) -> bool {
    let is_lower_case =
        |word: &&str| word.len() > 5 && word.bytes().all(|it| it.is_ascii_lowercase());
    name.starts_with(|first: char| first.is_ascii_uppercase())
        && name.split_ascii_whitespace().nth(1).filter(is_lower_case).is_some()
}

/// The word that names a subgenus in `Bombus (Psithyrus) Lepeletier`, `Bombus subg. Psithyrus` or
/// `Psithyrus`.
pub(super) fn subgenus(name: &str) -> &str {
    let mut words = without_hybrid_mark(name).split_whitespace();
    let (first, second) = (words.next().unwrap_or_default(), words.next().unwrap_or_default());
    let in_brackets = second.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let marked = || words.next().filter(|_| second.starts_with("subg"));
    in_brackets
        .filter(|word| word.chars().all(char::is_alphabetic))
        .or_else(marked)
        .unwrap_or(first)
}

/// Whether two texts are one name, of which one may have more of the authorship than the other.
pub(super) fn are_same(one: &str, other: &str) -> bool {
    let (one, other) = (without_hybrid_mark(one), without_hybrid_mark(other));
    let (short, long) = if one.len() < other.len() { (one, other) } else { (other, one) };
    if short == long || short.split(' ').next() != long.split(' ').next() {
        return short == long;
    }
    let bare = canonical(long);
    bare == short || (long.starts_with(short) && bare == canonical(short))
}

#[cfg(test)]
mod tests {
    use super::are_same;

    #[test]
    fn names_are_the_same_with_and_without_their_authors() {
        for (one, other) in [
            ("Ulmus", "Ulmus L."),
            ("Aria (Pers.) Host", "Aria"),
            ("× Sorbaronia C.K.Schneid.", "Sorbaronia"),
            ("Acer rubrum Hook. f.", "Acer rubrum"),
            ("Acer rubrum L. f. album de Vos", "Acer rubrum f. album"),
            ("Bombus (Psithyrus)", "Bombus (Psithyrus) Lepeletier, 1833"),
        ] {
            assert!(are_same(one, other), "{one} and {other}");
        }
        for (one, other) in [
            ("Ulmus", "Ulmus sp."),
            ("Ulmus", "Ulmus 'Sapporo'"),
            ("Oenanthe L.", "Oenanthe Vieillot, 1816"),
            ("Acer rubrum L.", "Acer rubrum L. var. album"),
        ] {
            assert!(!are_same(one, other), "{one} and {other}");
        }
    }
}
