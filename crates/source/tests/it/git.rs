//! The history of a folder and of one file.

use std::{fs, path::Path, process::Command};

use tempfile::TempDir;
use treelapse_source::{InputFormat, LoadError, LoadOptions, Loaded, Revisions};
use treelapse_tree::{Identity, Naming};

use crate::support::{assert_says, folder, load_path, names, notices, options, outline};

/// Runs git as no user's settings would change it.
pub(crate) fn git(repository: &Path, arguments: &str) {
    let settings = "-c user.name=test -c user.email=test@example.org -c init.defaultBranch=main";
    let mut command = Command::new("git");
    command.args(settings.split(' ')).args(arguments.split(' ')).current_dir(repository);
    command.env("GIT_CONFIG_GLOBAL", "/dev/null").env("GIT_CONFIG_NOSYSTEM", "1");
    for variable in ["GIT_DIR", "GIT_INDEX_FILE", "GIT_WORK_TREE"] {
        command.env_remove(variable);
    }
    let output = command.output().expect("git is installed");
    assert!(output.status.success(), "{output:?}");
}

pub(crate) struct Repository(pub(crate) TempDir);

impl Repository {
    pub(crate) fn new() -> Self {
        let repository = Self(folder(&[]));
        repository.git("init");
        repository
    }

    fn git(&self, arguments: &str) {
        git(self.0.path(), arguments);
    }

    pub(crate) fn commit(&self, message: &str, files: &[(&str, &str)]) {
        for (name, content) in files {
            let path = self.0.path().join(name);
            fs::create_dir_all(path.parent().expect("a parent")).expect("a writable folder");
            fs::write(path, content).expect("a writable file");
        }
        self.git("add --all");
        self.git(&format!("commit -m {message}"));
    }

    pub(crate) fn cloned(&self, flag: &str) -> Self {
        self.git("config uploadpack.allowFilter true");
        let clone = Self(folder(&[]));
        clone.git(&format!("clone {flag} file://{} .", self.0.path().display()));
        clone
    }

    fn load(&self, path: &str, revisions: Revisions) -> Result<Loaded, LoadError> {
        load_path(self.0.path().join(path), &through_git(revisions))
    }
}

fn through_git(revisions: Revisions) -> LoadOptions {
    options(|options| (options.format, options.revisions) = (InputFormat::Git, revisions))
}

fn listed(names: &[&str]) -> Revisions {
    Revisions::Listed(names.iter().map(|&name| name.to_owned()).collect())
}

/// The outline of each step without its name, which has a hash in it.
fn trees(outcome: Result<Loaded, LoadError>) -> Vec<String> {
    let said = outline(outcome);
    said.split(" | ").map(|step| step.split_once(": ").expect("a name").1.to_owned()).collect()
}

/// A file that is changed, renamed, changed again, and that shares its commits with another.
fn one_file() -> Repository {
    let repository = Repository::new();
    repository.commit("start", &[("old.nwk", "(a,b);")]);
    repository.commit("unrelated", &[("notes", "1")]);
    repository.commit("fix", &[("old.nwk", "(a,b,c);")]);
    repository.git("mv old.nwk tree.nwk");
    repository.commit("rename", &[]);
    repository.commit("grow", &[("tree.nwk", "(a,(b,c));"), ("notes", "2")]);
    repository
}

#[test]
fn the_versions_of_a_file_are_followed_through_its_renames() {
    let repository = one_file();
    let read = |revisions| trees(repository.load("tree.nwk", revisions));
    assert_eq!(read(Revisions::Tags), ["(a,b)", "(a,b,c)", "(a,(b,c))"]);
    assert_eq!(read(Revisions::Spread(2.try_into().unwrap())), ["(a,b)", "(a,(b,c))"]);
    assert_eq!(read(listed(&["HEAD", "HEAD~3", ":/fix"])), ["(a,(b,c))", "(a,b)", "(a,b,c)"]);
    assert_eq!(trees(repository.load("old.nwk", Revisions::Tags)), ["(a,b)", "(a,b,c)"]);
}

#[test]
fn a_version_is_named_as_its_commit_is() {
    let repository = one_file();
    let last = |path| repository.load(path, Revisions::Spread(1.try_into().unwrap())).unwrap();
    assert_eq!(names(&last("tree.nwk")), names(&last("")));
}

#[test]
fn each_version_has_a_form_of_its_own() {
    let repository = Repository::new();
    for content in ["path\nfruit/apples\n", r#"{"name": "r", "children": [{"name": "a"}]}"#] {
        repository.commit("change", &[("data", content)]);
    }
    assert_eq!(trees(repository.load("data", Revisions::Tags)), ["((apples)fruit)", "(a)r"]);
}

#[test]
fn a_branch_counts_from_its_merge_on() {
    let repository = one_file();
    repository.git("switch -c side");
    repository.commit("draft", &[("tree.nwk", "(a,d);")]);
    repository.commit("final", &[("tree.nwk", "(a,e);")]);
    repository.git("switch main");
    repository.git("merge --no-ff -m merge side");
    assert_eq!(trees(repository.load("tree.nwk", Revisions::Tags))[2..], ["(a,(b,c))", "(a,e)"]);
}

#[test]
fn a_broken_version_stops_the_run_unless_it_may_be_skipped() {
    let repository = Repository::new();
    for content in ["(a,b);", "((a,b);", "(a,c);"] {
        repository.commit("change", &[("t.nwk", content)]);
    }
    assert_says(
        &outline(repository.load("t.nwk", Revisions::Tags)),
        &["error", "t.nwk at ", ":1:1"],
    );
    let mut skipping = through_git(Revisions::Tags);
    skipping.skip_bad = true;
    let loaded = load_path(repository.0.path().join("t.nwk"), &skipping).unwrap();
    assert_says(&notices(&loaded), &["left out", "t.nwk at "]);
    assert_eq!(trees(Ok(loaded)), ["(a,b)", "(a,c)"]);
}

#[test]
fn what_git_does_not_track_is_refused() {
    let repository = one_file();
    fs::create_dir(repository.0.path().join("new")).unwrap();
    fs::write(repository.0.path().join("new/t.nwk"), "(a);").unwrap();
    for path in ["new", "new/t.nwk"] {
        assert_says(&outline(repository.load(path, Revisions::Tags)), &["error", "does not track"]);
    }
    assert_says(&outline(repository.load("notes", listed(&["HEAD~4"]))), &["not in this commit"]);
}

#[test]
fn a_shallow_clone_gets_a_note() {
    let clone = one_file().cloned("--depth=1");
    for path in ["", "tree.nwk"] {
        assert_says(&notices(&clone.load(path, Revisions::Tags).unwrap()), &["shallow"]);
    }
}

#[test]
fn a_partial_clone_gives_no_wrong_sizes_and_fetches_nothing() {
    let repository = one_file();
    let clone = repository.cloned("--filter=blob:none");
    for _ in 0..2 {
        let loaded = clone.load("", listed(&["HEAD~1", "HEAD"])).unwrap();
        assert_says(&notices(&loaded), &["sizes are left out", "partial clone"]);
        assert_eq!(trees(Ok(loaded))[0], "(notes,tree.nwk)");
    }
    assert_says(&outline(clone.load("tree.nwk", Revisions::Tags)), &["error", "partial clone"]);
}

#[cfg(target_os = "linux")]
#[test]
fn names_that_are_not_utf_8_stay_apart() {
    use std::{ffi::OsStr, os::unix::ffi::OsStrExt};
    let repository = Repository::new();
    for name in [b"caf\xe8", b"caf\xe9"] {
        fs::write(repository.0.path().join(OsStr::from_bytes(name)), "1").unwrap();
    }
    repository.commit("start", &[]);
    assert_eq!(trees(repository.load("", listed(&["HEAD"]))), [r"(caf\350=1,caf\351=1)=2"]);
}

#[test]
fn renames_between_the_steps_that_are_kept_are_the_record() {
    let repository = Repository::new();
    repository.commit("start", &[("src/a/mod.rs", "the first file\n"), ("src/b", "another\n")]);
    repository.git("mv src/a src/c");
    repository.commit("halfway", &[]);
    repository.git("mv src/c/mod.rs src/d.rs");
    repository.git("rm src/b");
    repository.commit("end", &[("src/e/b", "nothing like it\n")]);
    for (path, old, new) in [("", "src/a/mod.rs", "src/d.rs"), ("src", "a/mod.rs", "d.rs")] {
        let mut every_other = through_git(Revisions::Tags);
        every_other.every = 2.try_into().ok();
        let loaded = load_path(repository.0.path().join(path), &every_other).unwrap();
        let tree = loaded.sequence.steps()[1].tree();
        let record: Vec<_> =
            tree.replacements().map(|line| (line.naming, line.old, line.new)).collect();
        assert_eq!(
            (tree.identity(), record),
            (Identity::Files, vec![(Naming::Path, old, Some(new))])
        );
    }
}

/// Commits a file of this name, and tags the commit with it.
fn release(repository: &Repository, tag: &str) {
    repository.commit(tag, &[(&format!("src/{tag}"), tag)]);
    repository.git(&format!("tag -a -m release {tag}"));
}

fn with_tags(repository: &Repository, path: &str, glob: &str) -> Result<Loaded, LoadError> {
    let mut options = through_git(Revisions::Tags);
    options.tags = Some(glob.to_owned());
    load_path(repository.0.path().join(path), &options)
}

#[test]
fn tags_off_the_first_parents_of_head_are_counted_and_left_out() {
    let repository = Repository::new();
    release(&repository, "v1");
    for (branch, tag) in [("merged", "v1.1"), ("apart", "v1.2")] {
        repository.git(&format!("switch -c {branch} v1"));
        release(&repository, tag);
    }
    repository.git("switch main");
    release(&repository, "v2");
    repository.git("merge -m merge merged");
    release(&repository, "v3");
    let loaded = repository.load("", Revisions::Tags).unwrap();
    assert_eq!(names(&loaded), ["v1", "v2", "v3"]);
    assert_says(&notices(&loaded), &["1 tag outside the history of HEAD, and 1 tag on branches"]);
}

#[test]
fn releases_made_on_branches_are_steps_as_long_as_each_leads_to_the_next() {
    let repository = Repository::new();
    release(&repository, "v1");
    for (branch, tags) in [("short", &["side"][..]), ("stable", &["v1.1", "v1.2", "v1.3"])] {
        repository.git(&format!("switch -c {branch} v1"));
        tags.iter().for_each(|tag| release(&repository, tag));
        repository.git("switch main");
        repository.git(&format!("merge --no-ff -m merge {branch}"));
    }
    release(&repository, "v2");
    let loaded = repository.load("", Revisions::Tags).unwrap();
    assert_eq!(names(&loaded), ["v1", "v1.1", "v1.2", "v1.3", "v2"]);
    assert_says(&notices(&loaded), &["left out 1 tag on branches"]);
}

#[test]
fn each_family_of_tags_is_offered_with_a_glob_that_chooses_it() {
    let repository = Repository::new();
    for tag in ["app-1.0", "app-util-0.1", "app-1.1", "app-util-0.2", "app-2.0", "nightly"] {
        release(&repository, tag);
    }
    let all = repository.load("", Revisions::Tags).unwrap();
    assert_says(&notices(&all), &["2 families of tags"]);
    let remedies = all.notices.iter().flat_map(|notice| notice.remedies());
    let chosen = remedies.map(|remedy| {
        assert_eq!(remedy.flags[0].0, "--tags");
        names(&with_tags(&repository, "", &remedy.flags[0].1).unwrap()).join(" ")
    });
    assert_eq!(
        chosen.collect::<Vec<_>>(),
        ["app-1.0 app-1.1 app-2.0", "app-util-0.1 app-util-0.2"]
    );
    assert_eq!(names(&with_tags(&repository, "src", "nightly").unwrap()), ["nightly"]);
    let error = with_tags(&repository, "", "v*").unwrap_err();
    assert_says(&error.to_string(), &["no tag", "\"v*\""]);
    assert_eq!(error.remedies().len(), 2);
}

#[test]
fn a_glob_gives_a_file_at_the_tags_that_have_it() {
    let repository = Repository::new();
    release(&repository, "v0");
    for (tag, content) in [("v1", "(a,b);"), ("draft", "(a,x);"), ("v2", "(a,c);")] {
        repository.commit("change", &[("t.nwk", content)]);
        repository.git(&format!("tag {tag}"));
    }
    let loaded = with_tags(&repository, "t.nwk", "v*").unwrap();
    assert_says(&notices(&loaded), &["left out 1 tag without this file"]);
    assert_eq!(outline(Ok(loaded)), "v1: (a,b) | v2: (a,c)");
}

#[test]
fn a_folder_that_is_newer_than_all_tags_has_its_own_commits() {
    let repository = Repository::new();
    release(&repository, "v1");
    repository.commit("first", &[("new/a", "1")]);
    repository.commit("elsewhere", &[("other", "1")]);
    repository.commit("second", &[("new/b", "1")]);
    assert_eq!(trees(repository.load("new", Revisions::Tags)), ["(a=1)=1", "(a=1,b=1)=2"]);
}

#[test]
fn a_step_carries_its_commit() {
    let repository = one_file();
    repository.git("tag v1 HEAD~1");
    for (path, revisions, expected) in [
        ("tree.nwk", Revisions::Tags, &["start", "fix", "grow"][..]),
        ("tree.nwk", listed(&["HEAD~2"]), &["fix"]),
        ("", Revisions::Tags, &["rename"]),
        ("", Revisions::Spread(2.try_into().unwrap()), &["start", "grow"]),
    ] {
        let sequence = repository.load(path, revisions).unwrap().sequence;
        let commits: Vec<_> = sequence.steps().iter().map(|step| step.commit().unwrap()).collect();
        assert_eq!(commits.iter().map(|it| it.subject.as_str()).collect::<Vec<_>>(), expected);
        assert_eq!((commits[0].author.as_str(), commits[0].date.len()), ("test", 10));
        repository.git(&format!("cat-file commit {}", commits[0].hash));
    }
}

#[test]
fn the_settings_of_a_user_change_nothing() {
    let repository = one_file();
    repository.git("switch -c side");
    repository.commit("später", &[("tree.nwk", "(a,d);")]);
    repository.git("switch main");
    repository.git("merge --no-ff -m früher side");
    repository.git("tag v1");
    let read = || {
        let spread = Revisions::Spread(3.try_into().unwrap());
        let cases = [("tree.nwk", Revisions::Tags), ("", Revisions::Tags), ("", spread)];
        cases.map(|(path, revisions)| repository.load(path, revisions).unwrap().sequence)
    };
    let usual = read();
    for setting in [
        "log.diffMerges dense-combined",
        "log.follow true",
        "log.showRoot false",
        "i18n.logOutputEncoding UTF-16",
        "core.abbrev 20",
        "color.ui always",
        "diff.orderFile missing",
        "diff.renames false",
        "tag.sort -refname",
    ] {
        repository.git(&format!("config -- {setting}"));
    }
    assert_eq!(read(), usual);
}
