//! The choices of the matrices, and their flags and widgets.

use treelapse_layout::matrix::Norm;

use crate::{
    Control, Group, Setting, View,
    settings::{Field, field},
};

/// The choices of the matrix view.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MatrixView {
    /// Whether added edges are filled green and removed ones outlined purple.
    pub edge_changes: bool,
    /// Whether vertices and groups are named where there is room.
    pub labels: bool,
    /// Whether children are reordered so that few transitions cross.
    pub untangle: bool,
    /// How much a crossing between two steps weighs in that.
    pub stability: u8,
    /// How much one between two rows weighs.
    pub agreement: u8,
    /// Whether the steps are broken into several lines where that makes the matrices larger.
    pub wrap: bool,
    /// How the rows' dissimilarities make the one that decides which steps merge.
    pub norm: Norm,
    /// The names of the rows to show first, from the top.
    pub row_order: Vec<String>,
    /// The vertices, and the groups of any row, that get ribbons beside the selected node.
    pub followed: Vec<String>,
}

impl Default for MatrixView {
    fn default() -> Self {
        Self {
            edge_changes: false,
            labels: true,
            untangle: true,
            stability: 1,
            agreement: 1,
            wrap: true,
            norm: Norm::default(),
            row_order: Vec::new(),
            followed: Vec::new(),
        }
    }
}

fn weight(flag: &'static str, field: Field<u8>) -> Setting {
    Setting::one(flag, field)
        .of(Control::Count(0..=10))
        .needs(|view: &View| view.matrix.untangle, "untangling")
}

pub(crate) fn settings() -> Vec<Setting> {
    vec![
        Setting::switch("edge-changes", field!(matrix.edge_changes)).about(
            Group::View,
            "Edge changes",
            "Fill added edges green, and outline removed ones purple",
        ),
        Setting::switch("untangle", field!(matrix.untangle)).about(
            Group::View,
            "Untangle",
            "Reorder children so that few transitions cross",
        ),
        weight("stability", field!(matrix.stability)).about(
            Group::View,
            "Stability",
            "How much untangling cares that the order stays from step to step, from 0 to 10",
        ),
        weight("agreement", field!(matrix.agreement)).about(
            Group::View,
            "Agreement",
            "How much untangling cares that the order agrees from row to row, from 0 to 10",
        ),
        Setting::switch("wrap", field!(matrix.wrap)).about(
            Group::View,
            "Wrap",
            "Break the steps into several lines where that makes the matrices larger",
        ),
        Setting::many("row-order", field!(matrix.row_order)).written("NAME").about(
            Group::View,
            "Rows first",
            "Show this row before the others",
        ),
        Setting::choice("merge-by", field!(matrix.norm))
            .needs(|view: &View| view.merge_below > 0.0, "--merge-below")
            .about(
                Group::Steps,
                "Merge by",
                "Compare --merge-below with the least, greatest or mean dissimilarity of the rows",
            ),
        Setting::many("follow", field!(matrix.followed)).written("NAME").about(
            Group::Nodes,
            "Follow",
            "Draw ribbons along a vertex, or along a group of any row",
        ),
        Setting::switch("vertex-labels", field!(matrix.labels)).about(
            Group::Look,
            "Labels",
            "Name vertices and groups where there is room",
        ),
        Setting::one("matrix-camera", field!(cameras.matrix)).written("XZOOM,X,YZOOM,Y").about(
            Group::Camera,
            "Camera",
            "Zoom and offset, from 0 to 1, of the steps and of the rows; matrices stay square",
        ),
    ]
}
