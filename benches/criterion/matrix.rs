//! The matrix view on 14 steps of 200 vertices in three rows, and the algorithms under it.
//!
//! With `TREELAPSE_CORPUS` set, the football matches, virus taxonomies and mammal gene trees of the
//! reference corpus take the place of generated data of their size.

use std::hint::black_box;

use criterion::Criterion;
use treelapse::{
    diff::{Diff, DiffOptions, Matching, UntangleMethod, diff_sequence, dissimilarity, untangle},
    graph::{
        ClusterOptions, GraphBuilder, GraphSequence, GraphStep, GroupedGraphs, RowSource,
        cluster_sequence,
    },
    layout::{
        Camera, Canvas,
        matrix::{CellId, Grid, GridOptions, Layout, Style},
    },
    raster,
    source::{EdgeOptions, LoadOptions, load, load_graphs},
    tree::{Sequence, Tree, TreeBuilder},
};
use treelapse_testkit::{Rng, corpus_if_any, random_binary_tree, sequence};

pub(crate) fn bench(criterion: &mut Criterion) {
    let (graphs, regions) = matches();
    let options = ClusterOptions::default();
    criterion.bench_function("matrix/cluster", |bencher| {
        bencher.iter(|| cluster_sequence(&graphs, &options))
    });
    let rows = [
        ("clusters", RowSource::Clustered(options.clone())),
        ("stable", RowSource::Clustered(options.stabilised())),
        ("regions", RowSource::Given(regions)),
    ];
    let grouped =
        GroupedGraphs::new(graphs, rows.map(|(name, source)| (name.to_owned(), source)).into());
    frames(criterion, &grouped.expect("the regions hold the teams"));

    let (old, new) = taxonomies();
    let matching = Matching::new(&old, &new, &DiffOptions::default());
    criterion.bench_function("matrix/dissimilarity", |bencher| {
        bencher.iter(|| dissimilarity(&old, &new, &matching))
    });

    let genes = gene_trees();
    let diffs = diff_sequence(&genes, &DiffOptions::default());
    criterion.bench_function("matrix/untangle", |bencher| {
        bencher.iter(|| untangle(&genes, diffs.iter().map(Diff::matching), UntangleMethod::Swaps));
    });
}

fn frames(criterion: &mut Criterion, grouped: &GroupedGraphs) {
    let arrange = || Grid::new(grouped, &GridOptions::default());
    criterion.bench_function("matrix/grid", |bencher| bencher.iter(arrange));
    let (grid, canvas) = (arrange(), Canvas::new(1920, 1080));
    let plot = |camera| Layout::new(&grid, canvas, camera, Style::default());
    let whole = plot(Camera::default());
    let cameras = [
        ("whole", Camera::default()),
        ("five steps", whole.zoomed(2.8, canvas.rect().center())),
        ("one matrix", whole.focused(CellId { row: 1, column: 7 })),
    ];
    let mut pixels = vec![0; 1920 * 1080];
    for (name, camera) in cameras {
        criterion.bench_function(&format!("matrix/frame/{name}"), |bencher| {
            bencher.iter(|| raster::draw(&plot(camera).scene(None), black_box(&mut pixels)));
        });
    }
}

fn corpus_trees(path: &str) -> Option<Sequence> {
    Some(load(&[corpus_if_any(path)?], &LoadOptions::default()).expect("the corpus loads").sequence)
}

/// Groups within groups. `fanouts` gives the children at each depth, and `names` the leaves.
fn nested(fanouts: &[usize], names: impl Iterator<Item = usize>) -> Tree {
    let mut builder = TreeBuilder::new();
    for (position, name) in names.enumerate() {
        let starts = |depth: &usize| position % fanouts[*depth..].iter().product::<usize>() == 0;
        let first_new = (0..fanouts.len()).find(starts).unwrap_or(fanouts.len());
        builder.close_to(first_new as u32);
        (first_new..fanouts.len()).for_each(|_| _ = builder.open(""));
        builder.leaf(&format!("t{name}"));
    }
    builder.close_to(0);
    builder.finish().expect("the fanouts make one tree")
}

/// Teams that mostly play their neighbours, and their regions.
fn matches() -> (GraphSequence, Sequence) {
    if let Some((edges, regions)) =
        corpus_if_any("data/soccer/edges").zip(corpus_trees("data/soccer/geography.nwk"))
    {
        let loaded = load_graphs(&[edges], &LoadOptions::default(), &EdgeOptions::default());
        return (loaded.expect("the corpus loads").graphs.mirrored(), regions);
    }
    let mut rng = Rng::with_seed(0);
    let year = |year: u32| {
        let mut graph = GraphBuilder::new();
        for _ in 0..820 {
            let (home, reach) = (rng.usize(..200), [10, 10, 40, 40, 40, 200][rng.usize(..6)]);
            let away = home / reach * reach + rng.usize(..reach);
            graph.add_edge(&format!("t{home}"), &format!("t{away}"), 1.0).expect("1 is a weight");
        }
        GraphStep::new(year.to_string(), graph.finish().mirrored())
    };
    ((1992..2006).map(year).collect(), sequence([nested(&[5, 4, 10], 0..200)]))
}

/// Two versions with 16,000 leaves in 4,000 groups, in which some hundred leaves moved.
fn taxonomies() -> (Tree, Tree) {
    if let Some([.., old, new]) = corpus_trees("data/ictv/trees").as_ref().map(Sequence::steps) {
        return (Tree::clone(old.tree()), Tree::clone(new.tree()));
    }
    let mut rng = Rng::with_seed(0);
    let mut names: Vec<_> = (0..16_000).collect();
    (0..200).for_each(|_| names.swap(rng.usize(..16_000), rng.usize(..16_000)));
    (nested(&[20, 20, 10, 4], 0..16_000), nested(&[20, 20, 10, 4], names.into_iter()))
}

fn gene_trees() -> Sequence {
    let mut rng = Rng::with_seed(0);
    match corpus_trees("data/phylo/mammals-424-genes.nwk") {
        Some(all) => all.steps().iter().take(20).cloned().collect(),
        None => sequence((0..20).map(|_| random_binary_tree(&mut rng, 37))),
    }
}
