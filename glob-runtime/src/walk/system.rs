//! Opening and asking about an entry, in the same way on every platform.

use std::ffi::{OsStr, OsString};
use std::path::Path;
use std::{fs, io};

use glob_layout::walk::Links;
use walkdir::OpenOptions;
use walkdir::cursor::Dir;

use super::platform::{self, Access};
use crate::FileType;

/// Whether finding a name shows that an entry is spelled so, case aside. Windows also finds one by
/// its short name, or with dots and spaces after it.
pub const CAN_LOOK_UP: bool = cfg!(unix);

/// Whether the `..` after a link is the parent of its target. Windows takes a name off the path.
pub const DOTS_FOLLOW_LINKS: bool = cfg!(unix);

/// Ours, for one of std's or of walkdir's.
macro_rules! file_type {
    ($theirs:expr) => {
        match $theirs {
            theirs if theirs.is_file() => FileType::File,
            theirs if theirs.is_dir() => FileType::Directory,
            theirs if theirs.is_symlink() => FileType::Symlink,
            _ => FileType::Other,
        }
    };
}

/// How the system is to find an entry.
#[derive(Clone, Copy)]
pub enum Address<'a> {
    In(&'a Dir, &'a OsStr),
    Path(&'a Path),
}

impl Address<'_> {
    pub fn open(self, access: Access, links: Links) -> io::Result<Dir> {
        let mut options = OpenOptions::new();
        platform::configure(options.read(true), access, links);
        // Unix refuses the link as it opens it.
        if !cfg!(unix) && links == Links::NotFollowed && !self.file_type(links)?.is_dir() {
            return Err(io::ErrorKind::NotADirectory.into());
        }
        match self {
            Self::In(parent, name) => parent.open_dir_with(name, &options),
            Self::Path(path) => Dir::open_with(openable(path), &options),
        }
    }

    /// For what has just been found to be a regular file.
    #[cfg(feature = "ignore")]
    pub fn open_file(self) -> io::Result<fs::File> {
        let mut options = OpenOptions::new();
        platform::configure(options.read(true), Access::Listing, Links::NotFollowed);
        match self {
            Self::In(parent, name) => parent.open_file_with(name, &options),
            Self::Path(path) => fs::File::open(path),
        }
    }

    pub fn file_type(self, links: Links) -> io::Result<FileType> {
        let by_path = |found: fs::Metadata| std_file_type(found.file_type());
        let by_handle = |found: walkdir::Metadata| file_type(found.file_type());
        match (self, links) {
            (Self::In(parent, name), Links::Followed) => parent.metadata(name).map(by_handle),
            (Self::In(parent, name), _) => parent.symlink_metadata(name).map(by_handle),
            (Self::Path(path), Links::Followed) => openable(path).metadata().map(by_path),
            (Self::Path(path), _) => openable(path).symlink_metadata().map(by_path),
        }
    }
}

#[inline]
pub fn file_type(file_type: walkdir::FileType) -> FileType {
    file_type!(file_type)
}

pub fn std_file_type(file_type: fs::FileType) -> FileType {
    file_type!(file_type)
}

/// False also if there is nothing at `path`.
pub fn is_directory(path: &Path) -> io::Result<bool> {
    match Address::Path(path).file_type(Links::Followed) {
        Err(error) if is_absent(&error) => Ok(false),
        found => found.map(FileType::is_dir),
    }
}

/// Whether `error` means only that there is nothing of the kind at a path, or no longer is.
pub fn is_absent(error: &io::Error) -> bool {
    use io::ErrorKind::{InvalidFilename, NotADirectory, NotFound};
    matches!(error.kind(), NotFound | NotADirectory | InvalidFilename) || platform::is_going(error)
}

/// On Windows, what has a colon is a drive or a stream.
pub fn can_be_a_name(name: &OsStr) -> bool {
    !cfg!(windows) || !name.as_encoded_bytes().contains(&b':')
}

/// Whether `name` could be one like Windows' `PROGRA~1`, which no listing shows.
pub fn may_be_a_short_name(name: &OsStr) -> bool {
    cfg!(windows) && name.as_encoded_bytes().contains(&b'~')
}

/// The path to open for `path`, which may be empty.
pub fn openable(path: &Path) -> &Path {
    if path.as_os_str().is_empty() { ".".as_ref() } else { path }
}

/// `path`, ready for a name to be appended.
pub fn with_separator(path: &Path) -> OsString {
    if path.as_os_str().is_empty() { OsString::new() } else { path.join("").into() }
}
