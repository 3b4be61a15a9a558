//! The members of a set, one by one.

use core::fmt;
use core::iter::FusedIterator;
use core::ops::Range;

use crate::GlobSet;

impl GlobSet {
    /// Returns an iterator over the set's members, in the order in which they were added.
    ///
    /// A member's position is the index that [`matches`](Self::matches) and
    /// [`last_match`](Self::last_match) return for it.
    ///
    /// ```
    /// use glob_runtime::glob_set;
    ///
    /// let shipped = glob_set!["src/**", !"**/*.md"];
    /// assert!(shipped.iter().map(|member| member.pattern()).eq(["src/**", "**/*.md"]));
    /// ```
    pub fn iter(&self) -> Iter<'_> {
        Iter { set: self, indices: 0..self.len() }
    }
}

impl<'s> IntoIterator for &'s GlobSet {
    type Item = Member<'s>;
    type IntoIter = Iter<'s>;

    fn into_iter(self) -> Iter<'s> {
        self.iter()
    }
}

/// One pattern of a [`GlobSet`], as [`GlobSet::iter`] yields it.
///
/// ```
/// let rules: glob_runtime::GlobSet = "# What we ship\nsrc/**\n!**/*.md".parse()?;
///
/// let member = rules.iter().last().unwrap();
/// assert_eq!(member.pattern(), "**/*.md");
/// assert!(member.is_exclusion());
/// assert_eq!(member.line(), Some(3));
/// # Ok::<(), glob_runtime::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Member<'s> {
    pattern: &'s str,
    is_exclusion: bool,
    line: Option<usize>,
}

impl<'s> Member<'s> {
    /// Returns the pattern as it was written, without the `!` of an exclusion.
    #[must_use]
    pub fn pattern(&self) -> &'s str {
        self.pattern
    }

    /// Returns true if this member takes the paths that it matches out of the set.
    #[must_use]
    pub fn is_exclusion(&self) -> bool {
        self.is_exclusion
    }

    /// Returns the member's line number, counted from 1, if it was read from a pattern file.
    #[must_use]
    pub fn line(&self) -> Option<usize> {
        self.line
    }
}

/// An iterator over the members of a [`GlobSet`], made by [`GlobSet::iter`].
///
/// ```
/// use glob_runtime::glob_set;
///
/// let mut exclusions = Vec::new();
/// for member in &glob_set!["src/**", !"**/*.md"] {
///     if member.is_exclusion() {
///         exclusions.push(member.pattern().to_owned());
///     }
/// }
/// assert_eq!(exclusions, ["**/*.md"]);
/// ```
#[derive(Clone)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Iter<'s> {
    set: &'s GlobSet,
    indices: Range<usize>,
}

impl<'s> Iter<'s> {
    fn member(&self, index: Option<usize>) -> Option<Member<'s>> {
        let (set, index) = (self.set, index?);
        let pattern = set.pattern(index)?;
        Some(Member { pattern, is_exclusion: set.is_exclusion(index), line: set.line(index) })
    }
}

impl<'s> Iterator for Iter<'s> {
    type Item = Member<'s>;

    fn next(&mut self) -> Option<Member<'s>> {
        self.nth(0)
    }

    fn nth(&mut self, skipped: usize) -> Option<Member<'s>> {
        let index = self.indices.nth(skipped);
        self.member(index)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl DoubleEndedIterator for Iter<'_> {
    fn next_back(&mut self) -> Option<Self::Item> {
        let index = self.indices.next_back();
        self.member(index)
    }
}

impl ExactSizeIterator for Iter<'_> {}

impl FusedIterator for Iter<'_> {}

/// Lists the members that are left.
impl fmt::Debug for Iter<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("Iter")?;
        formatter.debug_list().entries(self.clone()).finish()
    }
}
