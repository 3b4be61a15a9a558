//! The kinds of warning.

/// The kind of mistake that a [`Warning`](crate::Warning) reports.
///
/// ```
/// use glob_runtime::{Glob, WarningKind};
///
/// let warnings = Glob::new("*.{js, ts}")?.warnings();
/// assert_eq!(warnings[0].kind(), WarningKind::SpaceInBraces);
/// assert!(Glob::new("*.{js,ts}")?.warnings().is_empty());
/// # Ok::<(), glob_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum WarningKind {
    /// A `$` comes before a name, as in `$id.tsx`. In the wax dialect, `$` is a wildcard.
    DollarBeforeName,
    /// A class starts with a `^` or `!` that negates it only in other dialects, as in wax's `[^a]`.
    ForeignNegation,
    /// Braces hold a range, as in `{1..3}`, but only the bash dialect has such ranges.
    RangeInBraces,
    /// An alternative starts or ends with a space, as in `{js, ts}`. A path must have that space.
    SpaceInBraces,
    /// A `\` seems to be meant as a separator, as in `src\*.rs`, but it escapes the next character.
    EscapeAsSeparator,
    /// A single glob starts with `!`, which is an ordinary character and doesn't negate the glob.
    LeadingBang,
    /// A wax pattern ends with `**/`, which matches files as well as directories.
    SeparatorAfterTree,
    /// A `.` or `..` component follows a wildcard, as in `a/*/../b`, so a walk finds nothing there.
    DotsAfterWildcard,
    /// Every member of a set is an exclusion, so the set matches no path.
    OnlyExclusions,
    /// The pattern can't match any path, as with `a[/]b`.
    MatchesNothing,
    /// Parentheses or braces look like a group, but are ordinary characters in this dialect, as in
    /// bash's `*.(js|ts)` and `*.{js}`.
    LiteralGroup,
    /// A `|` seems to separate alternatives, as in `*.{js|ts}`, but it is an ordinary character.
    LiteralPipe,
    /// The pattern has a placeholder that was not replaced with its value, as in `<rootDir>/src`.
    Placeholder,
    /// A group or a class is never closed, as in `*.{js,ts`. The bash dialect reads that as text.
    UnclosedGroup,
}
