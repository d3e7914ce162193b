//! The flags and widgets of the tanglegram.

use crate::{Group, Setting, settings::field};

pub(crate) fn settings() -> Vec<Setting> {
    vec![
        Setting::choice("branches", field!(tanglegram.branches)).about(
            Group::View,
            "Branches",
            "Draw branches to scale but for a few that dwarf the rest, or all to scale, or line the tips up",
        ),
        Setting::choice("branch-color", field!(tanglegram.color)).about(
            Group::View,
            "Colour by",
            "Colour branches by conflict with the other tree, or the left tree by how many steps have each split",
        ),
        Setting::switch("supports", field!(tanglegram.supports)).about(
            Group::View,
            "Supports",
            "Write supports and the names of clades on the branches",
        ),
        Setting::one("tanglegram-camera", field!(cameras.tanglegram)).written("XZOOM,X,YZOOM,Y").about(
            Group::Camera,
            "Camera",
            "Zoom and offset, from 0 to 1, of the rows; the first two numbers play no part",
        ),
    ]
}
