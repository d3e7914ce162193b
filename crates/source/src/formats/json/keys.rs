//! Which keys hold the labels, ids and values of objects.

use super::{
    fields::Keys,
    survey::{Group, Member},
    value::{Kind, Value},
    words::{IDS, LABELS, OTHER_VALUES, VALUES, is_for_parents, word},
};
use crate::{
    context::Context,
    error::Problem,
    notice::short_list,
    options::Columns,
    plan::{Candidate, Flag},
    sheet::{is_missing, is_number},
};

/// A text with more bytes than this is a description.
const LONGEST_NAME: usize = 120;

/// The keys of these groups of objects, the deepest first, and what to say of them in the plan.
pub(super) fn choose(
    groups: &[&Group<'_>],
    context: &mut Context<'_>,
) -> Result<(Keys, String), Problem> {
    let choice = Choice { groups };
    let Columns { name, id, value, .. } = &context.options.columns;
    let mut keys = Keys { wrapper: choice.wrapper(), ..Keys::default() };
    keys.id = match choice.named(id, Flag::IdColumn, context) {
        Some(named) => named.into_iter().next(),
        None => choice.id(),
    };
    keys.labels = match choice.named(name, Flag::NameColumn, context) {
        Some(named) => named,
        None => choice.labels(&keys, context)?,
    };
    keys.labels.extend(keys.id.clone().or_else(|| id.is_none().then(|| IDS[0].to_owned())));
    keys.values = match choice.named(value, Flag::ValueColumn, context) {
        Some(named) => named,
        None => choice.values(&keys, context),
    };

    let mut words = String::new();
    let id = Vec::from_iter(keys.id.clone());
    for (what, flag, chosen) in [
        ("labels", Flag::NameColumn, &keys.labels),
        ("ids", Flag::IdColumn, &id),
        ("values", Flag::ValueColumn, &keys.values),
    ] {
        let mut found: Vec<_> = chosen.iter().filter_map(|word| choice.member(word)).collect();
        found.dedup_by_key(|member| member.word.clone());
        if found.len() > 1 {
            found.retain(|member| flag != Flag::NameColumn || !id.contains(&member.word));
        }
        if let [only] = found[..] {
            context.set_flag(flag, &only.key);
        }
        if !found.is_empty() {
            let keys: Vec<_> = found.iter().map(|member| format!("{:?}", member.key)).collect();
            words += &format!(", {what} under {}", keys.join(" or "));
        }
    }
    Ok((keys, words))
}

struct Choice<'survey, 'json> {
    groups: &'survey [&'survey Group<'json>],
}

impl<'survey, 'json> Choice<'survey, 'json> {
    fn members(&self) -> impl Iterator<Item = &'survey Member<'json>> + use<'survey, 'json> {
        self.groups.iter().flat_map(|group| &group.members)
    }

    fn member(&self, word: &str) -> Option<&'survey Member<'json>> {
        self.members().find(|member| member.word == word)
    }

    /// The key that a flag names, if some object has it. `none` names no key.
    fn named(
        &self,
        name: &Option<String>,
        flag: Flag,
        context: &mut Context<'_>,
    ) -> Option<Vec<String>> {
        context.uses(flag);
        let name = name.as_deref()?;
        match word(name) {
            word if self.member(&word).is_some() => Some(vec![word]),
            word if word == Columns::NONE => Some(Vec::new()),
            word if self.wrapper().is_some() => Some(vec![word]),
            _ => {
                context.cannot_use(flag, missing_key(name, self.groups));
                None
            }
        }
    }

    fn wrapper(&self) -> Option<String> {
        let group = self.groups.first()?;
        let is_label = |word: &str| LABELS.contains(&word);
        let has_label = |object: Value<'_>| {
            object.members().any(|(key, label)| label.is(Kind::String) && is_label(&word(key)))
        };
        let has_own = group
            .members
            .iter()
            .any(|member| is_label(&member.word) && !member.mostly(Value::is_nested));
        let wrapper = group.members.iter().find(|member| {
            !is_for_parents(&member.word) && member.count(has_label) * 2 > group.object_count
        });
        wrapper.filter(|_| !has_own).map(|member| member.word.clone())
    }

    /// The first usual key that all objects have, but for one that may be the root.
    fn id(&self) -> Option<String> {
        let object_count: usize = self.groups.iter().map(|group| group.object_count).sum();
        let count = |word: &str| -> usize {
            self.members()
                .filter(|member| member.word == word)
                .map(|member| member.values.len())
                .sum()
        };
        let id = IDS.into_iter().find(|word| count(word) > 0 && count(word) + 1 >= object_count);
        id.or(self.wrapper().map(|_| IDS[0])).map(str::to_owned)
    }

    /// The usual keys, and for each group that has none of them the one whose texts are most like names.
    fn labels(&self, keys: &Keys, context: &mut Context<'_>) -> Result<Vec<String>, Problem> {
        let mut labels = Vec::from(LABELS.map(str::to_owned));
        let is_word = |id: Value<'_>| {
            id.is(Kind::String) && !id.raw().contains(|sign: char| sign.is_ascii_digit())
        };
        for group in self.groups.iter().filter(|group| !group.has_keys && keys.wrapper.is_none()) {
            let is_usual = |member: &&Member<'_>| member.values.len() * 2 >= group.object_count;
            let mut members = group.members.iter().filter(is_usual);
            let is_id = |member: &Member<'_>| keys.id.as_ref() == Some(&member.word);
            if members.clone().any(|member| {
                labels.contains(&member.word) || (member.word == IDS[0] && member.mostly(is_word))
            }) {
                continue;
            }
            // What a root alone has is about the file, such as its version.
            if group.object_count == 1
                && self.groups.last().is_some_and(|top| std::ptr::eq(*group, *top))
            {
                continue;
            }
            let has_id = members.clone().any(is_id);
            let texts = members.by_ref().filter(|member| {
                !is_id(member)
                    && !is_for_parents(&member.word)
                    && member.mostly(|value| value.is(Kind::String))
            });
            let texts: Vec<_> = texts.collect();
            // The earlier of two equals wins.
            match texts
                .iter()
                .rev()
                .filter(|member| tells_apart(member))
                .max_by_key(|member| likeness_to_names(member))
            {
                Some(best) => {
                    context.guessed(format!(
                        "the texts under {:?} differ from one object to the next, as names do",
                        best.key
                    ));
                    labels.push(best.word.clone());
                }
                None if texts.is_empty() || has_id => {}
                None => return Err(refusal(&texts)),
            }
        }
        Ok(labels)
    }

    fn values(&self, keys: &Keys, context: &mut Context<'_>) -> Vec<String> {
        let is_text = |value: Value<'_>| {
            value.is_nested()
                || (value.is(Kind::String) && !is_missing(value.raw()) && !is_number(value.raw()))
        };
        // Menus have a `value` that is a text. One text among numbers is an error to report.
        let is_for_texts = |word: &str| {
            let (texts, all) = self
                .members()
                .filter(|member| member.word == word)
                .fold((0, 0), |(texts, all), member| {
                    (texts + member.count(is_text), all + member.values.len())
                });
            texts > 1 && texts * 2 > all
        };
        let mut values: Vec<_> =
            VALUES.into_iter().filter(|word| !is_for_texts(word)).map(str::to_owned).collect();
        if values.iter().any(|word| self.member(word).is_some()) {
            return values;
        }
        let has_numbers = |member: &&Member<'_>| {
            !member.values.is_empty()
                && member.count(|value| value.is(Kind::Number)) == member.values.len()
                && keys.id.as_ref() != Some(&member.word)
        };
        let numbers: Vec<_> = self.members().filter(has_numbers).collect();
        let usual = numbers.iter().find(|member| OTHER_VALUES.contains(&member.word.as_str()));
        // Where no key is a usual one, the only number is the value if the groups have none.
        let object_count: usize = self.groups.iter().map(|group| group.object_count).sum();
        let is_foreign = LABELS.iter().all(|word| self.member(word).is_none());
        let only = numbers.first().filter(|only| {
            is_foreign
                && numbers.len() == 1
                && only.values.len() < object_count
                && keys.id.is_none()
        });
        if let Some(member) = usual.or(only) {
            context.guessed(format!("{:?} holds numbers", member.key));
            values.push(member.word.clone());
        }
        values
    }
}

/// Whether the texts differ often enough to be labels. Those of a type or a colour do not.
fn tells_apart(member: &Member<'_>) -> bool {
    member.distinct_count() * 3 > member.values.len()
        && (member.distinct_count() > 1 || member.values.len() == 1)
}

fn likeness_to_names(member: &Member<'_>) -> (bool, bool, bool, usize) {
    let is_name = |value: Value<'_>| {
        let text = value.raw();
        let letter_count = text.chars().filter(|sign| sign.is_alphabetic()).count();
        let digit_count = text.chars().filter(char::is_ascii_digit).count();
        letter_count > digit_count
            && text.len() <= LONGEST_NAME
            && !text.contains("://")
            && !text.starts_with('#')
            && !text.ends_with('.')
    };
    let is_hinted =
        ["name", "nom", "naam", "label", "tit"].iter().any(|part| member.word.contains(part));
    let is_code =
        member.mostly(|value| !value.raw().contains(char::is_lowercase) && value.raw().is_ascii());
    // Tenths, so that a few repeats among names do not hand the choice to a longer text.
    (
        member.mostly(is_name),
        is_hinted,
        !is_code,
        (member.distinct_count() * 10).div_ceil(member.values.len()),
    )
}

fn refusal(texts: &[&Member<'_>]) -> Problem {
    let candidates = texts.iter().map(|member| {
        Candidate::new(
            format!("labels under {:?}", member.key),
            [(Flag::NameColumn, member.key.clone())],
        )
    });
    Problem::no_plan(
        "no key holds texts that tell the objects apart, as labels would",
        candidates.collect(),
    )
}

/// What is wrong with a key that a flag names and no object has, which lists those that they have.
pub(super) fn missing_key(key: &str, groups: &[&Group<'_>]) -> Problem {
    let members = groups.iter().flat_map(|group| &group.members);
    let mut keys: Vec<_> = members.map(|member| format!("{:?}", member.key)).collect();
    keys.sort();
    keys.dedup();
    Problem::Unusable(format!("no object has the key {key:?}; the keys are {}", short_list(&keys)))
}
