//! The real window, on an X server of its own, under real input events.

use std::{
    fs,
    io::{BufRead as _, BufReader},
    process::{Child, Command, Stdio},
    thread::sleep,
    time::Duration,
};

use serde_json::{Value, json};
use treelapse_testkit::testdata;

use crate::Sandbox;

/// A process that does not outlive the test.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        _ = self.0.kill();
        _ = self.0.wait();
    }
}

struct Desktop {
    viewer: Running,
    _server: Running,
    display: String,
    sandbox: Sandbox,
}

impl Desktop {
    fn start(sandbox: Sandbox, arguments: &[&str], scale: &str) -> Self {
        let mut server = Command::new("Xvfb");
        server.args([
            "-displayfd",
            "1",
            "-screen",
            "0",
            "1600x1000x24",
            "-nolisten",
            "tcp",
            "-noreset",
        ]);
        let mut server = Running(server.stdout(Stdio::piped()).spawn().expect("Xvfb is installed"));
        let mut display = ":".to_owned();
        BufReader::new(server.0.stdout.take().expect("a pipe"))
            .read_line(&mut display)
            .expect("a display number");
        let display = display.trim().to_owned();
        let mut viewer = sandbox.command(arguments);
        viewer
            .env("DISPLAY", &display)
            .env("WINIT_X11_SCALE_FACTOR", scale)
            .env("XDG_STATE_HOME", sandbox.path("state"));
        let viewer =
            Running(viewer.env_remove("WAYLAND_DISPLAY").spawn().expect("the binary starts"));
        let mut desktop = Self { viewer, _server: server, display, sandbox };
        desktop.perform("search --sync --onlyvisible --name Treelapse windowfocus");
        desktop
    }

    /// Runs xdotool, and waits until the viewer is idle: it must come to use no processor time at all.
    fn perform(&mut self, commands: &str) {
        let mut xdotool = Command::new("timeout");
        let status = xdotool
            .args(["60", "xdotool"])
            .args(commands.split(' '))
            .env("DISPLAY", &self.display)
            .status();
        assert!(status.expect("xdotool is installed").success(), "{commands}");
        let ticks = || {
            let stat = fs::read_to_string(format!("/proc/{}/stat", self.viewer.0.id()))
                .expect("the process's state");
            stat.split(' ').skip(13).take(2).collect::<Vec<_>>().join(" ")
        };
        let is_idle = |_| {
            let before = ticks();
            sleep(Duration::from_millis(400));
            ticks() == before
        };
        assert!((0..150).any(is_idle), "the viewer never came to rest after {commands}");
    }

    /// Opens a dialog by its keys, and gives it a path.
    fn answer(&mut self, keys: &str, path: &str) {
        for commands in [&format!("key {keys}"), &format!("type {path}"), "key Return"] {
            self.perform(commands);
        }
    }

    /// The settings of the current view, by way of saving it.
    fn settings(&mut self) -> Value {
        _ = fs::remove_file(self.sandbox.path("view.json"));
        self.answer("ctrl+s", "view.json");
        serde_json::from_str::<Value>(&self.sandbox.read("view.json")).expect("JSON")["settings"]
            .take()
    }

    fn screen(&self) -> Vec<u8> {
        Command::new("xwd")
            .args(["-root", "-silent", "-display", &self.display])
            .output()
            .expect("xwd is installed")
            .stdout
    }

    /// The size of the picture in the window, by way of exporting it.
    fn canvas(&mut self) -> [u32; 2] {
        self.answer("ctrl+e", "size.png");
        let png = fs::read(self.sandbox.path("size.png")).expect("the export");
        [16, 20].map(|at| u32::from_be_bytes([png[at], png[at + 1], png[at + 2], png[at + 3]]))
    }
}

#[test]
#[ignore = "needs Xvfb, xdotool and xwd"]
fn a_user_opens_searches_filters_collapses_magnifies_and_exports() {
    let trees = [
        ("trees/1.nwk", "((ash,elm)Hard,(fir,pine)Soft)r;"),
        ("trees/2.nwk", "((ash)Hard,(fir,pine,yew)Soft)r;"),
    ];
    let mut desktop = Desktop::start(Sandbox::with(&trees), &[], "1");
    desktop.answer("ctrl+o", "trees");
    // This click closes the bar that says how the directory was read.
    desktop.perform("mousemove 450 61 click 1");
    desktop.answer("slash", "yew");
    // With the panels hidden, the first plot starts at x = 55 and its 20-pixel rows at y = 76.
    for commands in ["key Escape", "key o", "key F9", "key F10", "mousemove 73 106 click 1"] {
        desktop.perform(commands);
    }
    desktop.perform("mousemove 200 126 mousedown 1 sleep 0.2 mousemove 200 150 sleep 0.2 mousemove 200 166 mouseup 1");

    let settings = desktop.settings();
    let expected = json!({"search": "yew", "select": "yew@2#6", "only": ["removed"], "collapse": ["Hard@1#1"], "magnify": ["1:0.4..1"]});
    expected
        .as_object()
        .unwrap()
        .iter()
        .for_each(|(flag, value)| assert_eq!(&settings[flag], value, "{flag}"));

    desktop.answer("ctrl+e", "seen.svg");
    let [width, height] = desktop.canvas();
    desktop.sandbox.stdout(&[
        "render",
        "view.json",
        "-o",
        "drawn.svg",
        "--size",
        &format!("{width}x{height}"),
    ]);
    assert!(
        desktop.sandbox.read("seen.svg") == desktop.sandbox.read("drawn.svg"),
        "render draws what was seen"
    );
    assert!(desktop.sandbox.read("state/treelapse/recent.json").contains("trees"));

    desktop.perform("key ctrl+q");
    assert!(desktop.viewer.0.wait().unwrap().success());
}

#[test]
#[ignore = "needs Xvfb, xdotool and xwd"]
fn a_hidpi_window_hovers_zooms_pans_and_resizes() {
    let mut desktop =
        Desktop::start(Sandbox::with(&[]), &[testdata("mononegavirales").to_str().unwrap()], "2");
    desktop.perform("key F9 key F10 mousemove 700 20");
    let untouched = desktop.screen();
    desktop.perform("mousemove 700 400");
    assert!(desktop.screen() != untouched, "hovering shows something");

    let rows = |settings: Value| {
        settings["camera"]
            .as_str()
            .unwrap()
            .split(',')
            .skip(2)
            .map(|number| number.parse().unwrap())
            .collect::<Vec<f64>>()
    };
    desktop.perform("click --repeat 5 4");
    let zoomed = rows(desktop.settings());
    desktop.perform("mousemove 700 500 mousedown 1 sleep 0.2 mousemove 700 400 sleep 0.2 mousemove 700 300 mouseup 1");
    let panned = rows(desktop.settings());
    assert!(
        zoomed[0] > 2.0 && panned[0] == zoomed[0] && panned[1] > zoomed[1],
        "{zoomed:?} {panned:?}"
    );

    let [width, _] = desktop.canvas();
    desktop.perform("search --name Treelapse windowsize 1240 900");
    assert_eq!(desktop.canvas()[0], width - 200);
}
