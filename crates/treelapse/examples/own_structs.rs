//! Compares two trees that are made from the program's own structs.

use treelapse::{History, Tree};

struct Product(&'static str, &'static str);

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let old = [Product("Tools", "Drill"), Product("Tools", "Rake"), Product("Garden", "Hose")];
    let new = [Product("Tools", "Drill"), Product("Garden", "Rake"), Product("Garden", "Hose")];
    let tree =
        |all: &[Product]| Tree::from_paths(all.iter().map(|Product(shelf, name)| [shelf, name]));
    let history = History::from_trees([("spring", tree(&old)?), ("autumn", tree(&new)?)]);
    for comparison in history.comparisons() {
        comparison?.changes().for_each(|change| println!("{} {}", change.label, change.kind));
    }
    Ok(())
}
