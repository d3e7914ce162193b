//! Opening files: the plan of a table, refusals, and data that has moved.

use std::{fs, path::Path};

use egui::{Key, Modifiers};
use treelapse_explore::{Input, SavedView, View};

use crate::user::User;

fn open(path: &Path) -> User {
    let mut user = User::of_empty_window();
    user.click("Open a folder");
    user.enter(&path.to_string_lossy());
    user
}

fn first_labels(user: &User) -> Vec<String> {
    let tree = user.bench.explorer().data().sequence.steps()[0].tree();
    tree.nodes().skip(1).map(|node| tree.label(node).to_owned()).collect()
}

#[test]
fn a_click_changes_a_columns_role_and_a_saved_view_keeps_it() {
    let folder = tempfile::tempdir().unwrap();
    let (table, view) = (folder.path().join("farms.csv"), folder.path().join("view.json"));
    fs::write(&table, "realm,branch,sum\nFarm,Crops,1\nFarm,Herds,2\nSea,Fish,3\nSea,Ports,4\n")
        .unwrap();
    let mut user = open(&table);
    assert_eq!(first_labels(&user), ["Farm", "Crops", "Herds", "Sea", "Fish", "Ports"]);
    user.click("level");
    user.click("unused");
    assert_eq!(first_labels(&user), ["Crops", "Herds", "Fish", "Ports"]);

    user.press(Modifiers::COMMAND, Key::S);
    user.enter(&table.to_string_lossy());
    user.find("This is an input");
    user.press(Modifiers::NONE, Key::Escape);
    user.press(Modifiers::COMMAND, Key::S);
    user.enter(&view.to_string_lossy());
    assert_eq!(first_labels(&open(&view)), first_labels(&user));
    assert!(SavedView::open(&view).unwrap().view.export.size.is_some());
}

#[test]
fn a_refusal_offers_its_candidates_as_buttons() {
    let folder = tempfile::tempdir().unwrap();
    let table = folder.path().join("sums.csv");
    fs::write(&table, "path;value\nfarm/crops;1,234\nfarm/herds;2,345\n").unwrap();
    let mut user = open(&table);
    assert!(user.bench.input().is_none());
    user.click("Read it as a decimal comma");
    assert_eq!(user.bench.input().unwrap().paths, [table]);
    let tree = user.bench.explorer().data().sequence.steps()[0].tree();
    assert!(tree.nodes().any(|node| tree.value(node) == Some(1.234)));
}

#[test]
fn a_view_whose_data_has_moved_offers_to_locate_it() {
    let folder = tempfile::tempdir().unwrap();
    let (view, moved) = (folder.path().join("view.json"), folder.path().join("moved"));
    fs::create_dir(&moved).unwrap();
    let names = ["1.nwk", "2.nwk"];
    names.iter().for_each(|name| fs::write(moved.join(name), "(ash,elm)r;").unwrap());
    let mut shown = View::default();
    shown.search.text = "elm".to_owned();
    SavedView::new(Input::new(names.map(|name| folder.path().join(name))), shown)
        .save(&view)
        .unwrap();

    let mut user = open(&view);
    user.click("Locate it");
    user.enter(&moved.to_string_lossy());
    assert_eq!(user.bench.input().unwrap().paths, names.map(|name| moved.join(name)));
    assert_eq!(user.bench.explorer().hit_count(), 2);
}
