//! Many patterns, matched at once.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::iter::FusedIterator;

use glob_layout::program::Kind;

use crate::matching::ancestors::deciding_member;
use crate::matching::candidate::{self, Candidate, PathKind};
use crate::matching::machine::Batch;
use crate::program::{Generated, Program};

/// A list of glob patterns that are matched together, in one pass over a path.
///
/// Each pattern is a *member* of the set. A member either includes the paths that it matches, or is
/// an *exclusion* and takes them out again. If several members match a path, the last one decides.
///
/// ```
/// use glob_runtime::{GlobSet, glob_set};
///
/// static SHIPPED: GlobSet = glob_set!["src/**", !"**/*.md", "src/README.md"];
/// assert!(SHIPPED.is_match("src/lib.rs"));
/// assert!(!SHIPPED.is_match("src/notes.md"));
/// assert!(SHIPPED.is_match("src/README.md"));
/// ```
///
/// Make a set with [`glob_set!`](macro.glob_set.html). For patterns from a user, turn on the
/// feature `parse` and call [`GlobSet::new`](#method.new) or [`GlobSet::builder`](#method.builder).
/// A set is cheap to clone, and can be shared between threads.
#[derive(Clone)]
#[doc(alias = "any")]
pub struct GlobSet(#[doc(hidden)] pub Program);

impl GlobSet {
    /// Returns true if `path` is in the set: some member matches it, and the last member that does
    /// is not an exclusion.
    ///
    /// ```
    /// let shipped = glob_runtime::glob_set!["src/**", !"**/*.md"];
    /// assert!(shipped.is_match("src/lib.rs"));
    /// assert!(!shipped.is_match("src/notes.md"));
    /// assert!(!shipped.is_match("tests/api.rs"));
    /// ```
    ///
    /// As with [`Glob::is_match`](crate::Glob::is_match), the path is matched exactly as it is
    /// written. In the gitignore dialect, a path is also in the set if a directory above it is.
    #[inline(always)]
    #[must_use]
    pub fn is_match(&self, path: &(impl Candidate + ?Sized)) -> bool {
        self.0.is_match(Kind::Set, PathKind::of(path), candidate::bytes(path))
    }

    /// Returns the index of every member that matches `path`, in ascending order. Exclusions count
    /// too.
    ///
    /// ```
    /// let shipped = glob_runtime::glob_set!["src/**", "tests/**", !"**/*.md"];
    /// assert_eq!(Vec::from_iter(shipped.matches("src/notes.md")), [0, 2]);
    /// ```
    ///
    /// # Cost
    ///
    /// The indices aren't collected. Instead, the path is read once for every 24 of them. Only the
    /// first call on a set that was made at run time can allocate, for its tables.
    #[inline]
    pub fn matches<'p>(&self, path: &'p (impl Candidate + ?Sized)) -> Matches<'p> {
        let path_kind = PathKind::of(path);
        let path = candidate::bytes(path);
        let mut matches = Matches { set: None, path_kind, path, batch: Batch::from(0), next: 0 };
        matches.fill(self);
        matches
    }

    /// Returns the index of the member that decides whether `path` is in the set, or `None` if no
    /// member matches.
    ///
    /// That is the last member that matches. It can be an exclusion, and the path is then not in
    /// the set.
    ///
    /// ```
    /// let shipped = glob_runtime::glob_set!["src/**", !"**/*.md"];
    /// assert_eq!(shipped.last_match("src/lib.rs"), Some(0));
    /// assert_eq!(shipped.last_match("src/notes.md"), Some(1));
    /// assert_eq!(shipped.last_match("Cargo.toml"), None);
    /// assert_eq!(shipped.pattern(1), Some("**/*.md"));
    /// ```
    ///
    /// # The gitignore dialect
    ///
    /// An exclusion can't bring back a path from an ignored directory. So in a set with exclusions,
    /// the member that ignores the highest such directory decides, as `git check-ignore -v` would
    /// report. In a set with no exclusions, any match is enough to ignore the path, and this
    /// returns the last member that matches the path or a directory above it.
    ///
    /// ```
    /// let ignored = glob_runtime::glob_set!["build/", "*.o", !"keep.o"; dialect = gitignore];
    /// assert_eq!(ignored.last_match("src/keep.o"), Some(2));
    /// assert_eq!(ignored.last_match("build/keep.o"), Some(0));
    /// ```
    #[inline]
    #[must_use]
    pub fn last_match(&self, path: &(impl Candidate + ?Sized)) -> Option<usize> {
        match self.0.machine_for_ancestors(PathKind::of(path)) {
            Some(machine) => Some(deciding_member(&machine, candidate::bytes(path))? as usize),
            None => self.matches(path).last(),
        }
    }

    /// Returns the number of members, including the exclusions.
    #[must_use]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Returns true if the set has no members. Such a set matches nothing.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Returns true if the member at `index` exists and is an exclusion.
    #[must_use]
    pub fn is_exclusion(&self, index: usize) -> bool {
        self.0.is_exclusion(index)
    }

    /// Returns the pattern of the member at `index`, without the `!` of an exclusion.
    #[must_use]
    pub fn pattern(&self, index: usize) -> Option<&str> {
        self.0.pattern(index)
    }

    /// Returns the line number of the member at `index`, counted from 1, if it was read from a
    /// pattern file.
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

/// An iterator over the indices of the members that match a path, made by [`GlobSet::matches`].
///
/// ```
/// let kinds = glob_runtime::glob_set!["**/*.rs", "**/*.md", "tests/**"];
///
/// let mut matches = kinds.matches("tests/api.rs");
/// assert_eq!(matches.next(), Some(0));
/// assert_eq!(matches.next(), Some(2));
/// assert_eq!(matches.next(), None);
/// ```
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
