//! Names that a file system which ignores case takes for one.

use std::ffi::OsStr;

pub fn differ_in_case_at_most(left: &OsStr, right: &OsStr) -> bool {
    left.to_str().zip(right.to_str()).is_some_and(|(left, right)| {
        left.chars().count() == right.chars().count()
            && left.chars().zip(right.chars()).all(|(left, right)| is_same_letter(left, right))
    })
}

/// Whether two characters differ in case at most.
pub fn is_same_letter(left: char, right: char) -> bool {
    left.to_lowercase().eq(right.to_lowercase()) || left.to_uppercase().eq(right.to_uppercase())
}
