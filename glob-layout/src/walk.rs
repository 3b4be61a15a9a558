//! The facts of a dialect that the file system is searched by.

/// Whether a link to a directory is gone through.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Links {
    Followed,
    NotFollowed,
}

/// Which links a walk goes through unless it is told, beyond those that a literal prefix names.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Following {
    None,
    /// Those that anything but `**` matches. The walk's machine reads [`LINK`] after such a name.
    ByPattern,
    All,
}

/// Stands for the separator after a link. No name holds it.
pub const LINK: u8 = 0;

/// How `expand` finds its paths.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expansion {
    ByWalking,
    /// As a shell does. Right only where no pattern goes through links without end.
    ByComponents,
}

/// How [`Expansion::ByComponents`] reads a pattern, which depends on whether the pattern spells a
/// name that no directory lists: `.`, `..`, or the empty name of a root or a doubled separator.
#[derive(Clone, Copy, Debug)]
pub enum Segmented<T> {
    /// It spells no such name, so the machine for walks reads all of it.
    Whole,
    /// The segments of each word of the pattern.
    Words(T),
    /// Its groups spell such names in too many ways to list.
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

/// Whether a literal tells a letter from its other case.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Case {
    #[default]
    Sensitive,
    Insensitive,
}

/// How a set comes from the members that match to its answer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    ByLastMember,
    /// As git does: the last member decides for each directory on the way and then for the path, and
    /// the first of those that is in the set puts all below it in too.
    ByLevel,
}
