//! The kinds of error.

/// What an [`Error`](crate::Error) is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A `[` has no `]`.
    UnclosedClass,
    /// A class lists nothing.
    EmptyClass,
    /// A class holds something that it can't, such as a bare `-`, or a `/` in the posix dialect.
    InvalidClass,
    /// A range ends before it starts.
    ReversedRange,
    /// `[:name:]`, `[.name.]` or `[=name=]` names nothing that is known.
    UnknownClassName,
    /// A `{` has no `}`.
    UnclosedAlternative,
    /// A `<` has no `>`.
    UnclosedRepetition,
    /// A repetition holds nothing, or a lone wildcard or separator.
    InvalidRepetition,
    /// A repetition's bounds aren't numbers, or allow no count above zero.
    InvalidBounds,
    /// A `(?` starts no known flag.
    InvalidFlag,
    /// An escape character stands before something that it can't escape.
    InvalidEscape,
    /// A character with a meaning of its own stands where it has none.
    UnescapedCharacter,
    /// `**` is part of a component, or all of a branch.
    MisplacedTree,
    /// One `*` or `$` can directly follow another.
    AdjacentWildcards,
    /// One separator or `**` can directly follow another.
    AdjacentSeparators,
    /// A pattern starts at the root in only some of its branches.
    RootedBranch,
    /// The text of a set's member starts with `!`.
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
    /// A pattern file's encoding can't be told.
    UnknownEncoding,
    /// A name or path for generated code isn't valid Rust, or a name is used twice.
    InvalidName,
    /// A pattern or set can't be exported: it is too large, or the format can't say it.
    NotExportable,
    /// The automaton of a `!(…)` has more than 1,000 states.
    TooManyStates,
    /// git never matches this line of the gitignore dialect.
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
