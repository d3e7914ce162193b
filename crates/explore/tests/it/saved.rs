//! Saved views, and the settings table behind them.

use std::{collections::HashSet, fs};

use treelapse_explore::{Input, SavedView, Setting, View, settings};
use treelapse_testkit::testdata;

/// Written by the first release, with every setting away from its default. Never edit it.
const VERSION_1: &str = "views/version-1.json";

#[test]
fn a_view_of_format_version_1_opens_whole() {
    let text = fs::read_to_string(testdata(VERSION_1)).unwrap();
    let saved = SavedView::from_json(&text).unwrap();
    let (stored, again): (serde_json::Value, serde_json::Value) = (
        serde_json::from_str(&text).unwrap(),
        serde_json::from_str(&saved.to_json().unwrap()).unwrap(),
    );
    assert_within(&stored["input"], &again["input"]);
    assert_within(&stored["settings"], &again["settings"]);
    for flag in stored["settings"].as_object().unwrap().keys() {
        let setting = Setting::named(flag).unwrap();
        assert_ne!(setting.get(&saved.view), setting.get(&View::default()), "{flag}");
    }
}

/// The second release wrote this view with each of its new options away from the default. Never edit it.
#[test]
fn a_view_of_the_release_76662f0_opens_whole() {
    let path = testdata("views/release-76662f0.json");
    let saved = SavedView::open(&path).unwrap();
    assert_eq!(saved.warnings, [""; 0]);
    // That release found no renames without a flag, and the view keeps its rows.
    assert!(View::default().matching.sure_renames && !saved.view.matching.sure_renames);
    assert_eq!(
        SavedView::from_json(&SavedView::default().to_json().unwrap()).unwrap(),
        SavedView::default()
    );
    let text = fs::read_to_string(path).unwrap();
    let again = SavedView::from_json(&text).unwrap().to_json().unwrap();
    let [stored, again] =
        [text, again].map(|text| serde_json::from_str::<serde_json::Value>(&text).unwrap());
    assert_within(&stored["input"], &again["input"]);
    assert_within(&stored["settings"], &again["settings"]);
}

/// Later releases may add keys, and must keep the others.
fn assert_within(old: &serde_json::Value, new: &serde_json::Value) {
    match old.as_object() {
        Some(fields) => fields.iter().for_each(|(key, value)| assert_within(value, &new[key])),
        None => assert_eq!(old, new),
    }
}

#[test]
fn every_setting_has_its_own_flag_a_help_and_reads_back() {
    let mut flags = HashSet::new();
    for setting in settings() {
        assert!(flags.insert(setting.flag()) && !setting.help().is_empty(), "{setting:?}");
        let mut view = View::default();
        setting.set(&mut view, &setting.get(&View::default())).unwrap();
        assert_eq!(view, View::default());
    }
}

#[test]
fn a_view_moves_with_its_folder() {
    let scratch = tempfile::tempdir().unwrap();
    let (before, after) = (scratch.path().join("before"), scratch.path().join("after"));
    fs::create_dir(&before).unwrap();
    let mut input = Input::new([before.join("trees"), scratch.path().join("outside")]);
    input.read.values = Some(before.join("values.tsv"));
    SavedView::new(input, View::default()).save(before.join("view.json")).unwrap();
    fs::rename(&before, &after).unwrap();

    assert!(SavedView::is_in(after.join("view.json")));
    let input = SavedView::open(after.join("view.json")).unwrap().input;
    assert_eq!(input.paths, [after.join("trees"), scratch.path().join("outside")]);
    assert_eq!(input.read.values, Some(after.join("values.tsv")));
}

#[test]
fn a_bad_view_says_what_is_wrong() {
    let error = |rest: &str| {
        SavedView::from_json(&format!(r#"{{"format": "treelapse-view", {rest}}}"#))
            .unwrap_err()
            .to_string()
    };
    assert!(error(r#""version": 99, "input": 7"#).contains("update Treelapse"));
    assert_eq!(
        error(r#""version": 1, "settings": {"colour": "red"}"#),
        r#"there is no setting "colour""#
    );
    assert_eq!(
        error(r#""version": 1, "settings": {"theme": "blue"}"#),
        r#"the setting "theme": "blue" is not one of light, dark"#
    );
    assert!(error(r#""version": 1,,"#).contains("line 1 column"));
}

#[test]
fn a_view_saved_as_windows_1252_keeps_its_accents() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let start = br#"{"format": "treelapse-view", "version": 1, "settings": {"search": ""#;
    fs::write(&file, [&start[..], b"\xfc\"}}"].concat()).unwrap();
    assert_eq!(SavedView::open(&file).unwrap().view.search.text, "ü");
}
