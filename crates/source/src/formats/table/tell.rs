//! Telling how a table is read: its plan in words and flags, its preview, or why it is refused.

use super::{
    ids,
    reading::{Reading, Shape},
};
use crate::{
    context::Context,
    error::{ProblemAt, excerpt},
    options::Columns,
    plan::{Column, Flag, Precedent, Preview, Role},
    sheet::{Kind, Picker},
};

/// How many rows a preview has.
const PREVIEW_ROWS: usize = 12;

/// The start of a table, with the roles of a reading if there is one.
pub(super) fn preview(picker: &Picker<'_>, reading: Option<&Reading<'_>>) -> Preview {
    let sheet = picker.sheet;
    let column =
        |(at, name)| Column { header: sheet.header(at).to_owned(), name, role: Role::Unused };
    let mut columns: Vec<_> = sheet.names().into_iter().enumerate().map(column).collect();
    for (at, role) in reading.map(Reading::roles).unwrap_or_default() {
        columns[at].role = role;
    }
    let is_indented = |at: usize| columns[at].role == Role::Indented;
    let rows = picker.sample.head().iter().take(PREVIEW_ROWS).map(|row| {
        let cell = |at| excerpt(if is_indented(at) { row.untrimmed(at) } else { row.cell(at) });
        (0..sheet.width()).map(cell).collect()
    });
    let level_order = match reading.map(|reading| &reading.shape) {
        Some(Shape::Levels(levels)) => levels.clone(),
        _ => Vec::new(),
    };
    Preview { rows: rows.collect(), columns, sheets: Vec::new(), level_order }
}

/// The choices that the later steps may have to follow.
pub(super) fn precedent(picker: &Picker<'_>, reading: Option<&Reading<'_>>) -> Precedent {
    let preview = preview(picker, reading);
    Precedent {
        options: preview.to_columns(),
        columns: preview.columns,
        blank: picker.profiles.iter().map(|profile| profile.kind == Kind::Empty).collect(),
        fills_down: reading.is_some_and(|reading| reading.fills_down),
        zeros: reading.and_then(|reading| ids::zeros(&picker.profiles[reading.id?])),
        ..Precedent::default()
    }
}

/// A refusal with the start of the table, in which a person can give the columns their roles.
pub(super) fn with_preview(picker: &Picker<'_>, mut problem: ProblemAt) -> ProblemAt {
    if let Some(shown) = problem.preview_mut() {
        *shown = Some(Box::new(preview(picker, None)));
    }
    problem
}

/// Fills in the plan of the input.
pub(super) fn plan(picker: &Picker<'_>, reading: &Reading<'_>, context: &mut Context<'_>) {
    let (sheet, names) = (picker.sheet, picker.sheet.names());
    let preview = preview(picker, Some(reading));
    context.describe(reading.words(sheet));
    reading.evidence.iter().for_each(|evidence| context.guessed(evidence));
    sheet.note_title(context);

    context.uses(Flag::HeaderLine);
    if sheet.header_line() != 1 {
        context.set_flag(Flag::HeaderLine, sheet.header_line());
    }
    let mut flags = [reading.shape_flags(&names), reading.timing_flags(&names)].concat();
    let has = |flags: &[(Flag, String)], wanted| flags.iter().any(|(flag, _)| *flag == wanted);
    // A role that was declined must stay so, or the flags would let it be guessed again.
    let given = &context.options.columns;
    for (flag, name) in [
        (Flag::StepColumn, &given.step),
        (Flag::ValueColumn, &given.value),
        (Flag::IdColumn, &given.id),
        (Flag::NameColumn, &given.name),
    ] {
        if sheet.is_declined(name.as_deref()) && !has(&flags, flag) {
            flags.push((flag, Columns::NONE.to_owned()));
        }
    }
    let can_fill =
        matches!(reading.shape, Shape::Levels(_)) || reading.timing.step_column().is_some();
    for (flag, value) in flags.into_iter().filter(|(flag, _)| *flag != Flag::FillDown || can_fill) {
        context.set_flag(flag, value);
    }
    if context.options.language.is_some() && reading.name.is_some() {
        context.uses(Flag::Language);
    }
    match reading.shape {
        Shape::Path(..) => context.uses(Flag::PathSeparator),
        Shape::Codes(column)
            if given
                .id
                .as_ref()
                .is_some_and(|id| sheet.named_column(id).is_ok_and(|id| id == column)) =>
        {
            context.uses(Flag::IdColumn)
        }
        _ => {}
    }
    context.plan.preview = Some(preview);
}
