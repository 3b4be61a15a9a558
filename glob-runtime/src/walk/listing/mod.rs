//! Reads the entries of one directory, in as few system calls as the platform allows.

#[cfg_attr(any(target_os = "linux", target_os = "android"), path = "linux.rs")]
mod portable;

pub use portable::{Buffer, Listing};
