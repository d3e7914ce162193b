//! Writes the findings and the map of one family as lines of JSON, as the commands do.

use treelapse::{History, Options};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut options = Options::default();
    options.focus = Some("Filoviridae".into());
    let history = History::open(["testdata/mononegavirales"]).with_options(options).hold()?;
    for comparison in history.comparisons() {
        for finding in comparison?.findings() {
            println!("{}", serde_json::to_string(&finding)?);
        }
    }
    println!("{}", serde_json::to_string(&history.map()?.rows().collect::<Vec<_>>())?);
    Ok(())
}
