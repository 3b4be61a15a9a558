//! Many patterns, matched at once.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::iter::FusedIterator;

use glob_layout::program::Kind;

use crate::matching::ancestors::deciding_member;
use crate::matching::candidate::{self, Candidate, PathKind};
use crate::matching::machine::Batch;
use crate::program::{Generated, Program};

/// Patterns that are matched in one pass, made by [`glob_set!`](macro.glob_set.html) or, with the
/// feature `parse`, at run time. Of the members that match a path, the last decides.
///
/// ```
/// use glob_runtime::{GlobSet, glob_set};
///
/// static SHIPPED: GlobSet = glob_set!["src/**", !"**/*.md", "src/README.md"];
/// assert!(SHIPPED.is_match("src/README.md"));
/// assert!(!SHIPPED.is_match("src/notes.md"));
/// assert!(SHIPPED.matches("src/notes.md").eq([0, 1]));
/// ```
#[derive(Clone)]
pub struct GlobSet(#[doc(hidden)] pub Program);

impl GlobSet {
    /// Whether some member matches `path`, and the last member that matches is not an exclusion. In
    /// the gitignore dialect, whether that is true of `path` or of a directory above it.
    #[inline(always)]
    #[must_use]
    pub fn is_match(&self, path: &(impl Candidate + ?Sized)) -> bool {
        self.0.is_match(Kind::Set, PathKind::of(path), candidate::bytes(path))
    }

    /// The index of each member that matches `path`, exclusions too, in ascending order.
    ///
    /// The indices aren't collected: the path is read once for every 24 of them. Only the first call
    /// on a set that was made at run time can allocate, for its tables.
    #[inline]
    pub fn matches<'p>(&self, path: &'p (impl Candidate + ?Sized)) -> Matches<'p> {
        let path_kind = PathKind::of(path);
        let path = candidate::bytes(path);
        let mut matches = Matches { set: None, path_kind, path, batch: Batch::from(0), next: 0 };
        matches.fill(self);
        matches
    }

    #[inline]
    #[must_use]
    pub fn last_match(&self, path: &(impl Candidate + ?Sized)) -> Option<usize> {
        match self.0.machine_for_ancestors(PathKind::of(path)) {
            Some(machine) => Some(deciding_member(&machine, candidate::bytes(path))? as usize),
            None => self.matches(path).last(),
        }
    }

    /// How many members there are.
    #[must_use]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are no members. Such a set matches nothing.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether the member with this index is an exclusion. False if there is no such member.
    #[must_use]
    pub fn is_exclusion(&self, index: usize) -> bool {
        self.0.is_exclusion(index)
    }

    /// The text of the member with this index, without the `!` of an exclusion.
    #[must_use]
    pub fn pattern(&self, index: usize) -> Option<&str> {
        self.0.pattern(index)
    }

    /// The line, counted from 1, of the member with this index, if it comes from a pattern file.
    #[must_use]
    pub fn line(&self, index: usize) -> Option<usize> {
        self.0.line(index)
    }
}

/// The set with no members.
impl Default for GlobSet {
    fn default() -> Self {
        Self(Program::Generated(&Generated::DEFAULT_SET))
    }
}

/// Sets are equal if their members, in order, and their options are.
impl PartialEq for GlobSet {
    fn eq(&self, other: &Self) -> bool {
        let (ours, theirs) = (&self.0, &other.0);
        ours.options() == theirs.options()
            && ours.members().eq(theirs.members())
            && (0..ours.len()).all(|index| ours.options_of(index) == theirs.options_of(index))
    }
}

impl Eq for GlobSet {}

impl Hash for GlobSet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.len().hash(state);
        for member in self.0.members() {
            member.hash(state);
        }
    }
}

impl fmt::Debug for GlobSet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("GlobSet")?;
        let mut list = formatter.debug_list();
        for (text, is_exclusion) in self.0.members() {
            list.entry(&format_args!("{}{text:?}", if is_exclusion { "!" } else { "" }));
        }
        list.finish()
    }
}

/// The indices of the members that match a path. See [`GlobSet::matches`].
#[derive(Clone, Debug)]
#[must_use]
pub struct Matches<'p> {
    /// Kept only if there may be another batch, as cloning a run-time set takes an atomic write.
    set: Option<GlobSet>,
    path_kind: PathKind,
    path: &'p [u8],
    batch: Batch,
    next: usize,
}

impl Matches<'_> {
    #[inline]
    fn fill(&mut self, set: &GlobSet) {
        set.0.fill(self.path_kind, self.path, &mut self.batch);
        if self.batch.next_from().is_some() {
            self.set = Some(set.clone());
        }
    }

    #[cold]
    fn refill(&mut self) -> Option<()> {
        let set = self.set.take()?;
        self.batch = Batch::from(self.batch.next_from()?);
        self.next = 0;
        self.fill(&set);
        Some(())
    }
}

impl Iterator for Matches<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        if self.set.is_some() && self.next == self.batch.members().len() {
            self.refill()?;
        }
        let member = *self.batch.members().get(self.next)?;
        self.next += 1;
        Some(member as usize)
    }
}

impl FusedIterator for Matches<'_> {}
