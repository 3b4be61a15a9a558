//! Where a work tree keeps what git knows of it.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// For any file that is read whole.
const MOST_BYTES: u64 = 64 << 20;

pub struct Repository {
    pub top: PathBuf,
    /// That of this work tree, and the one that all work trees share. They are usually the same.
    pub directory: PathBuf,
    pub common: PathBuf,
}

impl Repository {
    /// The one whose work tree starts at `top`. A `.git` that git wouldn't take for one makes none.
    pub fn at(top: &Path) -> Option<Self> {
        let own = top.join(".git");
        let directory = match first_line(&own) {
            Some(line) => top.join(path_from(line.strip_prefix(b"gitdir: ")?)),
            None => own,
        };
        directory.join("HEAD").symlink_metadata().ok()?;
        let common = first_line(&directory.join("commondir"));
        let common = common.map_or(directory.clone(), |line| directory.join(path_from(&line)));
        let is_whole = ["objects", "refs"].iter().all(|part| common.join(part).is_dir());
        is_whole.then(|| Self { top: top.to_owned(), directory, common })
    }

    pub fn head(&self) -> Head {
        let line = first_line(&self.directory.join("HEAD")).unwrap_or_default();
        match line.strip_prefix(b"ref: refs/heads/") {
            // No branch can have this name. git writes it so that older versions see a repository.
            Some(b".invalid") => Head::InReftable,
            Some(branch) => Head::Branch(branch.into()),
            None => Head::Detached,
        }
    }
}

/// What is checked out.
pub enum Head {
    Branch(Vec<u8>),
    Detached,
    /// The answer is in git's binary format for references, which this crate doesn't read.
    InReftable,
}

fn first_line(path: &Path) -> Option<Vec<u8>> {
    let content = read(path).ok()??;
    Some(content.split(|byte| matches!(byte, b'\n' | b'\r')).next()?.into())
}

/// `None` if there is no regular file at `path`. Opening anything else could wait for ever.
pub fn read(path: &Path) -> io::Result<Option<Vec<u8>>> {
    use io::ErrorKind::{NotADirectory, NotFound};
    match path.metadata() {
        Ok(found) if found.is_file() => read_all(&File::open(path)?).map(Some),
        Err(error) if !matches!(error.kind(), NotFound | NotADirectory) => Err(error),
        _ => Ok(None),
    }
}

/// Nearly every file fits the first read, so only a longer one is asked for its size.
pub fn read_all(file: &File) -> io::Result<Vec<u8>> {
    const USUAL: usize = 4096;
    let mut content = Vec::with_capacity(USUAL);
    if file.take(USUAL as u64).read_to_end(&mut content)? == USUAL {
        let is_within = file.metadata()?.len() <= MOST_BYTES;
        if !is_within
            || USUAL + file.take(MOST_BYTES).read_to_end(&mut content)? > MOST_BYTES as usize
        {
            let cause = "it is larger than the limit of 64 MiB";
            return Err(io::Error::new(io::ErrorKind::FileTooLarge, cause));
        }
    }
    Ok(content)
}

#[cfg(unix)]
pub fn path_from(bytes: &[u8]) -> PathBuf {
    <std::ffi::OsStr as std::os::unix::ffi::OsStrExt>::from_bytes(bytes).into()
}

#[cfg(not(unix))]
pub fn path_from(bytes: &[u8]) -> PathBuf {
    String::from_utf8_lossy(bytes).into_owned().into()
}
