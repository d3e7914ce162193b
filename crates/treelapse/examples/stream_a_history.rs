//! Finds the busiest pair of steps in a history of any length. Only a few steps are in memory at once.

use treelapse::{History, HistoryError};

fn main() -> Result<(), HistoryError> {
    let history =
        History::open(["testdata/flights/counts.csv.gz"]).on_remark(|it| eprintln!("{it}"));
    let mut busiest = (0, String::new());
    // The function runs on all cores while the next steps are read.
    for counted in history.compare_with(|pair| (pair.changes().len(), pair.to().name().to_owned()))
    {
        busiest = busiest.max(counted?);
    }
    println!("{} had the most changes: {}", busiest.1, busiest.0);
    Ok(())
}
