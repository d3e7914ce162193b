//! The indented plots, by their numbers.

use std::sync::Arc;

use treelapse_diff::{ChangeKind, DiffOptions, diff_sequence};
use treelapse_layout::{
    Axis, Band, Camera, Canvas, Point, Rect, Scene, Shape, Theme,
    iptp::{Heights, Layout, Model, Pick, Rows},
};
use treelapse_testkit::{Rng, for_each_seed, history, ladder, random_tree, sequence, sketch};
use treelapse_tree::{NodeId, Order, Sequence, Tree};

fn model(trees: impl IntoIterator<Item = Tree>) -> Model {
    linked(&sequence(trees))
}

fn linked(sequence: &Sequence) -> Model {
    Model::new(sequence, diff_sequence(sequence, &DiffOptions::default()))
}

fn fitted(model: &Model) -> Layout<'_> {
    Layout::new(model, Canvas::new(1200, 700), Camera::default(), None)
}

/// The bands of a kind's colour, less the lines along their edges.
fn bands(scene: &Scene, kind: ChangeKind) -> Vec<Band> {
    let bundles = scene.shapes().iter().filter_map(|shape| match shape {
        Shape::Bundle(bundle) if bundle.color == Theme::default().change(kind) => {
            Some(&bundle.bands)
        }
        _ => None,
    });
    bundles
        .flatten()
        .copied()
        .filter(|band| band.from[0] < band.from[1] || band.to[0] < band.to[1])
        .collect()
}

fn row(layout: &Layout<'_>, model: &Model, plot: usize, label: &str) -> [f32; 2] {
    let tree = model.plots[plot].rows.tree();
    let node = tree.nodes().find(|&node| tree.label(node) == label).expect("the label");
    let rect = layout.row_rect(plot, node).expect("a row");
    [rect.top, rect.bottom]
}

#[test]
fn links_run_from_the_edges_of_a_node_to_where_it_is_or_would_be() {
    let model = model(["((M,N,P)A,B,(C,D)E,Q)F", "((P,N,M)A,B,(C,O)E,Q)F"].map(sketch));
    let (layout, ends) = (fitted(&model), |band: &Band| (band.from, band.to));
    let (scene, row) = (layout.scene(None), |plot, label| row(&layout, &model, plot, label));
    let found = |kind| bands(&scene, kind).iter().map(ends).collect::<Vec<_>>();
    assert_eq!(found(ChangeKind::Removed), [(row(0, "D"), [row(1, "C")[1]; 2])]);
    assert_eq!(found(ChangeKind::Added), [([row(0, "C")[1]; 2], row(1, "O"))]);
    assert_eq!(
        found(ChangeKind::Exchanged),
        [(row(0, "M"), row(1, "M")), (row(0, "P"), row(1, "P"))]
    );
}

#[test]
fn adjacent_changes_join_and_one_ribbon_carries_a_subtree() {
    let model = model(["(((a,b)S,k)A,(z)B)R", "((k)A,(z,(a,b)S,(n1,n2)N,n3)B)R"].map(sketch));
    let layout = fitted(&model);
    let (scene, row) = (layout.scene(None), |plot, label| row(&layout, &model, plot, label));
    let [moved] = bands(&scene, ChangeKind::Moved)[..] else { panic!("one ribbon") };
    assert_eq!(
        (moved.from, moved.to),
        ([row(0, "S")[0], row(0, "b")[1]], [row(1, "S")[0], row(1, "b")[1]])
    );
    let [added] = bands(&scene, ChangeKind::Added)[..] else { panic!("one wedge") };
    assert_eq!(added.to, [row(1, "N")[0], row(1, "n3")[1]]);

    let near_the_later_plot =
        Point::new(layout.row_rect(1, NodeId::ROOT).unwrap().left - 3.0, row(1, "n2")[0]);
    let pick = layout.pick(near_the_later_plot);
    assert!(
        matches!(pick, Some(Pick::Link { kind: Some(ChangeKind::Added), count: 4, .. })),
        "{pick:?}"
    );
}

#[test]
fn plots_fill_the_height_or_share_a_scale() {
    let rng = &mut Rng::with_seed(1);
    let mut model = model([random_tree(rng, 500, 5), random_tree(rng, 1000, 5)]);
    let heights = |model: &Model| {
        let layout = fitted(model);
        let bottom = |plot, last| layout.row_rect(plot, NodeId::new(last)).unwrap().bottom;
        [bottom(0, 499), bottom(1, 999)]
            .map(|y| (100.0 * (y - layout.viewport().top) / layout.viewport().height()).round())
    };
    assert_eq!(heights(&model), [100.0, 100.0]);
    model.style.heights = Heights::Shared;
    assert_eq!(heights(&model), [50.0, 100.0]);
}

#[test]
fn rows_are_the_nodes_that_a_plain_walk_shows() {
    for_each_seed(100, |rng| {
        let size = rng.usize(1..300);
        let tree = Arc::new(random_tree(rng, size, 7));
        let order = Order::by_key(&tree, |_| rng.u8(..));
        let top = NodeId::new(if rng.bool() { 0 } else { rng.u32(..size as u32) });
        let collapsed: Vec<_> = tree.nodes().map(|_| rng.u8(..8) == 0).collect();
        let shown_as = |node| {
            let upward = tree.ancestors(node).filter(|&above| tree.is_within(above, top));
            tree.is_within(node, top)
                .then(|| upward.filter(|above| collapsed[above.index()]).last().unwrap_or(node))
        };
        let shown: Vec<_> = (0..size as u32)
            .map(|position| order.node(position))
            .filter(|&node| shown_as(node) == Some(node))
            .collect();

        let rows = Rows::with(
            Arc::clone(&tree),
            Arc::new(order),
            Some(top),
            tree.nodes().filter(|node| collapsed[node.index()]),
        );
        assert_eq!((0..).map_while(|row| rows.node(row)).collect::<Vec<_>>(), shown);
        assert!(
            tree.nodes()
                .all(|node| rows.row(node).and_then(|row| rows.node(row)) == shown_as(node))
        );
    });
}

#[test]
fn texts_never_overlap_at_any_zoom_or_size() {
    for_each_seed(60, |rng| {
        let (nodes, steps) = (rng.usize(2..1500), rng.usize(1..50));
        let model = linked(&history(rng, nodes, steps));
        let axis = |rng: &mut Rng, most: f64| Axis::new(most.powf(rng.f64()), rng.f64());
        let camera = Camera { x: axis(rng, 12.0), y: axis(rng, 60.0) };
        let canvas = Canvas::new(rng.u32(500..2000), rng.u32(400..1200));
        let layout = Layout::new(&model, canvas, camera, None);
        let scene = layout.scene(None);
        // Rows that are cut by the viewport's edge are clipped there.
        let (mut clip, mut boxes) = (canvas.rect(), Vec::new());
        for shape in scene.shapes() {
            match shape {
                Shape::Clip(rect) => clip = *rect,
                Shape::Text(text) => {
                    boxes.push((text.bounds().intersection(clip).inset(0.1), text.content()))
                }
                _ => {}
            }
        }
        for (index, (first, name)) in boxes.iter().enumerate() {
            let clash =
                boxes[..index].iter().find(|(second, _)| !first.intersection(*second).is_empty());
            assert_eq!(clash, None, "{name} at {first:?}");
        }
    });
}

#[test]
fn every_change_lies_under_a_band_and_the_scene_is_bounded() {
    let rng = &mut Rng::with_seed(2);
    let model = linked(&history(rng, 60_000, 2));
    let layout = fitted(&model);
    let scene = layout.scene(None);
    assert!(scene.shapes().len() < 12_000, "{}", scene.shapes().len());
    for kind in [ChangeKind::Removed, ChangeKind::Added, ChangeKind::Moved] {
        let bands = bands(&scene, kind);
        assert!(bands.len() < 700);
        let changes = model.plots[1]
            .links
            .as_ref()
            .unwrap()
            .diff()
            .changes()
            .iter()
            .filter(|change| change.kind == kind);
        let covers = |end: [f32; 2], plot, node: Option<NodeId>| {
            node.and_then(|node| layout.row_rect(plot, node))
                .is_none_or(|row: Rect| end[0] <= row.top && row.bottom <= end[1])
        };
        let missed = changes.filter(|change| {
            !bands
                .iter()
                .any(|band| covers(band.from, 0, change.old) && covers(band.to, 1, change.new))
        });
        assert_eq!(missed.count(), 0, "{kind}");
    }
}

#[test]
fn a_change_shows_among_more_steps_than_pixels() {
    let model =
        model((0..3000).map(|step| sketch(if step < 1777 { "(a,b,c)r" } else { "(a,c)r" })));
    let scene = fitted(&model).scene(None);
    assert_eq!(bands(&scene, ChangeKind::Removed).len(), 1);
    assert!(scene.shapes().len() < 5000);
}

#[test]
fn a_revealed_node_is_level_with_its_partner_however_far_it_moved() {
    let leaves: Vec<_> = (0..2000).map(|number| format!("n{number}")).collect();
    let (few, many) = (leaves[..200].join(","), leaves[200..].join(","));
    let model = model(
        [
            format!("(({few},x)A,({many})B,(y)C)R"),
            format!("(({few})A,({many})B,(x,y,{})C)R", few.replace('n', "m")),
        ]
        .map(|text| sketch(&text)),
    );
    let (camera, anchor) = fitted(&model).reveal(0, NodeId::new(202)).unwrap();
    let layout = Layout::new(&model, Canvas::new(1200, 700), camera, Some(anchor));
    for plot in [0, 1] {
        let [top, bottom] = row(&layout, &model, plot, "x");
        assert!((top..bottom).contains(&layout.viewport().center().y) && bottom - top > 11.0);
    }
}

#[test]
fn any_canvas_is_survived() {
    let model = model([ladder(300), ladder(2), sketch("a")]);
    for (width, height, scale) in [(1, 1, 1.0), (3, 900, 0.25), (900, 2, 16.0), (64, 64, 1.5)] {
        let layout = Layout::new(
            &model,
            Canvas::new(width, height).with_scale(scale),
            Camera::default(),
            None,
        );
        assert!(layout.scene(Some(Point::new(11.0, 29.0))).shapes().len() < 20_000);
    }
}
