//! Builds two versions of a source tree from their paths, and prints what changed.

use treelapse::{DiffOptions, Tree, diff::diff, tree::BuildError};

fn files(paths: &[&str]) -> Result<Tree, BuildError> {
    Tree::from_paths(paths.iter().map(|path| path.split('/')))
}

fn main() -> Result<(), BuildError> {
    let old = files(&["src/io/read.rs", "src/io/write.rs", "src/main.rs", "src/cli.rs", "NOTES"])?;
    let new = files(&["src/files/read.rs", "src/files/write.rs", "src/main.rs", "bin/cli.rs"])?;
    for entry in diff(&old, &new, &DiffOptions::default()).log(&old, &new) {
        println!("{:9} {}", entry.change.kind, entry.describe(&old, &new));
    }
    Ok(())
}
