//! What the window keeps in the user's state folder. It works as well without.

use std::{env, fs, path::PathBuf};

use serde_json::{Value, json};
use treelapse::{explore::Input, layout::Mode, output};
use winit::dpi::LogicalSize;

const MOST_RECENT: usize = 8;
const RECENT: &str = "recent.json";
const WINDOW: &str = "window.json";

fn folder() -> Option<PathBuf> {
    let given = ["XDG_STATE_HOME", "LOCALAPPDATA"]
        .into_iter()
        .filter_map(env::var_os)
        .map(PathBuf::from)
        .find(|folder| folder.is_absolute());
    let under_home =
        if cfg!(target_os = "macos") { "Library/Application Support" } else { ".local/state" };
    Some(given.or_else(|| Some(env::home_dir()?.join(under_home)))?.join("treelapse"))
}

fn read(name: &str) -> Option<Value> {
    serde_json::from_slice(&fs::read(folder()?.join(name)).ok()?).ok()
}

fn write(name: &str, value: &Value) {
    let Some(folder) = folder() else { return };
    let mut builder = fs::DirBuilder::new();
    // The XDG specification asks for this mode: the paths in there are nobody else's business.
    #[cfg(unix)]
    std::os::unix::fs::DirBuilderExt::mode(&mut builder, 0o700);
    let made = builder.recursive(true).create(&folder);
    _ = made.and_then(|()| output::write(folder.join(name), |file| writeln!(file, "{value:#}")));
}

/// The inputs that were opened, the latest first.
pub(super) fn recent() -> Vec<Input> {
    read(RECENT).and_then(|list| serde_json::from_value(list).ok()).unwrap_or_default()
}

/// Puts an input first among the recent ones, in place of other readings of its paths. Returns them all.
pub(super) fn add_recent(input: &Input) -> Vec<Input> {
    let mut recent = recent();
    let Some(input) = input.absolute() else { return recent };
    recent.retain(|other| (&other.paths, &other.graph) != (&input.paths, &input.graph));
    recent.insert(0, input);
    recent.truncate(MOST_RECENT);
    serde_json::to_value(&recent).iter().for_each(|list| write(RECENT, list));
    recent
}

/// The theme of the window that was closed last.
pub(super) fn theme() -> Option<Mode> {
    read(WINDOW)?["theme"].as_str()?.parse().ok()
}

/// The size of the window that was closed last.
pub(super) fn size() -> Option<LogicalSize<f64>> {
    let window = read(WINDOW)?;
    Some(LogicalSize::new(window["width"].as_f64()?, window["height"].as_f64()?))
}

pub(super) fn keep_window(theme: Mode, LogicalSize { width, height }: LogicalSize<f64>) {
    write(WINDOW, &json!({"theme": theme.to_string(), "width": width, "height": height}));
}
