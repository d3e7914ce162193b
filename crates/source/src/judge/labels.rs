//! What a label looks like: a name, or a piece of some form's syntax.

/// Marks that belong to a grammar, and hardly ever to a name.
const SYNTAX: [&str; 14] =
    ["\t", "\",", "\";", "\":", "=\"", "](", "</", "   ", " > ", "::", "──", "+- ", "|-", " | "];

/// What starts a line of an outline, a log or a document, and no name.
const STARTS: [&str; 9] = ["- ", "* ", "** ", "# ", "## ", "| ", "{", "[INFO]", "<"];

/// What a printed thesaurus puts before the broader, narrower and related terms of an entry.
const RELATIONS: [&str; 4] = ["BT ", "NT ", "RT ", "UF "];

/// Whether a label is made of words, and is no code, number, address or tick.
pub(crate) fn is_name(label: &str) -> bool {
    let count = |class: fn(char) -> bool| label.chars().filter(|&sign| class(sign)).count();
    let (letters, digits) = (count(char::is_alphabetic), count(char::is_numeric));
    let has_word = || {
        let mut words = label.split(|sign: char| !sign.is_alphanumeric());
        words.any(|word| word.len() > 2 && word.chars().all(char::is_alphabetic))
    };
    let has_syllable =
        label.as_bytes().windows(2).any(|pair| pair.iter().all(u8::is_ascii_alphabetic));
    let is_address = label.contains("://") && !label.contains(' ');
    !is_address
        && match digits {
            0 => has_syllable || (letters > 0 && !label.is_ascii()),
            _ => (label.contains([' ', ',']) && has_word()) || letters > digits * 2 + 1,
        }
}

/// Whether a label holds what a reader should have taken apart.
pub(super) fn has_syntax(label: &str) -> bool {
    // In a name, a space follows a comma or a semicolon, except between digits as in `1,2-diol`.
    let has_bare_delimiter = label.as_bytes().windows(3).any(|signs| {
        matches!(signs[1], b',' | b';' | b'|')
            && signs[2] != b' '
            && !(signs[0].is_ascii_digit() && signs[2].is_ascii_digit())
    });
    has_bare_delimiter
        || label.ends_with([',', '{', '['])
        || STARTS.iter().chain(&RELATIONS).any(|start| label.starts_with(start))
        || SYNTAX.iter().any(|mark| label.contains(mark))
}

#[test]
fn names_are_told_from_codes_and_syntax() {
    for name in ["Oak", "Layer 2/3", "松", "Animals; live", "1,2-diol", "utf8decoder"] {
        assert!(is_name(name) && !has_syntax(name), "{name}");
    }
    for code in ["", "x", "01.11", "A01AA", "n00021939", "https://example.org/a"] {
        assert!(!is_name(code), "{code}");
    }
    for line in ["a,b", "\"name\": \"a\"", "- a", "├── a", "[a](b.md)", "a\t1"] {
        assert!(has_syntax(line), "{line}");
    }
}
