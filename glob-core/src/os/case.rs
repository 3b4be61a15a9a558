//! Compares names as a file system that ignores case does.

use std::ffi::OsStr;

use glob_layout::walk::Case;

/// `Insensitive` only on systems that are sure to ignore the case of names.
pub const NATIVE_CASE: Case = if cfg!(windows) { Case::Insensitive } else { Case::Sensitive };

/// `name` with the case of some letters changed. `None` if it has no letter with two cases.
#[cfg(feature = "walk")]
pub fn other_case(name: &str) -> Option<String> {
    let changes =
        [str::to_ascii_uppercase, str::to_ascii_lowercase, str::to_lowercase, str::to_uppercase];
    changes.into_iter().map(|change| change(name)).find(|other| other != name)
}

/// Whether two names are equal if case is ignored. False if either isn't UTF-8.
pub fn differ_in_case_at_most(left: &OsStr, right: &OsStr) -> bool {
    left.to_str().zip(right.to_str()).is_some_and(|(left, right)| {
        left.chars().count() == right.chars().count()
            && left.chars().zip(right.chars()).all(|(left, right)| is_same_letter(left, right))
    })
}

/// Whether two characters are equal if case is ignored.
pub fn is_same_letter(left: char, right: char) -> bool {
    left.to_lowercase().eq(right.to_lowercase()) || left.to_uppercase().eq(right.to_uppercase())
}
