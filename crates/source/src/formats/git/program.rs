//! Running the `git` program, only ever to read.

use std::{
    ffi::{OsStr, OsString},
    fmt::Display,
    io::{self, Write},
    path::Path,
    process::{Command, Output, Stdio},
    thread,
};

use crate::error::Problem;

/// The variables that would lead git to another repository than the one that it is run in, as they
/// do within a hook. These are git's own `--local-env-vars` less those that carry settings, which
/// git keeps too when it enters a submodule, and the variables that change how a path is taken.
const FOREIGN_VARIABLES: [&str; 17] = [
    "GIT_ALTERNATE_OBJECT_DIRECTORIES",
    "GIT_COMMON_DIR",
    "GIT_CONFIG",
    "GIT_DIR",
    "GIT_GLOB_PATHSPECS",
    "GIT_GRAFT_FILE",
    "GIT_ICASE_PATHSPECS",
    "GIT_IMPLICIT_WORK_TREE",
    "GIT_INDEX_FILE",
    "GIT_NAMESPACE",
    "GIT_NOGLOB_PATHSPECS",
    "GIT_NO_REPLACE_OBJECTS",
    "GIT_OBJECT_DIRECTORY",
    "GIT_PREFIX",
    "GIT_REPLACE_REF_BASE",
    "GIT_SHALLOW_FILE",
    "GIT_WORK_TREE",
];

/// The settings that replace the user's and the repository's. Few are needed, because only git's
/// plumbing commands are run, which ignore the settings of `git log`, `git diff` and `git tag`.
const SETTINGS: [&str; 6] = [
    // This one could run a program that the repository names.
    "core.fsmonitor=false",
    // The short hash is part of a step's name.
    "core.abbrev=auto",
    "core.useReplaceRefs=true",
    // Git compares a larger file as binary, which may change whether it counts as renamed.
    "core.bigFileThreshold=512m",
    "i18n.logOutputEncoding=UTF-8",
    // This keeps a git that is older than GIT_NO_LAZY_FETCH off the network.
    "protocol.allow=never",
];

/// One run of git.
pub(super) struct Git {
    command: Command,
    input: Option<String>,
}

impl Git {
    /// A command such as `ls-tree -r`, to be run in a folder of a repository.
    pub(super) fn new(folder: &Path, arguments: &[&str]) -> Self {
        let mut command = Command::new("git");
        command.args(SETTINGS.iter().flat_map(|setting| ["-c", setting]));
        command.arg("--literal-pathspecs").arg("-C").arg(folder).args(arguments);
        for variable in FOREIGN_VARIABLES {
            command.env_remove(variable);
        }
        // A partial clone would otherwise download every file to learn its size.
        command.env("GIT_NO_LAZY_FETCH", "1");
        // Git's messages become part of ours, and one of them is looked for.
        command.env("LC_ALL", "C");
        command.stdin(Stdio::null());
        Self { command, input: None }
    }

    /// Restricts the command to one path, from the top of the repository.
    pub(super) fn about(mut self, path: &OsStr) -> Self {
        self.command.arg("--").arg(path);
        self
    }

    /// Gives the command these lines on its standard input, which has room for any number of them.
    pub(super) fn fed(self, lines: impl Iterator<Item = impl Display>) -> Self {
        Self { input: Some(lines.map(|line| format!("{line}\n")).collect()), ..self }
    }

    fn run(mut self) -> io::Result<Output> {
        let Some(input) = self.input else { return self.command.output() };
        let piped = self.command.stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = piped.stderr(Stdio::piped()).spawn()?;
        let pipe = child.stdin.take();
        // Git prints while it reads, so one thread that did both could block on a full pipe.
        // Writing fails only if git has ended early, which its status then shows.
        thread::scope(|scope| {
            scope.spawn(move || pipe.map(|mut pipe| pipe.write_all(input.as_bytes())));
            child.wait_with_output()
        })
    }

    /// All that a run printed, if it succeeded.
    pub(super) fn output(self) -> Result<Output, Problem> {
        let output = self.run().map_err(|error| match error.kind() {
            io::ErrorKind::NotFound => Problem::Git("the program is not installed".into()),
            _ => Problem::Io(error),
        })?;
        if output.status.success() {
            return Ok(output);
        }
        let message = String::from_utf8_lossy(&output.stderr);
        let cause = message.split_once("fatal: ").map_or(message.as_ref(), |(_, cause)| cause);
        Err(Problem::Git(cause.trim().to_owned()))
    }

    pub(super) fn bytes(self) -> Result<Vec<u8>, Problem> {
        Ok(self.output()?.stdout)
    }

    /// The output as text, less the line end after it.
    pub(super) fn text(self) -> Result<String, Problem> {
        Ok(String::from_utf8_lossy(&self.bytes()?).trim_end().to_owned())
    }
}

/// The fields of what a command prints with `-z`.
pub(super) fn fields(output: &[u8]) -> impl Iterator<Item = &[u8]> {
    output.split(|&byte| byte == 0).filter(|field| !field.is_empty())
}

/// A path that git printed, in the form in which it can be given back to git.
pub(super) fn path_from(bytes: &[u8]) -> OsString {
    #[cfg(unix)]
    return <OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).to_owned();
    #[cfg(not(unix))]
    return String::from_utf8_lossy(bytes).into_owned().into();
}
