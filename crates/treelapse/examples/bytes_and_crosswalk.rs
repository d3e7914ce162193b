//! Reads two releases and a crosswalk from memory, and says what each old code is now.

use treelapse::{History, HistoryError};

fn main() -> Result<(), HistoryError> {
    let old = "id,parent,name\n51,,Information\n5112,51,Software\n5151,51,Radio\n";
    let new =
        "id,parent,name\n51,,Information\n5132,51,Software publishers\n5161,51,Broadcasting\n";
    let history = History::from_bytes([("2017.csv", old), ("2022.csv", new)])
        .with_crosswalk("crosswalk.csv", "old,new\n5112,5132\n5151,5161\n");
    for row in history.map()?.rows() {
        println!("{} is now {}", row.old_id.unwrap_or("?"), row.new_id.unwrap_or("gone"));
    }
    history.remarks().iter().for_each(|remark| eprintln!("{}: {remark}", remark.level));
    Ok(())
}
