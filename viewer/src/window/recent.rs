//! The recent inputs, kept in the user's state folder. The window works as well without them.

use std::{env, fs, path::PathBuf};

use treelapse::explore::Input;

const MOST: usize = 8;

fn file() -> Option<PathBuf> {
    let given = ["XDG_STATE_HOME", "LOCALAPPDATA"]
        .into_iter()
        .filter_map(env::var_os)
        .map(PathBuf::from)
        .find(|folder| folder.is_absolute());
    let under_home =
        if cfg!(target_os = "macos") { "Library/Application Support" } else { ".local/state" };
    Some(given.or_else(|| Some(env::home_dir()?.join(under_home)))?.join("treelapse/recent.json"))
}

pub(super) fn read() -> Vec<Input> {
    file().and_then(|file| serde_json::from_slice(&fs::read(file).ok()?).ok()).unwrap_or_default()
}

/// Puts an input first in the list, and returns the list.
pub(super) fn add(input: &Input) -> Vec<Input> {
    let mut recent = read();
    let Some(input) = input.absolute() else { return recent };
    recent.retain(|other| *other != input);
    recent.insert(0, input);
    recent.truncate(MOST);
    if let (Some(file), Ok(text)) = (file(), serde_json::to_vec_pretty(&recent)) {
        _ = fs::create_dir_all(file.with_file_name("")).and_then(|()| fs::write(&file, text));
    }
    recent
}
