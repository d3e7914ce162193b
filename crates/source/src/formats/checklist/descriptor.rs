//! The `meta.xml` of a Darwin Core Archive, which says where its core table is and how it is written.

use crate::{
    error::{Problem, ProblemAt, excerpt},
    formats::xml::{Document, Element, Item},
    sheet::Quotes,
};

/// Darwin Core has about 200 terms. The limit keeps a wrong index from taking all memory.
const MAX_COLUMNS: usize = 10_000;

/// The core table of an archive.
#[derive(Debug)]
pub(super) struct Core {
    /// What a row is, such as `Taxon`.
    pub(super) row_type: String,
    /// The paths of its files within the archive.
    pub(super) locations: Vec<String>,
    pub(super) encoding: Option<String>,
    pub(super) delimiter: u8,
    pub(super) quotes: Quotes,
    pub(super) header_lines: usize,
    /// The term of each column, or the empty text.
    pub(super) terms: Vec<String>,
    pub(super) id_column: Option<usize>,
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

impl Core {
    /// What is left out has the default of the Darwin Core text guide.
    fn new(core: &Element<'_>) -> Result<Self, Problem> {
        let unusable = |name: &str, value: &str| {
            Problem::Unusable(format!("tables whose {name} is {:?} are not read", excerpt(value)))
        };
        let delimiter = match core.written("fieldsTerminatedBy")?.as_deref() {
            None => b',',
            Some(r"\t") => b'\t',
            Some(mark) if mark.len() == 1 => mark.as_bytes()[0],
            Some(other) => return Err(unusable("fieldsTerminatedBy", other)),
        };
        let quotes = match core.written("fieldsEnclosedBy")?.as_deref() {
            None | Some("\"") => Quotes::Enclose,
            Some("") => Quotes::AreText,
            Some(other) => return Err(unusable("fieldsEnclosedBy", other)),
        };
        Ok(Self {
            row_type: short_name(&core.attribute("rowType")?.unwrap_or("Taxon".into())),
            locations: Vec::new(),
            encoding: core.written("encoding")?.filter(|name| !name.is_empty()),
            delimiter,
            quotes,
            header_lines: number(core, "ignoreHeaderLines")?.unwrap_or(0),
            terms: Vec::new(),
            id_column: None,
        })
    }

    fn add(&mut self, element: &Element<'_>) -> Result<(), Problem> {
        // A field without an index has one value for all rows, which tells no taxa apart.
        let column = number(element, "index")?;
        self.terms.resize(self.terms.len().max(column.map_or(0, |it| it + 1)), String::new());
        match (element.name(), column) {
            ("location", _) => self.locations.push(String::new()),
            ("id", _) => self.id_column = column,
            ("field", Some(column)) => {
                let term = short_name(&element.attribute("term")?.unwrap_or_default());
                self.terms[column] = term;
            }
            _ => {}
        }
        Ok(())
    }
}
