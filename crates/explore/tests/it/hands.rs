//! What a user's eyes and hands do, for tests that know no coordinates.

use treelapse_explore::{Action, Details, Explorer, Modifier};
use treelapse_layout::Point;

#[track_caller]
pub(crate) fn set(explorer: &mut Explorer, flag: &str, value: &str) {
    explorer.apply(Action::set(flag, value)).expect("a valid setting");
}

/// The middle of the first text that reads like this.
#[track_caller]
pub(crate) fn text(explorer: &Explorer, content: &str) -> Point {
    let scene = explorer.scene();
    let found = scene.texts().find(|text| text.content() == content);
    found.expect("the text is in the picture").bounds().center()
}

/// The first point of a grid whose tooltip passes a test.
#[track_caller]
pub(crate) fn find(explorer: &Explorer, is_it: impl Fn(&Details) -> bool) -> Point {
    let along = |end: u16| (5..end).step_by(20).map(f32::from);
    let mut grid = along(1080).flat_map(|y| along(1920).map(move |x| Point::new(x, y)));
    let found = grid.find(|&point| explorer.describe(point).is_some_and(|details| is_it(&details)));
    found.expect("the thing is in the picture")
}

fn perform(explorer: &mut Explorer, actions: impl IntoIterator<Item = Action>) {
    actions.into_iter().for_each(|action| explorer.apply(action).expect("a valid action"));
}

/// Clicks, and takes the pointer off the canvas.
pub(crate) fn click(
    explorer: &mut Explorer,
    aim: impl FnOnce(&Explorer) -> Point,
    modifier: Modifier,
) {
    let at = aim(explorer);
    perform(explorer, [Action::Press(at, modifier), Action::Release(at), Action::Point(None)]);
}

pub(crate) fn drag(explorer: &mut Explorer, from: Point, to: Point) {
    perform(
        explorer,
        [Action::Press(from, Modifier::Plain), Action::Release(to), Action::Point(None)],
    );
}

/// Chooses an item of the context menu.
#[track_caller]
pub(crate) fn choose(explorer: &mut Explorer, aim: impl FnOnce(&Explorer) -> Point, title: &str) {
    let item = explorer.menu(aim(explorer)).into_iter().find(|item| item.title == title);
    perform(explorer, [item.expect("the item is in the menu").action]);
}
