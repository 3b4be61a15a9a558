//! Windows' hidden attribute.

use std::path::Path;

/// Whether the entry at `path` exists and has the attribute. A symlink isn't followed.
#[cfg(windows)]
pub fn has_attribute(path: &Path) -> bool {
    use std::os::windows::fs::MetadataExt;
    const FILE_ATTRIBUTE_HIDDEN: u32 = 2;
    path.symlink_metadata().is_ok_and(|entry| entry.file_attributes() & FILE_ATTRIBUTE_HIDDEN != 0)
}

#[cfg(not(windows))]
pub fn has_attribute(_: &Path) -> bool {
    false
}
