//! Reads the entries of one directory, in as few system calls as the platform allows.

// `--cfg glob_portable` selects the listing of the other systems on Linux too, to test it there.
#[cfg_attr(
    all(any(target_os = "linux", target_os = "android"), not(glob_portable)),
    path = "linux.rs"
)]
mod portable;

pub use portable::{Buffer, Listing};

/// How the entries of a directory that is being entered can be found.
#[cfg_attr(not(feature = "ignore"), expect(dead_code, reason = "only ignore files are looked for"))]
pub enum Contents<'a> {
    /// None has been taken yet.
    Listing(&'a mut Listing),
    /// By name, through the handle or else by their paths.
    Lookup(Option<&'a walkdir::cursor::Dir>),
}
