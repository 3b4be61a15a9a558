//! Matches a whole path as git does: the path is in the set if it or any of its ancestors is.

use crate::matching::machine::Machine;

/// Asking about each ancestor on its own is quickest, but each question may read all the text
/// before it. So a path with more names than this is read once by a cursor, which allocates.
const MAX_ASKED_SEPARATELY: usize = if cfg!(feature = "alloc") { 64 } else { usize::MAX };

/// Whether `path` or a directory above it is in a set.
///
/// `is_in_set` answers for one path as the set's `machine` would, which only a very deep path needs.
/// It is given a directory with its separator.
#[inline]
#[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
pub fn any_ancestor<'a>(
    separators: &[u8],
    machine: impl FnOnce() -> Machine<'a>,
    path: &[u8],
    is_in_set: impl Fn(&[u8]) -> bool,
) -> bool {
    let is_separator = |byte: &u8| separators.contains(byte);
    let mut names = path.split_inclusive(is_separator);
    let mut end = 0;
    for name in names.by_ref().take(MAX_ASKED_SEPARATELY) {
        end += name.len();
        // A root or a doubled separator names no ancestor.
        let is_empty_name = is_separator(&name[0]) && end < path.len();
        if !is_empty_name && is_in_set(&path[..end]) {
            return true;
        }
    }
    #[cfg(feature = "alloc")]
    if names.next().is_some() {
        return with_cursor(&machine(), path);
    }
    false
}

#[cfg(feature = "alloc")]
#[cold]
fn with_cursor(machine: &Machine<'_>, path: &[u8]) -> bool {
    use glob_layout::program::Decision;

    use crate::matching::cursor::PathCursor;
    use crate::os::file_type::FileType;

    let cursor = PathCursor::root(machine).step(machine, Decision::EachAncestor, path);
    cursor.is_match(machine, FileType::File)
}
