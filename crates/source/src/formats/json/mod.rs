//! Nested JSON with `name`, `children` and `value`, as d3 uses.
//!
//! serde_json reads the single values. The nesting is followed here, because serde would recurse.

use foldhash::HashSet;
use serde::{Deserialize, de::IgnoredAny};
use serde_json::{Deserializer, Value};
use treelapse_tree::{NodeId, Tree, TreeBuilder};

use super::{Found, check_label, check_node_count};
use crate::{
    MAX_TREES, Problem,
    context::Context,
    error::{Flaw, excerpt},
    sheet::is_missing,
    text::line_ends,
};

/// One tree for each value at the top level. A list there goes under an unnamed root.
pub(super) fn read(text: &str, context: &mut Context<'_>) -> Result<Vec<Found>, Flaw> {
    let mut cursor = Cursor { text, rest: text.trim_start() };
    let (mut trees, mut passed_over) = (Vec::new(), None);
    while !cursor.rest.is_empty() {
        if trees.len() == MAX_TREES {
            return Err(Problem::TooManySteps.into());
        }
        let (tree, key) = Reader::default().tree(&mut cursor)?;
        passed_over = passed_over.or(key);
        trees.push(tree.into());
    }
    if let Some(key) = passed_over {
        context.note(format!("passed over the objects under {key:?}; only \"children\" are nodes"));
    }
    if trees.is_empty() { Err(Problem::Empty.into()) } else { Ok(trees) }
}

/// A position in the text that is never on white space.
#[derive(Clone, Copy)]
struct Cursor<'text> {
    text: &'text str,
    rest: &'text str,
}

impl<'text> Cursor<'text> {
    fn take(&mut self, punctuation: char) -> bool {
        let after = self.rest.strip_prefix(punctuation);
        self.rest = after.map_or(self.rest, str::trim_start);
        after.is_some()
    }

    fn value<T: Deserialize<'text>>(&mut self, what: &str) -> Result<T, Flaw> {
        let mut values = Deserializer::from_str(self.rest).into_iter();
        let Some(Ok(value)) = values.next() else { return Err(self.expected(what)) };
        self.rest = self.rest[values.byte_offset()..].trim_start();
        Ok(value)
    }

    /// A string or a number as text, which is empty for `null`.
    fn text(&mut self, what: &str) -> Result<String, Flaw> {
        let start = *self;
        // Python writes this for a missing value, though JSON has no such word.
        if let Some(after) = self.rest.strip_prefix("NaN") {
            self.rest = after.trim_start();
            return Ok(String::new());
        }
        match self.value(what)? {
            Value::String(text) => Ok(text),
            Value::Number(_) => {
                Ok(start.rest[..start.rest.len() - self.rest.len()].trim_end().into())
            }
            Value::Null => Ok(String::new()),
            _ => Err(start.expected(what)),
        }
    }

    fn expected(self, what: &str) -> Flaw {
        let ending = if self.rest.is_empty() { ", but the file ends" } else { "" };
        self.fault(format!("expected {what}{ending}"))
    }

    fn fault(self, cause: impl ToString) -> Flaw {
        let before = &self.text[..self.text.len() - self.rest.len()];
        let column = before.rsplit(['\n', '\r']).next().unwrap_or_default().chars().count() + 1;
        Problem::Json { column, cause: cause.to_string() }.on_line(line_ends(before) + 1)
    }
}

/// An object or a list of children that has begun and not ended.
#[derive(Clone, Copy)]
enum Open {
    Object { node: NodeId, has_name: bool, has_value: bool },
    Children,
}

#[derive(Default)]
struct Reader {
    builder: TreeBuilder,
    open: Vec<Open>,
    ids: Vec<(NodeId, String)>,
    has_names: bool,
    has_children: bool,
    has_parents: bool,
    /// The first other key that holds a list of objects.
    passed_over: Option<String>,
}

impl Reader {
    /// The tree, and the key of any objects that were passed over.
    fn tree(mut self, cursor: &mut Cursor<'_>) -> Result<(Tree, Option<String>), Flaw> {
        let start = *cursor;
        if cursor.take('[') {
            self.builder.open("");
            self.open.push(Open::Children);
        } else if cursor.rest.starts_with('{') {
            self.child(cursor)?;
        } else {
            return Err(cursor.expected("an object"));
        }
        let mut has_item = false;
        while let Some(&innermost) = self.open.last() {
            let end = if matches!(innermost, Open::Children) { ']' } else { '}' };
            let is_separated = !has_item || cursor.take(',');
            let depth = self.open.len();
            match innermost {
                Open::Children if cursor.take(end) => drop(self.open.pop()),
                Open::Object { .. } if cursor.take(end) => {
                    self.open.pop();
                    self.builder.close();
                }
                _ if !is_separated => return Err(cursor.expected(&format!("',' or '{end}'"))),
                Open::Children => self.child(cursor)?,
                Open::Object { .. } => self.field(cursor)?,
            }
            has_item = self.open.len() <= depth;
        }
        let passed_over = self.passed_over.clone();
        Ok((self.finish(start)?, passed_over))
    }

    fn child(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Flaw> {
        if cursor.take('{') {
            let node = self.builder.open("");
            self.open.push(Open::Object { node, has_name: false, has_value: false });
        } else {
            self.builder.leaf(check_label(&cursor.text("an object")?)?);
        }
        Ok(check_node_count(self.builder.node_count())?)
    }

    fn field(&mut self, cursor: &mut Cursor<'_>) -> Result<(), Flaw> {
        let Some(Open::Object { node, has_name, has_value }) = self.open.last_mut() else {
            return Ok(());
        };
        let key = cursor.value::<String>("a key in double quotes")?.to_lowercase();
        if !cursor.take(':') {
            return Err(cursor.expected("':'"));
        }
        let start = *cursor;
        let is_single = !cursor.rest.starts_with(['{', '[', 't', 'f']);
        match key.trim() {
            // d3 keeps the children of a collapsed node under the second key.
            "children" | "_children" if cursor.take('[') => {
                self.has_children = true;
                self.open.push(Open::Children);
            }
            "children" | "_children" => cursor.value::<()>("a list of children")?,
            key @ ("name" | "label" | "id") if is_single || key == "name" => {
                let text = cursor.text("a string")?;
                if key == "name" || !*has_name {
                    self.builder.set_label(
                        *node,
                        check_label(&text).map_err(|problem| start.fault(problem))?,
                    );
                }
                *has_name |= key != "id";
                self.has_names = true;
                self.ids.extend((key == "id").then_some((*node, text)));
            }
            key if key == "value" || (key == "size" && is_single && !*has_value) => {
                let text = cursor.text("a number")?;
                match text.trim().parse::<f64>() {
                    Ok(value) if value.is_finite() => self.builder.set_value(*node, value),
                    _ if is_missing(&text) || key == "size" => return Ok(()),
                    _ => return Err(start.fault(Problem::NotANumber(excerpt(&text)))),
                }
                *has_value = true;
            }
            key => {
                self.has_parents |= key.starts_with("parent");
                let mut ahead = *cursor;
                if self.passed_over.is_none() && ahead.take('[') && ahead.take('{') {
                    self.passed_over = Some(excerpt(key));
                }
                cursor.value::<IgnoredAny>("a complete value")?;
            }
        }
        Ok(())
    }

    fn finish(mut self, start: Cursor<'_>) -> Result<Tree, Flaw> {
        if !self.has_children && self.has_parents {
            return Err(
                start.fault("these objects name their parents; nest them, or save them as a table")
            );
        }
        if let Some(key) = self.passed_over.filter(|_| !self.has_children) {
            return Err(start.fault(format!("no \"children\"; if {key:?} holds them, rename it")));
        }
        if !self.has_children && !self.has_names {
            return Err(
                start.fault("not a hierarchy: the JSON has no \"name\" and no \"children\"")
            );
        }
        // Ids are an identity only if every object has its own.
        let distinct: HashSet<_> = self.ids.iter().map(|(_, id)| id).collect();
        let objects = self.builder.node_count() - usize::from(start.rest.starts_with('['));
        if distinct.len() == objects {
            self.ids.iter().for_each(|(node, id)| self.builder.set_key(*node, id));
        }
        self.builder.declare_names();
        self.builder.close_to(0);
        let mut tree = self.builder.finish()?;
        tree.sum_values();
        Ok(tree)
    }
}
