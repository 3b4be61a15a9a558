//! Temporary directory trees for the examples in the documentation.
//!
//! Readers see the calls but not this code, so each name must explain itself.

use std::fs;
use std::ops::Deref;
use std::path::{MAIN_SEPARATOR, Path};

use glob_runtime::{Entry, WalkError};
use tempfile::TempDir;

/// A temporary directory, which is removed when this is dropped.
pub struct Tree(TempDir);

/// Makes a directory that holds these empty files. A path that ends in `/` is a directory.
pub fn tree<const N: usize>(paths: [&str; N]) -> Tree {
    let tree = Tree(tempfile::tempdir().unwrap());
    paths.into_iter().fold(tree, |tree, path| tree.with_file(path, ""))
}

/// Makes a [`tree`] with a `.git` that git would accept.
pub fn git_repository<const N: usize>(paths: [&str; N]) -> Tree {
    let tree = tree(paths).with_file(".git/HEAD", "ref: refs/heads/main\n");
    tree.with_file(".git/objects/", "").with_file(".git/refs/", "")
}

/// The relative paths of a walk's entries, in the walk's order and with `/` on every system.
pub fn paths(walk: impl IntoIterator<Item = Result<Entry, WalkError>>) -> Vec<String> {
    let text = |entry: Entry| entry.relative_path().to_str().unwrap().replace(MAIN_SEPARATOR, "/");
    walk.into_iter().map(Result::unwrap).map(text).collect()
}

impl Tree {
    /// Adds a file with this content, and any directories above it.
    pub fn with_file(self, path: &str, content: &str) -> Self {
        let (directory, name) = path.rsplit_once('/').unwrap_or(("", path));
        fs::create_dir_all(self.join(directory)).unwrap();
        if !name.is_empty() {
            fs::write(self.join(path), content).unwrap();
        }
        self
    }
}

impl Deref for Tree {
    type Target = Path;

    fn deref(&self) -> &Path {
        self.0.path()
    }
}

impl AsRef<Path> for Tree {
    fn as_ref(&self) -> &Path {
        self
    }
}
