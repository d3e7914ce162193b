//! Finding the hierarchy in a document.
//!
//! Every [place](place) of the document is offered to every kind of reading. Each reading that is
//! possible there is carried out on a sample, and becomes a [proposal](proposal). The judge chooses
//! among them, unless the options state one.

mod adjacency;
mod children;
mod edges;
mod joins;
mod keyed;
mod links;
mod nesting;
mod place;
mod proposal;
mod rows;
mod sample;

use self::{
    place::Place,
    proposal::{FAIR, Proposal, Reading, Request, Shape},
};
use super::{
    flat, keyed as key_reader, nested,
    rows::Rows,
    survey::Survey,
    syntax_name,
    value::{Entries, Value},
};
use crate::{
    context::Context,
    error::{Problem, ProblemAt},
    formats::found::Found,
    judge::judge,
    notice::{Notice, NoticeKind},
    plan::Flag,
    remedy::Remedy,
};

const MANY_RECORDS: usize = 20;

/// The trees of one value. It has several if it is a table with steps.
pub(super) fn read(top: Value<'_>, context: &mut Context<'_>) -> Result<Vec<Found>, ProblemAt> {
    context.uses(Flag::Within);
    context.uses(Flag::LevelColumns);
    let request = Request::of(context, top);
    let places = place::all(top, context.options.within.as_deref())?;
    let (mut proposals, mut refusal) = (Vec::new(), None);
    for place in &places {
        let made = propose(place, &request, &proposals, &mut refusal);
        proposals.extend(made);
    }
    // What was refused, such as the edges of a network, says more than the flat list of its nodes.
    if refusal.is_some() && !Request::states_reading(context.options) {
        proposals.retain(|proposal| proposal.trust >= FAIR);
    }
    match (choose(proposals, context)?, refusal) {
        (Some(reading), _) => carry_out(reading, context),
        (None, Some(refusal)) => Err(refusal),
        (None, None) => Err(no_hierarchy(top, context)),
    }
}

/// The trees of values that follow each other at the top level, if they are the records of one list.
pub(super) fn read_records(
    records: Entries<'_>,
    context: &mut Context<'_>,
) -> Result<Option<Vec<Found>>, ProblemAt> {
    let Some(place) = Place::of_records(records) else { return Ok(None) };
    let request = Request::of(context, place.value());
    let survey = Survey::of(&place.lists());
    let mut proposals = of_records(&place, &survey, &request);
    if !children::has_nested_nodes(&survey) {
        proposals.extend(edges::propose(&place, &[place.lists()], &request).unwrap_or_default());
        // So many single nodes are no steps, but a list in which no hierarchy was found.
        if survey.top.object_count >= MANY_RECORDS {
            proposals.extend(nesting::propose(&place, &survey, &request)?);
        }
    }
    choose(proposals, context)?.map(|reading| carry_out(reading, context)).transpose()
}

/// The readings of one place, given those of the places around it.
fn propose<'json>(
    place: &Place<'json>,
    request: &Request<'_>,
    earlier: &[Proposal<'json>],
    refusal: &mut Option<ProblemAt>,
) -> Vec<Proposal<'json>> {
    let mut or_none = |made: Result<Vec<Proposal<'json>>, ProblemAt>| {
        made.unwrap_or_else(|problem| {
            refusal.get_or_insert(problem);
            Vec::new()
        })
    };
    let is_taken = |shape: fn(&Proposal<'json>) -> bool| {
        earlier.iter().any(|it| shape(it) && it.overlaps(&place.values))
    };
    if place.share.is_some() {
        return or_none(nesting::propose(place, &Survey::of(&[place.value().alone()]), request));
    } else if is_taken(Proposal::is_recursive) {
        return Vec::new();
    }
    let mut made = Vec::new();
    let survey = Survey::of(&if place.is_collection() {
        place.lists()
    } else {
        vec![place.value().alone()]
    });
    if place.may_be_top() && !is_taken(Proposal::is_nested) {
        made.extend(or_none(nesting::propose(place, &survey, request)));
    }
    if made.iter().any(|nested| nested.is_recursive() && nested.covers_most_of_place()) {
        return made;
    }
    if place.is_collection() {
        made.extend(of_records(place, &survey, request));
    } else if place.is_map_of_texts() {
        made.extend(rows::propose(place, None, request));
    }
    if !is_taken(Proposal::has_edges) {
        let lists = if survey.top.object_count > 1 {
            vec![place.lists()]
        } else {
            let lists = place.lists_within(&survey.top);
            made.extend(joins::propose(place, &lists, request));
            lists.into_iter().map(|(_, pieces)| pieces).collect()
        };
        made.extend(or_none(edges::propose(place, &lists, request)));
    }
    made.extend(adjacency::propose(place, request));
    if !is_taken(Proposal::is_keyed) {
        made.extend(keyed::propose(place, request));
    }
    made
}

/// A list whose records link to each other has a reader of its own, which knows lists of relatives
/// and obsolete terms. Any other is a table.
fn of_records<'json>(
    place: &Place<'json>,
    survey: &Survey<'json>,
    request: &Request<'_>,
) -> Vec<Proposal<'json>> {
    let mut made = links::propose(place, &survey.top, request);
    if made.iter().all(|proposal| !proposal.is_linked()) {
        made.extend(rows::propose(place, Some(survey), request));
    }
    made
}

fn choose<'json>(
    mut proposals: Vec<Proposal<'json>>,
    context: &mut Context<'_>,
) -> Result<Option<Reading<'json>>, ProblemAt> {
    proposal::weigh(&mut proposals);
    let is_conventional = matches!(&proposals[..], [only] if only.follows_convention());
    if is_conventional || Request::states_reading(context.options) {
        return Ok(proposals.into_iter().next().map(|best| best.into_trial().reading));
    }
    // A list that says how it is linked, and whose links all fail, gets the error of its reader.
    let declared =
        proposals.first().filter(|best| best.is_linked()).map(|best| best.reading.clone());
    let trials = proposals.into_iter().map(Proposal::into_trial).collect();
    let Some(ruling) = judge(trials, context) else {
        return declared.map_or(Ok(None), |reading| carry_out(reading, context).map(|_| None));
    };
    ruling.verdict.record(context)?;
    Ok(Some(ruling.reading))
}

fn carry_out(reading: Reading<'_>, context: &mut Context<'_>) -> Result<Vec<Found>, ProblemAt> {
    let Reading { place, shape, telling } = reading;
    context.describe(&telling.words);
    telling.evidence.iter().for_each(|evidence| context.guessed(evidence));
    for flag in [Flag::NameColumn, Flag::IdColumn, Flag::ValueColumn] {
        context.uses(flag);
    }
    telling.idle.iter().for_each(|(flag, cause)| context.cannot_use(*flag, cause));
    let trees = match &shape {
        Shape::Nested { top, keys } => {
            vec![nested::read(top, keys.clone(), place.value(), context)?.into()]
        }
        Shape::Keyed { nodes, keys } => {
            vec![key_reader::read(place.value(), *nodes, keys, context)?.into()]
        }
        Shape::Linked(records) => vec![flat::read(records, context)?.into()],
        Shape::Edges(edges) => vec![edges.read(context)?.into()],
        Shape::Joined(joined) => vec![joined.read(context)?.into()],
        Shape::Adjacency => vec![super::adjacency::read(place.value(), context)?.into()],
        Shape::Rows(rows) => read_rows(rows, place.value(), context)?,
    };
    let is_table = matches!(shape, Shape::Rows(_));
    for (flag, value) in telling.flags.iter().filter(|(flag, _)| !is_table || *flag == Flag::Within)
    {
        context.set_flag(*flag, value);
    }
    if let Some(key) = place.passed_over.as_ref().filter(|_| context.options.within.is_none()) {
        context.note(format!("passed over the objects under {key:?}"));
        context.offer(Remedy::new("read those instead", [(Flag::Within, key)]));
    }
    Ok(trees)
}

fn read_rows(
    rows: &Rows<'_>,
    list: Value<'_>,
    context: &mut Context<'_>,
) -> Result<Vec<Found>, ProblemAt> {
    let table = rows.table(usize::MAX, context.options.language.as_deref());
    let is_doubt = |notice: &Notice| notice.kind() == NoticeKind::Doubt;
    let (count, is_doubted) = (context.notices.len(), context.notices.iter().any(is_doubt));
    let trees = table.read(&rows.options(context.options), context)?.accept(context);
    // The reader of tables repeats a doubt that its sample has already raised.
    let added = context.notices.split_off(count);
    context.notices.extend(added.into_iter().filter(|notice| !(is_doubted && is_doubt(notice))));
    context.describe(rows::in_words(list, &context.plan.words));
    Ok(trees)
}

fn no_hierarchy(top: Value<'_>, context: &Context<'_>) -> ProblemAt {
    let syntax = syntax_name(top);
    let cause = if Request::states_reading(context.options) {
        format!("no part of the {syntax} has the keys that the options name")
    } else {
        format!(
            "this is {syntax}, but not a hierarchy: nothing in it holds a list of children, names \
             a parent, or has labels as its keys"
        )
    };
    ProblemAt::from(Problem::no_plan(cause, Vec::new())).offering(Remedy::asking(
        "name the keys that hold children",
        Flag::LevelColumns,
        "KEY,...",
    ))
}
