//! Finds a few names in a directory without listing it.

use walkdir::cursor::Dir;

use super::system;
use crate::FileType;

#[derive(Clone, Default)]
pub struct Lookup {
    /// The devices that are known to heed case.
    exact_devices: Vec<u64>,
}

impl Lookup {
    /// Those of `names` that are there. `None` if the directory must be listed after all: a lookup
    /// failed, or the file system may ignore case, so that a name found need not be the entry's own.
    pub fn find<'a>(
        &mut self,
        handle: &Dir,
        names: &'a [String],
    ) -> Option<Vec<(&'a str, FileType)>> {
        let find = |name: &str| match handle.symlink_metadata(name) {
            Err(error) if system::is_absent(&error) => Some(None),
            found => found.ok().map(Some),
        };
        let mut found = Vec::new();
        for name in names {
            let Some(metadata) = find(name)? else { continue };
            let device = system::device(&metadata);
            if !self.exact_devices.contains(&device)
                && name.contains(|c: char| c.is_ascii_alphabetic())
            {
                let flip =
                    |c: char| if c.is_ascii_alphabetic() { char::from(c as u8 ^ 0x20) } else { c };
                if find(&name.chars().map(flip).collect::<String>())?.is_some() {
                    return None;
                }
                // The entry may be where another device is mounted, and say nothing of that one.
                if !metadata.is_dir() || system::device(&handle.self_metadata().ok()?) == device {
                    self.exact_devices.push(device);
                }
            }
            found.push((name.as_str(), system::file_type(metadata.file_type())));
        }
        Some(found)
    }
}
