//! The measures by which a sample tree is scored, with their weights.
//!
//! Each measure finds a fault from 0 to 1. A score is the sum of the faults times their weights,
//! so a lower score is better.

use super::{Facts, Footprint, Support, survey::Survey};

/// A reading with these faults is used with a warning. One grave fault reaches it, or two slight ones.
pub(super) const DOUBTFUL: f64 = 0.35;

/// A reading with these faults is not used at all. Most of the input is then unexplained.
pub(super) const HOPELESS: f64 = 0.95;

/// Scores that differ by less than this are a tie. It is less than one grade of [`Support`].
pub(super) const CLOSE: f64 = 0.05;

/// Fewer nodes than this may well be a plain list, and more are seldom meant as one.
const MANY: usize = 20;

/// With so many items, the sizes of the families count half.
const FEW: usize = 8;

/// What the measures look at.
pub(super) struct Case<'trial> {
    pub(super) facts: &'trial Facts,
    pub(super) survey: &'trial Survey,
    /// The best support of any reading that gives this tree.
    pub(super) support: Support,
    /// The greatest share of names among the labels of any rival.
    pub(super) best_naming: f64,
    pub(super) neighbour: Option<&'trial Footprint>,
}

struct Measure {
    weight: f64,
    fault: fn(&Case<'_>) -> f64,
    /// What a warning says of the fault. A measure without it only ranks the rivals.
    complaint: Option<&'static str>,
}

const MEASURES: [Measure; 12] = [
    // Coverage. A publisher writes little that is not part of the hierarchy.
    Measure {
        weight: 1.0,
        fault: |case| 1.0 - case.facts.explained as f64 / case.facts.items.max(1) as f64,
        complaint: Some("much of the input becomes no node"),
    },
    // Links. Real links nearly all resolve, so it is the whole fault if half of them fail.
    Measure {
        weight: 0.8,
        fault: |case| case.facts.broken * 2.0,
        complaint: Some("many links lead nowhere or in a circle"),
    },
    // Support. Each grade outweighs a tie, and a mere assumption is enough for doubt.
    Measure {
        weight: 0.36,
        fault: |case| match case.support {
            Support::Declared => 0.0,
            Support::Proved => 0.2,
            Support::Consistent => 0.4,
            Support::Assumed => 1.0,
        },
        complaint: Some("nothing in the input confirms this nesting"),
    },
    // Names. People know nodes by name. A tree of codes is poorer, but it is not wrong.
    Measure {
        weight: 0.25,
        fault: |case| if case.facts.has_names { 1.0 } else { case.best_naming } - case.survey.named,
        complaint: Some("the labels are no names, although the input has names"),
    },
    // Syntax. Quotes, delimiters and markup in labels show that a grammar was missed.
    Measure {
        weight: 0.7,
        fault: |case| case.survey.with_syntax,
        complaint: Some("the labels hold delimiters, quotes or markup"),
    },
    // Namesakes. Labels that do not tell siblings apart are kinds or keys.
    Measure {
        weight: 0.4,
        fault: |case| case.survey.namesakes,
        complaint: Some("many siblings have the same label"),
    },
    // Agreement. What is said twice should agree, but a "level" may also be a grade of pay.
    Measure {
        weight: 0.3,
        fault: |case| case.facts.disagreement,
        complaint: Some("the input also gives depths or parents, and they do not agree with it"),
    },
    // Size. Nobody writes a large file for one or two nodes.
    Measure {
        weight: 0.5,
        fault: |case| f64::from(case.survey.nodes <= 2 && case.facts.items >= MANY),
        complaint: Some("a large input gives hardly any nodes"),
    },
    // Flatness. A long flat list is what remains when the hierarchy was not found.
    Measure {
        weight: 0.3,
        fault: |case| {
            let is_telling = case.survey.nodes >= MANY
                && !case.facts.is_list
                && case.support != Support::Declared;
            f64::from(is_telling && case.survey.is_flat)
        },
        complaint: Some("nearly all nodes stand side by side, so a hierarchy may have been missed"),
    },
    // Only children. A level that never branches is a second name for the level above it.
    Measure {
        weight: 0.3,
        fault: |case| if case.facts.has_gaps { 0.0 } else { case.survey.only_children * 2.0 },
        complaint: Some("a whole level consists of only children"),
    },
    // Detail. Of two sound trees, the one with smaller families says more. A few items show little.
    Measure {
        weight: 0.3,
        fault: |case| {
            case.survey.crowding * case.facts.items as f64 / (case.facts.items + FEW) as f64
        },
        complaint: None,
    },
    // Neighbours. Versions of one hierarchy share most nodes, but a user may compare any two trees.
    Measure {
        weight: 0.4,
        fault: |case| case.neighbour.map_or(0.0, |it| 1.0 - it.shared_with(&case.survey.footprint)),
        complaint: None,
    },
];

/// How badly a reading does.
pub(super) struct Score {
    /// By all measures.
    pub(super) total: f64,
    /// By the measures that can cause doubt.
    pub(super) faults: f64,
    /// The gravest of those faults, in words.
    pub(super) complaint: &'static str,
}

impl Score {
    pub(super) fn of(case: &Case<'_>) -> Self {
        let (mut score, mut gravest) = (Self { total: 0.0, faults: 0.0, complaint: "" }, 0.0);
        for measure in &MEASURES {
            let cost = measure.weight * (measure.fault)(case).clamp(0.0, 1.0);
            score.total += cost;
            if let Some(complaint) = measure.complaint {
                score.faults += cost;
                if cost > gravest {
                    (gravest, score.complaint) = (cost, complaint);
                }
            }
        }
        score
    }

    /// Whether a rival is a tie with the winner. A little more detail cannot decide between two
    /// sound trees, and a doubted rival is a tie only if it nearly won.
    pub(super) fn comes_close_to(&self, winner: &Self) -> bool {
        let lead = self.total - winner.total;
        (self.faults < winner.faults + CLOSE && lead < 2.0 * CLOSE)
            || (self.faults >= DOUBTFUL && lead < CLOSE)
    }
}
