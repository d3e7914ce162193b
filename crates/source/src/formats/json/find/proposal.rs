//! A reading that was carried out on a sample, and how much of the document it accounts for.
//!
//! A document has no rows that could be counted, and much of it is rightly left out: settings,
//! descriptions, side lists. So a reading is held to explain the document as far as it is *worth*
//! what the best reading is worth. Its worth is the trust that its keys deserve, times a measure of
//! its size.

use super::place::Place;
use crate::{
    context::Context,
    formats::json::{
        edges::Edges, fields::Keys, flat::Records, joined::Joined, keyed::KeyNodes, keys::Telling,
        rows::Rows, syntax_name, value::Value, walk::Top,
    },
    judge::{Facts, Sketch, Support, Trial},
    options::{Columns, LoadOptions},
    plan::{Candidate, Flag},
};

/// Worth grows with this power of the nodes. Ten times the nodes count twice, so a long list of
/// records does not outweigh a shorter one that is plainly a hierarchy.
const SIZE_POWER: f64 = 0.3;

/// The trust from which a reading is taken to say what its part of the document is.
pub(super) const FIRM: f64 = 0.8;

/// The trust from which a reading is likelier than not.
pub(super) const FAIR: f64 = 0.5;

/// The trust in a plain list. It wins only where nothing has two levels.
pub(super) const FLAT: f64 = 0.2;

/// What is left of the trust in a reading that ignores the links which a firm rival follows.
const IGNORES_LINKS: f64 = 0.3;

/// The judge's facts are whole numbers, so a share is given in so many parts at least.
const LEAST_ITEMS: usize = 19;

/// How the hierarchy is laid out.
#[derive(Clone, Debug)]
pub(super) enum Shape<'json> {
    Nested { top: Top<'json>, keys: Keys },
    Keyed { nodes: KeyNodes, keys: Keys },
    Linked(Records<'json>),
    Edges(Edges<'json>),
    Joined(Joined<'json>),
    Adjacency,
    Rows(Rows<'json>),
}

#[derive(Clone, Debug)]
pub(super) struct Reading<'json> {
    pub(super) place: Place<'json>,
    pub(super) shape: Shape<'json>,
    pub(super) telling: Telling,
}

#[derive(Debug)]
pub(super) struct Proposal<'json> {
    pub(super) reading: Reading<'json>,
    pub(super) sketch: Sketch,
    /// The counts of items are filled in by [`weigh`].
    pub(super) facts: Facts,
    /// How far its keys and their values speak for it, from 0 to 1.
    pub(super) trust: f64,
    /// About how many nodes the whole tree has.
    pub(super) size: f64,
    /// The values that its nodes come from.
    pub(super) covers: Vec<Value<'json>>,
    /// The flags that the reader of tables gave for it.
    pub(super) table_flags: Vec<(&'static str, String)>,
}

impl<'json> Proposal<'json> {
    pub(super) fn new(
        place: &Place<'json>,
        shape: Shape<'json>,
        mut telling: Telling,
        (sketch, size): (Sketch, f64),
        trust: f64,
        support: Support,
    ) -> Self {
        if !place.path.is_empty() {
            telling.flags.insert(0, (Flag::Within, place.path.clone()));
            if !place.is_start {
                telling.evidence.insert(0, format!("the hierarchy is under {:?}", place.path));
            }
        }
        let reading = Reading { place: place.clone(), shape, telling };
        let (facts, covers) = (Facts::new(0, 0, support), place.values.clone());
        Self { reading, sketch, facts, trust, size, covers, table_flags: Vec::new() }
    }

    pub(super) fn overlaps(&self, values: &[Value<'_>]) -> bool {
        /// XML may interrupt a list many times, and its first pieces stand for all.
        const MOST: usize = 64;
        let overlaps = |own: &Value<'_>| {
            values.iter().take(MOST).any(|&other| own.contains(other) || other.contains(*own))
        };
        self.covers.iter().take(MOST).any(overlaps)
    }

    /// Whether objects hold others of their own kind, which hardly anything but a hierarchy does.
    pub(super) fn is_recursive(&self) -> bool {
        self.is_nested() && self.facts.support == Support::Declared && self.trust > 0.95
    }

    pub(super) fn covers_most_of_place(&self) -> bool {
        let size = |values: &[Value<'_>]| values.iter().map(|value| value.size()).sum::<u32>();
        size(&self.covers) > size(&self.reading.place.values) / 2
    }

    /// Whether the whole document has `children` and a usual key for labels. Nothing is guessed
    /// then, and the tree is the author's however odd it looks.
    pub(super) fn follows_convention(&self) -> bool {
        let Reading { place, shape, telling } = &self.reading;
        matches!(shape, Shape::Nested { .. })
            && self.facts.support == Support::Declared
            && place.share.is_none()
            && telling.evidence.is_empty()
            && telling.flags.iter().any(|(flag, _)| *flag == Flag::NameColumn)
    }

    pub(super) fn is_nested(&self) -> bool {
        matches!(self.reading.shape, Shape::Nested { .. }) && self.trust >= FAIR
    }

    pub(super) fn is_keyed(&self) -> bool {
        matches!(self.reading.shape, Shape::Keyed { .. }) && self.trust >= FAIR
    }

    /// Whether its links and its nodes come from different objects, of which a rival sees only some.
    pub(super) fn has_edges(&self) -> bool {
        matches!(self.reading.shape, Shape::Edges(_) | Shape::Joined(_))
    }

    /// Whether it follows links that the input declares or proves.
    pub(super) fn is_linked(&self) -> bool {
        !matches!(self.reading.shape, Shape::Nested { .. } | Shape::Keyed { .. })
            && self.trust >= FIRM
    }

    fn worth(&self) -> f64 {
        self.trust * self.size.powf(SIZE_POWER)
    }

    pub(super) fn into_trial(self) -> Trial<Reading<'json>> {
        let Self { reading, sketch, facts, table_flags, .. } = self;
        let Telling { words, flags, .. } = &reading.telling;
        let words = match reading.place.path.as_str() {
            "" => words.clone(),
            path => format!("{words}, within {path:?}"),
        };
        let mut candidate = Candidate::new(words, flags.iter().cloned());
        candidate.flags.extend(table_flags);
        Trial { reading, candidate, sketch, facts }
    }
}

/// Sorts the proposals from the best, and tells the judge how much each explains.
pub(super) fn weigh(proposals: &mut [Proposal<'_>]) {
    let is_outdone = |own: &Proposal<'_>| {
        let says_more = |other: &Proposal<'_>| match own.reading.shape {
            _ if other.is_linked() => !own.is_linked() || (other.has_edges() && !own.has_edges()),
            Shape::Nested { .. } | Shape::Rows(_) => {
                other.is_keyed() && other.trust >= FIRM && !own.is_linked()
            }
            _ => false,
        };
        !own.is_recursive()
            && proposals.iter().any(|other| says_more(other) && other.overlaps(&own.covers))
    };
    let outdone: Vec<_> = proposals.iter().map(is_outdone).collect();
    for (proposal, _) in proposals.iter_mut().zip(outdone).filter(|(_, is_outdone)| *is_outdone) {
        proposal.trust *= IGNORES_LINKS;
    }
    proposals.sort_by(|one, other| other.worth().total_cmp(&one.worth()));
    let best = proposals.first().map_or(1.0, Proposal::worth);
    let largest = proposals.iter().map(|proposal| proposal.size).fold(0.0, f64::max);
    let items = (largest as usize).max(LEAST_ITEMS);
    for proposal in proposals {
        // A list that holds under a fifth of a page's text is doubted, since it may be only a menu.
        let share = proposal.reading.place.share.map_or(1.0, |share| (0.3 + share * 1.75).min(1.0));
        let explained = items as f64 * share * proposal.worth() / best;
        (proposal.facts.items, proposal.facts.explained) = (items, explained.round() as usize);
    }
}

/// What the options ask for.
#[derive(Debug)]
pub(super) struct Request<'load> {
    pub(super) context: &'load Context<'load>,
    pub(super) options: &'load LoadOptions,
    pub(super) columns: &'load Columns,
    /// The name of the document's syntax.
    pub(super) syntax: &'static str,
}

impl<'load> Request<'load> {
    pub(super) fn of(context: &'load Context<'load>, top: Value<'_>) -> Self {
        let options = context.options;
        Self { context, options, columns: &options.columns, syntax: syntax_name(top) }
    }

    pub(super) fn states_reading(options: &LoadOptions) -> bool {
        !options.columns.levels.is_empty()
            || options.columns.parent.is_some()
            || Self::is_for_table(options)
    }

    /// Whether an option is given that only the reader of tables heeds.
    pub(super) fn is_for_table(options: &LoadOptions) -> bool {
        let Columns { path, code, indented, step, wide, .. } = &options.columns;
        let names_column =
            |name: &Option<String>| name.as_deref().is_some_and(|name| name != Columns::NONE);
        [path, code, indented, step].into_iter().any(names_column) || !wide.is_empty()
    }

    /// Whether the options leave room for objects that hold their children.
    pub(super) fn allows_nesting(&self) -> bool {
        self.columns.parent.is_none() && !Self::is_for_table(self.options)
    }

    /// Which keys are nodes, if the options say that keys are the labels.
    pub(super) fn key_nodes(&self) -> Option<KeyNodes> {
        let is_named =
            |nodes: &KeyNodes| self.columns.levels.iter().any(|level| level == nodes.sign());
        [KeyNodes::Holders, KeyNodes::All].into_iter().find(is_named)
    }

    pub(super) fn language(&self) -> Option<String> {
        self.options.language.clone()
    }
}
