//! The content of one version of one file.

use std::path::Path;

use super::program::Git;
use crate::{MAX_FILE_BYTES, error::Problem};

/// How the few lines start that Git LFS commits in place of a file.
const LFS_POINTER: &[u8] = b"version https://git-lfs.github.com/spec/";

/// The content that has this hash, as it was committed.
pub(super) fn read(repository: &Path, hash: &str) -> Result<Vec<u8>, Problem> {
    let size = match Git::new(repository, &["cat-file", "-s", hash]).text() {
        Err(Problem::Git(_)) => Err(Problem::Unusable(
            "this clone lacks the content of this version, as a partial clone does, and nothing \
             is fetched; use a full clone"
                .into(),
        )),
        size => size,
    }?;
    if size.parse().is_ok_and(|size: u64| size > MAX_FILE_BYTES) {
        return Err(Problem::FileTooLarge);
    }
    let bytes = Git::new(repository, &["cat-file", "blob", hash]).bytes()?;
    if bytes.starts_with(LFS_POINTER) {
        return Err(Problem::Unsupported(
            "a pointer to Git LFS, not the file; check the versions out and give them as files",
        ));
    }
    Ok(bytes)
}
