//! The flags and widgets of the indented plots.

use treelapse_layout::iptp::Anchor;
use treelapse_tree::StepId;

use super::Compare;
use crate::{Arity, Control, Group, Setting, View, ViewKind, settings::field};

pub(crate) fn settings() -> Vec<Setting> {
    [steps_and_encoding(), nodes(), look_and_zoom()].into_iter().flatten().collect()
}

fn steps_and_encoding() -> Vec<Setting> {
    vec![
        Setting::choice("heights", field!(iptp.heights)).about(
            Group::View,
            "Heights",
            "Let each plot fill the height, or share one scale so that growth shows",
        ),
        Setting::choice("order", field!(iptp.order)).about(
            Group::View,
            "Order",
            "The order in which siblings are drawn; it never counts as a change",
        ),
        Setting::choice("node-color", field!(iptp.color)).about(
            Group::View,
            "Colour by",
            "Colour nodes by depth, or by their best similarity to the step before",
        ),
        Setting::switch("link-unchanged", field!(iptp.link_unchanged)).about(
            Group::View,
            "Link unchanged nodes",
            "Also link the nodes that did not change",
        ),
        Setting::switch("bars", field!(iptp.bars)).about(
            Group::View,
            "Bar charts",
            "Draw how much changed under each gap, as bars or as a timeline",
        ),
        Setting::choice("compare", field!(iptp.compare)).about(
            Group::Steps,
            "Compare",
            "Compare all steps, only the picked ones, each with the reference, or none",
        ),
        Setting::many("pick", field!(iptp.picked))
            .needs(|view: &View| view.iptp.compare == Compare::Picked, "--compare picked")
            .of(Control::Step)
            .about(Group::Steps, "Picked", "Pick a step for --compare picked"),
        Setting::optional("reference-step", field!(iptp.reference))
            .needs(
                |view: &View| {
                    view.kind == ViewKind::Barcode || view.iptp.compare == Compare::Reference
                },
                "--compare reference",
            )
            .of(Control::Step)
            .about(
                Group::Steps,
                "Reference",
                "The step that barcodes are compared with; also for --compare reference, \
                 which defaults to the first",
            )
            .only_in(&[ViewKind::Barcode]),
        Setting::optional("finding", field!(iptp.finding)).written("[FROM..TO:]RANK").about(
            Group::Steps,
            "Finding",
            "Show one finding alone, by its rank between --from and --to or between two steps; focus:RANK counts only those of --focus",
        ),
        Setting::many("fold", field!(iptp.folds)).written("FIRST..LAST").about(
            Group::Steps,
            "Fold",
            "Fold a run of steps into one comparison of its ends",
        ),
    ]
}

fn nodes() -> Vec<Setting> {
    vec![
        Setting::optional("depth", field!(iptp.depth))
            .of(Control::Count(0..=20))
            .about(Group::Nodes, "Depth", "Collapse all nodes at this depth below the plot's top")
            .only_in(&[ViewKind::Matrix, ViewKind::Tanglegram]),
        Setting::switch("collapse-unchanged", field!(iptp.collapse_unchanged))
            .about(
                Group::Nodes,
                "Collapse unchanged",
                "Collapse the subtrees in which nothing changed",
            )
            .only_in(&[ViewKind::Tanglegram]),
        Setting::many("collapse", field!(iptp.collapsed))
            .of(Control::Node)
            .about(Group::Nodes, "Collapse", "Collapse a node in every step")
            .only_in(&[ViewKind::Barcode, ViewKind::Matrix, ViewKind::Tanglegram]),
        Setting::many("collapse-here", field!(iptp.collapsed_here))
            .of(Control::Node)
            .about(Group::Nodes, "In one step", "Collapse a node in one step only: LABEL@STEP")
            .only_in(&[ViewKind::Tanglegram]),
        Setting::many("expand", field!(iptp.expanded))
            .needs(
                |view: &View| view.iptp.collapses_by_rule(),
                "--depth, --collapse-unchanged or --finding",
            )
            .of(Control::Node)
            .about(
                Group::Nodes,
                "Keep open",
                "Keep a node open in spite of --depth and --collapse-unchanged",
            )
            .only_in(&[ViewKind::Matrix, ViewKind::Tanglegram]),
        Setting::choices("only", field!(iptp.filter.kinds)).about(
            Group::Filter,
            "Only",
            "Turn grey all but these kinds of change",
        ),
        Setting::switch("only-leaves", field!(iptp.filter.leaves_only)).about(
            Group::Filter,
            "Only leaves",
            "Turn grey all but the leaves",
        ),
        Setting::switch("only-hits", field!(iptp.only_hits))
            .needs(|view: &View| !view.search.text.is_empty(), "--search")
            .about(Group::Search, "Only hits", "Turn grey all that the search did not hit"),
        Setting::many("prefix", field!(iptp.filter.prefixes)).about(
            Group::Filter,
            "Starts with",
            "Turn grey all but the labels that start with one of these, in any case",
        ),
    ]
}

fn look_and_zoom() -> Vec<Setting> {
    vec![
        Setting::choice("gradient", field!(iptp.gradient)).about(
            Group::Look,
            "Gradient",
            "The colours from the root to the deepest level",
        ),
        Setting::many("magnify", field!(iptp.magnified)).written("STEP:START..END").about(
            Group::Camera,
            "Magnify",
            "Magnify part of a plot, given in fractions of its rows, in a column beside it",
        ),
        Setting::one("camera", field!(cameras.iptp)).written("XZOOM,X,YZOOM,Y").about(
            Group::Camera,
            "Camera",
            "Zoom and offset, from 0 to 1, of time and of rows",
        ),
        Setting::custom("anchor", Arity::Optional, read_anchor, write_anchor)
            .needs(|view: &View| view.cameras.iptp.y.zoom() > 1.0, "a --camera that zooms the rows")
            .written("POSITION,Y")
            .about(
                Group::Camera,
                "Anchor",
                "Line zoomed plots up by a step's position from 1 and a fraction of its rows",
            ),
    ]
}

fn read_anchor(view: &View) -> Vec<String> {
    view.cameras
        .anchor
        .iter()
        .map(|anchor| format!("{},{}", anchor.step.index() + 1, anchor.position))
        .collect()
}

fn write_anchor(view: &mut View, values: &[String]) -> Result<(), String> {
    let parse = |text: &str| {
        let (step, position) = text.split_once(',')?;
        let step = StepId::new(step.parse::<u32>().ok()?.checked_sub(1)?);
        Some(Anchor {
            step,
            position: position.parse().ok().filter(|position| (0.0..=1.0).contains(position))?,
        })
    };
    view.cameras.anchor = match values {
        [] => None,
        [text] => Some(
            parse(text)
                .ok_or(format!("{text:?} is not a position and a fraction, such as 3,0.5"))?,
        ),
        _ => return Err("it takes one value".to_owned()),
    };
    Ok(())
}
