//! The choices of the barcodes.

use treelapse_layout::barcode::{Interval, Scale, ScaleRange, Sort, Variant};
use treelapse_tree::choice;

use crate::{Fold, NodeRef};

choice! {
    /// Which nodes are aligned when no depth or subtree is chosen.
    #[derive(Default)]
    pub enum Aligned {
        /// Every node has a column of its own.
        #[default]
        All = "all",
        /// Each row is packed to the left.
        None = "none",
    }
}

/// The part of a [`View`](crate::View) that only the barcodes use.
///
/// They share the collapsed nodes and the reference step with the [indented plots](crate::IptpView).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BarcodeView {
    /// What shows a node's depth.
    pub variant: Variant,
    /// Whether the height shows the value too.
    pub value_heights: bool,
    /// How values are spread over the colours.
    pub scale: Scale,
    /// Which values share a colour scale.
    pub scale_range: ScaleRange,
    /// How many levels below the root are shown.
    pub levels: Option<u32>,
    /// What is aligned, unless the next two choose.
    pub aligned: Aligned,
    /// The depth down to which nodes are aligned.
    pub aligned_depth: Option<u32>,
    /// The subtrees that are aligned.
    pub aligned_subtrees: Vec<NodeRef>,
    /// The subtrees of interest, beside the view's focus.
    pub interests: Vec<NodeRef>,
    /// The subtree that is compared with the reference, in place of the whole tree.
    pub reference_node: Option<NodeRef>,
    /// The order of the rows.
    pub sort: Sort,
    /// The node whose value or size the rows are sorted by, in place of the root.
    pub sort_node: Option<NodeRef>,
    /// Whether the order is turned round.
    pub reverse: bool,
    /// The root values whose steps are shown, unless there are none.
    pub brushes: Vec<Interval>,
    /// The periods whose steps are shown, unless there are none.
    pub periods: Vec<Fold>,
    /// Whether lines join the columns of a node that was moved or renamed between two rows.
    pub move_lines: bool,
    /// The shares of the root's value, in percent, whose nodes are shown.
    pub share: Option<Interval>,
    /// Whether the root values and their histogram are drawn.
    pub overview: bool,
}

impl Default for BarcodeView {
    fn default() -> Self {
        Self {
            variant: Variant::default(),
            value_heights: false,
            scale: Scale::default(),
            scale_range: ScaleRange::default(),
            levels: None,
            aligned: Aligned::default(),
            aligned_depth: None,
            aligned_subtrees: Vec::new(),
            interests: Vec::new(),
            reference_node: None,
            sort: Sort::default(),
            sort_node: None,
            reverse: false,
            brushes: Vec::new(),
            periods: Vec::new(),
            move_lines: true,
            share: None,
            overview: true,
        }
    }
}
