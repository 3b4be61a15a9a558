//! The kinds of error.

/// The kind of an [`Error`](crate::Error).
///
/// ```
/// use glob_runtime::{ErrorKind, Glob};
///
/// assert_eq!(Glob::new("*.[ch").unwrap_err().kind(), ErrorKind::UnclosedClass);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A `[` has no `]`.
    UnclosedClass,
    /// A class has no characters in it.
    EmptyClass,
    /// A class holds something that isn't allowed there, such as a bare `-`, or a `/` in the posix
    /// dialect.
    InvalidClass,
    /// A range ends before it starts, as in `[z-a]`.
    ReversedRange,
    /// The name in `[:name:]`, `[.name.]` or `[=name=]` is unknown.
    UnknownClassName,
    /// A `{` has no `}`.
    UnclosedAlternative,
    /// A `<` has no `>`.
    UnclosedRepetition,
    /// A repetition is empty, or holds only a wildcard or a separator, as in `<*>`.
    InvalidRepetition,
    /// A repetition's bounds aren't numbers, or allow no count above zero.
    InvalidBounds,
    /// A `(?` is not followed by a known flag.
    InvalidFlag,
    /// An escape character comes before something that can't be escaped, or ends the pattern.
    InvalidEscape,
    /// A special character, such as `(` or `,`, is used as plain text without an escape.
    UnescapedCharacter,
    /// `**` is only part of a component, as in `**.rs`, or is a whole branch.
    MisplacedTree,
    /// A `*` or `$` directly follows another, in at least one choice of branches.
    AdjacentWildcards,
    /// A separator or `**` directly follows another, in at least one choice of branches.
    AdjacentSeparators,
    /// A pattern is absolute in some of its branches, but not in all.
    RootedBranch,
    /// A pattern that is added to a set starts with `!`, which doesn't make it an exclusion.
    LeadingBang,
    /// The options are invalid, or conflict.
    InvalidOptions,
    /// A pattern is longer than 64 KiB.
    PatternTooLong,
    /// Groups are nested more than 64 deep.
    NestingTooDeep,
    /// A pattern's repetitions, braces or `!(…)` expand past 100,000 positions.
    TooManyPositions,
    /// A set has more than 100,000 members or 10,000,000 positions, or its file is over 64 MiB.
    SetTooLarge,
    /// A file can't be read or written.
    Io,
    /// A file is not in an encoding that can be read.
    UnknownEncoding,
    /// A name or path for generated code isn't valid Rust, or a name is used twice.
    InvalidName,
    /// A pattern or a set can't be exported, because it is too large or the format can't express
    /// it.
    NotExportable,
    /// The automaton of a `!(…)` has more than 1,000 states.
    TooManyStates,
    /// A pattern in the gitignore dialect is a line that git would never match.
    NeverMatches,
}

impl ErrorKind {
    /// Whether the pattern is valid, but exceeds a limit or can't be exported.
    pub(crate) fn is_about_size(self) -> bool {
        use ErrorKind::*;
        matches!(
            self,
            PatternTooLong | NestingTooDeep | TooManyPositions | TooManyStates | NotExportable
        )
    }
}
