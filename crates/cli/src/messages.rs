//! Remarks and errors on standard error, each with the flags that would help.

use std::{
    io::{self, Write},
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
};

use treelapse::{
    HistoryError, Remark, RemarkKind, Remedy,
    explore::InputError,
    report::ReportError,
    source::{LoadError, Notice, command_line},
    tree::{Choice as _, words::and_more},
};

use crate::{progress, table::printable};

/// A thousand files with the same quirk should not bury the result, so only so many notes of what was
/// assumed are printed.
const MOST_ASSUMPTIONS: usize = 10;
static ASSUMPTIONS: AtomicUsize = AtomicUsize::new(0);

/// How many remedies a message offers.
const MOST_REMEDIES: usize = 6;

/// Prints a message that may quote the input, so that the terminal does not act on it.
#[doc(hidden)]
pub fn print_message(heading: &str, message: impl ToString) {
    progress::wipe();
    let message = message.to_string();
    let lines: Vec<_> = message.split('\n').map(printable).collect();
    // With standard error closed, there is nobody left to tell.
    let _ = writeln!(io::stderr(), "{heading}: {}", lines.join("\n"));
}

pub(crate) fn print_remark(remark: &Remark) {
    let (text, remedies) = (remark.text_with_flag(), &remark.remedies[..]);
    let advice = match remark.kind {
        RemarkKind::Assumed if ASSUMPTIONS.fetch_add(1, Relaxed) >= MOST_ASSUMPTIONS => return,
        RemarkKind::Plan => "; `treelapse explain` says more".to_owned(),
        RemarkKind::Directory if !remedies.is_empty() => {
            let flags: Vec<_> = remedies.iter().map(|remedy| command_line(&remedy.flags)).collect();
            format!("; other readings: {}", flags.join(", "))
        }
        RemarkKind::Doubt => below(remedies.iter().map(|it| (&*it.words, &*it.flags))),
        _ => advice(remedies),
    };
    print_message(remark.level.name(), text + &advice);
}

pub(crate) fn print_notices(notices: &[Notice]) {
    notices.iter().for_each(|notice| print_remark(&notice.into()));
}

/// Says how many notes were too many to print.
pub(crate) fn count_unshown_notes() {
    if let more @ 1.. = ASSUMPTIONS.swap(0, Relaxed).saturating_sub(MOST_ASSUMPTIONS) {
        print_message("note", format!("{more} more notes are not shown"));
    }
}

pub(crate) fn print_error(error: &anyhow::Error) {
    let of_history = match error.downcast_ref() {
        Some(ReportError::History(error)) => Some(error),
        _ => error.downcast_ref(),
    };
    let text = match (error.downcast_ref(), of_history, error.downcast_ref()) {
        (Some(refusal), ..)
        | (_, Some(HistoryError::Load(refusal)), _)
        | (.., Some(InputError::Load(refusal))) => of_refusal(refusal),
        (_, Some(error), _) => format!("{error}{}", advice(&HistoryError::remedies(error))),
        (.., Some(error)) => format!("{error}{}", advice(&InputError::remedies(error))),
        _ => error.to_string(),
    };
    print_message("error", text);
}

fn of_refusal(refusal: &LoadError) -> String {
    let candidates = refusal.candidates();
    let readings = below(candidates.iter().map(|it| (&*it.words, &*it.flags)));
    format!("{}{}{readings}", refusal.summary(), advice(&refusal.remedies()))
}

/// The end of a message: one or two remedies on the same line, or more below it.
fn advice(remedies: &[Remedy]) -> String {
    let clause = |Remedy { words, flags, .. }: &Remedy| match &flags[..] {
        // Most commands ask about a hierarchy, and do not take that flag.
        [("--edges", _)] => {
            format!("; to {words}, give {} to the window, `render` or `graph`", command_line(flags))
        }
        _ => format!("; to {words}, give {}", command_line(flags)),
    };
    match remedies.len() {
        ..=2 => remedies.iter().map(clause).collect(),
        _ => below(remedies.iter().map(|it| (&*it.words, &*it.flags))),
    }
}

/// Each choice on a line, with its flags on the next, ready to copy.
fn below<'all>(
    choices: impl ExactSizeIterator<Item = (&'all str, &'all [(&'static str, String)])>,
) -> String {
    let others = choices.len().saturating_sub(MOST_REMEDIES);
    let lines = choices
        .take(MOST_REMEDIES)
        .map(|(words, flags)| format!("\n  {words}\n      {}", command_line(flags)));
    and_more(lines.chain((others > 0).then(|| "\n ".to_owned())).collect::<String>(), others)
}
