//! Finds the git directories of a work tree, and reads files with a limit on their size.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// The limit on the size of any file that is read.
const MAX_BYTES: u64 = 64 << 20;

pub struct Repository {
    /// The top of the work tree.
    pub top: PathBuf,
    /// The git directory of this work tree, which is usually `.git`.
    pub directory: PathBuf,
    /// The git directory that all work trees of the repository share. It is usually `directory`.
    pub common: PathBuf,
}

impl Repository {
    /// The repository whose work tree starts at `top`. Returns `None` if there is no `.git` there,
    /// or if git wouldn't accept it as a repository.
    pub fn at(top: &Path) -> Option<Self> {
        Self::locate(top).filter(|repository| {
            repository.head().symlink_metadata().is_ok()
                && ["objects", "refs"].iter().all(|name| repository.common.join(name).is_dir())
        })
    }

    /// Where the git directories of a work tree at `top` would be, whether or not they exist.
    /// Returns `None` if `.git` is a file that names no directory.
    pub fn locate(top: &Path) -> Option<Self> {
        let dot_git = top.join(".git");
        // In a submodule or a linked work tree, `.git` is a file that names the git directory.
        let directory = match first_line(&dot_git) {
            Some(line) => top.join(path_from(line.strip_prefix(b"gitdir: ")?)),
            None => dot_git,
        };
        let common = match first_line(&directory.join("commondir")) {
            Some(line) => directory.join(path_from(&line)),
            None => directory.clone(),
        };
        Some(Self { top: top.to_owned(), directory, common })
    }

    pub fn head(&self) -> PathBuf {
        self.directory.join("HEAD")
    }

    /// The branch that `HEAD` names. `None` if it is detached.
    pub fn branch(&self) -> Option<Vec<u8>> {
        Some(first_line(&self.head())?.strip_prefix(b"ref: refs/heads/")?.into())
    }
}

fn first_line(path: &Path) -> Option<Vec<u8>> {
    let Ok(Some(content)) = read(path) else { return None };
    Some(content.split(|byte| matches!(byte, b'\n' | b'\r')).next()?.into())
}

/// Returns `None` if there is no regular file at `path`. Opening anything else, such as a named
/// pipe, could block for ever.
pub fn read(path: &Path) -> io::Result<Option<Vec<u8>>> {
    use io::ErrorKind::{NotADirectory, NotFound};
    match path.metadata() {
        Ok(metadata) if metadata.is_file() => read_all(&File::open(path)?).map(Some),
        Err(error) if !matches!(error.kind(), NotFound | NotADirectory) => Err(error),
        _ => Ok(None),
    }
}

/// Reads `file` to its end, or fails if it is larger than [`MAX_BYTES`].
pub fn read_all(file: &File) -> io::Result<Vec<u8>> {
    // Nearly every file fits in the first read, which saves asking the system for its size.
    const FIRST_READ: usize = 4096;
    let mut content = Vec::with_capacity(FIRST_READ);
    if file.take(FIRST_READ as u64).read_to_end(&mut content)? < FIRST_READ {
        return Ok(content);
    }
    if file.metadata()?.len() <= MAX_BYTES {
        file.take(MAX_BYTES).read_to_end(&mut content)?;
        // The file may have grown since its size was checked.
        if content.len() as u64 <= MAX_BYTES {
            return Ok(content);
        }
    }
    Err(io::Error::new(io::ErrorKind::FileTooLarge, "it is larger than the limit of 64 MiB"))
}

#[cfg(unix)]
pub fn path_from(bytes: &[u8]) -> PathBuf {
    <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into()
}

#[cfg(not(unix))]
pub fn path_from(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}
