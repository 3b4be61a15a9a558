//! What the compiler and the runtime agree on about a program as a whole.

/// What a program was made for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// One pattern, with captures.
    Glob,
    /// Any number of patterns: a set, or the arms of `glob_match!`.
    Set,
}

/// The same patterns, lowered in another way for a use that the usual program can't serve.
///
/// Most programs have no other form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// For a `Path` on Windows, whose `\` is a separator even if the patterns were written for Unix.
    WindowsPaths,
    /// For a walk in which the patterns decide which symlinks to enter. The machine tells
    /// [`SYMLINK_SEPARATOR`](crate::walk::SYMLINK_SEPARATOR) from other separators.
    Symlinks,
    /// For [`Decision::EachAncestor`]. A member matches a directory, but not what is below it.
    Ancestors,
}

/// How a set gets from the members that match to its answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    /// The last member that matches the path decides.
    LastMember,
    /// As in git, the last matching member decides for each ancestor of the path, and then for the
    /// path itself. If an ancestor is in the set, everything below it is too.
    EachAncestor,
}
