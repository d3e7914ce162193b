//! The flags and widgets of the barcodes.

use treelapse_layout::barcode::{Sort, Variant};

use crate::{Control, Group, Setting, View, settings::field};

pub(crate) fn settings() -> Vec<Setting> {
    [encoding(), columns(), rows()].into_iter().flatten().collect()
}

fn encoding() -> Vec<Setting> {
    vec![
        Setting::choice("variant", field!(barcode.variant)).about(
            Group::View,
            "Depth as",
            "Show a node's depth by its bar's width or height",
        ),
        Setting::switch("value-heights", field!(barcode.value_heights))
            .needs(|view: &View| view.barcode.variant == Variant::Width, "--variant width")
            .about(
                Group::View,
                "Values as heights",
                "With --variant width, show the value by the height too",
            ),
        Setting::choice("color-scale", field!(barcode.scale)).about(
            Group::View,
            "Colour scale",
            "Spread values over the colours evenly or by order of magnitude",
        ),
        Setting::choice("color-range", field!(barcode.scale_range)).about(
            Group::View,
            "Scale for",
            "Use one colour scale for all values, one for each level, or one for each node",
        ),
        Setting::switch("move-lines", field!(barcode.move_lines)).about(
            Group::View,
            "Moves",
            "Join the columns of a node that was moved or renamed between two rows",
        ),
        Setting::switch("overview", field!(barcode.overview)).about(
            Group::View,
            "Overview",
            "Draw the root values and their histogram beside the rows, and a timeline under them",
        ),
        Setting::one("barcode-camera", field!(cameras.barcode)).written("XZOOM,X,YZOOM,Y").about(
            Group::Camera,
            "Camera",
            "Zoom and offset, from 0 to 1, of the columns and of the rows",
        ),
    ]
}

fn columns() -> Vec<Setting> {
    vec![
        Setting::optional("levels", field!(barcode.levels)).of(Control::Count(0..=20)).about(
            Group::Nodes,
            "Levels",
            "Show only this many levels below the root",
        ),
        Setting::choice("align", field!(barcode.aligned)).about(
            Group::Nodes,
            "Align",
            "Give all nodes a column or none; --align-depth and --align-subtree override this",
        ),
        Setting::optional("align-depth", field!(barcode.aligned_depth))
            .of(Control::Count(0..=20))
            .about(
                Group::Nodes,
                "Align depth",
                "Align only the nodes down to this depth, and pack the rest",
            ),
        Setting::many("align-subtree", field!(barcode.aligned_subtrees)).of(Control::Node).about(
            Group::Nodes,
            "Align subtree",
            "Align this subtree, and pack the rest",
        ),
        Setting::many("interest", field!(barcode.interests)).of(Control::Node).about(
            Group::Nodes,
            "Of interest",
            "Keep this subtree, and shrink each other stretch to stripes",
        ),
        Setting::optional("share", field!(barcode.share)).written("LOW..HIGH").about(
            Group::Filter,
            "Share (%)",
            "Keep the nodes whose value is within these percentages of their root's, such \
                 as 1.. or 0..5",
        ),
    ]
}

fn rows() -> Vec<Setting> {
    vec![
        Setting::optional("reference-node", field!(barcode.reference_node))
            .of(Control::Node)
            .about(
                Group::Steps,
                "Ref. subtree",
                "Compare only this subtree with the reference step",
            ),
        Setting::choice("sort", field!(barcode.sort)).about(
            Group::Steps,
            "Sort by",
            "Order the rows by time, a node's value, its subtree's size, or likeness to \
                 the reference",
        ),
        Setting::optional("sort-node", field!(barcode.sort_node))
            .needs(
                |view: &View| matches!(view.barcode.sort, Sort::Value | Sort::Size),
                "--sort value or --sort size",
            )
            .of(Control::Node)
            .about(
                Group::Steps,
                "Sort node",
                "The node for --sort value and --sort size; the root by default",
            ),
        Setting::switch("reverse", field!(barcode.reverse)).about(
            Group::Steps,
            "Reverse",
            "Turn the order of the rows round",
        ),
        Setting::many("period", field!(barcode.periods)).written("FIRST..LAST").about(
            Group::Steps,
            "Periods",
            "Show only the steps in one of these periods; may be repeated",
        ),
        Setting::many("brush", field!(barcode.brushes)).written("LOW..HIGH").about(
            Group::Filter,
            "Root values",
            "Show only the steps whose root value lies in one of these intervals",
        ),
    ]
}
