//! The nested icicles' geometry and colours, by numbers.

use std::sync::Arc;

use treelapse_diff::{DiffOptions, Matching, similarity};
use treelapse_layout::{
    Canvas, Point, Rect, Shape, Theme,
    icicle::{Direction, Layout, Panel, Partition, Style, Weight},
};
use treelapse_testkit::{
    Rng, for_each_seed, ladder, random_binary_tree, random_tree, sketch, star, valued,
};
use treelapse_tree::{NodeId, Step, Tree};

use crate::color_at;

/// The ids are `r` 0, `A` 1, `a` 2, `b` 3, `c` 4, `B` 5, `d` 6.
const PRIMARY: &str = "((a=1,b=1,c=1)A,(d=9)B)r";
/// The ids are `r` 0, `X` 1, `a` 2, `b` 3, `Y` 4, `c` 5, `d` 6.
const SECONDARY: &str = "((a,b)X,(c,d)Y)r";

fn panel_of(primary: Tree, secondary: Tree, weight: Weight, zooms: &[u32]) -> [Panel; 1] {
    let matching = Matching::new(&primary, &secondary, &DiffOptions::default());
    let found = Arc::new(similarity(&primary, &secondary, &matching));
    let zooms: Vec<_> = zooms.iter().copied().map(NodeId::new).collect();
    let [primary, secondary] = [(primary, &zooms[..]), (secondary, &[])].map(|(tree, zooms)| {
        Arc::new(Partition::new(Step::new("step", tree), NodeId::ROOT, weight, zooms))
    });
    [Panel::new(primary, secondary, found)]
}

fn panel(weight: Weight, zooms: &[u32]) -> [Panel; 1] {
    panel_of(valued(PRIMARY), sketch(SECONDARY), weight, zooms)
}

/// The plot is 1200 pixels wide.
fn place(panels: &[Panel]) -> Layout<'_> {
    Layout::new(panels, Canvas::new(1220, 655), Style::default())
}

fn rect(panels: &[Panel], node: u32) -> Rect {
    place(panels).node_rect(0, NodeId::new(node)).expect("the node is shown")
}

#[test]
fn widths_are_leaf_counts_or_values() {
    let widths = |weight| [0, 1, 2, 5].map(|node| rect(&panel(weight, &[]), node).width());
    assert_eq!(widths(Weight::Leaves), [1200.0, 900.0, 300.0, 300.0]);
    assert_eq!(widths(Weight::Value), [1200.0, 300.0, 100.0, 900.0]);
}

#[test]
fn better_matches_are_darker_and_named() {
    let panels = panel(Weight::Leaves, &[]);
    let scene = place(&panels).scene(None);
    let [full, partial] = [5, 1].map(|node| color_at(&scene, rect(&panels, node).center()));
    assert!(full.red < partial.red);
    assert!(scene.texts().any(|text| text.content() == "0.75 with r"));
}

#[test]
fn the_hovered_node_holds_the_secondary_hierarchy_turned_by_a_right_angle() {
    let panels = panel(Weight::Leaves, &[]);
    let (layout, host) = (place(&panels), rect(&panels, 1));
    let scene = layout.scene(Some(host.center()));
    assert_eq!(
        color_at(&scene, Point::new(host.left + 2.0, host.center().y)),
        Theme::default().highlight()
    );
    let label = scene.texts().filter(|text| text.content() == "A").last().unwrap();
    assert!(label.bounds().bottom < host.top + 25.0);

    let nested = |node| layout.nested_rect(0, NodeId::new(1), NodeId::new(node)).unwrap();
    assert!((0..7).all(|node| nested(node).intersection(host) == nested(node)));
    assert_eq!((nested(1).left, nested(4).top), (nested(0).right, nested(1).bottom));
    let [two_thirds, quarter, none] = [1, 4, 6].map(|node| color_at(&scene, nested(node).center()));
    assert!(two_thirds.red < quarter.red && none.blue <= none.red);
    assert_eq!(layout.pick(nested(4).center()).unwrap().nested, Some(NodeId::new(4)));
}

#[test]
fn each_hierarchy_turns_by_itself() {
    let panels = panel(Weight::Leaves, &[]);
    let mut style = Style::default();
    style.primary = Direction::Right;
    let layout = Layout::new(&panels, Canvas::new(1220, 655), style);
    let [root, child] = [0, 1].map(|node| layout.node_rect(0, NodeId::new(node)).unwrap());
    let [nested_root, nested] =
        [0, 1].map(|node| layout.nested_rect(0, NodeId::new(1), NodeId::new(node)).unwrap());
    assert_eq!((child.left, nested.left), (root.right, nested_root.right));
}

#[test]
fn a_zoom_doubles_the_weight_of_a_node_and_of_its_level() {
    let panels = panel(Weight::Leaves, &[5]);
    assert_eq!([1, 5, 6].map(|node| rect(&panels, node).width()), [720.0, 480.0, 480.0]);
    let [root, other, zoomed] = [0, 1, 5].map(|node| rect(&panels, node).height());
    assert!(other == zoomed && (zoomed - 4.0 * root).abs() < 4.0);
}

#[test]
fn under_any_zooms_nodes_stay_in_the_frame_and_apart() {
    for_each_seed(100, |rng| {
        let tree = random_tree(rng, 30, 4);
        let zooms: Vec<_> = (0..rng.usize(..5)).map(|_| rng.u32(..30)).collect();
        let (panels, plain) = (
            panel_of(tree.clone(), tree.clone(), Weight::Leaves, &zooms),
            panel(Weight::Leaves, &[]),
        );
        let frame = Rect { bottom: rect(&plain, 2).bottom, ..rect(&plain, 0) };
        for node in tree.nodes() {
            let own = rect(&panels, node.get());
            assert_eq!(own.intersection(frame), own);
            assert!((0..node.get()).all(|other| rect(&panels, other).intersection(own).is_empty()));
            assert_eq!(place(&panels).pick(own.center()).unwrap().node, Some(node));
        }
    });
}

#[test]
fn one_unmatched_leaf_and_one_hit_among_very_many_still_show() {
    let star = star(200_000);
    let (odd, hit) = (NodeId::new(77_777), NodeId::new(5_000));
    let mut panels =
        panel_of(star.clone(), star.pruned(|leaf| leaf != odd).unwrap(), Weight::Leaves, &[]);
    panels[0].set_hits([hit].into_iter());
    let scene = place(&panels).scene(None);
    assert!(scene.shapes().len() < 200);
    let unmatched = color_at(&scene, rect(&panels, odd.get()).center());
    assert!(unmatched.blue <= unmatched.red);
    assert_eq!(color_at(&scene, rect(&panels, hit.get()).center()), Theme::default().highlight());
    assert_eq!(place(&panels).pick(rect(&panels, odd.get()).center()).unwrap().node, Some(odd));
}

#[test]
fn a_nested_plot_shows_the_one_leaf_that_matches_among_very_many() {
    let star = star(50_000);
    let mut panels = panel_of(sketch("(31415,x)r"), star, Weight::Leaves, &[]);
    panels[0].pinned.push(NodeId::new(1));
    let layout = place(&panels);
    let partner = layout.nested_rect(0, NodeId::new(1), NodeId::new(31_416)).unwrap();
    assert!(color_at(&layout.scene(None), partner.center()).red < 40);
}

#[test]
fn deep_trees_and_tiny_canvases_give_bounded_scenes() {
    let rng = &mut Rng::with_seed(1);
    let panels =
        panel_of(ladder(20_000), random_binary_tree(rng, 20_000), Weight::Value, &[0; 100]);
    for (width, height) in [(1, 1), (30, 40), (1220, 655)] {
        let layout = Layout::new(&panels, Canvas::new(width, height), Style::default());
        let scene = layout.scene(Some(Point::new(15.0, 30.0)));
        assert!(
            scene.shapes().iter().filter(|shape| matches!(shape, Shape::Rect(..))).count() < 60_000
        );
    }
}

#[test]
fn by_value_the_best_match_is_the_best_of_all_nodes() {
    for_each_seed(60, |rng| {
        let [mut primary, secondary] = [(); 2].map(|()| random_binary_tree(rng, 20));
        for leaf in primary.leaves().collect::<Vec<_>>() {
            primary.set_value(leaf, rng.u8(1..).into());
        }
        let matching = Matching::new(&primary, &secondary, &DiffOptions::default());
        let found = Arc::new(similarity(&primary, &secondary, &matching));
        let [own, other] = [&primary, &secondary].map(|tree| {
            Arc::new(Partition::new(
                Step::new("step", tree.clone()),
                NodeId::ROOT,
                Weight::Value,
                &[],
            ))
        });
        let panel = Panel::by_value(own, other, found, &matching).unwrap();
        let jaccard = |node: NodeId, other: NodeId| {
            let (mut both, mut either) = (0.0, 0.0);
            for leaf in primary.leaves() {
                let is_in = [
                    primary.is_within(leaf, node),
                    secondary.is_within(matching.new_of(leaf).unwrap(), other),
                ];
                both += if is_in == [true; 2] { primary.value(leaf).unwrap() } else { 0.0 };
                either += if is_in == [false; 2] { 0.0 } else { primary.value(leaf).unwrap() };
            }
            both / either
        };
        for node in primary.nodes() {
            let best = secondary.nodes().map(|other| jaccard(node, other)).fold(0.0, f64::max);
            assert!((panel.best_match(node).unwrap().1 - best).abs() < 1e-9);
        }
    });
}

#[test]
fn a_clade_is_named_by_its_members_and_never_by_its_support() {
    let [primary, secondary] = ["(((a,b)95,c)87,(d,e)100)", "((a,b)99,(c,(d,e)98)71)"].map(sketch);
    let panels = panel_of(primary, secondary, Weight::Leaves, &[]);
    let scene = place(&panels).scene(None);
    let has = |words: &str| scene.texts().any(|text| text.content().contains(words));
    assert!(has("they disagree most on a, c +1") && !has("95") && !has("87") && !has("99"));
}
