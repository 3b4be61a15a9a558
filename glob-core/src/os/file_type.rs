//! The kinds of entry in a directory.
#![cfg_attr(not(feature = "walk"), allow(dead_code, reason = "only walks use symlinks and others"))]

/// Whether a path is a file, a directory, a symlink or something else.
///
/// A walk's [`Entry`](crate::Entry) has one. Unlike [`std::fs::FileType`], you can also make one
/// yourself, for a path that doesn't exist.
///
/// ```
/// use glob_runtime::{FileType, glob};
///
/// let root = example::tree(["src/lib.rs"]);
///
/// let types = glob!("**/*").walk(&root).flatten().map(|entry| entry.file_type());
/// assert!(types.eq([FileType::Directory, FileType::File]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FileType {
    /// A regular file.
    File,
    /// A directory.
    Directory,
    /// A symbolic link that the walk doesn't follow, or whose target is missing.
    Symlink,
    /// Anything else, such as a socket or a device.
    Other,
}

impl FileType {
    /// Returns true if this is a regular file.
    #[must_use]
    pub fn is_file(self) -> bool {
        self == Self::File
    }

    /// Returns true if this is a directory.
    #[must_use]
    pub fn is_dir(self) -> bool {
        self == Self::Directory
    }

    /// Returns true if this is a symbolic link that wasn't followed.
    #[must_use]
    pub fn is_symlink(self) -> bool {
        self == Self::Symlink
    }
}

/// The file types of std and walkdir have the same methods, but share no trait.
#[cfg(feature = "walk")]
macro_rules! convert {
    ($file_type:ident) => {
        if $file_type.is_file() {
            FileType::File
        } else if $file_type.is_dir() {
            FileType::Directory
        } else if $file_type.is_symlink() {
            FileType::Symlink
        } else {
            FileType::Other
        }
    };
}

#[cfg(feature = "walk")]
impl FileType {
    #[inline]
    pub(crate) fn from_walkdir(file_type: walkdir::FileType) -> Self {
        convert!(file_type)
    }
}

/// Converts the type that [`std::fs::Metadata`] or [`std::fs::DirEntry`] gives.
///
/// ```
/// use glob_runtime::FileType;
///
/// assert_eq!(FileType::from(std::fs::metadata(".")?.file_type()), FileType::Directory);
/// # Ok::<(), std::io::Error>(())
/// ```
#[cfg(feature = "walk")]
impl From<std::fs::FileType> for FileType {
    fn from(file_type: std::fs::FileType) -> Self {
        convert!(file_type)
    }
}
