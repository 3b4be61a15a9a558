//! The facts about a dialect that a walk or `expand` needs.

/// Whether a symlink is followed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Symlinks {
    Followed,
    NotFollowed,
}

/// Which symlinks a walk follows by default, besides those that the pattern's literal prefix names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum SymlinkPolicy {
    Never,
    /// The symlinks that any part of the pattern but `**` matches, as in bash. After the name of a
    /// symlink, the walk gives its machine [`SYMLINK_SEPARATOR`].
    ByPattern,
    Always,
}

/// Stands for the separator after a symlink. It is NUL, which no file name can contain.
pub const SYMLINK_SEPARATOR: u8 = 0;

/// How `expand` finds its paths.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expansion {
    /// With an ordinary walk.
    ByWalking,
    /// One component at a time, as a shell does. This doesn't check for cycles, so it is right only
    /// for a dialect in which no pattern can follow an unlimited number of symlinks.
    ByComponents,
}

/// How [`Expansion::ByComponents`] reads a pattern, which depends on whether the pattern spells a
/// name that no directory lists: `.`, `..`, or the empty name of a root or a doubled separator.
#[derive(Clone, Copy, Debug)]
pub enum Segmented<T> {
    /// The pattern spells no such name, so the machine for walks matches all of it.
    Whole,
    /// The segments of each word. A word is a version of the pattern in which the braces that spell
    /// such names are expanded, and it is cut into segments before those names: `*/../a` has the
    /// segments `*/` and `../a`.
    Words(T),
    /// The pattern's braces spell such names in too many ways to list.
    TooMany,
}

impl<T> Segmented<T> {
    pub fn map<'a, U>(&'a self, convert: impl FnOnce(&'a T) -> U) -> Segmented<U> {
        match self {
            Self::Whole => Segmented::Whole,
            Self::Words(words) => Segmented::Words(convert(words)),
            Self::TooMany => Segmented::TooMany,
        }
    }
}

/// Whether a literal matches a letter only in the case in which it is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Case {
    #[default]
    Sensitive,
    Insensitive,
}
