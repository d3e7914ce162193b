//! The nested lists of a web page, and the headings above them.
//!
//! Lists in the same container, or in containers of the same class, make one *region*. The JSON has
//! a member for each region, so that a table of contents is not mixed with a menu.

use foldhash::HashMap;
use html5gum::{DefaultEmitter, StartTag, Token, Tokenizer};

use super::transcript::{LineFinder, Transcript};
use crate::{
    context::Context,
    error::{Problem, ProblemAt},
    formats::found::push,
    options::InputFormat,
};

const LISTS: [&str; 5] = ["ul", "ol", "dl", "menu", "dir"];
const CONTAINERS: [&str; 8] = ["aside", "div", "footer", "form", "header", "main", "nav", "table"];
/// The elements whose text is not shown, or is no part of a label.
const UNSEEN: [&str; 7] = ["head", "noscript", "script", "style", "svg", "template", "title"];
/// The elements that part the words before them from those after them.
const BREAKS: [&str; 4] = ["br", "div", "p", "td"];

/// Headings have the ranks below this one. An item of a list has this rank, plus its depth.
const ITEM_RANK: usize = 7;

/// An item of a list, or a heading. It goes under the last one before it with a lower rank.
#[derive(Debug, Default)]
struct Line {
    rank: usize,
    number: usize,
    text: String,
    /// How many bytes of the text a link at its start has.
    link_length: Option<usize>,
}

impl Line {
    /// The text, less a description that follows a link and a dash.
    fn label(&self) -> String {
        let (link, rest) = self.text.split_at(self.link_length.unwrap_or(self.text.len()));
        let text =
            if rest.trim_start().starts_with(['-', '–', '—']) { link } else { &self.text };
        text.trim_end_matches('¶').split_whitespace().collect::<Vec<_>>().join(" ")
    }
}

/// Where the next text goes.
#[derive(Debug, Default)]
enum Target {
    #[default]
    Nowhere,
    Item,
    /// A heading, which ends with the element of this name.
    Heading(String),
}

#[derive(Debug, Default)]
struct Page {
    regions: Vec<(String, Vec<Line>)>,
    positions: HashMap<String, usize>,
    /// The region of the open list.
    region: usize,
    /// The open containers outside lists, each by its class, id or tag.
    containers: Vec<String>,
    /// The headings since the last list, each of a higher rank than the one before.
    headings: Vec<Line>,
    list_depth: usize,
    target: Target,
    /// The open element whose text is not seen.
    unseen: Option<String>,
    is_in_first_link: bool,
    text_bytes: usize,
}

pub(super) fn transcribe(text: &str, context: &mut Context<'_>) -> Result<Transcript, ProblemAt> {
    let mut emitter = DefaultEmitter::<usize>::new_with_span();
    emitter.naively_switch_states(true);
    let (mut page, mut lines) = (Page::default(), LineFinder::new(text, 1));
    // HTML takes `<title/>` to open a text that never ends, but XHTML does not.
    let text = &text.replace("<title/>", "<br    >");
    for token in Tokenizer::new_with_emitter(text, emitter).flatten() {
        match token {
            Token::StartTag(tag) => page.open(&tag, lines.line_at(tag.span.start))?,
            Token::EndTag(tag) => page.close(&String::from_utf8_lossy(&tag.name)),
            Token::String(text) => page.add_text(&String::from_utf8_lossy(&text.value)),
            _ => {}
        }
    }
    if page.list_depth > 0 {
        context.note("a list is not closed, so the page may be cut off");
    }
    page.write()
}

impl Page {
    fn open(&mut self, tag: &StartTag<usize>, number: usize) -> Result<(), Problem> {
        let name = &*String::from_utf8_lossy(&tag.name);
        let attribute = |key: &str| {
            let value = tag.attributes.get(key.as_bytes())?;
            Some(String::from_utf8_lossy(&value.value).into_owned())
        };
        // The end tag of the head may be left out.
        if self.unseen.as_deref() == Some("head") && (name == "body" || LISTS.contains(&name)) {
            self.unseen = None;
        }
        let heading_rank = match name.as_bytes() {
            [b'h', digit @ b'1'..=b'6'] => Some(usize::from(digit - b'0')),
            _ => (attribute("role").as_deref() == Some("heading")).then_some(ITEM_RANK - 1),
        };
        match (name, heading_rank) {
            _ if self.unseen.is_some() || tag.self_closing && LISTS.contains(&name) => {}
            _ if UNSEEN.contains(&name) => {
                self.unseen = (!tag.self_closing).then(|| name.to_owned())
            }
            _ if LISTS.contains(&name) => self.open_list(),
            ("li" | "dt", _) if self.list_depth > 0 => {
                let line = Line { rank: ITEM_RANK + self.list_depth, number, ..Line::default() };
                push(&mut self.regions[self.region].1, line)?;
                self.target = Target::Item;
            }
            ("dd", _) => self.target = Target::Nowhere,
            ("a", _) => {
                self.is_in_first_link = self.line().is_some_and(|line| line.text.trim().is_empty())
            }
            // The contents of a compiled help file have their labels here.
            ("param", _)
                if attribute("name").is_some_and(|name| name.eq_ignore_ascii_case("name")) =>
            {
                self.add_text(&attribute("value").unwrap_or_default());
            }
            (_, Some(rank)) if self.list_depth == 0 => {
                self.headings.retain(|above| above.rank < rank);
                self.headings.push(Line { rank, number, ..Line::default() });
                self.target = Target::Heading(name.to_owned());
            }
            _ if self.list_depth == 0 && CONTAINERS.contains(&name) && !tag.self_closing => {
                let class =
                    attribute("class").filter(|_| name == "div").or_else(|| attribute("id"));
                let word = class.as_deref().and_then(|class| class.split_whitespace().next());
                push(&mut self.containers, word.unwrap_or(name).to_owned())?;
            }
            _ if BREAKS.contains(&name) => self.add_text(" "),
            _ => {}
        }
        Ok(())
    }

    fn open_list(&mut self) {
        if self.list_depth == 0 {
            let name = self.containers.last().map_or("body", String::as_str);
            self.region = *self.positions.entry(name.to_owned()).or_insert(self.regions.len());
            if self.region == self.regions.len() {
                self.regions.push((name.to_owned(), Vec::new()));
            }
            self.regions[self.region].1.append(&mut self.headings);
        }
        self.list_depth += 1;
        self.target = Target::Nowhere;
    }

    fn close(&mut self, name: &str) {
        match name {
            _ if self.unseen.is_some() => drop(self.unseen.take_if(|unseen| unseen == name)),
            _ if LISTS.contains(&name) => {
                self.list_depth = self.list_depth.saturating_sub(1);
                self.target = Target::Nowhere;
            }
            "li" | "dt" => self.target = Target::Nowhere,
            "a" if std::mem::take(&mut self.is_in_first_link) => {
                self.line().into_iter().for_each(|line| line.link_length = Some(line.text.len()));
            }
            _ if matches!(&self.target, Target::Heading(tag) if tag == name) => {
                self.target = Target::Nowhere;
            }
            _ if self.list_depth == 0 && CONTAINERS.contains(&name) => drop(self.containers.pop()),
            _ => {}
        }
    }

    fn line(&mut self) -> Option<&mut Line> {
        match self.target {
            Target::Nowhere => None,
            Target::Item => self.regions[self.region].1.last_mut(),
            Target::Heading(_) => self.headings.last_mut(),
        }
    }

    fn add_text(&mut self, text: &str) {
        if self.unseen.is_none() {
            let line = self.line().map(|line| line.text.push_str(text));
            // What describes a term of a list counts neither for the list nor against it.
            if line.is_some() || self.list_depth == 0 {
                self.text_bytes += seen_bytes(text);
            }
        }
    }

    fn write(mut self) -> Result<Transcript, ProblemAt> {
        let mut out = Transcript::new(InputFormat::Html);
        out.open_object()?;
        for (name, lines) in &mut self.regions {
            let bytes: usize = lines.iter().map(|line| seen_bytes(&line.text)).sum();
            // A heading above all the others is the title of the region.
            if lines.first().is_some_and(|first| {
                first.rank < ITEM_RANK && lines[1..].iter().all(|line| line.rank > first.rank)
            }) {
                lines.remove(0);
            }
            if lines.windows(2).any(|pair| pair[0].rank < pair[1].rank) {
                out.shares.push(bytes as f64 / self.text_bytes.max(1) as f64);
                out.key(name)?;
                write_region(lines, &mut out)?;
            }
        }
        out.close()?;
        if out.shares.is_empty() {
            let kind = "a web page without nested lists; if it shows a file, download the raw file";
            return Err(Problem::Unsupported(kind).into());
        }
        Ok(out)
    }
}

fn seen_bytes(text: &str) -> usize {
    text.bytes().filter(|byte| !byte.is_ascii_whitespace()).count()
}

/// Writes `{"children": [{"name": "a", "children": []}]}`.
fn write_region(lines: &[Line], out: &mut Transcript) -> Result<(), Problem> {
    let open_children = |out: &mut Transcript| out.key("children").and_then(|()| out.open_list());
    let close_node = |out: &mut Transcript| out.close().and_then(|()| out.close());
    out.open_object()?;
    open_children(out)?;
    let mut ranks = Vec::new();
    for (position, line) in lines.iter().enumerate() {
        let label = line.label();
        // An item without text is a divider, or only holds the children of the item before it.
        let has_children = lines.get(position + 1).is_some_and(|next| next.rank > line.rank);
        let follows_sibling = position > 0 && lines[position - 1].rank == line.rank;
        if label.is_empty() && (!has_children || follows_sibling) {
            continue;
        }
        while ranks.pop_if(|rank| *rank >= line.rank).is_some() {
            close_node(out)?;
        }
        push(&mut ranks, line.rank)?;
        out.set_line(line.number)?;
        out.open_object()?;
        out.key("name")?;
        out.text(&label)?;
        open_children(out)?;
    }
    (0..=ranks.len()).try_for_each(|_| close_node(out))
}
