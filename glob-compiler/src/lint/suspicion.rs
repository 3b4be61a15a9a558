//! What a lint reports.

use crate::fault::{Edit, Span};

/// What a [`Warning`](crate::Warning) is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// wax's wildcard `$` stands before a word, as in `$id`.
    DollarBeforeName,
    /// A class starts with the `^` or `!` that negates one in other dialects.
    ForeignNegation,
    /// `{1..3}` is one branch, and no range.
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

pub struct Suspicion {
    pub kind: WarningKind,
    /// What the pattern does mean.
    pub rule: &'static str,
    pub span: Span,
    /// Gives what was most likely meant, if the dialect has a short way to say it.
    pub likely: Option<Edit>,
    /// Gives the other reading, which is the pattern's own if that matches anything.
    pub other: Edit,
}
