//! Says what happened between the files of a directory.

fn main() -> Result<(), treelapse::HistoryError> {
    for comparison in treelapse::History::open(["testdata/mononegavirales"]).comparisons() {
        for finding in comparison?.findings().take(3) {
            println!("{}: {}", finding.to, finding.text);
        }
    }
    Ok(())
}
