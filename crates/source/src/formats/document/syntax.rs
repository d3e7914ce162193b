//! Telling YAML, TOML, XML and HTML from the forms that accept any text.

use crate::{formats::recognise::root_tag, options::InputFormat, text::lines};

/// How much of a text is parsed to tell its syntax.
const START_BYTES: usize = 15 << 10;

/// The elements that a page, or a piece of one, starts with.
const HTML_STARTS: [&str; 14] = [
    "article", "body", "div", "dl", "h1", "h2", "h3", "head", "html", "main", "meta", "nav", "ol",
    "ul",
];

/// The syntax of a text or its start, if it is a document other than JSON. `name` is that of its
/// file, without the ending of any packing.
pub(crate) fn syntax_of(text: &str, name: &str) -> Option<InputFormat> {
    let ending = name.rsplit_once('.').map(|(_, ending)| ending.to_ascii_lowercase());
    match ending.as_deref() {
        // Markdown may start with an element, or with a head in YAML.
        Some("md" | "markdown" | "org") => None,
        _ if text.trim_start().starts_with('<') => marked_up(text, ending.as_deref()),
        Some("yaml" | "yml") => Some(InputFormat::Yaml),
        Some("toml") => Some(InputFormat::Toml),
        Some("html" | "htm") if text.contains("</") => Some(InputFormat::Html),
        _ => by_grammar(text),
    }
}

fn marked_up(text: &str, ending: Option<&str>) -> Option<InputFormat> {
    let tag = root_tag(text)?.split(|sign: char| sign.is_whitespace() || sign == '/').next()?;
    let is_html = HTML_STARTS.iter().any(|start| tag.eq_ignore_ascii_case(start));
    if is_html || matches!(ending, Some("html" | "htm" | "xhtml")) {
        return Some(InputFormat::Html);
    }
    // The label of a list may stand in angle brackets too.
    let is_xml = ["</", "/>", "<?xml"].iter().any(|mark| text.contains(mark));
    (is_xml || ending == Some("xml")).then_some(InputFormat::Xml)
}

#[cfg_attr(
    not(any(feature = "toml", feature = "yaml")),
    expect(unused_variables, reason = "no grammar is built in")
)]
fn by_grammar(text: &str) -> Option<InputFormat> {
    let is_whole = text.len() <= START_BYTES;
    let end = text.floor_char_boundary(START_BYTES);
    let start = if is_whole { text } else { &text[..text[..end].rfind('\n')?] };
    let first = lines(start).map(|(_, line)| line.trim()).find(|line| !line.starts_with('#'))?;
    #[cfg(feature = "toml")]
    if (first.starts_with('[') || first.contains('='))
        && start.contains('=')
        && super::toml::has_structure(start, is_whole)
    {
        return Some(InputFormat::Toml);
    }
    // JSON is YAML too, but has a faster reader.
    #[cfg(feature = "yaml")]
    if !first.starts_with(['[', '{']) && super::yaml::has_structure(start, is_whole) {
        return Some(InputFormat::Yaml);
    }
    None
}
