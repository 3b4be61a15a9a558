//! Finds a few names in a directory without listing it.

use std::ffi::OsString;
use std::io;
use std::path::Path;

use glob_layout::walk::{Case, Links};
use walkdir::cursor::Dir;

use super::disk;
use super::platform::Identity;
use super::system::{self, Address};
use crate::FileType;
use crate::case::differ_in_case_at_most;
use crate::position::literals::Literals;

/// Entries by name, in order.
pub type Found = Vec<(OsString, FileType)>;

#[derive(Clone, Default)]
pub struct Lookup {
    /// The devices that are known to heed case.
    exact_devices: Vec<u64>,
}

impl Lookup {
    /// Those of `names` that are there. `None` if the directory must be listed after all: a lookup
    /// failed, or the file system may ignore case, so that a name found need not be the entry's own.
    pub fn find(&mut self, handle: &Dir, names: &[String]) -> Option<Found> {
        let find = |name: &str| match handle.symlink_metadata(name) {
            Err(error) if system::is_absent(&error) => Some(None),
            found => found.ok().map(Some),
        };
        let mut found = Vec::new();
        for name in names {
            let Some(metadata) = find(name)? else { continue };
            let device = Identity::from(&metadata).device;
            if !self.exact_devices.contains(&device)
                && let Some(other) = disk::other_case(name)
            {
                if find(&other)?.is_some() {
                    return None;
                }
                // The entry may be where another device is mounted, and say nothing of that one.
                if !metadata.is_dir() || Identity::of(handle).ok()?.device == device {
                    self.exact_devices.push(device);
                }
            }
            found.push((name.into(), system::file_type(metadata.file_type())));
        }
        Some(found)
    }
}

/// What can be found in a directory that can't be listed, and whether that may miss a match.
pub struct Unlisted {
    pub found: Found,
    pub is_partial: bool,
}

impl Unlisted {
    pub fn find(directory: &Path, literals: Literals) -> Self {
        let (mut found, mut is_partial) = (Found::new(), literals.has_wildcard);
        for (mut name, case) in literals.of_entries() {
            let path = directory.join(&name);
            if case == Case::Insensitive {
                // Only Windows is sure to find each spelling by one.
                is_partial |= !cfg!(windows);
                let listed =
                    path.canonicalize().ok().and_then(|real| Some(real.file_name()?.to_owned()));
                name = listed.filter(|own| differ_in_case_at_most(own, &name)).unwrap_or(name);
            }
            match Address::Path(&path).file_type(Links::NotFollowed) {
                Ok(file_type) => found.push((name, file_type)),
                Err(error) => is_partial |= error.kind() != io::ErrorKind::NotFound,
            }
        }
        Self { found, is_partial }
    }
}
