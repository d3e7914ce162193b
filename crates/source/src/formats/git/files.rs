//! The files of a commit as a tree, with the record of which file became which.

use std::path::{Path, PathBuf};

use treelapse_tree::{ChildOrder, Identity, Naming, PathBuilder, Replacement, Tree};

use super::{
    entry::{entries, path_text},
    program::Git,
    renames::{Renames, Search},
};
use crate::{
    context::Context,
    error::ProblemAt,
    formats::{
        found::{add_path, finish_paths},
        siblings,
    },
    input::{Content, Input},
    notice::{Notice, NoticeKind},
    options::InputFormat,
    text::normalised,
};

/// The evidence of each line of the record.
const EVIDENCE: &str = "git's renames";

/// The files of a commit, or of a folder in one, with their sizes. A submodule has no size.
pub(crate) fn read(
    repository: &Path,
    hash: &str,
    context: &mut Context<'_>,
) -> Result<Tree, ProblemAt> {
    let listing = Git::new(repository, &["ls-tree", "-r", "-l", "-z", hash]).bytes()?;
    // Sums over only some of the files would be wrong, and would look like growth.
    let has_sizes = entries(&listing).all(|entry| entry.kind != "blob" || entry.size.is_some());
    if !has_sizes {
        context.note(
            "sizes are left out, since this clone lacks the contents of files, as a partial clone \
             does, and nothing is fetched",
        );
    }
    let mut builder = PathBuilder::new();
    for entry in entries(&listing) {
        add_path(&mut builder, path_text(entry.path).split('/'), entry.size.filter(|_| has_sizes))?;
    }
    context.set_form(InputFormat::Git);
    context.describe("the files of a commit");
    context.count_rows(entries(&listing).count());
    let mut tree = finish_paths(builder, ChildOrder::Label, context)?;
    siblings::declare_unordered(&mut tree, context);
    tree.declare_identity(Identity::Files);
    Ok(tree)
}

/// Puts git's renames in the record of each step that is a commit after another.
#[derive(Debug, Default)]
pub(crate) struct Recorder {
    /// The repository and the hash of the step before.
    last: Option<(PathBuf, String)>,
    /// Which renames could not be looked for.
    pub(crate) notices: Vec<Notice>,
}

impl Recorder {
    /// The tree of the next step that is kept, with its record.
    pub(crate) fn recorded(&mut self, input: &Input<'_>, mut tree: Tree) -> Tree {
        let notice = self.record(input, &mut tree);
        self.notices.extend(notice);
        tree
    }

    fn record(&mut self, input: &Input<'_>, tree: &mut Tree) -> Option<Notice> {
        let Content::Commit(repository, hash) = &input.content else { return None };
        let (its_repository, earlier) = self.last.replace((repository.clone(), hash.clone()))?;
        let cause = match Renames::between(repository, &earlier, hash) {
            Ok(renames) => add_to_record(&renames, tree)?,
            // Two clones may share their objects, but need not.
            Err(_) if *repository != its_repository => {
                "renames from another repository are not followed".to_owned()
            }
            Err(problem) => format!("renames are not followed: {problem}"),
        };
        Some(Notice::about(NoticeKind::Assumed, &input.origin, cause))
    }
}

/// Returns why the record may be incomplete.
fn add_to_record(renames: &Renames, tree: &mut Tree) -> Option<String> {
    for (old, new) in renames.pairs() {
        let (old, new) = (path_text(old), path_text(new));
        let (old, new) = (normalised(&old), normalised(&new));
        tree.add_replacement(Replacement::new(Naming::Path, &old, Some(&new), EVIDENCE));
    }
    let reason = match renames.search {
        Search::Full => return None,
        Search::TooManyFiles => "too many files came and went for git to compare them",
        Search::NoContents => "this clone lacks the contents to compare",
    };
    Some(format!("only unchanged files are followed through renames, since {reason}"))
}
