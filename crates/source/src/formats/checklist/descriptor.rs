//! The `meta.xml` of a Darwin Core Archive, which says where its core table is and how it is written.

use super::{
    dialect::{Dialect, MAX_COLUMNS},
    table::Field,
};
use crate::{
    error::{Problem, ProblemAt, excerpt},
    formats::xml::{Document, Element, Item},
};

/// The core table of an archive.
#[derive(Debug)]
pub(super) struct Core {
    /// What a row is, such as `Taxon`.
    pub(super) row_type: String,
    /// The paths of its files within the archive.
    pub(super) locations: Vec<String>,
    pub(super) encoding: Option<String>,
    pub(super) dialect: Dialect,
    pub(super) header_lines: usize,
    /// The `<id>` comes first, so that a term of the same column gives that column its header.
    pub(super) fields: Vec<Field>,
}

pub(super) fn read(text: &str) -> Result<Core, ProblemAt> {
    let mut found: Option<Core> = None;
    // How many elements are open within the core, which counts as one.
    let (mut depth, mut is_in_location) = (0_usize, false);
    Document::new(text)?.for_each(&mut |item| {
        match (item, &mut found) {
            (Item::Open(element), None) if element.name() == "core" => {
                (found, depth) = (Some(Core::new(&element)?), 1);
            }
            (Item::Open(element), Some(core)) if depth > 0 => {
                (depth, is_in_location) = (depth + 1, element.name() == "location");
                core.add(&element)?;
            }
            (Item::Text(text), Some(core)) if is_in_location => {
                core.locations.last_mut().into_iter().for_each(|path| path.push_str(&text));
            }
            (Item::Close, _) => (depth, is_in_location) = (depth.saturating_sub(1), false),
            _ => {}
        }
        Ok(())
    })?;
    let core = found.filter(|core| !core.locations.is_empty());
    core.ok_or_else(|| malformed("it names no file of a <core>".into()).into())
}

fn malformed(cause: String) -> Problem {
    Problem::malformed("meta.xml", cause)
}

/// The last part of a term's IRI.
fn short_name(term: &str) -> String {
    term.trim().rsplit(['/', '#', ':']).next().unwrap_or_default().to_owned()
}

fn number(element: &Element<'_>, name: &str) -> Result<Option<usize>, Problem> {
    let Some(text) = element.attribute(name)?.filter(|text| !text.trim().is_empty()) else {
        return Ok(None);
    };
    let number = text.trim().parse().ok().filter(|&number| number < MAX_COLUMNS);
    let cause = || format!("{name} is {:?}, not a number below {MAX_COLUMNS}", excerpt(&text));
    number.map(Some).ok_or_else(|| malformed(cause()))
}

/// An attribute that gives a separator, in which `\t` stands for a tab.
fn mark(element: &Element<'_>, name: &str) -> Result<Option<String>, Problem> {
    let escapes = [(r"\t", "\t"), (r"\n", "\n"), (r"\r", "\r"), (r"\f", "\x0c")];
    let unescaped = |text| escapes.iter().fold(text, |text: String, (it, by)| text.replace(it, by));
    Ok(element.written(name)?.map(unescaped))
}

impl Core {
    /// What is left out has the default of the Darwin Core text guide.
    fn new(core: &Element<'_>) -> Result<Self, Problem> {
        let filled = |name| Ok::<_, Problem>(mark(core, name)?.filter(|mark| !mark.is_empty()));
        let quote = mark(core, "fieldsEnclosedBy")?.unwrap_or("\"".into());
        if quote.chars().count() > 1 {
            let quote = excerpt(&quote);
            return Err(malformed(format!("fieldsEnclosedBy is {quote:?}, not one character")));
        }
        // An XML writer that does not escape a line end turns it into a space.
        let line_end = filled("linesTerminatedBy")?.filter(|mark| mark != " ");
        Ok(Self {
            row_type: short_name(&core.attribute("rowType")?.unwrap_or("Taxon".into())),
            locations: Vec::new(),
            encoding: core.written("encoding")?.filter(|name| !name.is_empty()),
            dialect: Dialect {
                delimiter: filled("fieldsTerminatedBy")?.unwrap_or(",".into()),
                quote: quote.chars().next(),
                line_end: line_end.or(Some("\n".into())),
            },
            header_lines: number(core, "ignoreHeaderLines")?.unwrap_or(0),
            fields: Vec::new(),
        })
    }

    fn add(&mut self, element: &Element<'_>) -> Result<(), Problem> {
        let column = number(element, "index")?;
        match element.name() {
            "location" => self.locations.push(String::new()),
            _ if self.fields.len() == MAX_COLUMNS => {
                return Err(malformed(format!(
                    "it has more fields than the limit of {MAX_COLUMNS}"
                )));
            }
            "id" if column.is_some() => {
                self.fields.insert(0, Field { name: "id".into(), column, ..Field::default() });
            }
            "field" => {
                let name = short_name(&element.attribute("term")?.unwrap_or_default());
                let default = element.attribute("default")?.unwrap_or_default().trim().to_owned();
                self.fields.push(Field { name, column, default });
            }
            _ => {}
        }
        Ok(())
    }
}
