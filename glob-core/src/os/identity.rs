//! Tells directories apart by their device and inode numbers.

use std::io;

use walkdir::Metadata;
use walkdir::cursor::Dir;

/// Directories with different identities are distinct. On some file systems, distinct directories
/// can also have the same identity.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Identity {
    pub device: u64,
    number: u64,
}

impl Identity {
    pub fn of(directory: &Dir) -> io::Result<Self> {
        directory.self_metadata().map(|metadata| Self::from(&metadata))
    }
}

impl From<&Metadata> for Identity {
    #[cfg(unix)]
    fn from(metadata: &Metadata) -> Self {
        use walkdir::os::unix::MetadataExt;
        Self { device: metadata.dev(), number: metadata.ino() }
    }

    #[cfg(windows)]
    fn from(metadata: &Metadata) -> Self {
        use walkdir::os::windows::MetadataExt;
        let device = metadata.volume_serial_number().unwrap_or(0).into();
        Self { device, number: metadata.file_index().unwrap_or(0) }
    }

    #[cfg(not(any(unix, windows)))]
    fn from(_: &Metadata) -> Self {
        Self::default()
    }
}
