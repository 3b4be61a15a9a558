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
pub fn any_ancestor<'a>(
    separators: &[u8],
    machine: impl FnOnce() -> Machine<'a>,
    path: &[u8],
    is_in_set: impl Fn(&[u8]) -> bool,
) -> bool {
    ask_separately(separators, path, is_in_set).unwrap_or_else(|| {
        let machine = machine();
        includes(&machine, with_cursor(&machine, path))
    })
}

/// The member that puts the highest ancestor of `path` in a set. If no ancestor is in the set, it is
/// the last member that matches `path` itself.
pub fn deciding_member(machine: &Machine<'_>, path: &[u8]) -> Option<u32> {
    let mut last = None;
    let answer = ask_separately(machine.separators, path, |part| {
        last = machine.last(part);
        includes(machine, last)
    });
    if answer.is_some() { last } else { with_cursor(machine, path) }
}

fn includes(machine: &Machine<'_>, member: Option<u32>) -> bool {
    member.is_some_and(|member| !machine.is_exclusion(member as usize))
}

/// Asks about each ancestor from the top down, and then about `path`, until one is in the set.
/// Returns `None` if the path is too deep to finish that way.
#[inline]
fn ask_separately(
    separators: &[u8],
    path: &[u8],
    mut is_in_set: impl FnMut(&[u8]) -> bool,
) -> Option<bool> {
    let is_separator = |byte: &u8| separators.contains(byte);
    let mut names = path.split_inclusive(is_separator);
    let mut end = 0;
    for name in names.by_ref().take(MAX_ASKED_SEPARATELY) {
        end += name.len();
        // A root or a doubled separator names no ancestor.
        let is_empty_name = is_separator(&name[0]) && end < path.len();
        if !is_empty_name && is_in_set(&path[..end]) {
            return Some(true);
        }
    }
    (!cfg!(feature = "alloc") || names.next().is_none()).then_some(false)
}

/// The [`deciding_member`], found in one pass.
#[cfg(feature = "alloc")]
#[cold]
fn with_cursor(machine: &Machine<'_>, path: &[u8]) -> Option<u32> {
    use glob_layout::program::Decision;

    use crate::matching::cursor::PathCursor;

    PathCursor::root(machine).step(machine, Decision::EachAncestor, path).last_member(machine)
}

#[cfg(not(feature = "alloc"))]
fn with_cursor(_: &Machine<'_>, _: &[u8]) -> Option<u32> {
    unreachable!("without `alloc`, every ancestor is asked about separately")
}
