//! JSON-LD that lists its resources: under `@graph`, or in the expanded form.
//!
//! A full processor would parse the text again, recurse on the definitions of a context, and lose
//! the ids as they are written. So the part of JSON-LD that vocabularies use is expanded here. A
//! document that needs more, such as a context in another file, is left to the reader of any JSON.

mod context;

use std::rc::Rc;

use context::{Context, Definition};
use foldhash::HashMap;

use super::{
    graph::{Graph, Object},
    vocabulary::{Meaning, iri},
};
use crate::{
    error::ProblemAt,
    formats::{
        found::push,
        json::{Kind, Value},
        ontology::terms::BLANK,
    },
};

/// The statements of a document, if it is such JSON-LD and some link makes a hierarchy.
pub(super) fn parse(top: Value<'_>) -> Result<Option<Graph>, ProblemAt> {
    let Some(context) = Context::of(top.get("@context")) else { return Ok(None) };
    let mut expander = Expander {
        context: &context,
        graph: Graph::default(),
        written_ids: HashMap::default(),
        keys: HashMap::default(),
        pending: Vec::new(),
        blank_count: 0,
    };
    let first = top.one_or_all().next();
    let is_expanded = top.is(Kind::List) && first.is_some_and(|first| first.get("@id").is_some());
    let is_graph = top.get("@context").is_some() && expander.keyword(top, "@graph").is_some();
    if !is_expanded && !is_graph {
        return Ok(None);
    }
    top.one_or_all().try_for_each(|node| expander.resource(node).map(drop))?;
    while let Some((node, id)) = expander.pending.pop() {
        if node.get("@context").is_some() && !node.contains(top) {
            return Ok(None);
        }
        expander.add_node(node, &id)?;
    }
    let Expander { graph, written_ids, .. } = expander;
    let has_hierarchy = graph.links.iter().any(|link| {
        let is_top = graph.symbols.text(link.object).starts_with("http://www.w3.org/");
        !is_top
            && matches!(link.meaning, Meaning::SubClassOf | Meaning::Broader | Meaning::Narrower)
    });
    Ok(has_hierarchy.then_some(Graph { written_ids: Some(written_ids), ..graph }))
}

struct Expander<'context, 'json> {
    context: &'context Context<'json>,
    graph: Graph,
    written_ids: HashMap<String, String>,
    /// What each key so far stands for.
    keys: HashMap<&'json str, Rc<str>>,
    /// The objects whose members are yet to be read, with their IRIs.
    pending: Vec<(Value<'json>, String)>,
    blank_count: usize,
}

impl<'json> Expander<'_, 'json> {
    fn key(&mut self, key: &'json str) -> Rc<str> {
        let expanded = || self.context.expand_term(&key.replace(r"\/", "/")).into();
        self.keys.entry(key).or_insert_with(expanded).clone()
    }

    /// The member of an object under a keyword, or under another name for that.
    fn keyword(&mut self, object: Value<'json>, keyword: &str) -> Option<Value<'json>> {
        object.members().find_map(|(key, value)| (*self.key(key) == *keyword).then_some(value))
    }

    fn iri_of(&mut self, id: Value<'json>) -> Result<String, ProblemAt> {
        let written = id.label()?;
        if written.starts_with(BLANK) {
            return Ok(written.into_owned());
        }
        let iri = self.context.expand_id(&written);
        if iri != written && !self.written_ids.contains_key(&iri) {
            self.written_ids.insert(iri.clone(), written.into_owned());
        }
        Ok(iri)
    }

    /// The IRI of an object that is a resource. Its members are read later.
    fn resource(&mut self, node: Value<'json>) -> Result<String, ProblemAt> {
        let id = match self.keyword(node, "@id") {
            Some(id) => self.iri_of(id)?,
            None => {
                self.blank_count += 1;
                format!("{BLANK} {}", self.blank_count)
            }
        };
        push(&mut self.pending, (node, id.clone()))?;
        Ok(id)
    }

    fn add_node(&mut self, node: Value<'json>, id: &str) -> Result<(), ProblemAt> {
        for (key, values) in node.members() {
            match &*self.key(key) {
                "@type" => {
                    for class in values.one_or_all().map(|it| self.context.expand_term(&it.text()))
                    {
                        self.graph.add(id, iri::TYPE, Object::Resource(&class))?;
                    }
                }
                "@graph" | "@included" => {
                    values.one_or_all().try_for_each(|node| self.resource(node).map(drop))?;
                }
                "@list" => self.add_values(id, iri::FIRST, values, &Definition::default())?,
                "@reverse" => {
                    for (key, values) in values.members() {
                        let mut definition =
                            self.context.definition(key).cloned().unwrap_or_default();
                        definition.is_reverse ^= true;
                        let property = self.key(key);
                        self.add_values(id, &property, values, &definition)?;
                    }
                }
                property if property.contains(':') => {
                    let definition = self.context.definition(key).cloned().unwrap_or_default();
                    self.add_values(id, property, values, &definition)?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn add_values(
        &mut self,
        subject: &str,
        property: &str,
        values: Value<'json>,
        definition: &Definition<'json>,
    ) -> Result<(), ProblemAt> {
        let usual_language = definition.language.unwrap_or(self.context.language);
        let groups: Vec<_> = match definition.container {
            "@language" if values.is(Kind::Object) => values.members().collect(),
            "@index" if values.is(Kind::Object) => {
                values.members().map(|(_, values)| (usual_language, values)).collect()
            }
            _ => vec![(usual_language, self.keyword(values, "@set").unwrap_or(values))],
        };
        // The items of a list that a context declares are given as if they were the key's values.
        let is_list = property.ends_with("#intersectionOf")
            && values.is(Kind::List)
            && values.one_or_all().all(|item| self.keyword(item, "@list").is_none());
        let list = format!("{BLANK} {subject}");
        let (subject, property) = if is_list {
            self.graph.add(subject, property, Object::Resource(&list))?;
            (list.as_str(), iri::FIRST)
        } else {
            (subject, property)
        };
        for (language, values) in groups {
            for value in values.one_or_all() {
                self.add_value(subject, property, (value, language), definition)?;
            }
        }
        Ok(())
    }

    fn add_value(
        &mut self,
        subject: &str,
        property: &str,
        (value, language): (Value<'json>, &str),
        definition: &Definition<'json>,
    ) -> Result<(), ProblemAt> {
        let literal = match self.keyword(value, "@value") {
            Some(text) => Some((text, self.keyword(value, "@language").map_or("", Value::raw))),
            None if value.is(Kind::Object) => None,
            None if value.is(Kind::String) && matches!(definition.kind, "@id" | "@vocab") => None,
            None => Some((value, language)),
        };
        let object = match literal {
            Some((text, language)) => {
                let (text, language) = (text.text(), language.to_lowercase());
                return Ok(self.graph.add(subject, property, Object::Literal(&text, &language))?);
            }
            None if value.is(Kind::Object) => self.resource(value)?,
            None if definition.kind == "@vocab" => self.context.expand_term(&value.text()),
            None => self.iri_of(value)?,
        };
        let (subject, object) =
            if definition.is_reverse { (&*object, subject) } else { (subject, &*object) };
        Ok(self.graph.add(subject, property, Object::Resource(object))?)
    }
}
