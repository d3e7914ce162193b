//! The terms of the two standards that say something about the hierarchy.

/// The ranks that classify a taxon, from the top down. Only ColDP has a term for the last.
pub(super) const LEVELS: [&str; 17] = [
    "domain",
    "kingdom",
    "phylum",
    "subphylum",
    "class",
    "subclass",
    "order",
    "suborder",
    "superfamily",
    "family",
    "subfamily",
    "tribe",
    "subtribe",
    "genus",
    "subgenus",
    "section",
    "species",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Standard {
    DarwinCore,
    Coldp,
}

/// What a column holds, if it is not one of the [`LEVELS`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Term {
    /// The id of the row. In Darwin Core, it stands in for a missing [`Term::TaxonId`].
    Id,
    /// The id of the row in Darwin Core, and that of the accepted taxon in ColDP's table `Synonym`.
    TaxonId,
    NameId,
    ParentId,
    AcceptedId,
    ParentName,
    AcceptedName,
    /// A list of the higher taxa, with no ranks.
    HigherClassification,
    Status,
    Rank,
    ScientificName,
    CanonicalName,
    Authorship,
    Uninomial,
    GenericName,
    InfragenericEpithet,
    SpecificEpithet,
    InfraspecificEpithet,
    CultivarEpithet,
}

/// The header keys of each term, in the order of the enum. The current key comes before older ones.
pub(super) const KEYS: [(Term, &[&str]); 19] = [
    (Term::Id, &["id"]),
    (Term::TaxonId, &["taxonid"]),
    (Term::NameId, &["nameid"]),
    (Term::ParentId, &["parentnameusageid", "parentid", "parenttaxonid", "highertaxonid"]),
    (Term::AcceptedId, &["acceptednameusageid", "acceptedtaxonid"]),
    (Term::ParentName, &["parentnameusage", "highertaxon"]),
    (Term::AcceptedName, &["acceptednameusage", "acceptedtaxon"]),
    (Term::HigherClassification, &["higherclassification"]),
    (Term::Status, &["taxonomicstatus", "status"]),
    (Term::Rank, &["taxonrank", "rank"]),
    (Term::ScientificName, &["scientificname"]),
    (Term::CanonicalName, &["canonicalname"]),
    (Term::Authorship, &["scientificnameauthorship", "authorship"]),
    (Term::Uninomial, &["uninomial"]),
    (Term::GenericName, &["genericname", "genus"]),
    (Term::InfragenericEpithet, &["infragenericepithet"]),
    (Term::SpecificEpithet, &["specificepithet"]),
    (Term::InfraspecificEpithet, &["infraspecificepithet"]),
    (Term::CultivarEpithet, &["cultivarepithet"]),
];

/// Whether a cell is one of the marks that databases and data frames write for "no value".
pub(super) fn is_null(cell: &str) -> bool {
    matches!(cell, "" | r"\N" | "NULL" | "null" | "NA" | "N/A" | "n/a" | "NaN" | "nan" | "-")
}

#[cfg(test)]
mod tests {
    use super::KEYS;

    #[test]
    fn a_term_is_the_index_of_its_keys() {
        assert!(KEYS.iter().enumerate().all(|(index, (term, _))| *term as usize == index));
    }
}
