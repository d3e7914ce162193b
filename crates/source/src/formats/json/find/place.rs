//! The parts of a document in which a hierarchy may start.

use foldhash::HashMap;

use crate::{
    error::{Problem, ProblemAt, excerpt},
    formats::json::{
        objects::{holds_objects, is_map, is_xml},
        survey::{Group, Member},
        value::{Entries, Kind, Value, unescaped},
        words::{CHILDREN, is_for_remarks, word},
    },
    notice::short_list,
};

/// How many places are tried, the outer and the larger first.
const MOST_PLACES: usize = 24;

/// How many objects may be wrapped around a place, as in `{"data": {"result": ...}}`.
const MOST_WRAPPERS: usize = 8;

/// How many members of one object are places, and how many keys are looked at to find them.
const MOST_BRANCHES: usize = 8;
const MOST_KEYS: usize = 20_000;

/// The path of the whole document.
const WHOLE: &str = ".";

/// A list or an object, and the way to it.
#[derive(Clone, Debug)]
pub(super) struct Place<'json> {
    /// The keys that lead to it, joined by dots. It is empty for the whole document.
    pub(super) path: String,
    /// The value. XML has several lists where other elements interrupt a list.
    pub(super) values: Vec<Value<'json>>,
    /// Whether the user named it, or it is the whole document.
    pub(super) is_start: bool,
    /// For the lists of a web page, the share of its text that they hold.
    pub(super) share: Option<f64>,
    /// The path of other objects that lie beside the way to it.
    pub(super) passed_over: Option<String>,
    /// The values at the top level, if the place is all of them.
    records: Option<Entries<'json>>,
    depth: usize,
    /// How many tokens the whole document has.
    whole_size: u32,
}

impl<'json> Place<'json> {
    fn whole(top: Value<'json>) -> Self {
        let (path, values) = (String::new(), vec![top]);
        Self {
            path,
            values,
            is_start: true,
            share: None,
            passed_over: None,
            records: None,
            depth: 0,
            whole_size: top.size(),
        }
    }

    pub(super) fn of_records(records: Entries<'json>) -> Option<Self> {
        let first = records.clone().values().next()?;
        Some(Self { records: Some(records), ..Self::whole(first) })
    }

    pub(super) fn value(&self) -> Value<'json> {
        self.values[0]
    }

    /// Whether it holds records: it is a list, or a map of objects or of lists.
    pub(super) fn is_collection(&self) -> bool {
        self.records.is_some() || self.value().is(Kind::List) || is_map(self.value())
    }

    /// Whether it is too small a part of the document to be worth the costlier readings.
    pub(super) fn is_slight(&self) -> bool {
        const PARTS: u32 = 50;
        !self.is_start
            && self.values.iter().map(|it| it.size()).sum::<u32>() < self.whole_size / PARTS
    }

    pub(super) fn is_map_of_texts(&self) -> bool {
        /// An object with fewer texts than this is a record.
        const MANY: usize = 8;
        let mut members = self.value().entries().values();
        !is_xml(self.value())
            && members.clone().nth(MANY).is_some()
            && members.all(|it| !it.is_nested())
    }

    /// Whether nested objects may start here. A list is otherwise read with the object around it.
    pub(super) fn may_be_top(&self) -> bool {
        self.is_start || self.value().is(Kind::Object)
    }

    /// The entries of the collection.
    pub(super) fn lists(&self) -> Vec<Entries<'json>> {
        match &self.records {
            Some(records) => vec![records.clone()],
            None => self.values.iter().map(|value| value.entries()).collect(),
        }
    }

    /// The records of the collection. Those of a map of lists are the items of all its lists.
    pub(super) fn records(&self) -> Vec<Entries<'json>> {
        let members = self.value().entries().values();
        let has_lists = self.records.is_none()
            && self.value().is(Kind::Object)
            && members.clone().all(|it| it.is(Kind::List));
        if has_lists { members.map(Value::entries).collect() } else { self.lists() }
    }

    /// The object that it is, or the one that its list holds.
    fn object(&self) -> Value<'json> {
        let value = self.value();
        let is_single =
            value.is(Kind::List) && self.values.len() == 1 && value.entries().nth(1).is_none();
        value.entries().values().next().filter(|_| is_single).unwrap_or(value)
    }

    /// The lists of objects that its one object has, each with all its pieces. `root` is the survey
    /// of that object, which has seen only the first pieces.
    pub(super) fn lists_within<'survey>(
        &self,
        root: &'survey Group<'json>,
    ) -> Vec<(&'survey Member<'json>, Vec<Entries<'json>>)> {
        let is_list = |value: Value<'_>| value.is(Kind::List) && holds_objects(value);
        let members = root
            .members
            .iter()
            .filter(|it| !it.is_in_list && it.path_length < 3 && it.mostly(is_list));
        let pieces = |member: &Member<'_>| {
            let values = member.words().fold(vec![self.object()], |holders, wanted| {
                let members = holders.into_iter().flat_map(Value::members);
                let is_wanted =
                    |&(key, value): &(&str, Value<'_>)| value.is_nested() && word(key) == wanted;
                members.filter(is_wanted).map(|(_, value)| value).collect()
            });
            values.into_iter().filter(|value| value.is(Kind::List)).map(Value::entries).collect()
        };
        members.take(MOST_PLACES).map(|member| (member, pieces(member))).collect()
    }

    /// The places that its members are, the largest first. A list of one object stands for that object.
    fn inner(&self) -> Vec<Self> {
        let holder = self.object();
        let mut members: Vec<(&str, Vec<Value<'json>>)> = Vec::new();
        let shares = holder.transcript().map_or(&[][..], |transcript| &transcript.shares);
        let nested = holder.members().filter(|(_, member)| member.size() > 1);
        let mut positions = HashMap::<_, usize>::default();
        for (key, member) in nested {
            let is_piece = member.is(Kind::List) && is_xml(member);
            match positions.get(key).filter(|_| is_piece) {
                Some(&position) => members[position].1.push(member),
                None if members.len() == MOST_KEYS => {}
                None => {
                    positions.extend(is_piece.then_some((key, members.len())));
                    members.push((key, vec![member]));
                }
            }
        }
        let size = |values: &[Value<'_>]| {
            std::cmp::Reverse(values.iter().map(|it| it.size()).sum::<u32>())
        };
        let mut order: Vec<_> = (0..members.len()).collect();
        order.sort_by_key(|&position| size(&members[position].1));
        let path = |key: &str| match self.path.as_str() {
            "" => unescaped(key).into_owned(),
            outer => format!("{outer}.{}", unescaped(key)),
        };
        let holds_nodes = |&&position: &&usize| {
            let (key, values) = &members[position];
            let mut lists = values[0].entries().values().chain([values[0]]);
            !key.starts_with('@')
                && !is_for_remarks(&word(key))
                && lists.any(|it| it.is(Kind::List) && holds_objects(it))
        };
        let largest: Vec<_> = order.iter().filter(holds_nodes).take(2).collect();
        let place = |&position: &usize| {
            let tokens = |at: usize| size(&members[at].1).0;
            let is_notable =
                |other: usize| other != position && tokens(other) >= tokens(position) / 20;
            let other = largest.iter().find(|&&&other| is_notable(other));
            Self {
                path: path(members[position].0),
                values: members[position].1.clone(),
                is_start: false,
                share: shares.get(position).copied().filter(|_| self.depth == 0),
                passed_over: other
                    .map(|&&other| path(members[other].0))
                    .or(self.passed_over.clone()),
                records: None,
                depth: self.depth + 1,
                whole_size: self.whole_size,
            }
        };
        order.iter().map(place).collect()
    }
}

/// The places of a document from the outside in, or those from the one that `within` names.
pub(super) fn all<'json>(
    top: Value<'json>,
    within: Option<&str>,
) -> Result<Vec<Place<'json>>, ProblemAt> {
    let whole = Place::whole(top);
    let mut places = match within.filter(|&path| path != WHOLE) {
        Some(path) => vec![Place { is_start: true, ..named(whole, path)? }],
        None if top.transcript().is_some_and(|page| !page.shares.is_empty()) => whole.inner(),
        None => vec![whole],
    };
    places.truncate(MOST_PLACES);
    let mut next = 0;
    while let Some(place) = places.get(next).filter(|_| places.len() < MOST_PLACES) {
        let value = place.value();
        let has_children = value
            .members()
            .take(MOST_KEYS)
            .any(|(key, list)| key == CHILDREN && holds_objects(list) && list.is(Kind::List));
        if place.depth < MOST_WRAPPERS && !has_children && !is_map(value) {
            let inner = place.inner();
            places.extend(inner.into_iter().take(MOST_BRANCHES));
        }
        next += 1;
    }
    Ok(places)
}

fn named<'json>(mut place: Place<'json>, path: &str) -> Result<Place<'json>, ProblemAt> {
    let rest_after = |inner: &Place<'_>| {
        let start =
            path.get(..inner.path.len()).filter(|start| start.eq_ignore_ascii_case(&inner.path))?;
        Some(&path[start.len()..]).filter(|rest| rest.is_empty() || rest.starts_with('.'))
    };
    while rest_after(&place) != Some("") {
        let mut inner = place.inner();
        let Some(position) = inner.iter().position(|inner| rest_after(inner).is_some()) else {
            let paths: Vec<_> = inner.iter().map(|it| format!("{:?}", excerpt(&it.path))).collect();
            let others = if paths.is_empty() {
                String::new()
            } else {
                format!("; there are {}", short_list(&paths))
            };
            return Err(Problem::Unusable(format!(
                "the document has no list or object under {path:?}{others}"
            ))
            .into());
        };
        place = inner.swap_remove(position);
    }
    Ok(place)
}
