//! The settings that more than one kind of picture has.

use super::{Control, Group, Setting, field};
use crate::{View, ViewKind};

pub(super) fn table() -> Vec<Setting> {
    [what_is_shown(), search(), look(), matching(), export()].into_iter().flatten().collect()
}

fn what_is_shown() -> Vec<Setting> {
    vec![
        Setting::choice("view", field!(kind)).about(Group::View, "View", "The kind of picture"),
        Setting::optional("from", field!(from)).of(Control::Step).about(
            Group::Steps,
            "From",
            "The first step, by name or by position from 1",
        ),
        Setting::optional("to", field!(to)).of(Control::Step).about(
            Group::Steps,
            "To",
            "The last step, by name or by position from 1",
        ),
        Setting::number("merge-below", field!(merge_below), 0.0..=1.0)
            .about(
                Group::Steps,
                "Merge below",
                "Merge runs of steps whose dissimilarity, from 0 to 1, is under this, unless many names changed",
            )
            .only_in(&[ViewKind::Iptp, ViewKind::Matrix]),
        Setting::choice("stand-in", field!(stand_in)).written("WHERE")
            .about(Group::Steps, "Absent leaves", "In a dissimilarity, let a leaf that came or went be far from all in both trees, or only in the one lacking it, so that growth counts")
            .needs(|view: &View| view.kind == ViewKind::Matrix || view.merge_below > 0.0, "--merge-below")
            .only_in(&[ViewKind::Iptp, ViewKind::Matrix]),
        Setting::optional("select", field!(selection)).of(Control::Node).about(
            Group::Nodes,
            "Select",
            "Select a node and follow it through all steps: LABEL, PATH/TO/LABEL or LABEL@STEP",
        ),
        Setting::optional("focus", field!(focus)).of(Control::Node).about(
            Group::Nodes,
            "Focus",
            "Look only at this node's subtree, following it through moves and renames",
        ),
        Setting::many("exclude", field!(exclude)).written("PATTERN").about(
            Group::Nodes,
            "Exclude",
            "Leave out each node whose label, id or path matches this glob, with all below it; may be repeated",
        ),
    ]
}

fn search() -> Vec<Setting> {
    let of_search =
        |setting: Setting| setting.needs(|view: &View| !view.search.text.is_empty(), "--search");
    vec![
        Setting::one("search", field!(search.text)).about(
            Group::Search,
            "Search",
            "Mark the labels that contain this text",
        ),
        of_search(Setting::switch("match-case", field!(search.match_case))).about(
            Group::Search,
            "Case",
            "Tell upper from lower case when searching",
        ),
        of_search(Setting::switch("whole-word", field!(search.whole_word))).about(
            Group::Search,
            "Word",
            "Search for whole words only",
        ),
        of_search(Setting::switch("regex", field!(search.regex))).about(
            Group::Search,
            "Regex",
            "Take the search text as a regular expression",
        ),
    ]
}

fn look() -> Vec<Setting> {
    vec![
        Setting::choice("theme", field!(theme.mode)).about(
            Group::Look,
            "Theme",
            "A light or a dark background",
        ),
        Setting::choice("palette", field!(theme.palette)).about(
            Group::Look,
            "Palette",
            "The hues of the changes; color-blind avoids red against green",
        ),
        Setting::switch("captions", field!(captions))
            .about(Group::Look, "Captions", "Write the leading findings into the picture")
            .only_in(&[ViewKind::Iptp, ViewKind::Barcode, ViewKind::Matrix, ViewKind::Tanglegram]),
        Setting::switch("smoothing", field!(smoothing)).about(
            Group::Look,
            "Smoothing",
            "Anti-alias slanted edges",
        ),
        Setting::switch("still", field!(still)).about(
            Group::Look,
            "Still mode",
            "In the window, let only hovering and scrolling act",
        ),
    ]
}

fn matching() -> Vec<Setting> {
    let group = Group::Matching;
    vec![
        Setting::choice("match", field!(matching.matching)).written("BY").about(
            group,
            "Match by",
            "What makes two nodes the same; auto uses ids if there are any, else labels and renames",
        ),
        Setting::choice("inner-labels", field!(matching.inner_labels)).written("KIND").about(
            group,
            "Inner labels",
            "Whether inner labels are names, or support values that identify nothing",
        ),
        Setting::choice("moves", field!(matching.moves)).written("RULE").about(
            group,
            "Moves",
            "What counts as moved: another parent, or any other depth or position",
        ),
        Setting::switch("ignore-order", field!(matching.ignore_order)).about(
            group,
            "Ignore order",
            "Leave out exchanged and reordered siblings",
        ),
        Setting::switch("guess-renames", field!(matching.guess_renames)).about(
            group,
            "Guess renames",
            "Guess renames from similar labels, beside the sure ones that are found anyway",
        ),
        Setting::switch("sure-renames", field!(matching.sure_renames)).about(
            group,
            "Sure renames",
            "Pair leftover nodes whose labels differ only in spelling or by a frequent pattern, or that only got a new id",
        ),
        Setting::switch("ignore-case", field!(matching.ignore_case)).about(
            group,
            "Ignore case",
            "Match labels whatever their case",
        ),
        Setting::switch("ignore-underscores", field!(matching.ignore_underscores)).about(
            group,
            "Ignore underscores",
            "Match an underscore with a space",
        ),
        Setting::many("strip-prefix", field!(matching.strip_prefixes)).written("PREFIX").about(
            group,
            "Strip prefix",
            "Match labels without this prefix; may be repeated",
        ),
    ]
}

fn export() -> Vec<Setting> {
    let group = Group::Export;
    vec![
        Setting::optional("size", field!(export.size)).written("WxH").about(
            group,
            "Size",
            "The picture's size in pixels, if not 1920x1080",
        ),
        Setting::number("scale", field!(export.scale), 0.25..=16.0).about(
            group,
            "Scale",
            "Make text and margins this many times as large, from 0.25 to 16: 2 for a HiDPI picture",
        ),
        Setting::optional("title", field!(title)).about(
            group,
            "Title",
            "The title above the picture, in place of the one that says what it shows; empty for none",
        ),
        Setting::switch("whole", field!(export.whole)).about(
            group,
            "Whole",
            "Draw everything, even if the view is zoomed in",
        ),
    ]
}
