//! How the system reads the text of a path. Nothing here makes a system call.

use std::ffi::{OsStr, OsString};
use std::path::Path;

/// Whether a successful lookup shows that an entry has that very name, apart from case. Windows
/// also finds an entry by its short name, or by its name with dots and spaces after it.
pub const CAN_LOOK_UP: bool = cfg!(unix);

/// Whether `..` after a symlink is the parent of the symlink's target. Windows just removes the
/// last name from the path.
pub const DOTS_FOLLOW_SYMLINKS: bool = cfg!(unix);

/// Whether an entry can be called `name`. On Windows, text with a colon names a drive or a stream.
pub fn can_be_a_name(name: &OsStr) -> bool {
    !cfg!(windows) || !name.as_encoded_bytes().contains(&b':')
}

/// Whether `name` could be one of Windows' short names, such as `PROGRA~1`, which no listing shows.
pub fn may_be_a_short_name(name: &OsStr) -> bool {
    cfg!(windows) && name.as_encoded_bytes().contains(&b'~')
}

/// `path`, or `.` if it is empty. The system can't open the empty path.
pub fn openable(path: &Path) -> &Path {
    if path.as_os_str().is_empty() { ".".as_ref() } else { path }
}

/// `path`, ready for a name to be appended.
pub fn with_separator(path: &Path) -> OsString {
    if path.as_os_str().is_empty() { OsString::new() } else { path.join("").into() }
}

/// Appends each of `names` to `text`, with `separator` after each.
pub fn push_names<'a>(
    text: &mut OsString,
    names: impl IntoIterator<Item = &'a OsStr>,
    separator: u8,
) {
    let separator = char::from(separator).to_string();
    for name in names {
        text.extend([name, separator.as_ref()]);
    }
}
