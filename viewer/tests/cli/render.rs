//! `render`, and the parts of the command line that belong to no command.

use std::{fs, path::Path};

use treelapse_testkit::{corpus, testdata};

use crate::Sandbox;

fn two_steps() -> Sandbox {
    Sandbox::with(&[
        ("trees/1.nwk", "((ash,elm)A,(fir)B)r;"),
        ("trees/2.nwk", "((ash)A,(fir,'y<w')B)r;"),
    ])
}

#[test]
fn the_type_follows_the_ending_and_the_size_the_flag() {
    let sandbox = two_steps();
    for (name, start) in [
        ("a.png", &b"\x89PNG"[..]),
        ("a.JPG", b"\xff\xd8\xff"),
        ("a.svg", b"<svg"),
        ("a.pdf", b"%PDF"),
    ] {
        assert_eq!(sandbox.stdout(&["render", "trees", "-o", name, "--size", "640x400"]), "");
        assert!(fs::read(sandbox.path(name)).unwrap().starts_with(start), "{name}");
    }
    assert_eq!(fs::read(sandbox.path("a.png")).unwrap()[16..24], [0, 0, 2, 128, 0, 0, 1, 144]);
    assert!(sandbox.read("a.svg").contains(">y&lt;w</text>"));
}

#[test]
fn mistakes_are_named_and_destroy_nothing() {
    let sandbox = two_steps();
    sandbox.write("a.png", "precious");
    let cases: [(&[&str], &str); 6] = [
        (&["--focus", "oak"], r#"no step has a node "oak""#),
        (&["--from", "1999"], r#"there is no step "1999""#),
        (&["--size", "99999x10"], "too large"),
        (&["--size", "big"], "such as 1920x1080"),
        (&["--magnify", "1:5"], "STEP:START..END"),
        (&["--regex", "--search", "("], "unclosed group"),
    ];
    for (flags, cause) in cases {
        let error = sandbox.error(&[&["render", "trees", "-o", "a.png"], flags].concat());
        assert!(error.contains(cause), "{error}");
    }
    assert!(sandbox.error(&["render", "trees", "-o", "a.gif"]).contains(".png, .jpg"));
    assert_eq!(sandbox.read("a.png"), "precious");
}

#[test]
fn a_saved_view_draws_the_same_picture_and_flags_override_it() {
    let sandbox = two_steps();
    sandbox.stdout(&[
        "render",
        "trees",
        "-o",
        "a.svg",
        "--collapse",
        "A",
        "--only",
        "added,moved",
        "--no-bars",
        "--save-view",
        "view.json",
    ]);
    sandbox.stdout(&["render", "view.json", "-o", "b.svg"]);
    sandbox.stdout(&["render", "view.json", "-o", "c.svg", "--bars"]);
    assert_eq!(sandbox.read("a.svg"), sandbox.read("b.svg"));
    let shows = |file, text| sandbox.read(file).contains(text);
    assert!(!shows("b.svg", ">ash<") && !shows("b.svg", ">after<") && shows("c.svg", ">after<"));
}

#[test]
fn the_picture_does_not_depend_on_the_thread_count() {
    assert_threads_do_not_matter(&testdata("mononegavirales"));
}

#[test]
#[ignore = "needs TREELAPSE_CORPUS"]
fn a_corpus_picture_does_not_depend_on_the_thread_count() {
    assert_threads_do_not_matter(&corpus("data/ictv/trees"));
}

fn assert_threads_do_not_matter(trees: &Path) {
    let sandbox = Sandbox::with(&[]);
    let draw = |threads| {
        let mut command = sandbox.command(&["render", "-o", "a.png"]);
        let status = command.arg(trees).env("RAYON_NUM_THREADS", threads).status();
        assert!(status.is_ok_and(|status| status.success()));
        fs::read(sandbox.path("a.png")).expect("the picture was written")
    };
    assert!(draw("1") == draw("3"));
}

#[test]
fn the_sample_in_the_binary_is_the_one_in_testdata() {
    let nodes = |path: &str| {
        Sandbox::with(&[]).stdout(&["nodes", testdata(path).to_str().unwrap(), "--format", "csv"])
    };
    assert!(nodes("../viewer/sample") == nodes("mononegavirales"));
}

#[cfg(target_os = "linux")]
#[test]
fn with_no_display_the_error_points_to_render() {
    let mut command = two_steps().command(&[]);
    let output = command
        .current_dir(".")
        .env_remove("DISPLAY")
        .env_remove("WAYLAND_DISPLAY")
        .env_remove("WAYLAND_SOCKET")
        .output()
        .unwrap();
    assert_eq!(output.status.code(), Some(2));
    assert!(String::from_utf8_lossy(&output.stderr).contains("treelapse render"));
}

#[test]
fn a_mistyped_command_gets_a_suggestion() {
    let sandbox = two_steps();
    assert!(
        sandbox
            .error(&["rendr", "trees", "-o", "a.png"])
            .contains("did you mean `treelapse render`?")
    );
    assert!(sandbox.error(&["elsewhere"]).contains("elsewhere: there is no such file"));
}

#[test]
fn every_command_has_an_example_in_its_help_and_a_completion() {
    let sandbox = Sandbox::with(&[]);
    let (help, completions) = (sandbox.stdout(&["-h"]), sandbox.stdout(&["completions", "bash"]));
    let listed = help
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let commands: Vec<_> = listed
        .filter_map(|line| line.strip_prefix("  ")?.split(' ').next())
        .filter(|name| !["", "help"].contains(name))
        .collect();
    assert!(commands.len() >= 13, "{commands:?}");
    for command in commands {
        let help = sandbox.stdout(&[command, "--help"]);
        assert!(
            help.split_once("Example")
                .is_some_and(|(_, example)| example.contains(&format!("treelapse {command} "))),
            "{command}"
        );
        assert!(completions.contains(command));
    }
    assert!(sandbox.stdout(&["--version"]).contains(env!("CARGO_PKG_VERSION")));
}
