//! Sets that decide as git does, for each directory on the way to a path.

use crate::machine::Machine;

/// Whether `path` or a directory above it is in a set. `is_in` says so of one of them, as `machine`
/// would, and takes a directory with its separator.
#[inline]
pub fn any_level(machine: &Machine<'_>, path: &[u8], is_in: impl Fn(&[u8]) -> bool) -> bool {
    let separates = |byte: &u8| machine.separators.contains(byte);
    let (mut names, mut end) = (path.split_inclusive(separates), 0);
    for name in names.by_ref().take(MOST_ASKED_APART) {
        end += name.len();
        // A root or a doubled separator names no directory on the way.
        let is_empty_name = separates(&name[0]) && end < path.len();
        if !is_empty_name && is_in(&path[..end]) {
            return true;
        }
    }
    #[cfg(feature = "alloc")]
    if names.next().is_some() {
        return by_stepping(machine, path);
    }
    false
}

/// Each question may read all before it, so past this depth the path is read once, which allocates.
const MOST_ASKED_APART: usize = if cfg!(feature = "alloc") { 64 } else { usize::MAX };

#[cfg(feature = "alloc")]
#[cold]
fn by_stepping(machine: &Machine<'_>, path: &[u8]) -> bool {
    use crate::file_type::FileType;
    use crate::position::states::States;

    let (mut inside, mut itself) = (States::default(), States::default());
    inside.stepper(machine).start();
    let mut names = path.split(|byte| machine.is_separator(*byte)).peekable();
    while let Some(name) = names.next() {
        let file_type = if names.peek().is_some() { FileType::Directory } else { FileType::File };
        itself.read(machine, &inside, name);
        let is_asked = !name.is_empty() || file_type == FileType::File;
        if is_asked && itself.decider(machine, file_type).is_some() {
            return true;
        }
        inside.read(machine, &itself, &[machine.joiner()]);
        inside.tidy();
    }
    false
}
