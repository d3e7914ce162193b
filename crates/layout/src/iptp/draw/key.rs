//! The colours of the plots, and the legend that explains those in use.

use treelapse_diff::ChangeKind;

use crate::{
    Legend, Ramp, Swatch,
    iptp::{Model, Plot, links::Meaning},
};

/// Starts darker than [`Ramp::BLUES`], so that a thin mark of similarity 0 still shows.
pub(super) const SIMILARITY: Ramp = Ramp::new(&[0xb9d5ee, 0x6fa9d8, 0x2f74b8, 0x0b3a78]);

/// Under a filter the ramp is never grey by default, since grey then means filtered out.
pub(super) fn depth_ramp(model: &Model, plot: &Plot) -> Ramp {
    model.style.gradient.ramp(model.style.theme, plot.passing.is_none() && model.has_links())
}

pub(in crate::iptp) fn legend(model: &Model, max_depth: u32) -> Legend {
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
        let ramp = depth_ramp(model, first);
        legend.push(Swatch::Ramp(ramp, "0".into(), max_depth.to_string()), "depth");
        legend.push(Swatch::Fill(ramp.at(0.3)), "inner node");
        legend.push(Swatch::Dot(ramp.at(0.7).mix(theme.surface(), 0.36)), "leaf");
    }
    if model.has_links() {
        // The blue bar counts moves alone.
        let others = [ChangeKind::Exchanged, ChangeKind::Reordered].into_iter();
        let others: Vec<_> =
            others.filter(|&kind| has(kind)).map(|kind| kind.to_string()).collect();
        let blue = match others.join(", ") {
            others if others.is_empty() => "moved".to_owned(),
            others => format!("moved (as a link, also {others})"),
        };
        legend.push(Swatch::Fill(theme.change(ChangeKind::Removed)), "removed");
        legend.push(Swatch::Fill(theme.change(ChangeKind::Added)), "added");
        legend.push(Swatch::Fill(theme.change(ChangeKind::Moved)), blue);
    }
    let has_bars = model.has_links() && model.style.bars;
    let optional = [
        (has(ChangeKind::Renamed), Swatch::Fill(theme.change(ChangeKind::Renamed)), "renamed"),
        (
            model.has_layer(|meaning| meaning == Meaning::Unchanged),
            Swatch::Fill(theme.muted().with_opacity(0.2)),
            "unchanged",
        ),
        (any(|plot| plot.passing.is_some()), Swatch::Fill(theme.faint()), "filtered out"),
        (
            any(|plot| plot.rows.has_collapsed()),
            Swatch::Fill(theme.muted().with_opacity(0.35)),
            "collapsed",
        ),
        (any(|plot| plot.hits.is_some()), Swatch::Fill(theme.highlight()), "search hit"),
        (
            any(|plot| plot.trail.is_some()),
            Swatch::Line(theme.selection()),
            "trail of the selected node",
        ),
        (has_bars, Swatch::Fill(theme.ink()), "nodes before (100%)"),
        (has_bars, Swatch::Fill(theme.later_size()), "nodes after"),
    ];
    for (_, swatch, name) in optional.into_iter().filter(|entry| entry.0) {
        legend.push(swatch, name);
    }
    legend
}
