//! How likely each list of an object is to hold its children.

use crate::formats::json::{
    labels::{self, Label, Texts},
    objects::is_xml,
    survey::{Group, Member, Survey},
    value::Kind,
    words::{CHILDREN, is_field_name, is_for_children, is_for_remarks},
};

/// The score of a key from which objects count as having names.
const NAMED: f64 = 0.5;

/// The score below which they have nothing that could serve as a label.
const NAMELESS: f64 = 0.25;

/// So many texts that all end with a full stop show that a list holds sentences.
const SENTENCES: usize = 5;

/// How many levels under other keys may lie above a key that recurs.
const LEVELS_ABOVE: usize = 3;

/// What a list is taken for, from the least likely to hold children.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Standing {
    /// It says something of a node, such as its owners or its sources.
    SideList,
    /// It is left out, but a rival reading takes it.
    Unlikely,
    /// It is taken, but a rival reading leaves it out.
    Unclear,
    /// It is the only list, but holds codes, or single texts that few objects have.
    Weak,
    /// It is the only list, and holds single texts.
    Texts,
    /// It is the only list of named objects, or the best.
    Objects,
    /// Its key is a word for children, or its objects hold their own kind or lead to such.
    Plain,
}

/// A key under which objects may hold their children.
#[derive(Clone, Copy, Debug)]
pub(super) struct Slot<'survey, 'json> {
    pub(super) member: &'survey Member<'json>,
    pub(super) standing: Standing,
    /// Whether the objects under the key have that key too.
    pub(super) recurs: bool,
}

impl Slot<'_, '_> {
    pub(super) fn is_taken(&self) -> bool {
        self.standing >= Standing::Unclear
    }

    pub(super) fn holds_objects(&self) -> bool {
        self.member.collection_count > 0
    }
}

/// Whether the top objects of a survey plainly hold children, or have an empty place for them.
pub(super) fn has_nested_nodes(survey: &Survey<'_>) -> bool {
    let is_plain = |slot: &Slot<'_, '_>| slot.standing == Standing::Plain && slot.holds_objects();
    slots(&survey.top, survey).iter().any(is_plain)
        || survey.top.member(CHILDREN).is_some_and(|it| it.count(|list| list.size() > 1) == 0)
}

/// The lists of a group's objects.
pub(super) fn slots<'survey, 'json>(
    group: &'survey Group<'json>,
    survey: &'survey Survey<'json>,
) -> Vec<Slot<'survey, 'json>> {
    let is_list = |member: &&Member<'_>| member.collection_count > 0 || lists_leaves(member);
    let is_children = |member: &&Member<'_>| member.words().next() == Some(CHILDREN);
    let mut lists: Vec<_> = group.members.iter().filter(is_list).collect();
    if lists.iter().any(is_children) {
        lists.retain(is_children);
    }
    let own_label = best_label(group);
    let has_names = group.object_count > 1 && own_label.is_some_and(|it| it.score() >= 0.7);
    let rate = |member| Slot {
        member,
        standing: by_itself(member, group, has_names, survey),
        recurs: recurs(member, survey),
    };
    let mut slots: Vec<_> = lists.into_iter().map(rate).collect();
    let has_plain = slots.iter().any(|slot| slot.standing == Standing::Plain);
    let others =
        slots.iter_mut().filter(|slot| slot.is_taken() && slot.standing != Standing::Plain);
    if has_plain {
        others.for_each(|slot| {
            slot.standing = beside_children(slot.member, group, own_label, survey)
        });
    } else {
        settle(others.collect(), group, survey);
    }
    slots
}

/// Whether a member lists single values that might be leaves. XML wraps such a list in an element.
fn lists_leaves(member: &Member<'_>) -> bool {
    let Some(first) = member.listed_texts().next() else { return false };
    let is_near = member.path_length == 1 || (member.path_length == 2 && is_xml(first));
    is_near
        && !member.is_in_list
        && !member.words().any(is_for_remarks)
        && (first.is(Kind::String) || is_for_children(&member.last))
}

fn best_label<'survey>(group: &'survey Group<'_>) -> Option<&'survey Label> {
    let rank = || {
        let nested =
            group.members.iter().filter(|it| it.collection_count > 0 && is_for_children(&it.last));
        let children: Vec<_> = nested.map(|list| list.word.clone()).collect();
        labels::ranked(group, &children).into_iter().next()
    };
    group.best_label.get_or_init(rank).as_ref()
}

fn recurs(member: &Member<'_>, survey: &Survey<'_>) -> bool {
    let inner = survey.below(member).map_or(&[][..], |group| &group.members);
    inner.iter().any(|inner| {
        inner.last == member.last && !inner.is_in_list && inner.count(|it| it.is_nested()) > 0
    })
}

/// Whether the objects of a list lead to objects that hold their own kind, and all on the way have names.
fn leads_down(member: &Member<'_>, survey: &Survey<'_>) -> bool {
    let mut level = vec![member];
    for _ in 0..=LEVELS_ABOVE {
        level.sort_by_key(|member| &member.last);
        level.dedup_by_key(|member| member.last.clone());
        level.retain(|member| member.last == CHILDREN || naming(member, survey) >= NAMED);
        if level.iter().any(|member| member.last == CHILDREN || recurs(member, survey)) {
            return true;
        }
        let groups = level.iter().filter_map(|member| survey.below(member));
        level =
            groups.flat_map(|group| &group.members).filter(|it| it.collection_count > 0).collect();
    }
    false
}

/// How well what a member lists can be labelled, from 0 to 1. What many nodes list alike, such as
/// their languages or their owners, is no child of theirs.
fn naming(member: &Member<'_>, survey: &Survey<'_>) -> f64 {
    /// Names repeat now and then, so this share of different texts is as good as all.
    const VARIED: f64 = 0.7;
    let by_variety = |texts: Texts| (texts.variety / VARIED).min(1.0);
    let Some(group) = survey.below(member) else {
        let texts = Texts::of(member.listed_texts());
        return texts.map_or(0.0, |texts| texts.likeness * by_variety(texts).powi(3));
    };
    // Objects of several kinds may each have their label under another key.
    let score = |label: &Label| label.merit * label.coverage.sqrt() * by_variety(label.texts);
    best_label(group).map_or(0.0, score)
}

/// The standing of a list, without regard to the other lists of its objects.
fn by_itself(
    member: &Member<'_>,
    group: &Group<'_>,
    has_names: bool,
    survey: &Survey<'_>,
) -> Standing {
    let is_own_kind = survey.below(member).is_some_and(|below| std::ptr::eq(below, group));
    let is_named_for_it = member.words().any(is_for_children);
    if member.words().any(|word| word == CHILDREN) {
        return Standing::Plain;
    }
    let naming = naming(member, survey);
    let is_label_as_key =
        member.holder_count == 1 && group.object_count > 1 && !is_field_name(&member.key);
    if recurs(member, survey) {
        // Pieces of prose nest too, but unlike the objects that hold them they have no names.
        let is_prose = naming < NAMED && has_names && !is_own_kind && !is_named_for_it;
        if is_prose { Standing::Unclear } else { Standing::Plain }
    } else if (is_named_for_it && (naming > 0.1 || !has_names)) || leads_down(member, survey) {
        Standing::Plain
    } else if naming < NAMELESS || is_label_as_key {
        Standing::SideList
    } else if member.collection_count > 0 {
        Standing::Objects
    } else if group.is_lower_level
        && member.listed_texts().take(SENTENCES).all(|text| text.raw().ends_with('.'))
    {
        // Sentences below the leaves of a hierarchy describe them.
        Standing::Unlikely
    } else if member.holder_count * 2 >= group.object_count
        && Texts::of(member.listed_texts()).is_some_and(|texts| !texts.are_codes)
    {
        Standing::Texts
    } else {
        Standing::Weak
    }
}

/// The standing of a list beside one that plainly holds children. Its objects may be children too,
/// as files are beside folders, if they are labelled like their holders and do not repeat.
fn beside_children(
    member: &Member<'_>,
    group: &Group<'_>,
    own_label: Option<&Label>,
    survey: &Survey<'_>,
) -> Standing {
    let Some((below, own_label)) = survey.below(member).zip(own_label) else {
        return Standing::SideList;
    };
    let label =
        below.member(&own_label.word).filter(|it| it.holder_count * 5 >= below.object_count * 4);
    let texts = label.and_then(|label| Texts::of(label.values.iter().copied()));
    let is_usual = |field: &&Member<'_>| {
        field.path_length == 1
            && field.collection_count == 0
            && field.holder_count * 2 >= group.object_count
    };
    let fields = group.members.iter().filter(is_usual);
    let shared_count = fields.clone().filter(|field| below.member(&field.word).is_some()).count();
    match texts.filter(|texts| texts.variety > 0.8) {
        Some(_) if shared_count * 2 > fields.count() => Standing::Unclear,
        Some(_) => Standing::Unlikely,
        None => Standing::SideList,
    }
}

/// Settles among lists none of which plainly holds children. If no object has two of them, they
/// are one thing under several names. Otherwise the best is taken, with those that equal it.
fn settle(mut slots: Vec<&mut Slot<'_, '_>>, group: &Group<'_>, survey: &Survey<'_>) {
    /// Merits that differ by less than the first are equal, and by less than the second are close.
    const EQUAL: f64 = 0.12;
    const CLOSE: f64 = 0.3;

    let filled =
        |member: &Member<'_>| member.count(|list| list.size() > 1).min(member.holder_count);
    let filled_count: usize = slots.iter().map(|slot| filled(slot.member)).sum();
    if slots.len() < 2 || filled_count <= group.object_count {
        return;
    }
    // A list has more merit if it has better names, has objects, and these hold further lists.
    let merit = |member: &Member<'_>| {
        let holds_lists = |below: &Group<'_>| {
            below.members.iter().any(|it| it.collection_count > 0 && !it.is_in_list)
        };
        let points = survey.below(member).map_or(0, |below| 1 + u8::from(holds_lists(below)));
        naming(member, survey) + f64::from(points) / 2.0
    };
    let merits: Vec<_> = slots.iter().map(|slot| merit(slot.member)).collect();
    let best = merits.iter().copied().fold(0.0, f64::max);
    let equal_count = merits.iter().filter(|&&merit| merit > best - EQUAL).count();
    for (slot, merit) in slots.iter_mut().zip(merits) {
        slot.standing = match best - merit {
            gap if gap < EQUAL && equal_count == 1 => slot.standing,
            gap if gap < EQUAL && slot.holds_objects() => Standing::Unclear,
            gap if gap < CLOSE && slot.holds_objects() => Standing::Unlikely,
            _ => Standing::SideList,
        };
    }
}
