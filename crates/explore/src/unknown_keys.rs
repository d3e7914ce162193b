//! The keys of a saved view that reading it passed over.

use serde_json::Value;

/// A sentence on each key that `found` has and `known` lacks, with the nearest key that is known.
pub(crate) fn unknown_keys(found: &Value, known: &Value) -> Vec<String> {
    let (found, known) = (keys(found), keys(known));
    // What stands inside an unknown key needs no sentence of its own.
    let is_outermost =
        |key: &[String]| key.len() == 1 || known.iter().any(|it| *it == key[..key.len() - 1]);
    let unknown = found.iter().filter(|key| !known.contains(key) && is_outermost(key));
    let sentence = |key: &Vec<String>| {
        let nearest = nearest(key, &known).unwrap_or_default().join(".");
        format!(
            "the key {:?} is unknown and was ignored; the nearest is {nearest:?}",
            key.join(".")
        )
    };
    unknown.map(sentence).collect()
}

/// Each key with those around it, from the outside in. A list's items count as the list.
fn keys(document: &Value) -> Vec<Vec<String>> {
    let (mut all, mut open) = (Vec::new(), vec![(Vec::new(), document)]);
    while let Some((around, value)) = open.pop() {
        for item in value.as_array().into_iter().flatten() {
            open.push((around.clone(), item));
        }
        for (name, inner) in value.as_object().into_iter().flatten() {
            let key = [&around[..], std::slice::from_ref(name)].concat();
            all.push(key.clone());
            open.push((key, inner));
        }
    }
    all
}

/// The key may be misspelt or misplaced. Among names that are as near, one at the same place wins.
fn nearest<'a>(key: &[String], known: &'a [Vec<String>]) -> Option<&'a [String]> {
    let (name, around) = key.split_last()?;
    let distance = |other: &&Vec<String>| {
        let (other_name, other_around) = other.split_last()?;
        Some((strsim::damerau_levenshtein(name, other_name), other_around != around))
    };
    known.iter().min_by_key(distance).map(Vec::as_slice)
}
