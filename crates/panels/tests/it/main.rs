//! The panels under made-up input, with no window.

mod frames;
mod reading;
mod user;

use egui::{Event, Key, Modifiers};
use treelapse_diff::ChangeKind;
use treelapse_explore::{Compare, ViewKind};
use treelapse_panels::Request;

use self::user::{User, button};

#[test]
fn the_empty_window_offers_the_sample_and_shows_a_load_error() {
    let mut user = User::of_empty_window();
    user.click("Try the sample");
    assert!(matches!(user.requests[..], [Request::OpenSample]));
    user.click("Open a folder");
    user.enter("no-such-folder");
    user.find("no-such-folder: ");
    user.click("Dismiss");
    assert_eq!(user.bench.error(), None);
}

#[test]
fn widgets_and_menus_change_the_view() {
    let mut user = User::new();
    user.click("removed");
    user.click("Only leaves");
    user.click("Compare");
    user.click("Compare each with the reference");
    let plots = &user.view().iptp;
    assert_eq!(
        (&plots.filter.kinds[..], plots.filter.leaves_only, plots.compare),
        (&[ChangeKind::Removed][..], true, Compare::Reference)
    );
    user.click("↶");
    assert_eq!(user.view().iptp.compare, Compare::All);
    user.click("Barcodes");
    assert_eq!(user.view().kind, ViewKind::Barcode);
}

#[test]
fn keys_are_text_while_searching_and_commands_after() {
    let mut user = User::new();
    user.press(Modifiers::COMMAND, Key::F);
    user.press(Modifiers::NONE, Key::S);
    user.enter("yew");
    user.find("Hit 1 of 1");
    user.send([Event::PointerMoved(egui::pos2(700.0, 500.0))]);
    user.find("added under B");
    user.press(Modifiers::NONE, Key::Escape);
    assert!(!user.view().still && user.view().selection.is_some());
    user.press(Modifiers::NONE, Key::S);
    assert!(user.view().still);
}

#[test]
fn a_change_in_the_list_is_selected_by_a_click_and_can_be_copied() {
    let mut user = User::new();
    user.click("removedelm");
    user.click("Copy");
    assert!(
        matches!(&user.copied[..], [egui::OutputCommand::CopyText(text)] if text.starts_with("elm\n") && text.ends_with("2: removed from A\n"))
    );
}

#[test]
fn export_asks_the_host_for_the_typed_file() {
    let mut user = User::new();
    user.press(Modifiers::COMMAND, Key::E);
    user.enter("out.svg");
    assert!(
        matches!(&user.requests[..], [Request::Export(path, scene)] if path.ends_with("out.svg") && scene.texts().any(|text| text.content() == "yew"))
    );
}

#[test]
fn panels_hide_and_the_keys_are_listed() {
    let mut user = User::new();
    user.press(Modifiers::NONE, Key::F10);
    assert!(!user.texts.iter().any(|(text, _)| text == "Changes"));
    user.press(Modifiers::SHIFT, Key::Questionmark);
    user.find("Collapse what did not change");
}

#[test]
fn a_quick_drag_that_starts_on_the_tooltip_reaches_the_picture() {
    let mut user = User::new();
    let scene = user.bench.explorer().scene();
    let at = scene.texts().find(|text| text.content() == "A").unwrap().bounds().center();
    user.send([Event::PointerMoved(egui::pos2(user.canvas.left + at.x, user.canvas.top + at.y))]);
    let from = user.texts.iter().rfind(|(text, _)| text == "A").unwrap().1;
    let to = from + egui::vec2(0.0, 30.0);
    assert_eq!(user.context.layer_id_at(from).unwrap().order, egui::Order::Tooltip);
    user.send([Event::PointerMoved(from), button(from, true), button(to, false)]);
    assert_eq!(user.view().iptp.magnified.len(), 1);
}

#[test]
fn a_click_on_a_finding_shows_it_alone_with_its_changes_which_can_be_copied() {
    let mut user = User::new();
    user.click("2 · removed");
    let shows = |user: &User, start| user.texts.iter().any(|(text, _)| text.starts_with(start));
    assert!(
        user.view().iptp.finding.is_some()
            && shows(&user, "removedelm")
            && !shows(&user, "addedyew")
    );
    user.click("CSV");
    user.click("Copy the list");
    let [egui::OutputCommand::CopyText(csv)] = &user.copied[..] else {
        panic!("{:?}", user.copied)
    };
    assert!(
        csv.starts_with("from,to,rank,kind,share,changes,text\n1,2,1,") && csv.lines().count() == 3,
        "{csv}"
    );
    user.click("Show all");
    assert!(user.view().iptp.finding.is_none() && shows(&user, "addedyew"));
}
