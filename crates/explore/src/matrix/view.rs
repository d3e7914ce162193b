//! The choices of the matrices.

use treelapse_layout::matrix::Norm;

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
