//! The legend of the nested icicles.

use super::{Panel, Weight, shade::Scale};
use crate::{Legend, Swatch, Theme};

pub(super) fn legend(panels: &[Panel], theme: Theme) -> Legend {
    let mut legend = Legend::new();
    let any = |test: fn(&Panel) -> bool| panels.iter().any(test);
    let ends = |scale: Scale| Swatch::Ramp(scale.ramp, "0".into(), "1".into());
    let (primary, nested) = (Scale::of_disagreement(theme), Scale::of_agreement(theme));
    let measure = if any(Panel::is_by_value) { "Jaccard, by value" } else { "Jaccard" };
    legend.push(ends(primary), format!("similarity to the best match ({measure})"));
    legend.push(Swatch::Fill(primary.nothing_shared), "no leaf in common");
    let optional = [
        (
            any(|panel| panel.worst.is_some()),
            Swatch::Outline(theme.ink()),
            "largest disagreement, weighed by size",
        ),
        (
            any(|panel| !panel.pinned.is_empty()),
            ends(nested),
            "nested: similarity to the node around",
        ),
        (any(|panel| !panel.hits.is_empty()), Swatch::Fill(theme.highlight()), "search hit"),
        (any(|panel| panel.selected.is_some()), Swatch::Outline(theme.selection()), "selected"),
    ];
    for (_, swatch, name) in optional.into_iter().filter(|entry| entry.0) {
        legend.push(swatch, name);
    }
    let weight = match any(|panel| panel.primary.weight() == Weight::Value) {
        true => "the sum of the leaves' values",
        false => "the number of leaves",
    };
    let zoomed = if any(|panel| panel.primary.is_zoomed) { ", magnified where zoomed" } else { "" };
    legend.push(Swatch::None, format!("size is {weight}{zoomed}"));
    legend
}
