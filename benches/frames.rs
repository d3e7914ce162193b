//! Whole 1080p frames of the window, panels included, and the response to other input.
//!
//! Each argument is a sequence to open; with none, two are generated. The sequences take turns at
//! every frame, so that a busy moment slows all alike. Times are medians, each also as a ratio to
//! the first sequence's. `--only=TEXT` picks the rows that end so. `--tanglegram` draws that view, by default of a
//! thousand and of a million tips. Criterion is not used, since the gestures depend
//! on one another and the ratios are the result.

use std::{
    cmp::Reverse,
    num::NonZeroU32,
    time::{Duration, Instant},
};

use treelapse::{
    Action, Dataset, Input, View, ViewKind,
    explore::{Directions, NodeRef, Workbench},
    layout::{Point, numbers},
};
use treelapse_panels::{Compositor, Panels};
use treelapse_testkit::{Draft, Rng, history, random_binary_tree, sequence};

const WIDTH: NonZeroU32 = NonZeroU32::new(1920).expect("not zero");
const ZOOMS: [f64; 5] = [1.0, 10.0, 100.0, 1e3, 1e5];

struct Window {
    context: egui::Context,
    panels: Panels,
    compositor: Compositor,
    bench: Workbench,
    pixels: Vec<u32>,
    /// The view from which each row of the table starts.
    start: View,
}

impl Window {
    fn new(data: Dataset, start: View) -> Self {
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
            start,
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

    /// A large group of the last step, another for each run.
    fn group(&self, run: u16) -> NodeRef {
        let sequence = &self.bench.explorer().data().sequence;
        let step = sequence.ids().next_back().expect("a step");
        let tree = sequence[step].tree();
        let mut groups: Vec<_> = tree.nodes().skip(1).collect();
        let rank = usize::from(run) * 5 % groups.len();
        groups.select_nth_unstable_by_key(rank, |&node| Reverse(tree.subtree_size(node)));
        NodeRef::to(sequence, step, groups[rank])
    }
}

/// A row of the table.
struct Work {
    name: String,
    zoom: f64,
    runs: u16,
    once: fn(&mut Window, u16) -> Duration,
}

fn works() -> Vec<Work> {
    let unzoomed = |name: &str, runs, once| Work { name: name.to_owned(), zoom: 1.0, runs, once };
    let pans = ZOOMS.map(|zoom| Work {
        name: format!("Pan at zoom {}", numbers::count(zoom as usize)),
        zoom,
        runs: 201,
        // A pan with nowhere to go would draw nothing, so the zoom wavers as well.
        once: |window, run| {
            let waver = if run % 2 == 0 { 1.01 } else { 1.0 / 1.01 };
            let pan = Action::Pan(Point::new(0.0, -9.0));
            window.respond([Action::Zoom(None, waver, Directions::Down), pan], None)
        },
    });
    let others = [
        unzoomed("Zoom in and out", 180, |window, run| {
            let factor = if run % 60 < 30 { 1.35 } else { 1.0 / 1.35 };
            window.respond([Action::Zoom(None, factor, Directions::Both)], None)
        }),
        unzoomed("Hover", 181, |window, run| {
            window.respond([], Some(Point::new(280.0 + 7.0 * f32::from(run), 500.0)))
        }),
        unzoomed("Collapse", 15, |window, run| {
            window.respond([Action::set("collapse", window.group(run))], None)
        }),
        unzoomed("A keystroke of search", 11, |window, run| {
            window.respond([Action::set("search", &"coronavirus"[..=usize::from(run)])], None)
        }),
    ];
    pans.into_iter().chain(others).collect()
}

/// The median milliseconds in each window.
fn measure(work: &Work, windows: &mut [Window]) -> Vec<f64> {
    for window in &mut *windows {
        let zoom = Action::Zoom(None, work.zoom, Directions::Both);
        window.respond([Action::Replace(Box::new(window.start.clone())), zoom], None);
    }
    let mut times = vec![Vec::new(); windows.len()];
    for run in 0..work.runs {
        for (window, times) in windows.iter_mut().zip(&mut times) {
            times.push((work.once)(window, run));
        }
    }
    let median = |mut times: Vec<Duration>| {
        times.sort_unstable();
        times[times.len() / 2].as_secs_f64() * 1e3
    };
    times.into_iter().map(median).collect()
}

/// Two binary trees that are a hundred regrafts apart.
fn phylogenies(tips: usize) -> Dataset {
    let mut rng = Rng::with_seed(1);
    let tree = random_binary_tree(&mut rng, tips);
    let mut draft = Draft::of(&tree);
    (0..100).for_each(|_| while !draft.regraft(&mut rng) {});
    sequence([tree, draft.tree()]).into()
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (flags, paths): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|argument| argument.starts_with("--"));
    let only = flags.iter().find_map(|flag| flag.strip_prefix("--only=")).unwrap_or_default();
    let load = |path| Input::new([path]).load(&());
    let mut sequences = paths.into_iter().map(load).collect::<Result<Vec<Dataset>, _>>()?;
    let mut start = View::default();
    if flags.iter().any(|flag| flag == "--tanglegram") {
        start.kind = ViewKind::Tanglegram;
        if sequences.is_empty() {
            sequences.extend([1000, 1_000_000].map(phylogenies));
        }
    } else if sequences.is_empty() {
        let generate = |nodes| history(&mut Rng::with_seed(1), nodes, 5).into();
        sequences.extend([4000, 280_000].map(generate));
    }
    print!("| Work |");
    for Dataset { sequence, .. } in &sequences {
        let nodes = sequence.steps().iter().map(|step| step.tree().node_count()).sum();
        print!(" {} steps, {} nodes |", sequence.len(), numbers::count(nodes));
    }
    println!("\n|---|{}", "--:|".repeat(sequences.len()));
    let mut windows: Vec<_> =
        sequences.into_iter().map(|data| Window::new(data, start.clone())).collect();
    for work in works().iter().filter(|work| work.name.ends_with(only)) {
        let times = measure(work, &mut windows);
        print!("| {} | {:.1} ms |", work.name, times[0]);
        times[1..].iter().for_each(|time| print!(" {time:.1} ms, {:.2} times |", time / times[0]));
        println!();
    }
    Ok(())
}
