//! Reads the entries of one directory, in as few system calls as the platform allows.

// `--cfg glob_portable` selects the listing of the other systems on Linux too, to test it there.
#[cfg_attr(
    all(any(target_os = "linux", target_os = "android"), not(glob_portable)),
    path = "linux.rs"
)]
mod portable;

pub use portable::{Buffer, Listing};
use walkdir::cursor::Dir;

/// How a walker holds one of the directories that it is inside.
pub enum Handle {
    /// The directory is being listed.
    Listing(Listing),
    /// The listing is over, and is kept for its handle.
    Listed(Listing),
    /// The directory is open, but not for listing.
    Open(Dir),
    /// The directory was closed, to stay under the limit on open files.
    Closed,
    /// The directory was never opened, so its entries are found by their paths. Either permission
    /// was denied, or its only entries that can match are files that have been looked up.
    Unopened,
}

impl Handle {
    pub fn get(&self) -> Option<&Dir> {
        match self {
            Self::Listing(listing) | Self::Listed(listing) => Some(listing.directory()),
            Self::Open(handle) => Some(handle),
            Self::Closed | Self::Unopened => None,
        }
    }

    pub fn is_listing(&self) -> bool {
        matches!(self, Self::Listing(_))
    }
}
