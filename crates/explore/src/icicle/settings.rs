//! The flags and widgets of the nested icicles.

use treelapse_layout::icicle::Direction;
use treelapse_tree::Choice as _;

use crate::{Control, Group, Setting, ViewKind, settings::field};

pub(crate) fn settings() -> Vec<Setting> {
    let directions =
        Control::Choice(Direction::ALL.iter().map(|direction| direction.name()).collect());
    vec![
        Setting::optional("primary", field!(icicle.primary))
            .of(Control::Step)
            .about(
                Group::Steps,
                "Primary",
                "The hierarchy that fills the picture, or the left tree; the first step by default",
            )
            .only_in(&[ViewKind::Tanglegram]),
        Setting::optional("secondary", field!(icicle.secondary))
            .of(Control::Step)
            .about(
                Group::Steps,
                "Secondary",
                "The hierarchy that it is compared with; the next step by default",
            )
            .only_in(&[ViewKind::Tanglegram]),
        Setting::choice("multiples", field!(icicle.multiples)).about(
            Group::Steps,
            "Multiples",
            "Draw the primary against each other step, or each other step against the secondary",
        ),
        Setting::choice("weight", field!(icicle.weight)).about(
            Group::View,
            "Size by",
            "Size and compare nodes by the number of their leaves, or by the sum of the leaves' values",
        ),
        Setting::choice("direction", field!(icicle.direction)).about(
            Group::View,
            "Direction",
            "Which way the primary hierarchy grows from its root",
        ),
        Setting::optional("nested-direction", field!(icicle.nested_direction))
            .of(directions)
            .about(
                Group::View,
                "Nested",
                "Which way the nested plots grow; across the primary by default",
            ),
        Setting::many("nest", field!(icicle.nests)).of(Control::Node).about(
            Group::Nodes,
            "Nest in",
            "Draw the secondary hierarchy inside this node",
        ),
        Setting::many("zoom", field!(icicle.zooms)).of(Control::Node).about(
            Group::Nodes,
            "Zoom in on",
            "Double this node's width and its level's height; repeat it for more",
        ),
    ]
}
