//! Which keys hold the labels, ids and values of objects.

use super::{
    fields::{KEY_AS_LABEL, Keys},
    labels::{self, Label},
    objects::is_xml,
    survey::{Group, Member},
    value::{Kind, Value},
    words::{IDS, LABELS, OTHER_VALUES, VALUES, word},
};
use crate::{
    error::{Problem, excerpt},
    notice::short_list,
    options::Columns,
    plan::Flag,
    sheet::{is_missing, is_number},
};

/// What the plan says of a reading.
#[derive(Clone, Debug, Default)]
pub(super) struct Telling {
    pub(super) words: String,
    pub(super) flags: Vec<(Flag, String)>,
    pub(super) evidence: Vec<String>,
    /// The options that name a key which no object has, each with the cause.
    pub(super) idle: Vec<(Flag, String)>,
}

/// The keys of these groups of objects, the deepest first. If the last group `is_root`, its one
/// object may be about the file, and gets a label only from a usual key.
///
/// The words of the telling start with a comma, so that they can follow those of the shape.
pub(super) fn choose(
    groups: &[&Group<'_>],
    is_root: bool,
    children: Vec<String>,
    columns: &Columns,
) -> (Keys, Telling) {
    let mut choice = Choice { groups, telling: Telling::default() };
    let mut keys = Keys { children, ..Keys::default() };
    let mut code = None;
    keys.labels = match choice.named(&columns.name, Flag::NameColumn) {
        Some(named) => named,
        None => choice.labels(is_root, &keys.children, &mut code),
    };
    // An inner object that holds the label holds the id and the value too.
    let holders =
        keys.labels.iter().filter_map(|path| Some(format!("{}.", path.split_once('.')?.0)));
    let prefixes: Vec<_> = std::iter::once(String::new()).chain(holders).collect();
    keys.id = match choice.named(&columns.id, Flag::IdColumn) {
        Some(named) => named.into_iter().next(),
        None => choice.id(&prefixes).or(code),
    };
    keys.labels.extend(keys.id.clone().or_else(|| columns.id.is_none().then(|| IDS[0].to_owned())));
    keys.values = match choice.named(&columns.value, Flag::ValueColumn) {
        Some(named) => named,
        None => choice.values(&keys, &prefixes),
    };
    choice.tell(&keys);
    (keys, choice.telling)
}

struct Choice<'survey, 'json> {
    groups: &'survey [&'survey Group<'json>],
    telling: Telling,
}

impl<'survey, 'json> Choice<'survey, 'json> {
    fn members(&self) -> impl Iterator<Item = &'survey Member<'json>> + use<'survey, 'json> {
        self.groups.iter().flat_map(|group| &group.members)
    }

    fn member(&self, word: &str) -> Option<&'survey Member<'json>> {
        self.members().find(|member| member.word == word)
    }

    fn object_count(&self) -> usize {
        self.groups.iter().map(|group| group.object_count).sum()
    }

    /// The keys that an option names, if the objects have them. `none` names no key.
    fn named(&mut self, names: &Option<String>, flag: Flag) -> Option<Vec<String>> {
        let names = names.as_deref()?;
        let find = |name: &str| match name {
            KEY_AS_LABEL if flag == Flag::NameColumn => Some(name.to_owned()),
            _ => {
                let own = self.groups.iter().find_map(|group| group.named(name));
                let inner = || self.members().find(|member| member.last == word(name));
                own.or_else(inner).map(|member| member.word.clone())
            }
        };
        let found =
            find(names).map(|one| vec![one]).or_else(|| names.split(',').map(find).collect());
        let found = found.or_else(|| (word(names) == Columns::NONE).then(Vec::new));
        if found.is_none() {
            self.telling.idle.push((flag, missing_key(names, self.groups).to_string()));
        }
        found
    }

    /// The first usual key that all objects have but for a root, or else `id` if some have it.
    fn id(&self, prefixes: &[String]) -> Option<String> {
        let count = |path: &String| -> usize {
            let members = self.members().filter(|member| member.word == *path);
            members.map(|member| member.holder_count).sum()
        };
        let paths = |id: &'static str| prefixes.iter().map(move |prefix| format!("{prefix}{id}"));
        let is_everywhere =
            |path: &String| count(path) > 0 && count(path) + 1 >= self.object_count();
        let everywhere = IDS.into_iter().flat_map(paths).find(is_everywhere);
        everywhere.or_else(|| paths(IDS[0]).find(|path| count(path) > 0))
    }

    /// The best key of each group among the usual keys, in the order in which an object's are tried.
    /// A usual key that holds codes, and lost to the names beside it, is left in `code`.
    fn labels(
        &mut self,
        is_root: bool,
        children: &[String],
        code: &mut Option<String>,
    ) -> Vec<String> {
        let (mut picked, mut demoted, mut prefers_keys) = (Vec::new(), Vec::new(), false);
        for (position, group) in self.groups.iter().enumerate() {
            let mut ranked = labels::ranked(group, children);
            if is_root && position + 1 == self.groups.len() {
                // Its label may lie in an inner object, as those of the nodes below it do.
                let is_inner = |path: &String| path.contains('.') && picked.contains(path);
                ranked.retain(|label| is_inner(&label.word) || labels::is_wrapped(label));
                picked.extend(ranked.first().map(|label| label.word.clone()));
                continue;
            }
            let Some(best) = ranked.first() else { continue };
            let picks = labels::with_stand_ins(&ranked);
            let before_best = LABELS.into_iter().take_while(|usual| *usual != best.word);
            for usual in before_best.filter(|usual| group.member(usual).is_some()) {
                if picks.iter().all(|pick| pick.word != usual) {
                    demoted.push(usual.to_owned());
                    prefers_keys |= best.word == KEY_AS_LABEL;
                    let is_code = |label: &Label| label.word == usual && label.texts.are_codes;
                    if !best.texts.are_codes && ranked.iter().any(is_code) {
                        *code = Some(usual.to_owned());
                    }
                }
            }
            // A key stands in for a missing label in any case.
            picked.extend(picks.iter().map(|it| it.word.clone()).filter(|it| it != KEY_AS_LABEL));
            if !LABELS.contains(&best.word.as_str())
                && ![IDS[0], KEY_AS_LABEL].contains(&&*best.word)
            {
                self.telling.evidence.push(format!(
                    "the texts under {:?} differ from one object to the next, as names do",
                    excerpt(&best.key)
                ));
            }
        }
        let usual = LABELS.map(str::to_owned).into_iter().filter(|usual| !demoted.contains(usual));
        // An id is a label only for an object that has no other.
        picked.sort_by_key(|path| IDS.contains(&path.as_str()));
        let mut labels = Vec::from_iter(prefers_keys.then(|| KEY_AS_LABEL.to_owned()));
        for path in usual.chain(picked).chain(demoted.iter().cloned()) {
            labels.extend((!labels.contains(&path)).then_some(path));
        }
        labels
    }

    fn values(&mut self, keys: &Keys, prefixes: &[String]) -> Vec<String> {
        let is_text = |value: Value<'_>| {
            value.is_nested()
                || value.is(Kind::Boolean)
                || (value.is(Kind::String) && !is_missing(value.raw()) && !is_number(value.raw()))
        };
        // Menus have a `value` that is a text. One text among numbers is an error to report.
        // In XML, where all values are texts, a `value` is as often anything else.
        let is_xml = self.members().flat_map(|it| &it.values).take(1).any(|&it| is_xml(it));
        let is_for_texts = |path: &String| {
            let members = self.members().filter(|member| member.word == *path);
            let (texts, all) = members.fold((0, 0), |(texts, all), member| {
                (texts + member.count(is_text), all + member.values.len())
            });
            (texts > 1 && texts * 2 > all)
                || (texts > 0 && is_xml)
                || keys.labels.contains(path)
                || keys.id.as_ref() == Some(path)
        };
        let paths =
            prefixes.iter().flat_map(|prefix| VALUES.map(|usual| format!("{prefix}{usual}")));
        let mut values: Vec<_> = paths.filter(|path| !is_for_texts(path)).collect();
        if values.iter().any(|word| self.member(word).is_some()) {
            return values;
        }
        let has_numbers = |member: &&Member<'_>| {
            member.path_length == 1
                && !member.values.is_empty()
                && member.count(|value| value.is(Kind::Number)) == member.values.len()
                && keys.id.as_ref() != Some(&member.word)
        };
        let numbers: Vec<_> = self.members().filter(has_numbers).collect();
        let usual = numbers.iter().find(|member| OTHER_VALUES.contains(&member.word.as_str()));
        // Where no key is a usual one, the only number is the value if the groups have none.
        let is_foreign = LABELS.iter().all(|word| self.member(word).is_none());
        let only = numbers.first().filter(|only| {
            is_foreign
                && self.groups.first().is_some_and(|deepest| deepest.member(&only.word).is_some())
                && numbers.len() == 1
                && only.values.len() < self.object_count()
                && keys.id.is_none()
        });
        if let Some(member) = usual.or(only) {
            self.telling.evidence.push(format!("{:?} holds numbers", excerpt(&member.key)));
            values.push(member.word.clone());
        }
        values
    }

    /// Puts the keys that the objects have into words and flags.
    fn tell(&mut self, keys: &Keys) {
        let id = Vec::from_iter(keys.id.clone());
        for (what, flag, chosen) in [
            ("labels", Flag::NameColumn, &keys.labels),
            ("ids", Flag::IdColumn, &id),
            ("values", Flag::ValueColumn, &keys.values),
        ] {
            let mut found: Vec<&str> = Vec::new();
            for path in chosen {
                let key = self.member(path).map(|member| member.key.as_str());
                let is_fallback =
                    flag == Flag::NameColumn && id.contains(path) && !found.is_empty();
                let key = key.or((path == KEY_AS_LABEL).then_some(KEY_AS_LABEL));
                found.extend(key.filter(|key| !is_fallback && !found.contains(key)));
            }
            if found.len() == 1 || (flag == Flag::NameColumn && !found.is_empty()) {
                self.telling.flags.push((flag, found.join(",")));
            }
            if !found.is_empty() {
                self.telling.words += &format!(", {what} under {}", quoted(&found));
            }
        }
    }
}

/// Keys as a plan lists them: `"a" or "b"`.
pub(super) fn quoted(keys: &[impl AsRef<str>]) -> String {
    let quoted: Vec<_> = keys.iter().map(|key| format!("{:?}", excerpt(key.as_ref()))).collect();
    quoted.join(" or ")
}

/// What is wrong with a key that an option names and no object has. It lists those that they have.
pub(super) fn missing_key(key: &str, groups: &[&Group<'_>]) -> Problem {
    let members = groups.iter().flat_map(|group| &group.members).filter(|it| it.path_length == 1);
    let mut keys: Vec<_> = members.map(|member| format!("{:?}", excerpt(&member.key))).collect();
    keys.sort();
    keys.dedup();
    Problem::Unusable(format!("no object has the key {key:?}; the keys are {}", short_list(&keys)))
}
