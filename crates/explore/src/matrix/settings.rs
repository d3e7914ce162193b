//! The flags and widgets of the matrices.

use crate::{
    Control, Group, Setting, View,
    settings::{Field, field},
};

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
