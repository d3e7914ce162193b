//! The kinds of Newick that are written.

treelapse_tree::choice! {
    /// How much of a tree is written, and for which programs.
    #[derive(Default)]
    pub enum Dialect {
        /// Everything, with values and annotations in comments as BEAST writes them.
        #[default]
        Full = "full",
        /// Labels and branch lengths, with no comment. A line end in a label becomes a space.
        Plain = "plain",
        /// Everything, in one NHX comment a node, as ETE reads it.
        Nhx = "nhx",
    }
}
