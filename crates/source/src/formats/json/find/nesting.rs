//! Proposing objects that hold their children.

use foldhash::HashSet;

use super::{
    children::{Slot, Standing, slots},
    place::Place,
    proposal::{FAIR, FLAT, Proposal, Request, Shape},
    sample,
};
use crate::{
    error::{ProblemAt, excerpt},
    formats::json::{
        fields::{Keys, Reader, children_in},
        keys::{self, Telling, quoted},
        objects::{has_label, is_xml, named_by_key, references},
        survey::{Group, Member, Survey},
        value::{Kind, Value},
        walk::Top,
        words::{CHILDREN, IDS, is_for_children, is_for_parents},
    },
    judge::{Sketch, Support},
    options::Columns,
    plan::Flag,
};

/// The trust in a rival that leaves out an unclear list, and in one that takes an unlikely list,
/// as a share of that in the first reading.
const WITHOUT_UNCLEAR: f64 = 0.97;
const WITH_UNLIKELY: f64 = 0.7;

/// How many lists are tried both ways, and how many keys of children a reading may have.
const MOST_TOGGLES: usize = 3;
const MOST_KEYS: usize = 24;

/// The trust in a root with one list of objects that are labelled like it.
const ROOT_AND_LIST: f64 = 0.42;

/// The readings of a place. `survey` is of its records if it is a collection, and else of itself.
pub(super) fn propose<'json>(
    place: &Place<'json>,
    survey: &Survey<'json>,
    request: &Request<'_>,
) -> Result<Vec<Proposal<'json>>, ProblemAt> {
    if !request.allows_nesting() || request.key_nodes().is_some() {
        return Ok(Vec::new());
    }
    let top = if place.is_collection() {
        Top::Several(place.lists())
    } else {
        Top::Root(place.value().alone())
    };
    let nesting = Nesting { place, survey, request, top };
    if !request.columns.levels.is_empty() {
        return Ok(nesting.proposal(&nesting.named()?, 1.0).into_iter().collect());
    }
    let all = nesting.reachable(&|slot| slot.standing > Standing::SideList);
    let likely = nesting.reachable(&|slot| slot.is_taken());
    let mut proposals = Vec::from_iter(nesting.proposal(&likely, 1.0));
    let is_unclear =
        |slot: &&Slot<'_, '_>| matches!(slot.standing, Standing::Unclear | Standing::Unlikely);
    for toggled in all.iter().filter(is_unclear).take(MOST_TOGGLES) {
        let chosen =
            nesting.reachable(&|slot| slot.is_taken() != (slot.member.word == toggled.member.word));
        let odds = if toggled.is_taken() { WITHOUT_UNCLEAR } else { WITH_UNLIKELY };
        if let Some(mut rival) = nesting.proposal(&chosen, odds) {
            // Whether a list holds children does not depend on its length.
            if let Some(first) = proposals.first() {
                (rival.size, rival.trust) = (first.size, rival.trust.min(first.trust * odds));
            }
            proposals.push(rival);
        }
    }
    // Lists that only the root has may be separate hierarchies, such as a menu and a footer.
    let is_of_root_alone = |slot: &&Slot<'_, '_>| {
        let mut others = likely.iter().filter_map(|other| survey.below(other.member));
        matches!(nesting.top, Top::Root(_))
            && others.all(|group| group.member(&slot.member.word).is_none())
    };
    let separate: Vec<_> = likely.iter().filter(is_of_root_alone).collect();
    for kept in
        separate.iter().take(MOST_TOGGLES).filter(|kept| separate.len() > 1 && !is_unclear(kept))
    {
        let is_dropped = |slot: &Slot<'_, '_>| {
            slot.member.word != kept.member.word
                && separate.iter().any(|it| it.member.word == slot.member.word)
        };
        proposals.extend(
            nesting.proposal(&nesting.reachable(&|slot| slot.is_taken() && !is_dropped(slot)), 1.0),
        );
    }
    // The judge has no doubt about a tree that contains its rival, so the choice of lists says so.
    let merges_hierarchies = separate.len() > 1 && !is_xml(place.value());
    if merges_hierarchies
        || likely.iter().any(|slot| matches!(slot.standing, Standing::Unclear | Standing::Weak))
    {
        proposals.iter_mut().for_each(|proposal| proposal.facts.support = Support::Assumed);
    }
    Ok(proposals)
}

struct Nesting<'call, 'json> {
    place: &'call Place<'json>,
    survey: &'call Survey<'json>,
    request: &'call Request<'call>,
    top: Top<'json>,
}

impl<'call, 'json> Nesting<'call, 'json> {
    /// The lists that pass a test and can be reached from the top through such lists.
    fn reachable(&self, passes: &dyn Fn(&Slot<'_, '_>) -> bool) -> Vec<Slot<'call, 'json>> {
        let mut chosen = slots(&self.survey.top, self.survey);
        chosen.retain(|slot| passes(slot) && !self.only_wraps(slot.member));
        chosen.truncate(MOST_KEYS);
        let mut next = 0;
        while let Some(slot) = chosen.get(next).filter(|_| chosen.len() < MOST_KEYS) {
            for inner in self
                .survey
                .below(slot.member)
                .map(|group| slots(group, self.survey))
                .unwrap_or_default()
            {
                if passes(&inner)
                    && chosen.iter().all(|known| known.member.word != inner.member.word)
                {
                    chosen.push(inner);
                }
            }
            next += 1;
        }
        chosen
    }

    /// Whether the root only wraps what a member holds, which is a place of its own.
    fn only_wraps(&self, member: &Member<'_>) -> bool {
        let is_root = matches!(self.top, Top::Root(_));
        let recurs =
            self.survey.below(member).is_some_and(|below| below.member(&member.word).is_some());
        let is_path =
            member.path_length > 1 && !recurs && !member.words().take(1).any(is_for_children);
        let is_one_node =
            matches!(member.values[..], [only] if only.is(Kind::Object) && has_label(only));
        is_root && (is_path || (is_one_node && !has_label(self.place.value())))
    }

    /// The lists that the options name.
    fn named(&self) -> Result<Vec<Slot<'call, 'json>>, ProblemAt> {
        let mut names: Vec<_> =
            self.request.columns.levels.iter().filter(|name| *name != Columns::NONE).collect();
        let (mut chosen, mut groups, mut next) = (Vec::new(), vec![&self.survey.top], 0);
        while let Some(&group) = groups.get(next) {
            names.retain(|name| {
                let member = group
                    .named(name)
                    .filter(|it| it.values.is_empty() || it.mostly(Value::is_nested));
                chosen.extend(member.map(|member| Slot {
                    member,
                    standing: Standing::Plain,
                    recurs: false,
                }));
                groups.extend(member.and_then(|member| self.survey.below(member)));
                member.is_none()
            });
            next += 1;
        }
        names.first().map_or(Ok(chosen), |name| Err(keys::missing_key(name, &groups).into()))
    }

    fn proposal(&self, slots: &[Slot<'_, 'json>], odds: f64) -> Option<Proposal<'json>> {
        let Self { place, survey, request, top } = self;
        let is_root = matches!(top, Top::Root(_));
        let is_stated = !request.columns.levels.is_empty();
        let has_children_key = survey.top.member(CHILDREN).is_some();
        // An object alone is a tree only if it is the whole document, and has a label.
        let is_lone_node = place.is_start
            && (has_children_key
                || has_label(place.value()) && !place.value().entries().values().any(has_label));
        if is_root && slots.is_empty() && !is_lone_node && named_by_key(place.value()).is_none() {
            return None;
        }
        let mut groups: Vec<&Group<'json>> = Vec::new();
        for group in slots.iter().rev().filter_map(|slot| survey.below(slot.member)) {
            groups.extend(
                Some(group)
                    .filter(|&group| !groups.iter().any(|&known| std::ptr::eq(known, group))),
            );
        }
        groups.push(&survey.top);
        let mut children: Vec<_> = slots.iter().map(|slot| slot.member.word.clone()).collect();
        if !is_stated && !children.iter().any(|path| path.starts_with(CHILDREN)) {
            children.push(CHILDREN.to_owned());
        }
        let (keys, mut telling) = keys::choose(
            &groups,
            is_root && named_by_key(place.value()).is_none(),
            children,
            request.columns,
        );
        let (sketch, size) = self.sample(&keys);

        self.tell(slots, &mut telling);
        let (trust, support) = self.trust(slots, &sketch);
        let shape = Shape::Nested { top: top.clone(), keys };
        let mut proposal =
            Proposal::new(place, shape, telling, (sketch, size.max(1.0)), trust * odds, support);
        if is_root {
            let own = slots.iter().filter_map(|slot| survey.top.member(&slot.member.word));
            proposal.covers = own.flat_map(|member| member.values.iter().copied()).collect();
        }
        if support != Support::Declared && groups.iter().any(|group| has_links_of_its_own(group)) {
            proposal.facts.disagreement = 1.0;
        }
        Some(proposal)
    }

    fn tell(&self, slots: &[Slot<'_, '_>], telling: &mut Telling) {
        if self.place.share.is_some() {
            *telling = Telling { words: "nested lists in HTML".to_owned(), ..Telling::default() };
            return;
        }
        let levels: Vec<_> = slots.iter().map(|slot| slot.member.key.as_str()).collect();
        let (syntax, of_nodes) = (self.request.syntax, &telling.words);
        let (words, flag) = match levels[..] {
            [] => {
                (format!("{syntax} objects without children{of_nodes}"), Columns::NONE.to_owned())
            }
            _ => (
                format!("nested {syntax} with children under {}{of_nodes}", quoted(&levels)),
                levels.join(","),
            ),
        };
        telling.words = words;
        telling.flags.push((Flag::LevelColumns, flag));
        let is_found = |slot: &&Slot<'_, '_>| {
            slot.member.word != CHILDREN && self.request.columns.levels.is_empty()
        };
        for slot in slots.iter().filter(is_found) {
            let why =
                if slot.recurs { "whose objects have it too" } else { "and none fits better" };
            telling.evidence.push(format!("{:?} holds a list, {why}", excerpt(&slot.member.key)));
        }
    }

    /// Objects that hold their own kind are trusted in full. Levels that each have a key of their
    /// own, such as `states` and `cities`, are trusted as far as the weakest of those keys.
    fn trust(&self, slots: &[Slot<'_, '_>], sketch: &Sketch) -> (f64, Support) {
        let has_named_root = matches!(self.top, Top::Root(_))
            && (2..sketch.node_count()).all(|node| sketch.parent(node) != Sketch::ROOT);
        let is_flat = sample::height(sketch) <= 1 + usize::from(has_named_root);
        let is_declaring = |slot: &Slot<'_, '_>| {
            let is_children = slot.member.words().any(|word| word == CHILDREN);
            slot.holds_objects() && slot.standing == Standing::Plain && (is_children || slot.recurs)
        };
        if !self.request.columns.levels.is_empty() {
            // Named lists of single values may be the ids of children, which another reading follows.
            let trust = if slots.iter().all(Slot::holds_objects) { 1.0 } else { 0.9 };
            return (if is_flat { FLAT } else { trust }, Support::Declared);
        } else if slots.iter().any(is_declaring) {
            return (1.0, Support::Declared);
        }
        if slots.is_empty() && !is_flat && self.survey.top.object_count == 0 {
            // Lists within lists may be unnamed groups, but may as well start with their labels.
            return (FAIR, Support::Assumed);
        }
        let trust = match slots.iter().map(|slot| slot.standing).min() {
            Some(Standing::Plain) if is_flat && has_named_root && has_label(self.place.value()) => {
                ROOT_AND_LIST
            }
            _ if is_flat => FLAT,
            Some(Standing::Plain) => 0.85,
            Some(Standing::Objects) => 0.75,
            Some(Standing::Texts) => 0.7,
            Some(Standing::Weak) => 0.25,
            _ => 0.6,
        };
        let has_children_key = self.survey.top.member(CHILDREN).is_some();
        (trust, if has_children_key && is_flat { Support::Declared } else { Support::Consistent })
    }

    fn sample(&self, keys: &Keys) -> (Sketch, f64) {
        let mut reader = Reader::new(keys.clone(), self.request.language());
        sample::of_nested(&self.top, |entry, children| {
            // A fault in a node is reported when the reading is carried out.
            let Ok(fields) = reader.read(entry) else { return Some(None) };
            children
                .extend(fields.children.iter().filter_map(|&list| children_in(list, keys).ok()?));
            Some(fields.label)
        })
    }
}

/// Whether the objects of one level name each other as their parents, which nesting would ignore.
fn has_links_of_its_own(group: &Group<'_>) -> bool {
    let ids = IDS.iter().filter_map(|id| group.member(id)).flat_map(|id| &id.values);
    let ids: HashSet<_> = ids.map(|id| id.text()).collect();
    let names_sibling = |value| {
        references(value).any(|id| ids.contains(&id) && !id.bytes().all(|it| it.is_ascii_digit()))
    };
    group
        .members
        .iter()
        .any(|member| member.words().any(is_for_parents) && member.mostly(names_sibling))
}
