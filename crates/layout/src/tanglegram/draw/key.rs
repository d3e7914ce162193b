//! What each colour means.

use treelapse_diff::ChangeKind;
use treelapse_phylo::Verdict;
use treelapse_tree::NodeId;

use crate::{
    Color, Legend, Mode, Ramp, Swatch, Theme,
    tanglegram::{layout::Style, model::Model},
};

/// From rare clades, which catch the eye, to those of all trees, in the colour of any branch.
const FREQUENCIES: [Ramp; 2] = [
    Ramp::new(&[0xd7301f, 0xef8a2b, 0xd9b44a, 0x5f93b8, 0x1b2f55]),
    Ramp::new(&[0xff6166, 0xffa03d, 0xe0c568, 0x7fb5dc, 0xe8ebef]),
];

fn frequencies(theme: Theme) -> Ramp {
    FREQUENCIES[usize::from(theme.mode == Mode::Dark)]
}

/// Of the lines of the tips that stayed, and of those that moved.
pub(super) fn line_colors(theme: Theme) -> [Color; 2] {
    [theme.muted().with_opacity(0.4), theme.change(ChangeKind::Moved)]
}

pub(super) fn conflict(theme: Theme) -> Color {
    theme.change(ChangeKind::Removed)
}

fn unresolved(theme: Theme) -> Color {
    theme.change(ChangeKind::Renamed)
}

pub(super) fn unshared(theme: Theme) -> Color {
    theme.change(ChangeKind::Added)
}

impl Model {
    /// The colour of a branch that is drawn thick, as all are that have something to say.
    pub(super) fn accent(&self, side: usize, node: NodeId, theme: Theme) -> Option<Color> {
        if side == 0 && self.frequencies.is_some() {
            return self.frequency(side, node).map(|share| frequencies(theme).at(share));
        }
        match self.pair.congruence().verdict(side, node) {
            Verdict::Conflicting => Some(conflict(theme)),
            Verdict::Compatible => Some(unresolved(theme)),
            Verdict::Shared | Verdict::Trivial => None,
        }
    }

    /// Whether the other tree has none of the node's tips.
    pub(super) fn is_unshared(&self, side: usize, node: NodeId) -> bool {
        self.halves[side].shared.count(self.pair.tree(side).subtree(node).positions()) == 0
    }

    pub(in crate::tanglegram) fn legend(&self, style: &Style) -> Legend {
        let (theme, congruence) = (style.theme, self.pair.congruence());
        let judged = usize::from(self.frequencies.is_some())..2;
        let has = |verdict| judged.clone().any(|side| congruence.count(side, verdict) > 0);
        let has_own_tips = |side| self.pair.tree(side).leaf_count() > congruence.tips().len();
        let [stayed, moved] = line_colors(theme);
        let ends = ["0%", "100%"].map(str::to_owned);
        let ramp = Swatch::Ramp(frequencies(theme), ends[0].clone(), ends[1].clone());
        let entries = [
            (self.frequencies.is_some(), ramp, "left: trees with the split"),
            (true, Swatch::Line(theme.ink()), "split in both trees"),
            (
                has(Verdict::Conflicting),
                Swatch::Line(conflict(theme)),
                "conflicts with the other tree",
            ),
            (
                has(Verdict::Compatible),
                Swatch::Line(unresolved(theme)),
                "unresolved in the other tree",
            ),
            (
                !self.shared_only && (0..2).any(has_own_tips),
                Swatch::Line(unshared(theme)),
                "only in one tree",
            ),
            (true, Swatch::Line(stayed), "tip in its place"),
            (!congruence.moves().is_empty(), Swatch::Line(moved), "tip that moved"),
            (
                self.halves.iter().any(|half| !half.plot.broken.is_empty()),
                Swatch::None,
                "// shortened branch, with its length",
            ),
            (
                style.hits.iter().any(|hits| !hits.is_empty()),
                Swatch::Fill(theme.highlight()),
                "search hit",
            ),
            (
                style.selected.is_some(),
                Swatch::Outline(theme.selection()),
                "selected, and its best match",
            ),
        ];
        let mut legend = Legend::new();
        for (_, swatch, name) in entries.into_iter().filter(|entry| entry.0) {
            legend.push(swatch, name);
        }
        legend
    }
}
