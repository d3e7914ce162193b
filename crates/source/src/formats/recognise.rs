//! Telling ontologies and the XML forms of phylogenies by how they start. This needs none of their features.

use crate::{error::Problem, options::InputFormat, text::lines};

/// The header of an OBO file is seldom longer than this.
const OBO_HEADER_LINES: usize = 200;

/// Lines are looked for in so much of a text, all of which may be one line.
const START_BYTES: usize = 256 << 10;

const OTHER_OWL: &str = "OWL/XML or the Manchester syntax, which are not read; save it as \
    RDF/XML, Turtle or functional syntax";

/// The form of a text or its start, if it is one of these. Near relatives that are not read give a
/// problem, so that they are not taken for lists.
pub(crate) fn recognise(text: &str) -> Option<Result<InputFormat, Problem>> {
    let start = &text[..text.floor_char_boundary(START_BYTES)];
    if is_obo(start) {
        return Some(Ok(InputFormat::Obo));
    }
    let first = lines(start).map(|(_, line)| line.trim()).find(|line| !line.starts_with('#'))?;
    let after_call = |name| first.strip_prefix(name)?.trim_start().strip_prefix('(');
    if after_call("Prefix").is_some_and(|rest| rest.contains('=') && rest.contains('<'))
        || after_call("Ontology").is_some_and(|rest| rest.is_empty() || rest.starts_with('<'))
    {
        return Some(Ok(InputFormat::OwlFunctional));
    }
    if first.starts_with("Prefix: ") && first.contains('<') {
        return Some(Err(Problem::Unsupported(OTHER_OWL)));
    }
    turtle(first).map(Ok).or_else(|| xml(text))
}

/// The form that a file's ending promises, for a file whose start shows none.
pub(crate) fn by_ending(plain_name: &str) -> Option<InputFormat> {
    match plain_name.rsplit_once('.')?.1.to_ascii_lowercase().as_str() {
        "obo" => Some(InputFormat::Obo),
        "owl" | "rdf" => Some(InputFormat::RdfXml),
        "ofn" => Some(InputFormat::OwlFunctional),
        "ttl" => Some(InputFormat::Turtle),
        "nt" => Some(InputFormat::NTriples),
        "phyloxml" => Some(InputFormat::PhyloXml),
        "nexml" => Some(InputFormat::Nexml),
        _ => None,
    }
}

/// Whether the version comes first, or lines of `tag: value` lead up to a stanza.
fn is_obo(text: &str) -> bool {
    let lines = lines(text).map(|(_, line)| line.trim()).filter(|line| !line.starts_with('!'));
    let mut lines = lines.take(OBO_HEADER_LINES);
    let has_tag = |line: &str| {
        let is_in_tag = |byte: u8| byte.is_ascii_alphanumeric() || b"-_".contains(&byte);
        line.bytes().find(|&byte| !is_in_tag(byte)) == Some(b':')
    };
    match lines.find(|line| line.starts_with("format-version:") || !has_tag(line)) {
        Some("[Term]" | "[Typedef]" | "[Instance]") => lines.next().is_some_and(has_tag),
        line => line.is_some_and(|line| line.starts_with("format-version:")),
    }
}

/// Turtle or N-Triples, by the first line that is no comment.
fn turtle(line: &str) -> Option<InputFormat> {
    let mut words = line.split_whitespace();
    let (first, second) = (words.next()?, words.next());
    let is_iri = |word: &str| {
        word.starts_with('<') && word.ends_with('>') && word.contains(':') && !word.contains("</")
    };
    let is_directive = |name: &str| first.trim_start_matches('@').eq_ignore_ascii_case(name);
    let is_subject = is_iri(first) || first.starts_with("_:");
    if is_directive("prefix") && second?.contains(':') && line.contains('<')
        || is_directive("base") && second?.starts_with('<')
    {
        Some(InputFormat::Turtle)
    } else if is_subject && second.is_some_and(is_iri) && line.ends_with('.') {
        Some(InputFormat::NTriples)
    } else {
        // An XML name has a colon too, as in `<rdf:RDF>`, but no slash.
        let is_statement = second.map_or(first.contains("://"), |word| word == "a" || is_iri(word));
        (is_subject && is_statement).then_some(InputFormat::Turtle)
    }
}

fn xml(text: &str) -> Option<Result<InputFormat, Problem>> {
    let tag = root_tag(text)?;
    let name = tag.split(|letter: char| letter.is_whitespace() || letter == '/').next()?;
    Some(match name.rsplit(':').next()?.to_ascii_lowercase().as_str() {
        "phyloxml" => Ok(InputFormat::PhyloXml),
        "nexml" => Ok(InputFormat::Nexml),
        "rdf" => Ok(InputFormat::RdfXml),
        "ontology" if name == "Ontology" => Err(Problem::Unsupported(OTHER_OWL)),
        _ if tag.contains("rdf:about") || tag.contains("rdf:ID") => Ok(InputFormat::RdfXml),
        _ => return None,
    })
}

/// What stands within the angle brackets of an XML document's first element.
pub(crate) fn root_tag(text: &str) -> Option<&str> {
    let mut rest = text.trim_start().strip_prefix('<')?;
    while rest.starts_with(['?', '!']) {
        rest = if rest.starts_with("!--") {
            rest.split_once("-->")?.1
        } else {
            // The value of an entity may hold elements.
            &rest[markup_end(rest)?..]
        };
        rest = rest.split_once('<')?.1;
    }
    rest.split('>').next()
}

/// Where the first `>` or `[` outside quotes is.
pub(crate) fn markup_end(markup: &str) -> Option<usize> {
    let mut quote = None;
    markup.bytes().position(|byte| {
        match (quote, byte) {
            (None, b'"' | b'\'') => quote = Some(byte),
            _ if quote == Some(byte) => quote = None,
            _ => {}
        }
        quote.is_none() && matches!(byte, b'>' | b'[')
    })
}
