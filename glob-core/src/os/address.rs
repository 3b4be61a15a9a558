//! Opens an entry or asks for its type, through its directory's handle or by its path.

use std::ffi::OsStr;
use std::path::Path;
use std::{fs, io};

use glob_layout::walk::Symlinks;
use walkdir::OpenOptions;
use walkdir::cursor::Dir;

use super::io_error;
use super::path_rules::openable;
use crate::FileType;

/// What a directory is opened for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Listing,
    /// Looking names up in it. On some systems, that needs no permission to read the directory.
    Lookup,
}

/// How the system is to find an entry.
#[derive(Clone, Copy)]
pub enum Address<'a> {
    /// By its name in an open directory.
    In(&'a Dir, &'a OsStr),
    Path(&'a Path),
}

impl Address<'_> {
    pub fn open(self, access: Access, symlinks: Symlinks) -> io::Result<Dir> {
        let mut options = OpenOptions::new();
        configure(options.read(true), access, symlinks);
        // On Unix, the call that opens the directory refuses a symlink. Elsewhere we must ask
        // first.
        if !cfg!(unix) && symlinks == Symlinks::NotFollowed && !self.file_type(symlinks)?.is_dir() {
            return Err(io::ErrorKind::NotADirectory.into());
        }
        match self {
            Self::In(parent, name) => parent.open_dir_with(name, &options),
            Self::Path(path) => Dir::open_with(openable(path), &options),
        }
    }

    /// Opens an entry that has just been found to be a regular file.
    #[cfg(feature = "ignore")]
    pub fn open_file(self, symlinks: Symlinks) -> io::Result<fs::File> {
        let mut options = OpenOptions::new();
        configure(options.read(true), Access::Listing, symlinks);
        match self {
            Self::In(parent, name) => parent.open_file_with(name, &options),
            Self::Path(path) => fs::File::open(path),
        }
    }

    pub fn file_type(self, symlinks: Symlinks) -> io::Result<FileType> {
        let by_path = |metadata: fs::Metadata| FileType::from(metadata.file_type());
        let by_handle = |metadata: walkdir::Metadata| FileType::from_walkdir(metadata.file_type());
        match (self, symlinks) {
            (Self::In(parent, name), Symlinks::Followed) => parent.metadata(name).map(by_handle),
            (Self::In(parent, name), _) => parent.symlink_metadata(name).map(by_handle),
            (Self::Path(path), Symlinks::Followed) => openable(path).metadata().map(by_path),
            (Self::Path(path), _) => openable(path).symlink_metadata().map(by_path),
        }
    }
}

#[cfg(unix)]
fn configure(options: &mut OpenOptions, access: Access, symlinks: Symlinks) {
    use walkdir::os::unix::OpenOptionsExt;
    #[cfg(any(target_os = "linux", target_os = "android"))]
    const LOOKUP: i32 = libc::O_PATH;
    #[cfg(not(any(target_os = "linux", target_os = "android")))]
    const LOOKUP: i32 = 0;
    options.custom_flags(
        if access == Access::Lookup { LOOKUP } else { 0 }
            | if symlinks == Symlinks::NotFollowed { libc::O_NOFOLLOW } else { 0 },
    );
}

#[cfg(not(unix))]
fn configure(_: &mut OpenOptions, _: Access, _: Symlinks) {}

/// Whether `path` leads to a directory. A missing entry is no error.
pub fn is_directory(path: &Path) -> io::Result<bool> {
    let file_type = io_error::unless_absent(Address::Path(path).file_type(Symlinks::Followed))?;
    Ok(file_type == Some(FileType::Directory))
}
