//! Any XML.
//!
//! An element with only text becomes that text. Any other becomes an object of its attributes and
//! its elements, with its own text under `#text`. Elements that repeat stand in a list, which a
//! different element interrupts, so an object may have a key twice and the order is kept.

use foldhash::{HashMap, HashSet};

use super::transcript::{LineFinder, Transcript};
use crate::{
    context::Context,
    error::{Problem, ProblemAt},
    formats::{
        found::push,
        json::OWN_TEXT,
        xml::{Document, Element, Item},
    },
    options::InputFormat,
};

/// The root element becomes the one value at the top level.
pub(super) fn transcribe(text: &str, context: &mut Context<'_>) -> Result<Transcript, ProblemAt> {
    let document = Document::new(text)?;
    let mut census = Census::default();
    document.for_each_leniently(&mut |item, _| census.take(&item))?;
    if census.roots > 1 {
        context.note("the XML has several root elements, and each is a step or a record");
    }
    let mut lines = LineFinder::new(&document.body, document.first_line());
    let out = Transcript::new(InputFormat::Xml);
    let mut writer = Writer { census, out, open: Vec::new(), next: 0, inline_depth: 0 };
    document.for_each_leniently(&mut |item, offset| match item {
        Item::Open(element) => writer.open(&element, lines.line_at(offset)),
        Item::Text(text) => {
            writer.open.last_mut().into_iter().for_each(|open| open.text.push_str(&text));
            Ok(())
        }
        Item::Close => writer.close(),
    })?;
    Ok(writer.out)
}

/// The elements that stand for a key, which their attribute `name` gives.
const FIELD_TAGS: [&str; 4] = ["field", "column", "param", "property"];

/// The number of an element's name.
type Name = u32;

/// What one element holds.
#[derive(Clone, Copy, Debug, Default)]
struct Content {
    name: Name,
    /// How many elements it holds, counted up to 255.
    element_count: u8,
    has_text: bool,
    has_text_after_element: bool,
    /// Whether an element within it has elements or the same name, which markup within a text seldom has.
    has_structure: bool,
    /// Whether it holds a field called `name`, which then says more than its attribute of that name.
    has_name_field: bool,
}

impl Content {
    /// Whether its elements only mark up its text, as in `<title>The <i>Beagle</i></title>`.
    fn is_text(self) -> bool {
        self.element_count == 0
            || self.has_text
                && !self.has_structure
                && (self.has_text_after_element || self.element_count == 1)
    }
}

/// What must be known of the whole document before an element can be written.
#[derive(Debug, Default)]
struct Census {
    names: HashMap<String, Name>,
    /// The elements in the order of their start tags.
    contents: Vec<Content>,
    /// The names that repeat within an element, after the name of that element.
    repeating_in: HashSet<(Name, Name)>,
    repeating: HashSet<Name>,
    /// For each name and depth, the latest element that held an element of that name.
    holders: HashMap<(Name, usize), usize>,
    open: Vec<usize>,
    roots: usize,
}

impl Census {
    fn take(&mut self, item: &Item<'_>) -> Result<(), Problem> {
        let holder = self.open.last().copied();
        match item {
            Item::Open(element) => {
                let name = self.names.get(element.name()).copied().unwrap_or_else(|| {
                    let name = self.names.len() as Name;
                    self.names.insert(element.name().to_owned(), name);
                    name
                });
                self.roots += usize::from(holder.is_none());
                if let Some(holder) = holder {
                    self.add_to(holder, name);
                    self.contents[holder].has_name_field |= FIELD_TAGS.contains(&element.name())
                        && element
                            .attributes()?
                            .iter()
                            .any(|(key, it)| *key == "name" && it == key);
                }
                push(&mut self.open, self.contents.len())?;
                push(&mut self.contents, Content { name, ..Content::default() })?;
            }
            Item::Text(text) => {
                if let Some(holder) = holder.filter(|_| !text.trim().is_empty()) {
                    let content = &mut self.contents[holder];
                    content.has_text = true;
                    content.has_text_after_element |= content.element_count > 0;
                }
            }
            Item::Close => drop(self.open.pop()),
        }
        Ok(())
    }

    fn add_to(&mut self, holder: usize, name: Name) {
        let content = &mut self.contents[holder];
        content.element_count = content.element_count.saturating_add(1);
        content.has_structure |= content.name == name;
        let is_repeat = self.holders.insert((name, self.open.len()), holder) == Some(holder);
        if is_repeat || content.name == name {
            self.repeating_in.insert((content.name, name));
            self.repeating.insert(name);
        }
        if let [.., above, _] = self.open[..] {
            self.contents[above].has_structure = true;
        }
    }
}

#[derive(Debug)]
struct Open {
    content: Content,
    is_object: bool,
    text: String,
    /// The name of the elements whose list is open.
    listed: Option<Name>,
}

struct Writer {
    census: Census,
    out: Transcript,
    open: Vec<Open>,
    /// The number of the next element.
    next: usize,
    /// How many elements are open that only mark up a text.
    inline_depth: usize,
}

impl Writer {
    fn open(&mut self, element: &Element<'_>, line: usize) -> Result<(), Problem> {
        let content = self.census.contents[self.next];
        self.next += 1;
        if self.open.last().is_some_and(|holder| holder.content.is_text()) {
            self.inline_depth += 1;
            return Ok(());
        }
        self.out.set_line(line)?;
        let mut attributes = element.attributes()?;
        let field = take_field_name(element.name(), content, &mut attributes);
        attributes.retain(|(key, _)| !(content.has_name_field && *key == "name"));
        if let Some((holder, field)) = self.open.last_mut().zip(field) {
            holder.listed.take().map_or(Ok(()), |_| self.out.close())?;
            self.out.key(&field)?;
        } else if let Some(holder) =
            self.open.last_mut().filter(|holder| holder.listed != Some(content.name))
        {
            // A name that repeats elsewhere is listed here too, unless it is a mere text.
            let is_listed = self.census.repeating_in.contains(&(holder.content.name, content.name))
                || (self.census.repeating.contains(&content.name) && !content.has_text);
            holder.listed.take().map_or(Ok(()), |_| self.out.close())?;
            self.out.key(element.name())?;
            if is_listed {
                holder.listed = Some(content.name);
                self.out.open_list()?;
            }
        }
        let is_object = !attributes.is_empty()
            || !content.is_text()
            || !content.has_text
            || self.open.is_empty();
        if is_object {
            self.out.open_object()?;
        }
        for (name, value) in attributes {
            self.out.key(name)?;
            self.out.text(&value)?;
        }
        push(&mut self.open, Open { content, is_object, text: String::new(), listed: None })
    }

    fn close(&mut self) -> Result<(), Problem> {
        if self.inline_depth > 0 {
            self.inline_depth -= 1;
            return Ok(());
        }
        let Some(open) = self.open.pop() else { return Ok(()) };
        open.listed.map_or(Ok(()), |_| self.out.close())?;
        if open.content.has_text {
            if open.is_object {
                self.out.key(OWN_TEXT)?;
            }
            self.out.text(&open.text.split_ascii_whitespace().collect::<Vec<_>>().join(" "))?;
        }
        if open.is_object { self.out.close() } else { Ok(()) }
    }
}

/// The name of a field that is written as `<field name="parent" ref="a"/>`, which is its true key.
fn take_field_name(
    tag: &str,
    content: Content,
    attributes: &mut Vec<(&str, String)>,
) -> Option<String> {
    let has_value = content.has_text
        || attributes.iter().any(|(key, _)| ["eval", "ref", "value"].contains(key));
    let is_field = FIELD_TAGS.contains(&tag) && content.element_count == 0 && has_value;
    let position = attributes.iter().position(|(key, _)| *key == "name").filter(|_| is_field)?;
    Some(attributes.remove(position).1)
}
