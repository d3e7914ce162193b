//! What happens on each event.

use std::{
    path::PathBuf,
    sync::Arc,
    thread,
    time::{Duration, Instant},
};

use egui::ViewportId;
use treelapse::{
    explore::{Input, SavedView, Workbench},
    raster,
};
use treelapse_cli::print_message;
use treelapse_panels::{Panels, Request};
use winit::{
    application::ApplicationHandler,
    dpi::LogicalSize,
    event::{StartCause, WindowEvent},
    event_loop::{ActiveEventLoop, ControlFlow, EventLoopProxy},
    window::{Window, WindowId},
};

use super::{
    clipboard::Clipboard, file_dialog, no_display::no_display, painter::Painter, remembered, sample,
};

/// How long a frame waits for a view in the making, which saves drawing a stale one first.
const PATIENCE: Duration = Duration::from_millis(8);

/// The first window leaves some of the desktop in sight. Later ones have the size of the last.
const SHARE_OF_SCREEN: f64 = 0.9;
const LARGEST_AT_FIRST: LogicalSize<f64> = LogicalSize::new(1920.0, 1200.0);
const SMALLEST: LogicalSize<f64> = LogicalSize::new(640.0, 480.0);

/// What other threads tell the event loop.
#[derive(Debug)]
pub(super) enum Message {
    Wake,
    Browsed(Vec<PathBuf>),
    Exported(PathBuf, Result<(), String>),
}

struct Screen {
    window: Arc<Window>,
    input: egui_winit::State,
    clipboard: Clipboard,
    painter: Painter,
}

pub(super) struct App {
    bench: Workbench,
    panels: Panels,
    context: egui::Context,
    proxy: EventLoopProxy<Message>,
    screen: Option<Screen>,
    /// The input that the title names.
    titled: Option<Input>,
    dropped: Vec<PathBuf>,
    exports: Vec<thread::JoinHandle<Result<(), String>>>,
    failure: Option<anyhow::Error>,
}

impl App {
    pub(super) fn new(saved: SavedView, proxy: EventLoopProxy<Message>) -> Self {
        let waker = proxy.clone();
        let mut bench =
            Workbench::new(saved.view.clone(), move || _ = waker.send_event(Message::Wake));
        if !saved.input.is_empty() {
            bench.open(saved.input, saved.view);
        }
        let context = egui::Context::default();
        let mut panels = Panels::new(&context);
        panels.set_recent(remembered::recent());
        let (dropped, exports) = (Vec::new(), Vec::new());
        Self {
            bench,
            panels,
            context,
            proxy,
            screen: None,
            titled: None,
            dropped,
            exports,
            failure: None,
        }
    }

    /// Says why the window closed if it was not asked to.
    pub(super) fn finish(self) -> anyhow::Result<()> {
        self.failure.map_or(Ok(()), Err)
    }

    fn open_screen(&self, event_loop: &ActiveEventLoop) -> anyhow::Result<Screen> {
        let monitor =
            event_loop.primary_monitor().or_else(|| event_loop.available_monitors().next());
        let room = monitor.map_or(LogicalSize::new(1600.0, 900.0), |monitor| {
            monitor.size().to_logical(monitor.scale_factor())
        });
        let wanted = remembered::size().unwrap_or(LogicalSize::new(
            f64::min(room.width * SHARE_OF_SCREEN, LARGEST_AT_FIRST.width),
            f64::min(room.height * SHARE_OF_SCREEN, LARGEST_AT_FIRST.height),
        ));
        let size = LogicalSize::new(
            wanted.width.min(room.width).max(SMALLEST.width),
            wanted.height.min(room.height).max(SMALLEST.height),
        );
        let attributes = Window::default_attributes().with_title("Treelapse").with_inner_size(size);
        let window = Arc::new(event_loop.create_window(attributes).map_err(no_display)?);
        let scale = Some(window.scale_factor() as f32);
        let input = egui_winit::State::new(
            self.context.clone(),
            ViewportId::ROOT,
            &window,
            scale,
            None,
            None,
        );
        let (painter, clipboard) =
            (Painter::new(&window).map_err(no_display)?, Clipboard::new(&window));
        Ok(Screen { window, input, clipboard, painter })
    }

    fn redraw(&mut self, event_loop: &ActiveEventLoop) -> anyhow::Result<()> {
        let Some(screen) = &mut self.screen else { return Ok(()) };
        if !self.dropped.is_empty() {
            self.bench.open_paths(std::mem::take(&mut self.dropped));
        }
        self.bench.poll(Duration::ZERO);
        let was_busy = self.bench.explorer().is_busy();
        let (mut canvas, mut requests) = (None, Vec::new());
        let mut frame = self.context.run_ui(screen.input.take_egui_input(&screen.window), |ui| {
            let output = self.panels.show(ui, &mut self.bench);
            canvas = output.canvas;
            requests.extend(output.requests);
        });
        if !was_busy {
            self.bench.poll(PATIENCE);
        }
        screen.clipboard.take_copies(&frame.platform_output);
        screen
            .input
            .handle_platform_output(&screen.window, std::mem::take(&mut frame.platform_output));
        let delay = frame.viewport_output.get(&ViewportId::ROOT).map(|output| output.repaint_delay);
        let next_frame = delay.and_then(|delay| Instant::now().checked_add(delay));
        event_loop.set_control_flow(next_frame.map_or(ControlFlow::Wait, ControlFlow::WaitUntil));
        screen.painter.paint(&self.context, frame, canvas, self.bench.explorer_mut())?;

        if self.titled.as_ref() != self.bench.input() {
            self.titled = self.bench.input().cloned();
            let named = self.titled.as_ref().filter(|input| !input.is_empty());
            screen.window.set_title(
                &named.map_or("Treelapse".to_owned(), |input| format!("{input} - Treelapse")),
            );
            named
                .into_iter()
                .for_each(|input| self.panels.set_recent(remembered::add_recent(input)));
        }
        requests.into_iter().for_each(|request| self.serve(request, event_loop));
        Ok(())
    }

    fn serve(&mut self, request: Request, event_loop: &ActiveEventLoop) {
        let proxy = self.proxy.clone();
        match request {
            Request::Browse(browse) => {
                file_dialog::ask(browse, move |paths| _ = proxy.send_event(Message::Browsed(paths)))
            }
            Request::Export(path, scene) => self.exports.push(thread::spawn(move || {
                let outcome = raster::save(&scene, &path).map_err(|error| error.to_string());
                _ = proxy.send_event(Message::Exported(path, outcome.clone()));
                outcome
            })),
            Request::OpenSample => match sample::load() {
                Ok(sequence) => self.bench.show(sequence),
                Err(error) => self.bench.set_error(Some(error.to_string())),
            },
            Request::Quit => event_loop.exit(),
            _ => {}
        }
        self.request_redraw();
    }

    fn request_redraw(&self) {
        self.screen.iter().for_each(|screen| screen.window.request_redraw());
    }

    fn fail(&mut self, error: anyhow::Error, event_loop: &ActiveEventLoop) {
        self.failure = Some(error);
        event_loop.exit();
    }
}

impl ApplicationHandler<Message> for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        if self.screen.is_none() {
            match self.open_screen(event_loop) {
                Ok(screen) => self.screen = Some(screen),
                Err(error) => self.fail(error, event_loop),
            }
        }
        self.request_redraw();
    }

    fn new_events(&mut self, event_loop: &ActiveEventLoop, cause: StartCause) {
        if matches!(cause, StartCause::ResumeTimeReached { .. }) {
            event_loop.set_control_flow(ControlFlow::Wait);
            self.request_redraw();
        }
    }

    fn user_event(&mut self, _: &ActiveEventLoop, message: Message) {
        match message {
            Message::Wake => {}
            Message::Browsed(paths) => self.panels.browsed(paths, &mut self.bench),
            Message::Exported(path, Ok(())) => self.panels.say(format!("Wrote {}", path.display())),
            Message::Exported(_, Err(error)) => {
                self.panels.say("");
                self.bench.set_error(Some(error));
            }
        }
        self.request_redraw();
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let Some(screen) = &mut self.screen else { return };
        match event {
            WindowEvent::CloseRequested => event_loop.exit(),
            WindowEvent::Destroyed => {
                // A window that is gone cannot be asked for its size.
                self.screen = None;
                event_loop.exit();
            }
            WindowEvent::RedrawRequested => {
                if let Err(error) = self.redraw(event_loop) {
                    self.fail(error, event_loop);
                }
            }
            event => {
                screen.clipboard.prepare_paste(&event, &mut screen.input);
                if screen.input.on_window_event(&screen.window, &event).repaint {
                    screen.window.request_redraw();
                }
                if let WindowEvent::DroppedFile(path) = event {
                    self.dropped.push(path);
                }
            }
        }
    }

    fn exiting(&mut self, _: &ActiveEventLoop) {
        // The clipboard and the surface must go before the connection to the display does.
        if let Some(Screen { window, .. }) = self.screen.take() {
            let size = window.inner_size().to_logical(window.scale_factor());
            remembered::keep_window(self.bench.explorer().view().theme.mode, size);
        }
        // On macOS, quitting ends the process as soon as this returns.
        for export in self.exports.drain(..) {
            if let Ok(Err(error)) = export.join() {
                print_message("error", error);
            }
        }
    }
}
