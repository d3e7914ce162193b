//! How well a key would serve for the labels of a group of objects.

use foldhash::HashSet;

use super::{
    fields::KEY_AS_LABEL,
    objects::text_in,
    survey::{Group, Member},
    value::{Kind, Value},
    words::{DESCRIPTIONS, IDS, LABELS, is_for_parents, is_like_label},
};

/// A text with more bytes than this is a description.
const LONGEST_NAME: usize = 120;

/// So many texts show what those of a key are like.
const SAMPLE_TEXTS: usize = 300;

/// Texts of which a smaller share differ are those of a type or a colour.
const LEAST_VARIETY: f64 = 1.0 / 3.0;

/// A key that might hold the labels.
#[derive(Clone, Debug)]
pub(super) struct Label {
    /// As in [`Member`], or [`KEY_AS_LABEL`].
    pub(super) key: String,
    pub(super) word: String,
    /// The share of the objects that have it.
    pub(super) coverage: f64,
    /// How well it serves those objects, from 0 to 1.
    pub(super) merit: f64,
    pub(super) texts: Texts,
}

impl Label {
    pub(super) fn score(&self) -> f64 {
        self.coverage * self.merit
    }
}

/// The keys that hold texts, the best first. Paths into the `children` are left out.
pub(super) fn ranked(group: &Group<'_>, children: &[String]) -> Vec<Label> {
    let is_own = |member: &&Member<'_>| {
        let is_within = |path: &String| {
            member
                .word
                .strip_prefix(path)
                .is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        !children.iter().any(is_within) && !member.words().any(is_for_parents)
    };
    let members = group.members.iter().filter(is_own);
    let mut labels: Vec<_> = members.filter_map(|member| of_member(member, group)).collect();
    if let Some(texts) = Texts::of(group.keys.iter().copied()) {
        let (key, word) = (KEY_AS_LABEL.to_owned(), KEY_AS_LABEL.to_owned());
        let coverage = group.keys.len() as f64 / group.object_count as f64;
        let merit = 0.78 * texts.likeness;
        labels.push(Label { key, word, coverage, merit, texts });
    }
    labels.sort_by(|one, other| other.score().total_cmp(&one.score()));
    // Some files have a code as the "name", and the name as the "description".
    if labels.first().is_some_and(|first| first.texts.are_codes && group.object_count >= 10) {
        let is_title =
            |label: &Label| DESCRIPTIONS.contains(&label.word.as_str()) && label.score() > 0.55;
        if let Some(position) = labels.iter().position(is_title) {
            labels[..=position].rotate_right(1);
        }
    }
    labels
}

/// The first of the ranked keys with those that stand in for it, in the order in which an object's
/// are tried: a better key that only some objects have, and keys for the objects that lack it.
pub(super) fn with_stand_ins(ranked: &[Label]) -> Vec<&Label> {
    const MOST: usize = 3;
    let Some((best, others)) = ranked.split_first() else { return Vec::new() };
    let (mut picks, mut covered) = (vec![best], best.coverage);
    // The same key in an inner object labels that object.
    let is_of_other =
        |label: &Label| label.word.strip_suffix(&best.word).is_some_and(|it| it.ends_with('.'));
    for label in others.iter().filter(|label| !is_of_other(label)) {
        let is_better = label.merit > best.merit + 0.05 && (0.1..0.95).contains(&label.coverage);
        let is_complement = label.coverage + covered < 1.05 && label.merit >= 0.4;
        let is_fallback = label.coverage > 0.95 && label.merit >= best.merit * 0.7;
        let fills_gap = covered < 0.999 && (is_complement || is_fallback);
        if picks.len() < MOST && (is_better || fills_gap) {
            covered += label.coverage;
            picks.push(label);
        }
    }
    picks.sort_by(|one, other| other.merit.total_cmp(&one.merit));
    picks
}

/// Whether it is a usual key within an object that is named for holding a node's fields.
pub(super) fn is_wrapped(label: &Label) -> bool {
    label.word.split_once('.').is_some_and(|(holder, key)| {
        LABELS.contains(&key) && (holder == "data" || holder.ends_with("attributes"))
    })
}

fn of_member(member: &Member<'_>, group: &Group<'_>) -> Option<Label> {
    let rank = LABELS.iter().position(|usual| *usual == member.last);
    let is_named = rank.is_some() || is_like_label(&member.last);
    let is_id = IDS.contains(&member.last.as_str());
    let text_of = |&value: &Value<'_>| text_in(value, None).is_some();
    // Only a key that is named for labels may hold several texts, or a number.
    let values = member.values.iter().filter(|value| match value.kind() {
        Kind::String => true,
        Kind::Number => rank.is_some() || is_id,
        _ => (is_named || value.get(super::OWN_TEXT).is_some()) && text_of(value),
    });
    let share = values.clone().count() as f64 / member.values.len().max(1) as f64;
    let texts = Texts::of(values.filter_map(|&value| text_in(value, None)))?;

    let by_name = match rank {
        Some(rank) => 1.0 - 0.005 * rank as f64,
        None if is_named => 0.85,
        None if member.words().any(is_like_label) => 0.8,
        None if member.last == IDS[0] => 0.72,
        None if is_id || DESCRIPTIONS.contains(&member.last.as_str()) => 0.65,
        None => 0.7,
    };
    let by_path = match member.path_length {
        1 => 1.0,
        _ if member.values.len() > member.holder_count => 0.7,
        _ if rank.is_some() || member.words().any(is_like_label) => 0.9,
        _ => 0.5,
    };
    // A usual key is believed unless its texts repeat, since a label may well be a code.
    let by_texts = if rank.is_some() { texts.likeness.max(0.9) } else { texts.likeness };
    let by_variety = match rank {
        Some(_) => (texts.variety / LEAST_VARIETY).min(1.0),
        None if texts.variety <= LEAST_VARIETY => 0.0,
        None => (0.5 + texts.variety * 0.6).min(1.0),
    };
    let merit = by_name * by_path * by_texts * by_variety;
    let coverage = share * member.holder_count as f64 / group.object_count.max(1) as f64;
    let (key, word) = (member.key.clone(), member.word.clone());
    (merit > 0.0).then_some(Label { key, word, coverage, merit, texts })
}

/// What some texts are like.
#[derive(Clone, Copy, Debug)]
pub(super) struct Texts {
    /// The share of them that differ from all before them. It is 0 if there are several, all alike.
    pub(super) variety: f64,
    /// How much they are like names, from 0 to 1.
    pub(super) likeness: f64,
    pub(super) are_codes: bool,
}

impl Texts {
    /// `None` if all are blank.
    pub(super) fn of<'json>(values: impl Iterator<Item = Value<'json>>) -> Option<Self> {
        let filled = values.filter(|value| !value.raw().is_empty()).take(SAMPLE_TEXTS);
        let texts: Vec<_> = filled.map(Value::text).collect();
        let count = texts.len() as f64;
        let distinct_count = texts.iter().collect::<HashSet<_>>().len();
        let is_constant = distinct_count == 1 && texts.len() > 1;
        (!texts.is_empty()).then(|| Self {
            variety: if is_constant { 0.0 } else { distinct_count as f64 / count },
            likeness: texts.iter().map(|text| likeness_to_name(text)).sum::<f64>() / count,
            are_codes: texts.iter().filter(|text| is_code(text)).count() * 10 > texts.len() * 9,
        })
    }
}

fn is_code(text: &str) -> bool {
    let count = |passes: fn(char) -> bool| {
        text.chars().take(LONGEST_NAME).filter(|&sign| passes(sign)).count()
    };
    count(char::is_alphabetic) <= count(|sign| sign.is_ascii_digit())
}

fn likeness_to_name(text: &str) -> f64 {
    let is_one_word = !text.contains(' ');
    if text.starts_with('#') || text.contains("://") {
        0.35
    } else if is_code(text)
        || (is_one_word && text.len() > 24 && text.bytes().filter(u8::is_ascii_digit).count() > 8)
    {
        0.45
    } else if is_one_word && text.is_ascii() && text.contains(|sign: char| sign.is_ascii_digit()) {
        0.6
    } else if text.len() > LONGEST_NAME || text.ends_with('.') {
        0.65
    } else if text.is_ascii()
        && (!text.contains(char::is_lowercase)
            || is_one_word && text.contains(['/', '_', '.', '-']))
    {
        0.85
    } else {
        1.0
    }
}
