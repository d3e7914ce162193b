//! The elements and texts of a document, one after another.
//!
//! Names are taken without their prefix, and namespaces are not looked up. The forms that are read
//! through this have few names, and many of their files declare the wrong namespace or none.

use std::{borrow::Cow, fmt::Display};

use quick_xml::{
    Reader, XmlVersion,
    escape::resolve_xml_entity,
    events::{BytesRef, BytesStart, Event},
};

use crate::error::{Problem, excerpt};

/// The most attributes that an element may have. Parsers compare each with all the others.
const MAX_ATTRIBUTES: usize = 1000;

/// A piece of a document.
pub(crate) enum Item<'text> {
    Open(Element<'text>),
    /// A part of the text within the open element.
    Text(Cow<'text, str>),
    Close,
}

/// The start of an element.
pub(crate) struct Element<'text>(BytesStart<'text>);

impl Element<'_> {
    /// Its name, less any prefix.
    pub(crate) fn name(&self) -> &str {
        self.0.local_name().into_inner()
    }

    /// The value of the attribute of this name, less any prefix.
    pub(crate) fn attribute(&self, name: &str) -> Result<Option<Cow<'_, str>>, Problem> {
        for attribute in self.0.attributes() {
            let attribute = attribute.map_err(malformed)?;
            if attribute.key.local_name().into_inner() == name {
                let value = attribute.normalized_value(XmlVersion::Implicit1_0);
                return value.map(Some).map_err(malformed);
            }
        }
        Ok(None)
    }

    /// All attributes but the declarations of namespaces and schemas, each name less any prefix.
    /// An ampersand that starts no known entity stays in the value.
    pub(crate) fn attributes(&self) -> Result<Vec<(&str, String)>, Problem> {
        let mut all = Vec::new();
        for attribute in self.0.attributes() {
            let attribute = attribute.map_err(malformed)?;
            let name = attribute.key.local_name().into_inner();
            if attribute.key.as_namespace_binding().is_none() && !name.ends_with("chemaLocation") {
                all.push((name, unescaped_leniently(&attribute.value)));
            }
        }
        Ok(all)
    }

    /// The value of an attribute as it is written, for one in which a tab is not a space.
    #[cfg(feature = "archives")]
    pub(crate) fn written(&self, name: &str) -> Result<Option<String>, Problem> {
        let Some(attribute) = self.0.try_get_attribute(name).map_err(malformed)? else {
            return Ok(None);
        };
        Ok(Some(quick_xml::escape::unescape(&attribute.value).map_err(malformed)?.into_owned()))
    }
}

pub(super) struct Elements<'text> {
    reader: Reader<&'text [u8]>,
    depth: usize,
    offset: u64,
    keeps_unknown_entities: bool,
}

impl<'text> Elements<'text> {
    pub(super) fn new(body: &'text str) -> Self {
        let mut reader = Reader::from_str(body);
        reader.config_mut().expand_empty_elements = true;
        Self { reader, depth: 0, offset: 0, keeps_unknown_entities: false }
    }

    pub(super) fn lenient(body: &'text str) -> Self {
        let mut elements = Self { keeps_unknown_entities: true, ..Self::new(body) };
        elements.reader.config_mut().allow_dangling_amp = true;
        elements
    }

    /// The byte at which the last item starts.
    pub(super) fn offset(&self) -> usize {
        self.offset as usize
    }

    /// The next item, or `None` at the end of a document whose elements are all closed.
    pub(super) fn next(&mut self) -> Result<Option<Item<'text>>, Problem> {
        loop {
            self.offset = self.reader.buffer_position();
            return Ok(Some(match self.reader.read_event().map_err(malformed)? {
                Event::Start(start) => {
                    check_attribute_count(&start)?;
                    self.depth += 1;
                    Item::Open(Element(start))
                }
                Event::End(_) => {
                    self.depth = self.depth.saturating_sub(1);
                    Item::Close
                }
                Event::Text(text) => Item::Text(text.into_inner()),
                Event::CData(text) => Item::Text(text.into_inner()),
                Event::GeneralRef(reference) => match resolve(&reference) {
                    Err(_) if self.keeps_unknown_entities => {
                        Item::Text(format!("&{};", &*reference).into())
                    }
                    text => Item::Text(text?),
                },
                Event::DocType(_) => return Err(malformed("a DOCTYPE must come first")),
                Event::Eof if self.depth == 0 => return Ok(None),
                Event::Eof => return Err(malformed("the file is cut off within an element")),
                Event::Empty(_) | Event::Comment(_) | Event::Decl(_) | Event::PI(_) => continue,
            }));
        }
    }
}

fn check_attribute_count(start: &BytesStart<'_>) -> Result<(), Problem> {
    // Nearly all tags are too short to have so many, and need not be taken apart.
    if start.len() > MAX_ATTRIBUTES
        && start.attributes().with_checks(false).nth(MAX_ATTRIBUTES).is_some()
    {
        return Err(Problem::PastLimit(format!(
            "an element has more attributes than the limit of {MAX_ATTRIBUTES}"
        )));
    }
    Ok(())
}

fn resolve(reference: &BytesRef<'_>) -> Result<Cow<'static, str>, Problem> {
    if let Some(letter) = reference.resolve_char_ref().map_err(malformed)? {
        return Ok(letter.to_string().into());
    }
    let undeclared = || malformed(format!("the entity &{}; is not declared", excerpt(reference)));
    resolve_xml_entity(reference).map(Cow::Borrowed).ok_or_else(undeclared)
}

/// The value of an attribute with its entities resolved, and a space for each line end or tab.
fn unescaped_leniently(value: &str) -> String {
    let value = value.replace("\r\n", " ").replace(['\n', '\r', '\t'], " ");
    let mut pieces = value.split('&');
    let mut text = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let resolved = piece
            .split_once(';')
            .and_then(|(name, rest)| Some((resolve(&BytesRef::new(name)).ok()?, rest)));
        let (first, rest) = resolved.unwrap_or(("&".into(), piece));
        text.extend([&first, rest]);
    }
    text
}

fn malformed(cause: impl Display) -> Problem {
    Problem::malformed("XML", cause)
}
