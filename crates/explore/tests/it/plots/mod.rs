//! The indented plots, explored as a user would.

mod aggregate;
mod compare;
mod find;
mod navigate;
mod tell;

use treelapse_diff::ChangeKind;
use treelapse_explore::{Action, Explorer, View};
use treelapse_layout::{Point, Shape};
use treelapse_testkit::{sequence, sketch};

/// `elm` vanishes in step 2 and is back in 3, `oak` moves in 3, and `Soft` is renamed in 4.
fn forest() -> Explorer {
    let steps = [
        "((ash,elm,oak)Hard,(fir,pine)Soft,(moss,fern)Low)Plants",
        "((ash,oak)Hard,(fir,pine,yew)Soft,(moss,fern)Low)Plants",
        "((ash,elm)Hard,(fir,pine,yew,oak)Soft,(moss,fern)Low)Plants",
        "((ash,elm)Hard,(fir,pine,yew,oak)Conifers,(moss,fern)Low)Plants",
    ];
    Explorer::new(sequence(steps.map(sketch)), View::default()).with_report()
}

fn act(explorer: &mut Explorer, action: Action) {
    explorer.apply(action).expect("a valid action");
}

fn set_all(explorer: &mut Explorer, flag: &str, values: &[&str]) {
    act(
        explorer,
        Action::Set(flag.to_owned(), values.iter().map(|&value| value.to_owned()).collect()),
    );
}

/// How often a text is in the picture.
fn count(explorer: &Explorer, content: &str) -> usize {
    explorer.scene().texts().filter(|text| text.content() == content).count()
}

/// The mark before the first label that reads like this.
fn mark(explorer: &Explorer, label: &str) -> Point {
    let scene = explorer.scene();
    let bounds = scene.texts().find(|text| text.content() == label).expect("the label").bounds();
    Point::new(bounds.left - 8.0, bounds.center().y)
}

/// How many gaps have links in a kind's colour.
fn gaps_with(explorer: &Explorer, kind: ChangeKind) -> usize {
    let color = explorer.view().theme.change(kind);
    explorer
        .scene()
        .shapes()
        .iter()
        .filter(|shape| matches!(shape, Shape::Bundle(bundle) if bundle.color == color))
        .count()
}

/// The compared pairs, as step numbers from 1.
fn pairs(explorer: &Explorer) -> Vec<(u32, u32)> {
    explorer
        .report()
        .comparisons
        .iter()
        .map(|comparison| (comparison.pair.0.get() + 1, comparison.pair.1.get() + 1))
        .collect()
}
