//! The calls to the file system that differ between platforms.

use std::io;

use glob_layout::walk::Links;

use crate::FileType;

/// What a directory is opened for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Listing,
    /// Finding names in it, which takes no permission to read it.
    Lookup,
}

#[inline]
pub fn file_type(file_type: walkdir::FileType) -> FileType {
    match file_type {
        _ if file_type.is_file() => FileType::File,
        _ if file_type.is_dir() => FileType::Directory,
        _ if file_type.is_symlink() => FileType::Symlink,
        _ => FileType::Other,
    }
}

/// Whether `error` means only that there is nothing of the kind at a path, or no longer is.
pub fn is_absent(error: &io::Error) -> bool {
    use io::ErrorKind::{InvalidFilename, NotADirectory, NotFound};
    matches!(error.kind(), NotFound | NotADirectory | InvalidFilename)
}

pub use platform::*;

#[cfg(unix)]
mod platform {
    use std::ffi::{OsStr, OsString};
    use std::io;
    use std::os::unix::ffi::OsStringExt;
    use std::path::Path;

    use walkdir::OpenOptions;
    use walkdir::cursor::Dir;
    use walkdir::os::unix::{MetadataExt, OpenOptionsExt};

    use super::{Access, Links};

    /// Whether finding a name shows that an entry is spelled so, case aside.
    pub const CAN_LOOK_UP: bool = true;

    /// What tells one directory from another.
    #[derive(Clone, PartialEq, Eq)]
    pub struct Identity(u64, u64);

    pub fn identity(directory: &Dir, _path: &Path) -> io::Result<Identity> {
        directory.self_metadata().map(|metadata| Identity(metadata.dev(), metadata.ino()))
    }

    pub fn device(metadata: &walkdir::Metadata) -> u64 {
        metadata.dev()
    }

    pub fn open(
        parent: Option<&Dir>,
        name: &OsStr,
        access: Access,
        links: Links,
    ) -> io::Result<Dir> {
        #[cfg(any(target_os = "linux", target_os = "android"))]
        const LOOKUP: i32 = libc::O_PATH;
        #[cfg(not(any(target_os = "linux", target_os = "android")))]
        const LOOKUP: i32 = 0;
        let mut options = OpenOptions::new();
        options.read(true).custom_flags(
            if access == Access::Lookup { LOOKUP } else { 0 }
                | if links == Links::NotFollowed { libc::O_NOFOLLOW } else { 0 },
        );
        match parent {
            Some(parent) => parent.open_dir_with(name, &options),
            None => Dir::open_with(name, &options),
        }
    }

    /// Whether `error` comes from a link: one that was refused, or that leads round to itself.
    pub fn is_link_error(error: &io::Error) -> bool {
        error.raw_os_error() == Some(libc::ELOOP)
    }

    #[inline]
    pub fn truncate(path: &mut OsString, length: usize) {
        let mut bytes = std::mem::take(path).into_vec();
        bytes.truncate(length);
        *path = OsString::from_vec(bytes);
    }
}

#[cfg(not(unix))]
mod platform {
    use std::ffi::{OsStr, OsString};
    use std::io;
    use std::path::{Path, PathBuf};

    use walkdir::cursor::Dir;

    use super::{Access, Links};

    /// Windows also finds an entry by its short name, or with dots and spaces after it.
    pub const CAN_LOOK_UP: bool = false;

    #[derive(Clone, PartialEq, Eq)]
    pub struct Identity(PathBuf);

    pub fn identity(_directory: &Dir, path: &Path) -> io::Result<Identity> {
        path.canonicalize().map(Identity)
    }

    pub fn device(_metadata: &walkdir::Metadata) -> u64 {
        0
    }

    pub fn open(
        parent: Option<&Dir>,
        name: &OsStr,
        _access: Access,
        links: Links,
    ) -> io::Result<Dir> {
        let Some(parent) = parent else { return Dir::open(name) };
        if links == Links::NotFollowed && !parent.symlink_metadata(name)?.is_dir() {
            return Err(io::ErrorKind::NotADirectory.into());
        }
        parent.open_dir(name)
    }

    pub fn is_link_error(_error: &io::Error) -> bool {
        false
    }

    pub fn truncate(path: &mut OsString, length: usize) {
        *path = crate::raw::slice_os(path, 0..length.min(path.len())).to_owned();
    }
}
