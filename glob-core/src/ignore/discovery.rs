//! Finds the work tree that a directory lies in, as git does.

use std::path::{Path, PathBuf};

use super::config::Environment;
use super::repository::Repository;
use crate::os::lexical::Normalizer;

/// The top of the work tree that holds the directory at `real_path`, which has no symlinks.
pub fn top_of_work_tree(real_path: &Path) -> Option<&Path> {
    let may_cross = Environment::CURRENT.is_true("GIT_DISCOVERY_ACROSS_FILESYSTEM");
    let device = |path: &Path| if may_cross { None } else { device(path) };
    ancestors_on_same_device(real_path, device).find(|top| Repository::at(top).is_some())
}

fn ancestors_on_same_device(
    start: &Path,
    device: impl Fn(&Path) -> Option<u64>,
) -> impl Iterator<Item = &Path> {
    let start_device = device(start);
    start.ancestors().take_while(move |ancestor| device(ancestor) == start_device)
}

#[cfg(unix)]
fn device(path: &Path) -> Option<u64> {
    path.metadata().ok().as_ref().map(std::os::unix::fs::MetadataExt::dev)
}

/// Git for Windows doesn't tell file systems apart.
#[cfg(not(unix))]
fn device(_: &Path) -> Option<u64> {
    None
}

/// What a shell would have in `PWD` after `cd directory`: an absolute path that keeps its symlinks.
/// git knows the top of a work tree by that path as well as by its real path.
///
/// Returns `None` if the directory is missing, or if a `..` after a symlink makes the path lead
/// elsewhere.
pub fn logical_path(directory: &Path) -> Option<PathBuf> {
    let real = crate::os::path_rules::openable(directory).canonicalize().ok()?;
    // `PWD` is stale if the process has changed its directory, so each candidate is checked.
    let from_shell = std::env::var_os("PWD").map(|start| Path::new(&start).join(directory));
    let candidates = from_shell.as_deref().into_iter().chain([directory]);
    candidates
        .filter_map(|path| Normalizer::Absolute.normalize(path))
        .find(|path| path.canonicalize().is_ok_and(|target| target == real))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_search_ends_at_the_first_ancestor_on_another_device() {
        let device = |path: &Path| Some(u64::from(path == Path::new("/a")));
        let searched = Vec::from_iter(ancestors_on_same_device("/a/b/c".as_ref(), device));
        assert_eq!(searched, ["/a/b/c", "/a/b"].map(Path::new));
    }
}
