//! The calls to the file system that differ between platforms.

use std::io;

use glob_layout::walk::Links;
use walkdir::cursor::Dir;
use walkdir::{Metadata, OpenOptions};

/// What a directory is opened for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Access {
    Listing,
    /// Finding names in it, which on some systems takes no permission to read it.
    Lookup,
}

/// Directories that differ in this are distinct. Not every file system holds to the converse.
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

#[cfg(unix)]
pub fn configure(options: &mut OpenOptions, access: Access, links: Links) {
    use walkdir::os::unix::OpenOptionsExt;
    #[cfg(any(target_os = "linux", target_os = "android"))]
    const LOOKUP: i32 = libc::O_PATH;
    #[cfg(not(any(target_os = "linux", target_os = "android")))]
    const LOOKUP: i32 = 0;
    options.custom_flags(
        if access == Access::Lookup { LOOKUP } else { 0 }
            | if links == Links::NotFollowed { libc::O_NOFOLLOW } else { 0 },
    );
}

#[cfg(not(unix))]
pub fn configure(_: &mut OpenOptions, _: Access, _: Links) {}

/// The system's codes for a link that was refused or leads round to itself, and for an entry that
/// is on its way out: that of a process which has ended, or one that waits to be deleted.
#[cfg(unix)]
const CODES: Option<[i32; 2]> = Some([libc::ELOOP, libc::ESRCH]);
#[cfg(windows)]
const CODES: Option<[i32; 2]> = {
    const ERROR_CANT_RESOLVE_FILENAME: i32 = 1921;
    const ERROR_DELETE_PENDING: i32 = 303;
    Some([ERROR_CANT_RESOLVE_FILENAME, ERROR_DELETE_PENDING])
};
#[cfg(not(any(unix, windows)))]
const CODES: Option<[i32; 2]> = None;

pub fn is_link_error(error: &io::Error) -> bool {
    CODES.is_some_and(|[of_link, _]| error.raw_os_error() == Some(of_link))
}

pub fn is_going(error: &io::Error) -> bool {
    CODES.is_some_and(|[_, going]| error.raw_os_error() == Some(going))
}
