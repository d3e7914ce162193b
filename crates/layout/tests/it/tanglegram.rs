//! The tanglegram.

use std::sync::Arc;

use treelapse_diff::{ChangeKind, DiffOptions};
use treelapse_layout::{
    Axis, Camera, Canvas, Point, Scene, Shape, Theme,
    tanglegram::{Branches, Layout, Model, Pair, Pick, Shown, Style},
};
use treelapse_testkit::{
    Draft, Rng, for_each_seed, ladder, random_binary_tree, random_tree, sketch, star,
};
use treelapse_tree::{NodeId, Step, Tree, TreeBuilder};

fn model(trees: [Tree; 2], shown: &Shown) -> Model {
    let steps = trees.map(|tree| Step::new("step", tree));
    Model::new(Arc::new(Pair::new(steps.each_ref(), &DiffOptions::default())), shown)
}

fn scene(model: &Model, canvas: Canvas, camera: Camera) -> Scene {
    Layout::new(model, &Style::default(), canvas, camera).scene(Some(Point::new(60.0, 100.0)))
}

fn regrafted(rng: &mut Rng, tips: usize) -> [Tree; 2] {
    let tree = random_binary_tree(rng, tips);
    let mut draft = Draft::of(&tree);
    while !draft.regraft(rng) {}
    [tree, draft.tree()]
}

#[test]
fn every_tip_is_named_on_both_sides_and_no_text_covers_another() {
    let model = model(regrafted(&mut Rng::with_seed(1), 80), &Shown::default());
    let scene = scene(&model, Canvas::new(1400, 900), Camera::default());
    for tip in (0..80).map(|number| format!("t{number}")) {
        assert_eq!(scene.texts().filter(|text| text.content() == tip).count(), 2, "{tip}");
    }
    let boxes: Vec<_> = scene.texts().map(|text| text.bounds()).collect();
    for (position, own) in boxes.iter().enumerate() {
        assert!(boxes[..position].iter().all(|other| own.intersection(*other).is_empty()));
    }
}

#[test]
fn equal_trees_in_any_order_get_level_lines() {
    let model = model(["((a,b),(c,(d,e)));", "(((e,d),c),(b,a));"].map(sketch), &Shown::default());
    let scene = Layout::new(&model, &Style::default(), Canvas::new(600, 400), Camera::default())
        .scene(None);
    let bands = scene.shapes().iter().flat_map(|shape| match shape {
        Shape::Bundle(bundle) => bundle.bands.clone(),
        _ => Vec::new(),
    });
    assert_eq!(bands.filter(|band| band.from == band.to).count(), 5);
}

#[test]
fn a_name_picks_its_tip_and_the_way_to_it_picks_the_clades() {
    let (model, style) =
        (model(["((a,b),c);"; 2].map(sketch), &Shown::default()), Style::default());
    let layout = Layout::new(&model, &style, Canvas::new(600, 400), Camera::default());
    let name =
        layout.scene(None).texts().find(|text| text.content() == "a").unwrap().bounds().center();
    let mut nodes: Vec<_> = (0..name.x as u16)
        .filter_map(|x| match layout.pick(Point::new(x.into(), name.y))? {
            Pick::Node { side: 0, node, .. } => Some(node.get()),
            _ => None,
        })
        .collect();
    nodes.dedup();
    assert_eq!(nodes, [0, 1, 2]);
    assert!(matches!(layout.pick(Point::new(300.0, name.y)), Some(Pick::Line { count: 1, .. })));
}

#[test]
fn a_large_pair_costs_its_pixels_and_still_shows_one_conflict() {
    let model = model(regrafted(&mut Rng::with_seed(2), 30_000), &Shown::default());
    let scene = scene(&model, Canvas::new(500, 300), Camera::default());
    assert!(scene.shapes().len() < 20_000, "{}", scene.shapes().len());
    let red = Theme::default().change(ChangeKind::Removed);
    let is_conflict = |shape: &&Shape| matches!(shape, Shape::Rect(rect, color) if *color == red && rect.height() == 1.0);
    assert!(scene.shapes().iter().filter(is_conflict).count() >= 2);
}

#[test]
fn ladders_and_stars_cost_their_pixels_at_any_zoom() {
    for tree in [ladder(30_000), star(30_000)] {
        let model = model([tree.clone(), tree], &Shown::default());
        for zoom in [1.0, 50.0, 3000.0] {
            let camera = Camera { y: Axis::new(zoom, 0.5), ..Camera::default() };
            let shapes = scene(&model, Canvas::new(500, 300), camera).shapes().len();
            assert!(shapes < 20_000, "{shapes} at zoom {zoom}");
        }
    }
}

#[test]
fn no_tree_or_canvas_causes_a_panic() {
    for_each_seed(200, |rng| {
        let sizes = [rng.usize(1..40), rng.usize(1..40)];
        let mut shown = Shown::default();
        shown.shared_only = rng.bool();
        shown.tops = sizes.map(|nodes| rng.bool().then(|| NodeId::new(rng.u32(..nodes as u32))));
        shown.collapsed = sizes.map(|nodes| [rng.u32(..nodes as u32)].into_iter().collect());
        let model = model(sizes.map(|nodes| random_tree(rng, nodes, 5)), &shown);
        let canvas = Canvas::new(rng.u32(1..400), rng.u32(1..300));
        let camera = Camera { y: Axis::new(1.0 / rng.f64(), rng.f64()), ..Camera::default() };
        assert_eq!(scene(&model, canvas, camera).canvas(), canvas);
    });
}

#[test]
fn a_branch_that_dwarfs_the_rest_is_broken_and_its_length_written() {
    let tree = || {
        let mut builder = TreeBuilder::new();
        for (label, length) in [("far", 7.0), ("a", 0.01), ("b", 0.02), ("c", 0.01)] {
            let (fork, tip) = (builder.open(""), builder.leaf(label));
            builder.set_length(fork, 0.01);
            builder.set_length(tip, length);
        }
        builder.close_to(0);
        builder.finish().unwrap()
    };
    for (branches, expected) in [(Branches::Phylogram, 2), (Branches::Unbroken, 0)] {
        let mut shown = Shown::default();
        shown.branches = branches;
        let scene =
            scene(&model([tree(), tree()], &shown), Canvas::new(600, 400), Camera::default());
        assert_eq!(scene.texts().filter(|text| text.content() == "7").count(), expected);
    }
}
