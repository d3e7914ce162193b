//! The colours of the plots, and the legend that explains those in use.

use treelapse_diff::ChangeKind;

use super::{Model, Plot, layers::Meaning, links::Side};
use crate::{Color, Legend, Ramp, Swatch, Theme};

/// Starts darker than [`Ramp::BLUES`], so that a thin mark of similarity 0 still shows.
pub(super) const SIMILARITY: Ramp = Ramp::new(&[0xb9d5ee, 0x6fa9d8, 0x2f74b8, 0x0b3a78]);

/// Beside links the depths are grey by default, since red and green then mean removed and added.
pub(super) fn depth_ramp(model: &Model) -> Ramp {
    model.style.gradient.ramp(model.style.theme, model.has_links())
}

/// The colour of the nodes that a moved one carries along.
pub(super) fn carried(theme: Theme) -> Color {
    theme.change(ChangeKind::Moved).mix(theme.background(), 0.68)
}

/// What is laid over the rows of collapsed nodes.
pub(super) fn collapsed(theme: Theme) -> Color {
    theme.muted().with_opacity(0.14)
}

/// The labels of what a filter leaves out, which can still just be read.
pub(super) fn filtered_label(theme: Theme) -> Color {
    theme.muted().mix(theme.faint(), 0.5)
}

/// A leaf is paler than an inner node of its depth.
pub(super) fn leaf(inner: Color, theme: Theme) -> Color {
    inner.mix(theme.surface(), 0.36)
}

pub(super) fn legend(model: &Model, max_depth: u32) -> Legend {
    let theme = model.style.theme;
    let mut legend = Legend::new();
    let Some(first) = model.plots.first() else { return legend };
    let any = |test: fn(&Plot) -> bool| model.plots.iter().any(test);
    let has = |kind| model.has_layer(|meaning| meaning == Meaning::Change(kind));

    if first.similarity.is_some() {
        legend.push(
            Swatch::Ramp(SIMILARITY, "0".into(), "1".into()),
            "best similarity to the step before",
        );
    } else {
        let ramp = depth_ramp(model);
        legend.push(Swatch::Ramp(ramp, "0".into(), max_depth.to_string()), "depth");
        legend.push(Swatch::Fill(ramp.at(0.3)), "inner node");
        legend.push(Swatch::Dot(leaf(ramp.at(0.7), theme)), "leaf");
    }
    if model.has_links() {
        let is_reordered = has(ChangeKind::Exchanged) || has(ChangeKind::Reordered);
        let blue = if is_reordered { "moved or reordered" } else { "moved" };
        let kinds = [
            (ChangeKind::Removed, has(ChangeKind::Removed), "removed"),
            (ChangeKind::Added, has(ChangeKind::Added), "added"),
            (ChangeKind::Moved, has(ChangeKind::Moved) || is_reordered, blue),
        ];
        for (kind, _, name) in kinds.into_iter().filter(|entry| entry.1 || model.style.bars) {
            legend.push(Swatch::Fill(theme.change(kind)), name);
        }
    }
    let carries = model.style.bars && model.links().any(|links| links.carried() > 0);
    let optional = [
        (carries, Swatch::Fill(carried(theme)), "carried along"),
        (
            model.links().any(|links| !links.knocked_on(Side::New).is_empty()),
            Swatch::Fill(theme.change(ChangeKind::Moved).with_opacity(0.12)),
            "changed only as others moved, or in order",
        ),
        (has(ChangeKind::Renamed), Swatch::Fill(theme.change(ChangeKind::Renamed)), "renamed"),
        (
            model.has_layer(|meaning| meaning == Meaning::Unchanged),
            Swatch::Fill(theme.muted().with_opacity(0.2)),
            "unchanged",
        ),
        (any(|plot| plot.passing.is_some()), Swatch::Fill(theme.faint()), "filtered out"),
        (
            any(|plot| plot.rows.has_collapsed()),
            Swatch::Fill(collapsed(theme).with_opacity(0.22)),
            "collapsed",
        ),
        (any(|plot| plot.hits.is_some()), Swatch::Fill(theme.highlight()), "search hit"),
        (
            any(|plot| plot.trail.is_some()),
            Swatch::Line(theme.selection()),
            "trail of the selected node",
        ),
        (
            any(|plot| plot.rows.tree().has_other_parents()),
            Swatch::Outline(theme.ink()),
            "has other parents",
        ),
    ];
    for (_, swatch, name) in optional.into_iter().filter(|entry| entry.0) {
        legend.push(swatch, name);
    }
    legend
}
