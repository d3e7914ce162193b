//! An object whose keys are years or dates, and whose members are the steps.

use super::{
    find,
    objects::holds_objects,
    value::{Kind, Value},
};
use crate::{
    context::Context,
    error::ProblemAt,
    formats::found::Found,
    options::Columns,
    plan::Flag,
    steps::{StepKind, sort_by_name},
};

/// How many objects may be wrapped around the steps, as in `{"data": {"result": ...}}`.
const MOST_WRAPPERS: usize = 8;

/// The steps, if the value or the bulk of it is such an object.
pub(super) fn read(
    top: Value<'_>,
    context: &mut Context<'_>,
) -> Result<Option<Vec<Found>>, ProblemAt> {
    let bulks = std::iter::successors(Some(top), |outer| {
        let mut members = outer.members().filter(|(key, _)| *key != super::words::CHILDREN);
        members.find(|(_, inner)| inner.size() > outer.size() / 2).map(|(_, inner)| inner)
    });
    let object = bulks.take(MOST_WRAPPERS).find(|&object| has_steps(object));
    // Codes such as 1000 look like years too, and the user can say that the file is one step.
    let is_one_step = context.options.columns.step.as_deref() == Some(Columns::NONE);
    let Some(object) = object else { return Ok(None) };
    context.uses(Flag::StepColumn);
    if is_one_step {
        return Ok(None);
    }
    let mut steps: Vec<_> = object.members().collect();
    sort_by_name(&mut steps, |(name, _)| name, context.options.date_order)?;
    context.guessed("the keys at the top are dates, so each is a step");
    let mut trees = Vec::new();
    for (name, value) in steps {
        let named = |found: Found| Found { name: Some(name.to_owned()), ..found };
        trees.extend(find::read(value, context)?.into_iter().map(named));
    }
    Ok(Some(trees))
}

/// Whether each key is a year or a date, and holds a tree.
fn has_steps(object: Value<'_>) -> bool {
    let is_step = |(key, tree): (&str, Value<'_>)| {
        StepKind::of(key) == Some(StepKind::Date)
            && (tree.is(Kind::List) || tree.members().any(|(_, member)| holds_objects(member)))
    };
    object.members().nth(1).is_some() && object.members().all(is_step)
}
