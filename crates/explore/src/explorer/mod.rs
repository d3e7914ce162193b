//! A view of some data, and all that can be asked of it.

mod apply;
mod hits;

use std::{sync::Arc, time::Duration};

use treelapse_history::Remark;
use treelapse_layout::{Canvas, Point, Rect, Scene};
use treelapse_tree::StepId;

use crate::{
    Action, Comparison, Dataset, Details, MenuItem, Modifier, Report, View,
    history::History,
    pointer::Pointer,
    prepared::{Job, Prepared},
    stage::Gesture,
    stage::Viewing,
    worker::Worker,
};

/// A [`View`] of a [`Dataset`] on a canvas, changed by [`Action`]s.
#[derive(Debug)]
pub struct Explorer {
    history: History,
    worker: Worker,
    /// What was last asked of the worker.
    wanted: Job,
    /// What it last gave, which lags behind while it is busy.
    prepared: Prepared,
    /// Actions that need the wanted view to be prepared first.
    deferred: Vec<Action>,
    canvas: Canvas,
    pointer: Pointer,
    listed: Option<(StepId, StepId)>,
    charted: Option<(StepId, StepId)>,
    revision: u64,
}

impl Explorer {
    /// Prepares a view of some data, on a canvas of 1920 by 1080. Each action takes effect at once.
    pub fn new(data: impl Into<Dataset>, view: View) -> Self {
        let mut explorer = Self::with_worker(Worker::inline(), view);
        explorer.set_data(data);
        explorer
    }

    /// An explorer with no data yet that prepares views on another thread, with a [`Report`].
    ///
    /// That thread calls `wake` when [`poll`](Self::poll) has something to take. Until then the
    /// last picture stays, and can be panned and zoomed.
    pub fn in_background(view: View, wake: impl Fn() + Send + 'static) -> Self {
        Self::with_worker(Worker::background(wake), view).with_report()
    }

    fn with_worker(worker: Worker, view: View) -> Self {
        let wanted = Job { data: Arc::default(), view: view.fitted(), wants_report: false };
        Self {
            history: History::new(view),
            worker,
            prepared: Prepared::blank(wanted.clone()),
            wanted,
            deferred: Vec::new(),
            canvas: Canvas::new(1920, 1080),
            pointer: Pointer::default(),
            listed: None,
            charted: None,
            revision: 0,
        }
    }

    /// Also keeps the [`Report`] up to date, which costs one more diff and the change logs.
    #[must_use]
    pub fn with_report(mut self) -> Self {
        self.request(Job { wants_report: true, ..self.wanted.clone() });
        self
    }

    /// Shows other data in the same view.
    pub fn set_data(&mut self, data: impl Into<Dataset>) {
        self.request(Job { data: Arc::new(data.into()), ..self.wanted.clone() });
    }

    /// Shows other data in another view, with nothing to undo.
    pub fn restart(&mut self, data: impl Into<Dataset>, view: View) {
        let job = Job { data: Arc::new(data.into()), view: view.fitted(), ..self.wanted };
        (self.history, self.listed, self.charted) = (History::new(view), None, None);
        self.request(job);
    }

    /// The data in the picture.
    pub fn data(&self) -> &Dataset {
        &self.prepared.job.data
    }

    /// The view, with every action so far.
    pub fn view(&self) -> &View {
        self.history.present()
    }

    /// The canvas that points refer to.
    pub fn canvas(&self) -> Canvas {
        self.canvas
    }

    /// Changes the size or scale of the canvas.
    pub fn set_canvas(&mut self, canvas: Canvas) {
        self.revision += u64::from(self.canvas != canvas);
        self.canvas = canvas;
    }

    /// Whether the picture still lags behind the view or the data.
    pub fn is_busy(&self) -> bool {
        self.prepared.job != self.wanted
    }

    /// Takes what the background thread has finished, waiting up to `patience` if it is busy.
    pub fn poll(&mut self, patience: Duration) {
        if let Some(prepared) =
            self.worker.finished(if self.is_busy() { patience } else { Duration::ZERO })
        {
            self.receive(prepared);
        }
    }

    /// A number that changes whenever the [scene](Self::scene) may have.
    pub fn revision(&self) -> u64 {
        self.revision
    }

    /// The picture on the canvas, with the effects of the pointer.
    pub fn scene(&self) -> Scene {
        let mut scene = self.scene_of(self.viewing());
        if let Some(region) = self.pointer.swept() {
            let color = self.view().theme.ink();
            scene.begin_overlay();
            scene.rect(region, color.with_opacity(0.12));
            scene.outline(region, 1.0, color);
        }
        scene
    }

    /// The picture of what is in sight, on any canvas, under its title and with no trace of the pointer.
    pub fn picture(&self, canvas: Canvas) -> Scene {
        self.titled(self.view(), canvas)
    }

    /// The same [picture](Self::picture) zoomed out to show everything.
    pub fn whole_picture(&self, canvas: Canvas) -> Scene {
        self.titled(&self.view().fitted(), canvas)
    }

    fn titled(&self, view: &View, canvas: Canvas) -> Scene {
        let title = view.title.clone().unwrap_or_else(|| self.prepared.stage.title());
        let draw = |canvas| self.scene_of(Viewing { view, canvas, pointer: None });
        Scene::titled(canvas, &title, view.theme, draw)
    }

    fn scene_of(&self, viewing: Viewing<'_>) -> Scene {
        let mut scene = self.prepared.stage.scene(viewing);
        scene.set_smooth(viewing.view.smoothing);
        scene
    }

    /// What the pointer is on.
    pub fn hovered(&self) -> Option<Details> {
        self.describe(self.pointer.hovering()?)
    }

    /// The marks that explain what the pointer is on. A tooltip should keep clear of them.
    pub fn cues(&self) -> Option<Rect> {
        self.prepared.stage.cues(self.viewing())
    }

    /// What lies under a point.
    pub fn describe(&self, point: Point) -> Option<Details> {
        self.prepared.stage.describe(self.viewing(), point)
    }

    /// The context menu at a point. In still mode it is empty.
    pub fn menu(&self, point: Point) -> Vec<MenuItem> {
        if self.view().still { Vec::new() } else { self.prepared.stage.menu(self.viewing(), point) }
    }

    /// The greatest useful zoom of the camera's x and y.
    pub fn zoom_limits(&self) -> [f64; 2] {
        self.prepared.stage.zoom_limits(self.viewing())
    }

    /// What the panels show. It is empty unless [asked for](Self::with_report).
    pub fn report(&self) -> &Report {
        &self.prepared.report
    }

    /// The one comparison that the list of changes is narrowed to.
    pub fn listed(&self) -> Option<&Comparison> {
        self.report().comparison(self.listed?)
    }

    /// The comparison whose gap the pointer is in.
    pub fn pointed_at(&self) -> Option<&Comparison> {
        let click = Gesture::Click(self.pointer.hovering()?, Modifier::Plain);
        match self.prepared.stage.gesture(self.viewing(), click)? {
            Action::ListChanges(pair) | Action::OpenChart(pair) => self.report().comparison(pair?),
            _ => None,
        }
    }

    /// What had to be assumed in comparing, and why the picture may mislead, each with the options
    /// that would help. What the reader said is with the [data](Self::data).
    pub fn remarks(&self) -> &[Remark] {
        &self.prepared.remarks.all
    }

    /// The texts of the [remarks](Self::remarks) that are notes.
    pub fn notes(&self) -> &[String] {
        &self.prepared.notes
    }

    /// The comparison whose bar chart is open.
    pub fn charted(&self) -> Option<&Comparison> {
        self.report().comparison(self.charted?)
    }

    /// The parts of the view that could not be honoured, such as a label that no node has.
    pub fn problems(&self) -> &[String] {
        &self.prepared.remarks.problems
    }

    /// Reasons why the picture may mislead, such as steps that share hardly any labels.
    pub fn warnings(&self) -> &[String] {
        &self.prepared.warnings
    }

    /// Whether [`Action::Undo`] would do anything.
    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    /// Whether [`Action::Redo`] would do anything.
    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    fn viewing(&self) -> Viewing<'_> {
        Viewing { view: self.view(), canvas: self.canvas, pointer: self.pointer.hovering() }
    }

    /// Has the view prepared, if more than its cameras changed.
    fn view_changed(&mut self) {
        self.request(Job { view: self.view().fitted(), ..self.wanted.clone() });
    }

    fn request(&mut self, job: Job) {
        self.revision += 1;
        if job != self.wanted {
            self.wanted = job.clone();
            if let Some(prepared) = self.worker.start(job) {
                self.receive(prepared);
            }
        }
    }

    fn receive(&mut self, prepared: Prepared) {
        self.prepared = prepared;
        self.revision += 1;
        for action in std::mem::take(&mut self.deferred) {
            self.perform(action);
        }
    }
}
