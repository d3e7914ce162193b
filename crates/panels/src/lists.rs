//! The lists of the right panel as CSV, to copy or save.

use std::{io, path::Path};

use egui::Ui;
use treelapse_diff::Change;
use treelapse_explore::{Comparison, Explorer};
use treelapse_output::csv;
use treelapse_tree::Choice as _;

use crate::state::{Ask, List, State};

pub(crate) fn menu(ui: &mut Ui, state: &mut State<'_>, list: List) {
    ui.menu_button(egui::RichText::new("CSV").small(), |ui| {
        if ui.button("Copy the list").clicked() {
            let mut text = Vec::new();
            if write(&mut text, state.explorer(), list).is_ok() {
                ui.ctx().copy_text(String::from_utf8_lossy(&text).into_owned());
                state.say("Copied the list");
            }
        }
        if ui.button("Save the list…").clicked() {
            state.asked = Some(Ask::SaveList(list));
        }
    });
}

pub(crate) fn save(path: &Path, explorer: &Explorer, list: List) -> io::Result<()> {
    treelapse_output::write(path, |file| write(file, explorer, list))
}

/// The one comparison that is given, or else all.
pub(crate) fn compared<'a>(
    explorer: &'a Explorer,
    only: Option<&'a Comparison>,
) -> &'a [Comparison] {
    only.map_or(&explorer.report().comparisons, std::slice::from_ref)
}

/// How many lines the list of changes has for a comparison.
pub(crate) fn line_count(explorer: &Explorer, comparison: &Comparison) -> usize {
    match explorer.report().alone {
        Some(rank) => comparison.findings[rank - 1].changes.len(),
        None => comparison.entries.len(),
    }
}

/// One of those lines: a change of the finding that is shown alone, or else an entry of the log.
pub(crate) fn line(explorer: &Explorer, comparison: &Comparison, at: usize) -> (Change, String) {
    let sequence = &explorer.data().sequence;
    let Some(rank) = explorer.report().alone else {
        let entry = &comparison.entries[at];
        return (entry.change, comparison.describe(entry));
    };
    let change = comparison.diff().changes()[comparison.findings[rank - 1].changes[at] as usize];
    (change, comparison.line(sequence, change))
}

fn write(output: &mut dyn io::Write, explorer: &Explorer, list: List) -> io::Result<()> {
    let sequence = &explorer.data().sequence;
    let mut row = |cells: &[&str]| write_row(output, cells);
    row(match list {
        List::Findings => &["from", "to", "rank", "kind", "share", "changes", "text"],
        List::Changes => &["from", "to", "kind", "text"],
        List::History => &["step", "kind", "text"],
    })?;
    for comparison in compared(explorer, explorer.listed()) {
        let [from, to] = [comparison.pair.0, comparison.pair.1].map(|step| sequence[step].name());
        if list == List::Findings {
            for (finding, rank) in comparison.findings.iter().zip(1_usize..) {
                let [rank, changes] = [rank, finding.changes.len()].map(|count| count.to_string());
                let share = finding.share.to_string();
                row(&[from, to, &rank, finding.kind.name(), &share, &changes, &finding.text])?;
            }
        } else if list == List::Changes {
            for at in 0..line_count(explorer, comparison) {
                let (change, text) = line(explorer, comparison, at);
                row(&[from, to, change.kind.name(), &text])?;
            }
        }
    }
    for episode in explorer.report().story.iter().filter(|_| list == List::History) {
        row(&[
            sequence[episode.step].name(),
            episode.kind.map_or("", |kind| kind.name()),
            &episode.text,
        ])?;
    }
    Ok(())
}

fn write_row(mut output: &mut dyn io::Write, cells: &[&str]) -> io::Result<()> {
    for (at, cell) in cells.iter().enumerate() {
        csv::write_text(cell, &mut output)?;
        output.write_all(if at + 1 == cells.len() { b"\n" } else { b"," })?;
    }
    Ok(())
}
