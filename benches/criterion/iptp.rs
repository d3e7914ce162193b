//! The indented plots: building the model, laying out a frame, and drawing and encoding it.

use criterion::Criterion;
use treelapse::{
    Canvas, DiffOptions, diff_sequence,
    layout::{
        Axis, Camera,
        iptp::{Layout, Model},
    },
    raster::{self, Format},
};
use treelapse_testkit::{Rng, history};

pub(crate) fn bench(criterion: &mut Criterion) {
    let canvas = Canvas::new(1920, 1080);
    let mut framebuffer = vec![0; 1920 * 1080];
    for nodes in [20_000, 200_000] {
        let steps = std::cell::LazyCell::new(|| history(&mut Rng::with_seed(1), nodes, 5));
        let diffs = std::cell::LazyCell::new(|| diff_sequence(&steps, &DiffOptions::default()));
        let model = std::cell::LazyCell::new(|| Model::new(&steps, diffs.clone()));
        criterion.bench_function(&format!("layout/model/{nodes}"), |bencher| {
            bencher.iter(|| Model::new(&steps, diffs.clone()))
        });
        for zoom in [1.0, 100.0] {
            let camera = Camera { y: Axis::new(zoom, 0.4), ..Camera::default() };
            let lay_out = || Layout::new(&model, canvas, camera, None).scene(None);
            criterion.bench_function(&format!("layout/frame/{nodes}/zoom {zoom}"), |bencher| {
                bencher.iter(lay_out)
            });
            criterion.bench_function(&format!("raster/pixels/{nodes}/zoom {zoom}"), |bencher| {
                let scene = lay_out();
                bencher.iter(|| raster::draw(&scene, &mut framebuffer));
            });
        }
        for format in [Format::Png, Format::Svg] {
            criterion.bench_function(&format!("raster/{format:?}/{nodes}"), |bencher| {
                let scene = Layout::new(&model, canvas, Camera::default(), None).scene(None);
                bencher.iter(|| raster::encode(&scene, format));
            });
        }
    }
}
