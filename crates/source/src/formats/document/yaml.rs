//! YAML, with its aliases and merge keys written out.

use std::{borrow::Cow, ops::Range};

use foldhash::{HashMap, HashSet};
use saphyr_parser::{Event, Parser, ScalarStyle, ScanError};

use super::transcript::Transcript;
use crate::{
    error::{Problem, ProblemAt},
    formats::found::push,
    options::InputFormat,
};

/// Aliases may add this many times the size of the file, or [`ANY_EXPANSION_BYTES`] if that is more.
const MAX_EXPANSION: usize = 10;
const ANY_EXPANSION_BYTES: usize = 16 << 20;

/// How deep lists and maps may nest by indentation.
const MAX_DEPTH: usize = 10_000;

/// How deep the parser lets them nest in brackets.
const MAX_BRACKET_DEPTH: u8 = u8::MAX;

/// One value at the top level for each document of the file.
pub(super) fn transcribe(text: &str) -> Result<Transcript, ProblemAt> {
    let mut writer = Writer {
        out: Transcript::new(InputFormat::Yaml),
        open: Vec::new(),
        anchors: HashMap::default(),
        allowance: text.len().saturating_mul(MAX_EXPANSION).max(ANY_EXPANSION_BYTES),
    };
    for event in Parser::new_from_str(text) {
        let (event, span) = event.map_err(|error| refusal(&error))?;
        let line = span.start.line();
        writer.out.set_line(line)?;
        writer.take(event).map_err(|problem| problem.on_line(line))?;
    }
    Ok(writer.out)
}

fn refusal(error: &ScanError) -> ProblemAt {
    let problem = match error.info() {
        "recursion limit exceeded" => Problem::PastLimit(format!(
            "brackets are nested deeper than the limit of {MAX_BRACKET_DEPTH} levels"
        )),
        cause => malformed(cause),
    };
    problem.on_line(error.marker().line())
}

fn malformed(cause: &str) -> Problem {
    Problem::malformed("YAML", cause)
}

/// Whether the start of a text is YAML with a structure that no list or outline has: a key that
/// holds a list or a map, or a list of maps with several keys.
pub(super) fn has_structure(start: &str, is_whole: bool) -> bool {
    let last_line = start.lines().count();
    // For each open map, how many keys and values it has had. A list has `None`.
    let mut open: Vec<Option<usize>> = Vec::new();
    let mut has_structure = false;
    for event in Parser::new_from_str(start) {
        let (event, span) = match event {
            Ok(event) => event,
            // The start may end within a quoted text or brackets.
            Err(error) => {
                return has_structure && (!is_whole || error.marker().line() >= last_line);
            }
        };
        let count = open.last().copied().flatten();
        if matches!(event, Event::Scalar(..) | Event::Alias(_))
            || matches!(event, Event::SequenceStart(..) | Event::MappingStart(..))
        {
            open.last_mut().into_iter().flatten().for_each(|count| *count += 1);
        }
        match event {
            // YAML takes the indented lines of an outline for one long text.
            Event::Scalar(text, ScalarStyle::Plain, ..)
                if !text.is_empty()
                    && (open.is_empty()
                        || span.end.line() > span.start.line()
                            && (count.is_none() || !is_beside_key(start, span.start))) =>
            {
                return false;
            }
            Event::Scalar(..) => has_structure |= open.len() > 1 && count.is_some_and(|n| n > 2),
            Event::SequenceStart(..) | Event::MappingStart(..) => {
                has_structure |= count.is_some_and(|count| count % 2 == 1);
                open.push(matches!(event, Event::MappingStart(..)).then_some(0));
            }
            Event::SequenceEnd | Event::MappingEnd => drop(open.pop()),
            _ => {}
        }
    }
    has_structure
}

/// Whether a value starts on the line of its key.
fn is_beside_key(text: &str, start: saphyr_parser::Marker) -> bool {
    let line = text.lines().nth(start.line().saturating_sub(1)).unwrap_or_default();
    line.chars().take(start.col()).any(|sign| sign == ':')
}

/// A value as it was written to the JSON.
#[derive(Clone, Debug, Default)]
struct Written<'text> {
    range: Range<usize>,
    /// The keys of a map, and where the member of each starts.
    members: Vec<(Cow<'text, str>, usize)>,
    /// The text of a single value, which an alias may use as a key.
    text: Option<Cow<'text, str>>,
}

/// What comes next in a list or a map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Next {
    Item,
    Key,
    Value,
    /// The value of the merge key `<<`.
    Merge,
    /// An item of a list under the merge key.
    MergeItem,
}

#[derive(Debug)]
struct Open<'text> {
    written: Written<'text>,
    anchor: usize,
    next: Next,
    /// The anchors of the maps that are merged into this one.
    merged: Vec<usize>,
}

struct Writer<'text> {
    out: Transcript,
    open: Vec<Open<'text>>,
    anchors: HashMap<usize, Written<'text>>,
    /// How many bytes aliases may still add.
    allowance: usize,
}

impl<'text> Writer<'text> {
    fn take(&mut self, event: Event<'text>) -> Result<(), Problem> {
        let next = self.open.last().map(|open| open.next);
        match (event, next) {
            (Event::Scalar(text, ScalarStyle::Plain, ..), Some(Next::Key)) if text == "<<" => {
                self.expect(Next::Merge);
            }
            (Event::Alias(anchor), Some(Next::Merge | Next::MergeItem)) => {
                self.open.last_mut().into_iter().for_each(|open| open.merged.push(anchor));
                self.end_value();
            }
            (Event::SequenceStart(..), Some(Next::Merge)) => self.expect(Next::MergeItem),
            (Event::SequenceEnd, Some(Next::MergeItem)) => self.expect(Next::Key),
            (_, Some(Next::Merge | Next::MergeItem)) => {
                return Err(malformed("the merge key << takes an alias, or a list of aliases"));
            }
            (Event::Scalar(text, _, anchor, _), Some(Next::Key)) => {
                let start = self.out.json.len();
                self.key(text.clone())?;
                self.remember(
                    anchor,
                    Written { range: start..start, text: Some(text), ..Written::default() },
                );
            }
            (Event::Alias(anchor), Some(Next::Key)) => {
                let text = self.anchored(anchor)?.text.clone().ok_or_else(nested_key)?;
                self.spend(text.len())?;
                self.key(text)?;
            }
            (Event::SequenceStart(..) | Event::MappingStart(..), Some(Next::Key)) => {
                return Err(nested_key());
            }
            (Event::Scalar(text, ..), None) if !text.is_empty() && text != "~" => {
                return Err(Problem::Unusable(
                    "the YAML holds one text, and no list or map".into(),
                ));
            }
            (Event::Scalar(text, style, anchor, _), Some(_)) => self.scalar(text, style, anchor)?,
            (Event::Alias(anchor), Some(_)) => self.alias(anchor)?,
            (Event::SequenceStart(anchor, _), _) => self.open(anchor, Next::Item)?,
            (Event::MappingStart(anchor, _), _) => self.open(anchor, Next::Key)?,
            (Event::SequenceEnd | Event::MappingEnd, _) => self.close()?,
            (Event::DocumentEnd, _) => self.anchors.clear(),
            _ => {}
        }
        Ok(())
    }

    fn expect(&mut self, next: Next) {
        self.open.last_mut().into_iter().for_each(|open| open.next = next);
    }

    fn end_value(&mut self) {
        if self.open.last().is_some_and(|open| matches!(open.next, Next::Value | Next::Merge)) {
            self.expect(Next::Key);
        }
    }

    fn key(&mut self, key: Cow<'text, str>) -> Result<(), Problem> {
        let start = self.out.json.len();
        self.out.key(&key)?;
        self.expect(Next::Value);
        self.open.last_mut().map_or(Ok(()), |open| push(&mut open.written.members, (key, start)))
    }

    fn scalar(
        &mut self,
        text: Cow<'text, str>,
        style: ScalarStyle,
        anchor: usize,
    ) -> Result<(), Problem> {
        let start = self.out.json.len();
        match &*text {
            // A block of text ends with a line end, which is no part of a label.
            _ if style != ScalarStyle::Plain => self.out.text(text.trim_end_matches('\n')),
            "" | "~" | "null" | "NULL" => self.out.literal("null"),
            "true" | "false" => self.out.literal(&text),
            _ if is_number(&text) => self.out.literal(&text),
            _ => self.out.text(&text),
        }?;
        let range = start..self.out.json.len();
        self.remember(anchor, Written { range, text: Some(text), members: Vec::new() });
        self.end_value();
        Ok(())
    }

    fn alias(&mut self, anchor: usize) -> Result<(), Problem> {
        let Written { range, text, .. } = self.anchored(anchor)?;
        // The anchor of a key has no value in the JSON.
        let (range, key) = (range.clone(), text.clone().filter(|_| range.is_empty()));
        self.spend(key.as_ref().map_or(range.len(), |key| key.len()))?;
        self.end_value();
        match key {
            Some(key) => self.out.text(&key),
            None => self.out.repeat(range),
        }
    }

    fn open(&mut self, anchor: usize, next: Next) -> Result<(), Problem> {
        if self.open.len() == MAX_DEPTH {
            return Err(Problem::PastLimit(format!(
                "lists and maps are nested deeper than the limit of {MAX_DEPTH} levels"
            )));
        }
        let start = self.out.json.len();
        let written = Written { range: start..start, ..Written::default() };
        self.open.push(Open { written, anchor, next, merged: Vec::new() });
        if next == Next::Key { self.out.open_object() } else { self.out.open_list() }
    }

    fn close(&mut self) -> Result<(), Problem> {
        let Some(Open { mut written, anchor, merged, .. }) = self.open.pop() else { return Ok(()) };
        if !merged.is_empty() {
            self.merge(&merged, &mut written)?;
        }
        self.out.close()?;
        written.range.end = self.out.json.len();
        self.remember(anchor, written);
        self.end_value();
        Ok(())
    }

    /// Adds the members of the anchored maps, but for those whose keys the map already has.
    fn merge(&mut self, anchors: &[usize], map: &mut Written<'text>) -> Result<(), Problem> {
        let mut keys: HashSet<_> = map.members.iter().map(|(key, _)| key.clone()).collect();
        for &anchor in anchors {
            let Written { range, members, .. } = self.anchored(anchor)?.clone();
            self.spend(range.len())?;
            let last_end = range.end.saturating_sub("},".len());
            let ends = members.iter().skip(1).map(|&(_, start)| start).chain([last_end]);
            for ((key, start), end) in members.iter().zip(ends) {
                if keys.insert(key.clone()) {
                    push(&mut map.members, (key.clone(), self.out.json.len()))?;
                    self.out.repeat(*start..end)?;
                }
            }
        }
        Ok(())
    }

    /// The parser gives the anchor 0 to a value that has none.
    fn remember(&mut self, anchor: usize, written: Written<'text>) {
        if anchor != 0 {
            self.anchors.insert(anchor, written);
        }
    }

    fn anchored(&self, anchor: usize) -> Result<&Written<'text>, Problem> {
        let circular =
            || Problem::Unusable("an alias stands within the value that it names".into());
        self.anchors.get(&anchor).ok_or_else(circular)
    }

    fn spend(&mut self, bytes: usize) -> Result<(), Problem> {
        self.allowance = self.allowance.checked_sub(bytes).ok_or_else(|| {
            Problem::PastLimit(format!(
                "aliases expand to more than the limit of {} MiB or {MAX_EXPANSION} times the \
                 file's size",
                ANY_EXPANSION_BYTES >> 20
            ))
        })?;
        Ok(())
    }
}

fn nested_key() -> Problem {
    Problem::Unusable("a key is itself a list or a map, so it can be no label".into())
}

/// Whether JSON has this number too. It keeps its digits, since `1.10` may well be a code.
fn is_number(text: &str) -> bool {
    text.trim_start_matches('-').starts_with(|first: char| first.is_ascii_digit())
        && text.parse::<f64>().is_ok()
}
