//! Opening files: the plan of a table, refusals, and data that has moved.

use std::{fs, path::Path};

use egui::{Key, Modifiers};
use treelapse_explore::{Input, SavedView, View, ViewKind};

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

#[test]
fn a_doubt_shows_the_rival_trees_and_a_click_takes_one() {
    let folder = tempfile::tempdir().unwrap();
    let table = folder.path().join("sales.csv");
    fs::write(&table, "shop,ware,sold\nA,tea,1\nA,rice,2\nB,tea,3\nB,rice,4\n").unwrap();
    let mut user = open(&table);
    let doubted = first_labels(&user);
    assert!(user.texts.iter().any(|(text, _)| text.contains("doubt")));
    assert!(user.find("Keep this one").x < user.find("Take this one").x);
    user.click("Take this one");
    assert_ne!(first_labels(&user), doubted);
    assert!(!user.texts.iter().any(|(text, _)| text.contains("doubt")), "{:?}", user.texts);
}

#[test]
fn a_directory_offers_its_other_readings_and_the_way_back() {
    let folder = tempfile::tempdir().unwrap();
    for (name, edges) in [("2020.csv", "a,b\nb,c\n"), ("2021.csv", "a,c\nb,c\n")] {
        fs::write(folder.path().join(name), format!("source,target\n{edges}")).unwrap();
    }
    let mut user = open(folder.path());
    assert!(user.view().kind == ViewKind::Matrix && user.bench.explorer().data().graphs.is_some());
    let remedies = &user.bench.explorer().data().remarks[0].remedies;
    let scan = remedies.iter().find(|remedy| remedy.flags[0].1 == "scan").unwrap().words.clone();
    user.click(&(scan[..1].to_uppercase() + &scan[1..]));
    assert_eq!(first_labels(&user), ["2020.csv", "2021.csv"]);
    assert_eq!(user.view().kind, ViewKind::Iptp);
    user.click("Read it as at first");
    assert_eq!(user.view().kind, ViewKind::Matrix);
}

#[test]
fn a_warning_offers_its_remedy_as_a_button() {
    let folder = tempfile::tempdir().unwrap();
    for (name, tree) in [("1.nwk", "(ash,elm)r;"), ("2.nwk", "(ASH,ELM)r;")] {
        fs::write(folder.path().join(name), tree).unwrap();
    }
    let mut user = open(folder.path());
    assert!(!user.texts.iter().any(|(text, _)| text.contains("--")), "{:?}", user.texts);
    user.click("Ignore that");
    assert!(user.view().matching.ignore_case && user.bench.explorer().warnings().is_empty());
}
