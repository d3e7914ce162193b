//! Which keys hold the children of nested objects.

use super::{
    survey::{Group, Member, Survey},
    value::Kind,
    words::{CHILDREN, is_for_children, is_for_remarks, word},
};
use crate::{
    context::Context,
    error::Problem,
    plan::{Candidate, Flag},
};

/// How many levels under other keys may lie above a key that recurs.
const LEVELS_ABOVE: usize = 3;

/// The keys of the children, from the top down, each as it is written.
pub(super) fn choose(
    survey: &Survey<'_>,
    context: &mut Context<'_>,
) -> Result<Vec<String>, Problem> {
    context.uses(Flag::LevelColumns);
    if !context.options.columns.levels.is_empty() {
        return Ok(context.options.columns.levels.clone());
    }
    let mut chosen: Vec<&Member<'_>> = Vec::new();
    let (mut group, mut next) = (Some(&survey.top), 0);
    while next <= chosen.len() {
        let has_recurring = chosen.iter().any(|member| recurs(member, survey));
        for member in
            group.map_or(Ok(Vec::new()), |group| in_group(group, survey, has_recurring))?
        {
            if chosen.iter().all(|known| known.word != member.word) {
                chosen.push(member);
            }
        }
        group = chosen.get(next).and_then(|member| survey.group(&member.word));
        next += 1;
    }
    for member in chosen.iter().filter(|member| member.word != CHILDREN) {
        let why = if recurs(member, survey) {
            "whose objects have it too"
        } else {
            "and none fits better"
        };
        context.guessed(format!("{:?} holds a list, {why}", member.key));
    }
    Ok(chosen.into_iter().map(|member| member.key.clone()).collect())
}

/// Whether the objects under a key have that key too.
fn recurs(member: &Member<'_>, survey: &Survey<'_>) -> bool {
    let inner = survey.group(&member.word).and_then(|group| group.member(&member.word));
    member.word == CHILDREN || inner.is_some_and(|inner| inner.count(|value| value.is_nested()) > 0)
}

/// Whether a key recurs, or leads to one that does.
fn leads_down(member: &Member<'_>, survey: &Survey<'_>) -> bool {
    let mut level = vec![member];
    for _ in 0..=LEVELS_ABOVE {
        if level.iter().any(|member| recurs(member, survey)) {
            return true;
        }
        level.sort_by_key(|member| &member.word);
        level.dedup_by_key(|member| member.word.clone());
        level = level
            .iter()
            .filter_map(|member| survey.group(&member.word))
            .flat_map(|group| &group.members)
            .collect();
    }
    false
}

fn in_group<'survey, 'json>(
    group: &'survey Group<'json>,
    survey: &Survey<'json>,
    has_recurring: bool,
) -> Result<Vec<&'survey Member<'json>>, Problem> {
    if let Some(children) = group.member(CHILDREN) {
        return Ok(vec![children]);
    }
    let only = |members: &[&'survey Member<'json>],
                passes: &dyn Fn(&Member<'json>) -> bool|
     -> Vec<_> { members.iter().copied().filter(|member| passes(member)).collect() };
    let is_known = |member: &Member<'_>| is_for_children(&member.word);
    let all: Vec<_> = group.members.iter().filter(|member| !is_for_remarks(&member.word)).collect();
    // An object of objects is as often a bag of settings, so it needs more evidence than a list.
    let lists = only(&all, &|member| {
        member.lists_objects()
            && (member.count(|value| value.is(Kind::List)) > 0
                || is_known(member)
                || leads_down(member, survey))
    });
    let texts = only(&all, &|member| member.lists_texts() && !member.lists_objects());
    let deep = only(&lists, &|member| leads_down(member, survey));
    let known = [only(&lists, &is_known), only(&texts, &is_known)].concat();
    let others = if lists.is_empty() { texts } else { lists };
    let filled_count: usize =
        others.iter().map(|member| member.count(|list| !list.entries().is_empty())).sum();
    match others.as_slice() {
        _ if has_recurring || !deep.is_empty() || !known.is_empty() => Ok([deep, known].concat()),
        // Where no object has two of them, they are the same thing under several names.
        _ if others.len() < 2 || filled_count <= group.object_count => Ok(others),
        [first, ..] if !first.lists_objects() => Ok(Vec::new()),
        _ => Err(refusal(&others)),
    }
}

fn refusal(lists: &[&Member<'_>]) -> Problem {
    let mut choices: Vec<_> = lists.iter().map(|member| member.key.clone()).collect();
    choices.push(choices.join(","));
    let candidates = choices.into_iter().map(|keys| {
        Candidate::new(format!("children under {keys:?}"), [(Flag::LevelColumns, keys)])
    });
    Problem::no_plan(
        "the objects have several lists, any of which may hold their children",
        candidates.collect(),
    )
}

/// The words of these keys, and `children`, which counts wherever it stands unless others are named.
pub(super) fn as_words(keys: &[String], context: &Context<'_>) -> Vec<String> {
    let usual = context.options.columns.levels.is_empty().then(|| CHILDREN.to_owned());
    keys.iter().map(|key| word(key)).chain(usual).collect()
}
