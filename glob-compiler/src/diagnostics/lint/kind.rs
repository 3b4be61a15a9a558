//! The kinds of warning.

/// What a [`Warning`](crate::Warning) is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// wax's wildcard `$` stands before a word, as in `$id`.
    DollarBeforeName,
    /// A class starts with the `^` or `!` that negates one in other dialects.
    ForeignNegation,
    /// `{1..3}` is one branch, not a range.
    RangeInBraces,
    /// Some branches have spaces around them, as in `{js, ts}`.
    SpaceInBraces,
    /// An escape stands where a separator belongs, as in `src\*.rs`.
    EscapeAsSeparator,
    /// A glob starts with a `!`, which is a literal.
    LeadingBang,
    /// wax's final `**/` also matches files.
    SeparatorAfterTree,
    /// `..` or `.` follows a wildcard, where a walk doesn't resolve it.
    DotsAfterWildcard,
    /// Each member of a set is an exclusion.
    OnlyExclusions,
    /// No path matches the pattern.
    MatchesNothing,
}
