//! Whole 1080p frames of the window, panels included, and the response to other input.
//!
//! Each argument is a sequence to open; with none, two are generated. Times are medians, and each
//! is also given as a ratio to the first sequence's. Criterion is not used, since the gestures
//! depend on one another and the ratios are the result.

use std::{
    num::NonZeroU32,
    time::{Duration, Instant},
};

use treelapse::{
    Action, Dataset, Input, View,
    explore::{Directions, NodeRef, Workbench},
    layout::Point,
};
use treelapse_panels::{Compositor, Panels};
use treelapse_testkit::{Rng, history};

const WIDTH: NonZeroU32 = NonZeroU32::new(1920).expect("not zero");
const ZOOMS: [f64; 5] = [1.0, 10.0, 100.0, 1e3, 1e5];

struct Window {
    context: egui::Context,
    panels: Panels,
    compositor: Compositor,
    bench: Workbench,
    pixels: Vec<u32>,
}

impl Window {
    fn new(data: Dataset) -> Self {
        let (context, mut bench) =
            (egui::Context::default(), Workbench::new(View::default(), || {}));
        bench.show(data);
        let panels = Panels::new(&context);
        let mut window = Self {
            context,
            panels,
            compositor: Compositor::new(),
            bench,
            pixels: vec![0; 1920 * 1080],
        };
        (0..3).for_each(|_| _ = window.respond([], None));
        window
    }

    /// The time from some input to the finished frame that shows its effect.
    fn respond(
        &mut self,
        actions: impl IntoIterator<Item = Action>,
        pointer: Option<Point>,
    ) -> Duration {
        let start = Instant::now();
        actions.into_iter().for_each(|action| self.bench.apply(action));
        while self.bench.explorer().is_busy() {
            self.bench.poll(Duration::from_secs(1));
        }
        let screen_rect =
            Some(egui::Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(1920.0, 1080.0)));
        let events = vec![pointer.map_or(egui::Event::PointerGone, |at| {
            egui::Event::PointerMoved(egui::pos2(at.x, at.y))
        })];
        let mut canvas = None;
        let frame = self.context.run_ui(
            egui::RawInput { screen_rect, events, ..Default::default() },
            |ui| {
                canvas = self.panels.show(ui, &mut self.bench).canvas;
            },
        );
        self.compositor
            .compose(
                &mut self.pixels,
                WIDTH,
                &self.context,
                frame,
                canvas,
                self.bench.explorer_mut(),
            )
            .expect("a frame");
        start.elapsed()
    }

    fn median(&mut self, runs: u16, mut once: impl FnMut(&mut Self, u16) -> Duration) -> f64 {
        let mut times: Vec<_> = (0..runs).map(|run| once(self, run)).collect();
        times.sort_unstable();
        times[times.len() / 2].as_secs_f64() * 1e3
    }

    fn measure(&mut self) -> Vec<(String, f64)> {
        let mut times = Vec::new();
        for zoom in ZOOMS {
            self.respond([Action::Fit, Action::Zoom(None, zoom, Directions::Both)], None);
            // The release has the picture drawn anew even where there is nowhere to pan to.
            let drag = [Action::Pan(Point::new(0.0, -9.0)), Action::Release(Point::default())];
            let pan = self.median(61, |window, _| window.respond(drag.clone(), None));
            times.push((format!("pan, zoomed {zoom} times"), pan));
        }
        self.respond([Action::Fit], None);
        let wheel = |run: u16| {
            Action::Zoom(None, if run < 30 { 1.35 } else { 1.0 / 1.35 }, Directions::Both)
        };
        times.push((
            "zoom in and out".into(),
            self.median(60, |window, run| window.respond([wheel(run)], None)),
        ));
        let across = |run: u16| Some(Point::new(280.0 + 21.0 * f32::from(run), 500.0));
        times
            .push(("hover".into(), self.median(61, |window, run| window.respond([], across(run)))));

        let sequence = self.bench.explorer().data().sequence.clone();
        let (step, tree) = sequence
            .ids()
            .zip(sequence.steps())
            .next_back()
            .map(|(id, step)| (id, step.tree()))
            .expect("a step");
        let mut groups: Vec<_> = tree.nodes().skip(1).collect();
        groups.sort_by_key(|&node| std::cmp::Reverse(tree.subtree_size(node)));
        let collapse = |run: u16| {
            Action::set(
                "collapse",
                NodeRef::to(&sequence, step, groups[usize::from(run) * 5 % groups.len()]),
            )
        };
        times.push((
            "collapse".into(),
            self.median(9, |window, run| window.respond([collapse(run)], None)),
        ));
        self.respond([Action::clear("collapse")], None);
        let keystroke = |run: u16| Action::set("search", &"coronavirus"[..=usize::from(run)]);
        times.push((
            "search keystroke".into(),
            self.median(11, |window, run| window.respond([keystroke(run)], None)),
        ));
        times
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let paths: Vec<_> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with("--")).collect();
    let mut sequences = Vec::new();
    for path in paths {
        sequences.push((path.clone(), Input::new([path]).load(&())?));
    }
    if sequences.is_empty() {
        sequences.extend([4000, 280_000].map(|nodes| {
            ("generated".to_owned(), history(&mut Rng::with_seed(1), nodes, 5).into())
        }));
    }
    let mut baseline = None;
    for (name, data) in sequences {
        let nodes: usize = data.sequence.steps().iter().map(|step| step.tree().node_count()).sum();
        println!("{name}: {} steps, {nodes} nodes", data.sequence.len());
        let times = Window::new(data).measure();
        for ((work, time), (_, first)) in
            times.iter().zip(baseline.get_or_insert_with(|| times.clone()))
        {
            println!("  {work:28} {time:7.1} ms  {:5.2} times the first", time / *first);
        }
    }
    Ok(())
}
