//! Step names that are numbers, which go by their size unless they are versions.

/// The number that a name is: `-100`, `0.25`, `1e-3`.
pub(super) fn number(name: &str) -> Option<f64> {
    name.trim().replace('−', "-").parse().ok().filter(|number: &f64| number.is_finite())
}

/// The number of each name, if all are numbers and something shows that they are no versions.
///
/// Version 4.10 follows 4.9, so a point alone is no evidence. A sign or an exponent is, and so are
/// fractions such as `.05`, or `.25` and `.75` where all the longer ones end in 5.
pub(super) fn as_quantities(names: &[&str]) -> Option<Vec<f64>> {
    let numbers = names.iter().map(|name| number(name)).collect::<Option<Vec<_>>>()?;
    let fractions = names.iter().filter_map(|name| Some(name.split_once('.')?.1));
    let long: Vec<_> = fractions.filter(|fraction| fraction.len() > 1).collect();
    let are_quantities = names.iter().any(|name| name.contains(['-', '−', '+', 'e', 'E']))
        || long.iter().any(|fraction| fraction.starts_with('0'))
        || long.iter().all(|fraction| fraction.ends_with('5'));
    are_quantities.then_some(numbers)
}

/// Whether all names are numbers, each larger than the one before.
pub(super) fn are_rising(names: &[&str]) -> bool {
    let numbers = names.iter().map(|name| number(name)).collect::<Option<Vec<_>>>();
    numbers.is_some_and(|numbers| numbers.is_sorted_by(|first, second| first < second))
}
