//! The barcodes' geometry and colours, by numbers.

use std::sync::Arc;

use treelapse_diff::{ChangeKind, DiffOptions, UnionTree};
use treelapse_layout::{
    Axis, Camera, Canvas, Color, Point, Rect, Scene, Shape, Theme,
    barcode::{Alignment, Layout, Model, Options, Overlay, Pick, Scale, ScaleRange, Sort, Variant},
};
use treelapse_testkit::{for_each_seed, ladder, random_tree, sequence, star, valued};
use treelapse_tree::{NodeId, Sequence, StepId, Tree};

use crate::color_at;

/// The union is `r, A, a, b, c, B, d, e`, with the ids 0 to 7.
const THREE: [&str; 3] =
    ["((a=1,b=2)A,(d=3)B)r", "((a=4,b=1,c=2)A,(d=3,e=9)B)r", "((c=5)A,(d=1)B)r"];

fn model_of(steps: &Sequence, choose: impl FnOnce(&mut Options)) -> Model {
    let mut options = Options::default();
    choose(&mut options);
    Model::new(
        steps,
        Arc::new(UnionTree::new(steps, &DiffOptions::default()).expect("some steps")),
        &options,
    )
}

fn model(newicks: &[&str], choose: impl FnOnce(&mut Options)) -> Model {
    model_of(&sequence(newicks.iter().map(|text| valued(text))), choose)
}

fn place(model: &Model) -> Layout<'_> {
    Layout::new(model, Canvas::new(1600, 600), Camera::default(), Theme::default())
}

fn picture(model: &Model) -> Scene {
    place(model).scene(None)
}

/// The room of the bar in a step that shows or hides a node of the union.
fn bar(model: &Model, step: u32, column: u32) -> Rect {
    let node =
        model.union().in_step(StepId::new(step), NodeId::new(column)).expect("the step has it");
    place(model).bar_rect(StepId::new(step), node).expect("the step has a row")
}

/// The middle of a column that `holder` has, in another step's row.
fn cell(model: &Model, step: u32, column: u32, holder: u32) -> Point {
    Point::new(bar(model, holder, column).center().x, bar(model, step, 0).center().y)
}

fn rects_of(scene: &Scene, within: Rect, color: Color) -> Vec<Rect> {
    let rects = scene.shapes().iter().filter_map(|shape| match *shape {
        Shape::Rect(rect, own) if own == color && within.contains(rect.center()) => Some(rect),
        _ => None,
    });
    rects.collect()
}

/// The one filled rectangle of a bar.
fn filled(model: &Model, step: u32, column: u32) -> (Rect, Color) {
    let room = bar(model, step, column);
    let found = picture(model).shapes().iter().find_map(|shape| match *shape {
        Shape::Rect(rect, color) if room.contains(rect.center()) => Some((rect, color)),
        _ => None,
    });
    found.expect("the bar is drawn")
}

fn order(model: &Model) -> Vec<u32> {
    model.steps().map(StepId::get).collect()
}

#[test]
fn bars_follow_in_preorder_and_narrow_by_equal_steps() {
    let model = model(&THREE, |_| {});
    let bars: Vec<_> = (0..8).map(|column| bar(&model, 1, column)).collect();
    assert!(bars.windows(2).all(|pair| pair[0].right == pair[1].left));
    assert_eq!([0, 1, 2].map(|column| bars[column].width()), [180.0, 108.0, 36.0]);
}

#[test]
fn in_the_height_variant_bars_are_equally_wide_and_shorten_by_equal_steps() {
    let model = model(&THREE, |options| options.variant = Variant::Height);
    let [root, inner, leaf] = [0, 1, 2].map(|column| filled(&model, 1, column).0);
    assert_eq!([root.width(), inner.width()], [leaf.width(); 2]);
    assert!((root.height() - 3.0 * leaf.height()).abs() < 0.01);
    assert!((inner.height() - 2.0 * leaf.height()).abs() < 0.01);
}

#[test]
fn heights_can_show_values_and_negative_ones_hang_down() {
    let model = model(&["(a=8,b=4,c=-4)r=1"], |options| options.value_heights = true);
    let [large, small, negative] = [1, 2, 3].map(|column| filled(&model, 0, column).0);
    assert!((large.height() - 2.0 * small.height()).abs() < 0.5);
    assert_eq!((small.bottom, negative.top), (large.bottom, large.bottom));
}

#[test]
fn negative_zero_missing_and_absent_all_look_different() {
    let model = model(&["(a=-9,b=0,c,d=9)r=1", "(e=1)r=1"], |_| {});
    let scene = picture(&model);
    let colors = [(1, 0), (2, 0), (3, 0), (4, 0), (5, 1)]
        .map(|(column, holder)| color_at(&scene, cell(&model, 0, column, holder)));
    assert_eq!(colors.iter().collect::<std::collections::HashSet<_>>().len(), 5);
    assert!(colors[0].red > colors[0].blue && colors[3].blue > colors[3].red);
    assert!(scene.texts().any(|text| text.content() == "no value"));
}

#[test]
fn the_middle_colour_is_the_mean_or_on_a_log_scale_the_geometric_mean() {
    let color = |scale, column| {
        let choose =
            |options: &mut Options| (options.scale, options.scale_range) = (scale, ScaleRange::All);
        filled(&model(&["(a=1,b=9,c=41)r=81"], choose), 0, column).1
    };
    assert_eq!(color(Scale::Log, 2), color(Scale::Linear, 3));
    assert_ne!(color(Scale::Log, 2), color(Scale::Linear, 2));
}

#[test]
fn without_values_the_colour_is_the_size_of_the_subtree() {
    let model = model(&["((a,b)A,(c,d)B,(e)C)r"], |_| {});
    let [first, second, smaller] = [1, 4, 7].map(|column| filled(&model, 0, column).1);
    assert!(first == second && second != smaller);
}

#[test]
fn matching_nodes_share_a_column_and_an_absent_one_is_an_outline() {
    let model = model(&THREE, |_| {});
    assert_eq!([0, 2].map(|step| bar(&model, step, 6).left), [bar(&model, 1, 6).left; 2]);
    let room =
        Rect { top: bar(&model, 0, 0).top, bottom: bar(&model, 0, 0).bottom, ..bar(&model, 1, 4) };
    assert_eq!(rects_of(&picture(&model), room, Theme::default().faint()).len(), 4);
    let absent = Pick::Absent { step: StepId::new(0), column: NodeId::new(4) };
    assert_eq!(place(&model).pick(room.center()), Some(absent));
}

#[test]
fn what_is_not_aligned_is_packed_over_a_dotted_line() {
    let partial = |depth, subtrees: &[u32]| {
        let subtrees = subtrees.iter().copied().map(NodeId::new).collect();
        model(&THREE, |options| options.alignment = Alignment::Partial { depth, subtrees })
    };
    let is_aligned =
        |model: &Model, column| bar(model, 1, column).left == bar(model, 2, column).left;
    let [c, group, d] = [4, 5, 6];
    let (none, level, chosen) = (partial(None, &[]), partial(Some(1), &[]), partial(None, &[1]));
    assert_eq!([c, group, d].map(|column| is_aligned(&none, column)), [false; 3]);
    assert_eq!(bar(&none, 2, group).left, bar(&none, 2, c).right);
    assert_eq!([c, group].map(|column| is_aligned(&level, column)), [false, true]);
    assert!(is_aligned(&chosen, c));

    let (scene, area) = (picture(&chosen), place(&chosen).viewport());
    let under = Rect { top: area.bottom, bottom: area.bottom + 10.0, ..area };
    let solid = rects_of(&scene, under, Theme::default().ink());
    assert_eq!(
        (solid[0].left, solid[0].right),
        (bar(&chosen, 1, 1).left, bar(&chosen, 1, c).right)
    );
    assert!(rects_of(&scene, under, Theme::default().muted()).len() > 20);
}

#[test]
fn groups_are_named_above_their_columns() {
    let model = model(&THREE, |_| {});
    let scene = picture(&model);
    let name = scene.texts().find(|text| text.content() == "B").unwrap().bounds().center();
    assert!((bar(&model, 1, 5).left..bar(&model, 1, 7).right).contains(&name.x));
    assert_eq!(place(&model).pick(name), Some(Pick::Group { column: NodeId::new(5) }));
}

#[test]
fn hovering_marks_ancestors_subtrees_and_siblings() {
    let model = model(&["(((a,b)P,c)A,(d)B)r"], |_| {});
    let [root, node, inner, b, c, sibling] =
        [0, 1, 2, 4, 5, 6].map(|column| bar(&model, 0, column));
    let mut overlay = Overlay::default();
    overlay.pointer = Some(node.center());
    let scene = place(&model).scene_with(&overlay);
    let under =
        Rect::new(0.0, node.bottom + 5.5, place(&model).viewport().right, node.bottom + 8.0);
    let marks = rects_of(&scene, under, Theme::default().ink());
    let strokes: Vec<_> = marks
        .iter()
        .filter(|mark| mark.width() > 1.0)
        .map(|mark| (mark.left, mark.right + 2.0))
        .collect();
    assert_eq!(strokes, [(root.left, root.right), (inner.left, b.right), (c.left, c.right)]);
    assert!(
        marks
            .iter()
            .any(|tick| tick.width() == 1.0 && (tick.center().x - sibling.center().x).abs() < 2.0)
    );
    assert_eq!(
        rects_of(
            &scene,
            Rect { left: node.left, right: node.right, ..under },
            Theme::default().selection()
        )
        .len(),
        2
    );
}

#[test]
fn stretches_that_are_not_of_interest_turn_to_stripes_that_are_denser_for_more_nodes() {
    let model = model(&THREE, |options| options.interests = vec![NodeId::new(5)]);
    let hidden = |step| place(&model).pick(bar(&model, step, 1).center());
    assert_eq!(hidden(1), Some(Pick::Stripes { step: StepId::new(1), nodes: 4 }));
    assert_eq!(hidden(2), Some(Pick::Stripes { step: StepId::new(2), nodes: 2 }));
    let scene = picture(&model);
    let stripes = scene.shapes().iter().filter_map(|shape| match shape {
        Shape::Bundle(bundle) => Some(bundle.bands.len()),
        _ => None,
    });
    assert!(matches!(stripes.collect::<Vec<_>>()[..], [_, many, few] if many > few));
}

#[test]
fn a_triangle_shows_depth_breadth_and_size() {
    let trees = ["(((a)b)A)r", "((a,b,c,d)A)r"];
    let model = model(&trees, |options| options.collapsed = vec![NodeId::new(1)]);
    let scene = picture(&model);
    let triangles = scene.shapes().iter().filter_map(|shape| match shape {
        Shape::Polygon(at, color) => Some((at[1].y - at[0].y, at[1].x - at[2].x, color.red)),
        _ => None,
    });
    let [deep, broad] = triangles.collect::<Vec<_>>()[..] else { panic!("two triangles") };
    assert!(deep.0 == 2.0 * broad.0 && deep.1 < broad.1 && deep.2 > broad.2);
}

#[test]
fn a_reference_marks_missing_extra_smaller_and_larger_nodes_in_its_subtree() {
    let model = model(&THREE, |options| options.reference = Some((StepId::new(0), NodeId::new(1))));
    let scene = picture(&model);
    let [red, green] =
        [ChangeKind::Removed, ChangeKind::Added].map(|kind| Theme::default().change(kind));
    let heights = |room: Rect, color| {
        rects_of(&scene, room, color).iter().map(|rect| rect.height().round()).collect::<Vec<_>>()
    };
    assert_eq!(
        (heights(bar(&model, 1, 2), green), heights(bar(&model, 1, 3), red)),
        (vec![2.0], vec![2.0])
    );
    assert_eq!(color_at(&scene, bar(&model, 1, 4).center()), green);
    assert_ne!(color_at(&scene, bar(&model, 1, 7).center()), green);
    assert_eq!(
        heights(
            Rect {
                left: bar(&model, 0, 2).left,
                right: bar(&model, 0, 2).right,
                ..bar(&model, 2, 0)
            },
            red
        )
        .len(),
        4
    );
}

#[test]
fn rows_sort_by_value_size_and_likeness() {
    let sorted = |sort, node: Option<u32>, reverse| {
        order(&model(&THREE, |options| {
            (options.sort, options.sort_node, options.reverse) =
                (sort, node.map(NodeId::new), reverse);
            options.reference = Some((StepId::new(2), NodeId::ROOT));
        }))
    };
    assert_eq!(sorted(Sort::Time, None, true), [2, 1, 0]);
    assert_eq!(sorted(Sort::Value, Some(2), false), [1, 0, 2]);
    assert_eq!(sorted(Sort::Value, Some(2), true), [0, 1, 2]);
    assert_eq!(sorted(Sort::Size, Some(5), false), [1, 0, 2]);
    assert_eq!(sorted(Sort::Likeness, None, false), [2, 1, 0]);
}

#[test]
fn brushes_choose_rows_and_the_share_filter_columns() {
    let brushed = |brushes: &[&str]| {
        order(&model(&THREE, |options| {
            options.brushes = brushes.iter().map(|text| text.parse().unwrap()).collect()
        }))
    };
    assert_eq!(
        [brushed(&["..6"]), brushed(&["10..", "7..8"]), brushed(&["7..8"])],
        [vec![0, 2], vec![1], vec![]]
    );

    let model = model(&THREE, |options| options.share = "40..".parse().ok());
    assert_eq!(
        bar(&model, 0, 2),
        bar(&model, 0, 1),
        "a never reaches 40%, so its parent stands for it"
    );
    let [under, over] = [1, 2].map(|step| filled(&model, step, 4).1);
    assert!(under.blue - under.red < 10 && over.blue - over.red > 10);
}

#[test]
fn one_mark_among_very_many_nodes_and_rows_still_shows() {
    for (rows, leaves) in [(2, 200_000), (3_000, 30)] {
        let (tree, odd_step, odd_node) = (star(leaves), StepId::new(rows / 2), NodeId::new(17));
        let lacking = tree.pruned(|leaf| leaf != NodeId::new(23)).unwrap();
        let steps = sequence(
            (0..rows).map(|step| if step == odd_step.get() { &lacking } else { &tree }).cloned(),
        );
        let model =
            model_of(&steps, |options| options.reference = Some((StepId::new(0), NodeId::ROOT)));
        let hits = model.hits(|step| (step == odd_step).then_some(odd_node).into_iter());
        let mut overlay = Overlay::default();
        overlay.hits = Some(&hits);
        let (layout, theme) = (place(&model), Theme::default());
        let scene = layout.scene_with(&overlay);
        assert!(scene.shapes().len() < 30_000, "{} shapes", scene.shapes().len());
        for color in [theme.highlight(), theme.change(ChangeKind::Removed)] {
            assert!(!rects_of(&scene, layout.viewport(), color).is_empty());
        }
        let last_pixel = Point::new(layout.viewport().right - 3.5, bar(&model, 0, 0).center().y);
        assert_ne!(color_at(&scene, last_pixel), theme.background());
    }
}

#[test]
fn a_deep_ladder_is_drawn_and_hovered() {
    let model = model_of(&sequence([ladder(100_000)]), |_| {});
    let mut overlay = Overlay::default();
    overlay.pointer = Some(place(&model).viewport().center());
    assert!(place(&model).scene_with(&overlay).shapes().len() < 12_000);
}

#[test]
fn any_options_on_any_canvas_give_a_picture_in_which_every_node_is_found() {
    for_each_seed(300, |rng| {
        let shape = random_tree(rng, 40, 4);
        let trees: Vec<Tree> = (0..rng.usize(1..5))
            .map(|_| {
                shape.pruned(|_| rng.bool()).unwrap_or_else(|| valued("(x=-1e300,y=1e-300)other"))
            })
            .collect();
        let steps = sequence(trees);
        let mut nodes =
            |most| (0..rng.usize(0..most)).map(|_| NodeId::new(rng.u32(..45))).collect::<Vec<_>>();
        let [interests, collapsed, subtrees, top] = [3, 4, 3, 2].map(&mut nodes);
        let model = model_of(&steps, |options| {
            (options.interests, options.collapsed) = (interests, collapsed);
            options.alignment =
                Alignment::Partial { depth: rng.bool().then(|| rng.u32(..5)), subtrees };
            options.max_depth = rng.bool().then(|| rng.u32(..4));
            options.reference = top.first().map(|&top| (StepId::new(0), top));
            options.share = rng.bool().then(|| "10..60".parse().unwrap());
        });
        let canvas =
            Canvas::new(rng.u32(1..900), rng.u32(1..500)).with_scale([1.0, 1.5][rng.usize(..2)]);
        let camera = Camera {
            x: Axis::new(rng.f64() * 3.0, rng.f64()),
            y: Axis::new(rng.f64() * 3.0, rng.f64()),
        };
        let layout = Layout::new(&model, canvas, camera, Theme::default());
        let mut overlay = Overlay::default();
        overlay.pointer = Some(Point::new(rng.f32() * 900.0, rng.f32() * 200.0));
        layout.scene_with(&overlay);
        for step in steps.ids() {
            assert!(steps[step].tree().nodes().all(|node| layout.bar_rect(step, node).is_some()));
        }
    });
}

#[test]
fn the_heaviest_group_is_named_however_narrow_it_is() {
    let group = |number: usize| format!("(a=1,b=1,c=1,d=1)Agency-number-{number}");
    let groups = |numbers: std::ops::Range<usize>| numbers.map(group).collect::<Vec<_>>().join(",");
    let text = format!("({},(x=9000)Pensions,{})r", groups(0..200), groups(200..400));
    assert!(picture(&model(&[&text], |_| {})).texts().any(|text| text.content() == "Pensions"));
}
