//! Finds a few names in a directory without listing it.

use std::ffi::{OsStr, OsString};
use std::io;
use std::path::{Path, PathBuf};

use glob_layout::walk::{Case, Symlinks};
use walkdir::cursor::Dir;

use crate::FileType;
use crate::filter::literals::Literals;
use crate::os::address::Address;
use crate::os::case::{differ_in_case_at_most, other_case};
use crate::os::identity::Identity;
use crate::os::io_error;

/// The names and types of some entries of one directory.
pub type Entries = Vec<(OsString, FileType)>;

#[derive(Clone, Default)]
pub struct Lookup {
    /// The devices that are known to respect case.
    case_sensitive_devices: Vec<u64>,
    /// The memory for the path that is looked up.
    path: PathBuf,
}

impl Lookup {
    /// The entries of the directory `handle` that have one of these `names`, in the same order. If
    /// `child` is given, they are the entries of that subdirectory.
    ///
    /// Returns `None` if the directory must be listed after all. That is so if a lookup fails, or
    /// if the file system may ignore case, because the entry's real name could then differ from
    /// ours.
    pub fn find(
        &mut self,
        handle: &Dir,
        child: Option<&OsStr>,
        names: &[String],
    ) -> Option<Entries> {
        let mut look_up = |name: &str| {
            self.path.clear();
            self.path.extend(child.into_iter().chain([name.as_ref()]));
            io_error::unless_absent(handle.symlink_metadata(&self.path))
        };
        let mut entries = Vec::new();
        for name in names {
            let Some(metadata) = look_up(name).ok()? else { continue };
            let device = Identity::from(&metadata).device;
            if !self.case_sensitive_devices.contains(&device)
                && let Some(other) = other_case(name)
            {
                if look_up(&other).ok()?.is_some() {
                    return None;
                }
                // A directory can be a mount point. Then the lookup tells us nothing about the
                // device that is mounted there. To find that out, we need the handle of its parent.
                if child.is_some() && metadata.is_dir() {
                    return None;
                }
                if !metadata.is_dir() || Identity::of(handle).ok()?.device == device {
                    self.case_sensitive_devices.push(device);
                }
            }
            entries.push((name.into(), FileType::from_walkdir(metadata.file_type())));
        }
        Some(entries)
    }
}

/// The entries that can be found by name in a directory that we have no permission to list.
pub struct PartialListing {
    pub entries: Entries,
    /// Whether some other entry could match too.
    pub is_partial: bool,
}

impl PartialListing {
    pub fn new(directory: &Path, literals: Literals) -> Self {
        let mut entries = Entries::new();
        let mut is_partial = literals.has_wildcard;
        for (mut name, case) in literals.names {
            let path = directory.join(&name);
            if case == Case::Insensitive {
                // Only on Windows is one lookup sure to find the name in any case.
                is_partial |= !cfg!(windows);
                let listed =
                    path.canonicalize().ok().and_then(|real| Some(real.file_name()?.to_owned()));
                name =
                    listed.filter(|listed| differ_in_case_at_most(listed, &name)).unwrap_or(name);
            }
            match Address::Path(&path).file_type(Symlinks::NotFollowed) {
                Ok(file_type) => entries.push((name, file_type)),
                Err(error) => is_partial |= error.kind() != io::ErrorKind::NotFound,
            }
        }
        Self { entries, is_partial }
    }
}
