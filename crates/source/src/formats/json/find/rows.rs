//! Proposing that a list or a map is a table.

use super::{
    children::{Slot, Standing, has_nested_nodes, slots},
    place::Place,
    proposal::{FIRM, Proposal, Request, Shape},
};
use crate::{
    formats::json::{
        keys::Telling,
        rows::{RowKind, Rows},
        survey::Survey,
        syntax_name,
        value::Value,
        words::is_for_parents,
    },
    judge::{Sketch, Support},
    plan::Flag,
};

/// How many rows the reader of tables is given to try its readings on.
const SAMPLE_ROWS: usize = 2000;

/// A list within a document that has fewer rows shows nothing about its columns.
const FEWEST_ROWS: usize = 3;

/// At least one row in so many must stand below another.
const ONE_IN: usize = 4;

/// How many rows are counted.
const REACH: usize = 20_000;

/// The trust in levels or codes that nothing confirms, and in those of records that hold lists too.
const UNCONFIRMED: f64 = 0.55;
const BESIDE_LISTS: f64 = 0.35;

pub(super) fn in_words(list: Value<'_>, table_words: &str) -> String {
    format!("a list in {}, taken as a table with {table_words}", syntax_name(list))
}

/// `survey` is of the rows, if they are objects.
pub(super) fn propose<'json>(
    place: &Place<'json>,
    survey: Option<&Survey<'json>>,
    request: &Request<'_>,
) -> Option<Proposal<'json>> {
    let is_stated = Request::states_reading(request.options);
    if request.key_nodes().is_some() || (!is_stated && survey.is_some_and(has_nested_nodes)) {
        return None;
    }
    let rows = Rows::of(&place.lists())?;
    let size = place.lists().into_iter().flatten().take(REACH).count();
    if !is_stated && (place.is_slight() || (size < FEWEST_ROWS && !place.is_start)) {
        return None;
    }
    let table = rows.table(SAMPLE_ROWS, request.options.language.as_deref());
    let trial = table.trial(&rows.options(request.options), request.context);
    let columns = survey.map_or(&[][..], |survey| &survey.top.members);
    let names_parents = columns
        .iter()
        .any(|column| is_for_parents(&column.word) && column.count(|it| !it.is_nested()) > 0);
    let is_named = |name: &String| {
        survey.is_some_and(|it| it.top.named(name).is_some_and(|it| !it.mostly(Value::is_nested)))
    };
    let Some(trial) = trial else {
        // The reader of tables says what is wrong with rows that were meant as a hierarchy.
        let levels = &request.columns.levels;
        let is_meant =
            if is_stated { levels.iter().all(is_named) && place.is_start } else { names_parents };
        let tried = (Sketch::new(), size as f64);
        return is_meant.then(|| {
            Proposal::new(
                place,
                Shape::Rows(rows),
                Telling::default(),
                tried,
                FIRM,
                Support::Declared,
            )
        });
    };
    let has_steps = trial.candidate.flags.iter().any(|(name, value)| {
        [Flag::StepColumn.name(), Flag::WideColumns.name()].contains(name) && value != "none"
    });
    // A few names with a slash in them do not make a list of names a hierarchy.
    let nested_count = trial.sketch.depths().into_iter().filter(|&depth| depth > 1).count();
    let is_flat =
        nested_count == 0 || (!names_parents && nested_count * ONE_IN < size.min(SAMPLE_ROWS));
    let is_split = request.options.path_separator.is_some() && place.is_start;
    if !is_stated && !is_split && !has_steps && is_flat {
        return None;
    }
    let is_list_of_nodes = |slot: &Slot<'_, '_>| slot.is_taken() && slot.standing != Standing::Weak;
    let holds_lists =
        survey.is_some_and(|survey| slots(&survey.top, survey).iter().any(is_list_of_nodes));
    let trust = match trial.facts.support {
        _ if is_stated => 1.0,
        _ if holds_lists && !names_parents && !rows.has_paths() => BESIDE_LISTS,
        // A list of paths has no other reading, but lists of addresses and of files stand in all settings.
        _ if rows.kind == RowKind::Text && !place.is_start => BESIDE_LISTS,
        Support::Declared | Support::Proved => 0.9,
        Support::Consistent => UNCONFIRMED,
        Support::Assumed => BESIDE_LISTS,
    };
    let telling =
        Telling { words: in_words(place.value(), &trial.candidate.words), ..Telling::default() };
    let mut proposal = Proposal::new(
        place,
        Shape::Rows(rows),
        telling,
        (trial.sketch, size as f64),
        trust,
        trial.facts.support,
    );
    proposal.facts = trial.facts;
    proposal.facts.has_gaps |= size > SAMPLE_ROWS;
    proposal.table_flags = trial.candidate.flags;
    proposal
        .table_flags
        .retain(|(name, _)| ![Flag::Input.name(), Flag::HeaderLine.name()].contains(name));
    Some(proposal)
}
