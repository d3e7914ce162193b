//! See how a hierarchy changed.

pub use treelapse_diff as diff;
pub use treelapse_explore as explore;
pub use treelapse_graph as graph;
pub use treelapse_layout as layout;
pub use treelapse_newick as newick;
pub use treelapse_raster as raster;
pub use treelapse_source as source;
pub use treelapse_tree as tree;
