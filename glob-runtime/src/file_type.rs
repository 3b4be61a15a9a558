//! The kinds of entry in a directory.
#![cfg_attr(not(feature = "walk"), allow(dead_code, reason = "positions know only two"))]

/// What an [`Entry`](crate::Entry) is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FileType {
    /// A regular file.
    File,
    /// A directory.
    Directory,
    /// A link that the walk doesn't follow, or that leads nowhere.
    Symlink,
    /// Anything else, such as a socket or a device.
    Other,
}

impl FileType {
    /// Whether this is a regular file.
    #[must_use]
    pub fn is_file(self) -> bool {
        self == Self::File
    }

    /// Whether this is a directory.
    #[must_use]
    pub fn is_dir(self) -> bool {
        self == Self::Directory
    }

    /// Whether this is a link.
    #[must_use]
    pub fn is_symlink(self) -> bool {
        self == Self::Symlink
    }
}
