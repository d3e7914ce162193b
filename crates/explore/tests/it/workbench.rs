//! Loading in the background.

use std::{fs, path::Path, time::Duration};

use treelapse_explore::{Action, View, Workbench};

fn settle(bench: &mut Workbench) {
    while bench.progress().is_some() || bench.explorer().is_busy() {
        bench.poll(Duration::from_millis(20));
        std::thread::yield_now();
    }
}

fn opened(folder: &Path) -> Workbench {
    for (name, text) in [("1.nwk", "(ash,elm)r;"), ("2.nwk", "(ash,oak)r;")] {
        fs::write(folder.join(name), text).expect("a writable folder");
    }
    let mut bench = Workbench::new(View::default(), || {});
    bench.open_paths(vec![folder.to_owned()]);
    settle(&mut bench);
    bench
}

fn steps(bench: &Workbench) -> usize {
    bench.explorer().data().sequence.len()
}

#[test]
fn reloading_keeps_the_view() {
    let folder = tempfile::tempdir().unwrap();
    let mut bench = opened(folder.path());
    bench.apply(Action::set("search", "oak"));
    bench.apply(Action::NextHit);
    fs::write(folder.path().join("3.nwk"), "(oak)r;").unwrap();
    bench.reload();
    settle(&mut bench);
    assert_eq!(
        (steps(&bench), bench.explorer().hit_count(), bench.explorer().selected_hit()),
        (3, 2, Some(0))
    );
}

#[test]
fn a_failed_or_cancelled_load_leaves_the_data_open() {
    let folder = tempfile::tempdir().unwrap();
    let mut bench = opened(folder.path());
    bench.open_paths(vec![folder.path().join("1.nwk")]);
    bench.cancel();
    settle(&mut bench);
    assert_eq!((steps(&bench), bench.error()), (2, None));

    fs::write(folder.path().join("3.nwk"), "((oak)r;").unwrap();
    bench.reload();
    settle(&mut bench);
    assert!(bench.error().unwrap().contains("3.nwk:1:1"), "{:?}", bench.error());
    assert_eq!(steps(&bench), 2);

    bench.close();
    settle(&mut bench);
    assert_eq!((steps(&bench), bench.input()), (0, None));
}

#[test]
fn a_saved_view_opens_like_any_path() {
    let (folder, elsewhere) = (tempfile::tempdir().unwrap(), tempfile::tempdir().unwrap());
    let mut bench = opened(folder.path());
    bench.apply(Action::set("select", "elm"));
    bench.save_view(&elsewhere.path().join("view.json")).unwrap();

    let mut other = Workbench::new(View::default(), || {});
    other.open_paths(vec![elsewhere.path().join("view.json")]);
    settle(&mut other);
    assert_eq!((steps(&other), other.explorer().view()), (2, bench.explorer().view()));
}
