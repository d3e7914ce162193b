//! The words of headers, and those that stand for a total.

use crate::steps::StepKind;

/// What spreadsheets and people call a sum, in lower case. A word alone never proves one.
const TOTALS: [&str; 34] = [
    "total",
    "totals",
    "subtotal",
    "sub-total",
    "sum",
    "summe",
    "zwischensumme",
    "gesamt",
    "insgesamt",
    "gesamtsumme",
    "ergebnis",
    "gesamtergebnis",
    "totaal",
    "subtotaal",
    "eindtotaal",
    "totale",
    "totales",
    "totaux",
    "sous-total",
    "somme",
    "suma",
    "summa",
    "totalt",
    "razem",
    "celkem",
    "toplam",
    "yhteensä",
    "összesen",
    "итого",
    "всего",
    "合計",
    "小計",
    "合计",
    "小计",
];

/// No word for a total has more bytes.
const LONGEST_TOTAL: usize = 16;

/// Whether a label is a word for a total, and nothing else.
pub(crate) fn says_total(label: &str) -> bool {
    let label = label.trim_end_matches(':');
    let is_word = |word: &str| match word.is_ascii() {
        true => TOTALS.iter().any(|total| word.eq_ignore_ascii_case(total)),
        false => TOTALS.contains(&word.to_lowercase().as_str()),
    };
    label.len() <= LONGEST_TOTAL && (is_word(label) || label.eq_ignore_ascii_case("grand total"))
}

/// Whether a label starts or ends with a word for a total, as `Total, Parks` does.
pub(crate) fn mentions_total(label: &str) -> bool {
    let says = |word: &str| says_total(word.trim_matches([',', '(', ')']));
    match (label.split_once(' '), label.rsplit_once(' ')) {
        (Some((first, _)), Some((_, last))) => says(first) || says(last),
        _ => says(label),
    }
}

/// Whether a text is a date or a year and no more: `2024-03-31`, `2022/23`, `FY24`.
pub(crate) fn is_time(text: &str) -> bool {
    match StepKind::of(text) {
        Some(StepKind::Date) => true,
        Some(StepKind::Year) => {
            let digits = text.strip_prefix("FY").unwrap_or(text);
            let is_span = digits.len() <= "2022 - 2023".len() && digits.starts_with(['1', '2']);
            (is_span || digits.len() < text.len()) && !digits.contains(char::is_alphabetic)
        }
        _ => false,
    }
}

/// A header less its namespace: `col:parentID` and a URL that ends so give `parentID`.
fn without_namespace(header: &str) -> &str {
    let is_word = |text: &str| {
        text.starts_with(|first: char| first.is_ascii_alphabetic())
            && text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
    };
    match (header.split_once(':'), header.rsplit_once([':', '/', '#'])) {
        (Some((prefix, _)), Some((_, term))) if is_word(prefix) && is_word(term) => term,
        _ => header,
    }
}

/// A header in lower case and without namespace, spaces or punctuation: `Parent ID` gives `parentid`.
pub(crate) fn header_key(header: &str) -> String {
    let letters = without_namespace(header).chars().filter(|letter| letter.is_alphanumeric());
    letters.flat_map(char::to_lowercase).collect()
}

/// The words and numbers of a header in lower case: `parentNameID2` gives `parent name id 2`.
pub(super) fn header_words(header: &str) -> Vec<String> {
    let mut words: Vec<String> = Vec::new();
    let mut before = ' ';
    for letter in without_namespace(header).chars() {
        let starts_word = !before.is_alphanumeric()
            || before.is_numeric() != letter.is_numeric()
            || (before.is_lowercase() && letter.is_uppercase());
        match words.last_mut() {
            _ if !letter.is_alphanumeric() => {}
            Some(word) if !starts_word => word.extend(letter.to_lowercase()),
            _ => words.push(letter.to_lowercase().collect()),
        }
        before = letter;
    }
    words
}
