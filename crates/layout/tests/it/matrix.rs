use treelapse_graph::{ClusterOptions, Graph, GraphBuilder, GraphStep, GroupedGraphs, RowSource};
use treelapse_layout::{
    Camera, Canvas, Point, Rect, Scene, Shape, Theme,
    matrix::{
        CellId, Grid, GridOptions, Highlight, Layout, Norm, Pick, Style, step_dissimilarities,
    },
};
use treelapse_testkit::{Rng, for_each_seed, ladder, random_tree, sequence, sketch};
use treelapse_tree::Tree;

const FIRST: CellId = CellId { row: 0, column: 0 };
const SECOND: CellId = CellId { row: 0, column: 1 };

fn graph(edges: &[(&str, &str)]) -> Graph {
    let mut builder = GraphBuilder::new();
    for (source, target) in edges {
        builder.add_edge(source, target, 2.0).expect("a valid weight");
    }
    builder.finish()
}

fn grouped(graphs: Vec<Graph>, rows: Vec<RowSource>) -> GroupedGraphs {
    let steps = (1..).zip(graphs).map(|(name, graph)| GraphStep::new(format!("{name}"), graph));
    let rows = (1..).zip(rows).map(|(name, source)| (format!("row {name}"), source));
    GroupedGraphs::new(steps.collect(), rows.collect()).expect("rows that pair with the graphs")
}

/// Two steps, in which `b` changes groups, `a → b` goes and `b → c` comes; and a static row.
fn small() -> GroupedGraphs {
    let graphs = vec![
        graph(&[("a", "b"), ("c", "d"), ("a", "d")]),
        graph(&[("b", "c"), ("c", "d"), ("a", "d")]),
    ];
    let changing = sequence(["((a,b)P,(c,d)Q)", "((a)P,(b,c,d)Q)"].map(sketch));
    let fixed = sequence([sketch("((d,c)S,(b,a)T)")]);
    grouped(graphs, vec![RowSource::Given(changing), RowSource::Given(fixed)])
}

fn random_graph(rng: &mut Rng, tree: &Tree, edges: usize) -> Graph {
    let names: Vec<_> = tree.leaves().map(|leaf| tree.label(leaf)).collect();
    let mut name = || names[rng.usize(..names.len())];
    graph(&(0..edges).map(|_| (name(), name())).collect::<Vec<_>>())
}

fn random_grid(rng: &mut Rng, nodes: usize, edges: usize) -> Grid {
    let tree = random_tree(rng, nodes, 4);
    let graphs = (0..3).map(|_| random_graph(rng, &tree, edges)).collect();
    let rows =
        vec![RowSource::Clustered(ClusterOptions::default()), RowSource::Given(sequence([tree]))];
    Grid::new(&grouped(graphs, rows), &GridOptions::default())
}

fn plot(grid: &Grid, camera: Camera) -> Layout<'_> {
    let mut style = Style::default();
    style.edge_changes = true;
    Layout::new(grid, Canvas::new(1200, 900), camera, style)
}

fn tooltip(grid: &Grid, point: Point) -> String {
    let (title, facts) =
        grid.describe(plot(grid, Camera::default()).pick(point).expect("a target"));
    format!("{title}: {} {}", facts[0].0, facts[0].1)
}

fn rects(scene: &Scene) -> impl Iterator<Item = (Rect, treelapse_layout::Color)> {
    scene.shapes().iter().filter_map(|shape| match *shape {
        Shape::Rect(rect, color) => Some((rect, color)),
        _ => None,
    })
}

#[test]
fn each_square_tells_what_is_drawn_in_it() {
    let grid = Grid::new(&small(), &GridOptions::default());
    let plot = plot(&grid, Camera::default());
    let at =
        |cell, source, target| tooltip(&grid, plot.square(cell, source, target).unwrap().center());
    assert_eq!(at(FIRST, "a", "b"), "a → b: weight 2");
    assert_eq!(at(SECOND, "b", "c"), "b → c: weight 2, added");
    assert_eq!(at(SECOND, "a", "b"), "a → b: weight removed, was 2");
    assert_eq!(at(FIRST, "b", "c"), "P → Q: density 0.25");
    assert_eq!(at(FIRST, "c", "b"), "Q → P: density 0");
    assert_eq!(at(FIRST, "d", "c"), "Q: density 0.5");
}

#[test]
fn leaves_and_their_curves_lie_in_line_with_their_rows() {
    let grid = Grid::new(&small(), &GridOptions::default());
    let plot = plot(&grid, Camera::default());
    let (y, bounds) = (plot.square(FIRST, "b", "b").unwrap().center().y, plot.bounds(FIRST));
    assert_eq!(tooltip(&grid, Point::new(bounds.left + 1.0, y)), "b: edges 0 out, 1 in");
    assert_eq!(tooltip(&grid, Point::new(bounds.right - 1.0, y)), "b: edges 0 out, 1 in");
    assert_eq!(tooltip(&grid, Point::new(bounds.right + 1.0, y)), "b: dissimilarity 0.377");
}

#[test]
fn the_rows_dissimilarities_combine_by_the_norm() {
    let [least, greatest, mean] =
        [Norm::Min, Norm::Max, Norm::Mean].map(|norm| step_dissimilarities(&small(), norm)[0]);
    assert!(greatest > 0.1);
    assert_eq!((least, mean), (0.0, greatest / 2.0));
}

#[test]
fn a_static_row_keeps_one_order_and_crossings_are_those_drawn() {
    for_each_seed(8, |rng| {
        let grid = random_grid(rng, 50, 25);
        let crossings = |first: CellId, second: CellId| {
            let place = |name| grid.vertex_names(second).position(|other| other == name);
            let places: Vec<_> = grid.vertex_names(first).filter_map(place).collect();
            let crossed =
                |at: usize| places[..at].iter().filter(|&&place| place > places[at]).count();
            (0..places.len()).map(crossed).sum::<usize>() as u64
        };
        let cell = |row, column| CellId { row, column };
        assert_eq!([1, 2].map(|column| crossings(cell(1, 0), cell(1, column))), [0, 0]);
        let across: u64 =
            (0..2).map(|column| crossings(cell(0, column), cell(0, column + 1))).sum();
        let down: u64 = (0..3).map(|column| crossings(cell(0, column), cell(1, column))).sum();
        assert_eq!(grid.crossings()[1], across + down);
        assert!(grid.crossings()[1] < grid.crossings()[0]);
    });
}

#[test]
fn the_indent_is_the_same_at_any_zoom() {
    let grid = Grid::new(&small(), &GridOptions::default());
    for canvas in [Canvas::new(260, 300), Canvas::new(3000, 3000)] {
        let plot = Layout::new(&grid, canvas, Camera::default(), Style::default());
        let mut tops = ["a", "b", "c", "d"].map(|name| plot.square(FIRST, name, name).unwrap());
        tops.sort_by(|one, other| one.top.total_cmp(&other.top));
        let spaces = [0, 1, 2].map(|at| (tops[at + 1].top - tops[at].bottom).round());
        assert_eq!(spaces, [0.0, 4.0, 0.0]);
    }
}

#[test]
fn zooming_keeps_cells_square_and_the_point_in_place() {
    let grid = random_grid(&mut Rng::with_seed(1), 200, 300);
    let near = plot(&grid, plot(&grid, Camera::default()).focused(SECOND));
    let before = near.bounds(SECOND);
    let about = Point::new(before.left + 200.0, before.top + 300.0);
    let after = plot(&grid, near.zoomed(2.0, about)).bounds(SECOND);
    assert!(
        (after.width() - 2.0 * before.width()).abs() < 0.1
            && (after.width() - after.height()).abs() < 0.1
    );
    assert!(
        (about.x - after.left - 400.0).abs() < 0.1 && (about.y - after.top - 600.0).abs() < 0.1
    );
    assert_eq!(near.zoomed(1e-9, about), Camera::default());
}

#[test]
fn a_large_graph_makes_a_small_scene_that_still_shows_one_selected_vertex() {
    let rng = &mut Rng::with_seed(2);
    let tree = random_tree(rng, 20_000, 2);
    let graphs = (0..2).map(|_| random_graph(rng, &tree, 100_000)).collect();
    let mut options = GridOptions::default();
    options.untangle = None;
    let grid = Grid::new(&grouped(graphs, vec![RowSource::Given(sequence([tree]))]), &options);
    let highlight = Highlight::new(&grid, &[grid.vertex_names(FIRST).nth(777).unwrap()]);
    let mut style = Style::default();
    style.legend = false;
    let scene = Layout::new(&grid, Canvas::new(200, 130), Camera::default(), style)
        .scene_with(None, &highlight);
    assert!(scene.shapes().len() < 2 * 200 * 130, "{}", scene.shapes().len());
    let yellow = Theme::default().highlight();
    assert_eq!(
        rects(&scene).filter(|&(_, color)| color == yellow).count(),
        8,
        "four sides of two cells"
    );
    assert!(
        scene
            .shapes()
            .iter()
            .any(|shape| matches!(shape, Shape::Bundle(ribbon) if ribbon.color == yellow))
    );
}

#[test]
fn odd_grids_on_odd_canvases_draw_and_pick() {
    let deep = ladder(300);
    let all = random_graph(&mut Rng::with_seed(3), &deep, 900);
    let clustered = || vec![RowSource::Clustered(ClusterOptions::default())];
    let cases = [
        grouped(vec![], clustered()),
        grouped(vec![Graph::default(), graph(&[("a", "a")])], clustered()),
        grouped(vec![all.clone()], vec![]),
        grouped(vec![all.clone(), all], vec![RowSource::Given(sequence([deep]))]),
    ];
    for grid in cases.iter().map(|grouped| Grid::new(grouped, &GridOptions::default())) {
        for (side, camera) in
            [(1, "1,0,1,0"), (90, "1,0,1,0"), (700, "1,0,1,0"), (700, "1e9,0.4,3,0.9")]
        {
            let canvas = Canvas::new(side, side);
            let plot = Layout::new(&grid, canvas, camera.parse().unwrap(), Style::default());
            assert!(
                rects(&plot.scene(None)).all(|(rect, _)| (rect.left
                    + rect.top
                    + rect.right
                    + rect.bottom)
                    .is_finite())
            );
            let points = (0..900).map(|at| {
                Point::new((at % 30 * side) as f32 / 30.0, (at / 30 * side) as f32 / 30.0)
            });
            for target in points.filter_map(|point| plot.pick(point)) {
                assert!(!grid.describe(target).0.is_empty());
                assert!(!matches!(target, Pick::Edge(..)) || !grid.members(target).is_empty());
            }
        }
    }
}

#[test]
fn the_weights_trade_stability_against_agreement() {
    let rng = &mut Rng::with_seed(4);
    let tree = random_tree(rng, 80, 3);
    let graphs = (0..3).map(|_| random_graph(rng, &tree, 200)).collect();
    let rows =
        vec![RowSource::Clustered(ClusterOptions::default()), RowSource::Given(sequence([tree]))];
    let grouped = grouped(graphs, rows);
    let in_time = |stability, agreement| {
        let mut options = GridOptions::default();
        (options.stability, options.agreement) = (stability, agreement);
        let grid = Grid::new(&grouped, &options);
        let place = |name| grid.vertex_names(SECOND).position(|other| other == name);
        let places: Vec<_> = grid.vertex_names(FIRST).filter_map(place).collect();
        (0..places.len())
            .map(|at| places[..at].iter().filter(|&&own| own > places[at]).count())
            .sum::<usize>()
    };
    assert!(in_time(10, 1) < in_time(1, 10));
}
