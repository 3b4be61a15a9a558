//! Many patterns, matched at once.

use core::fmt;
use core::hash::{Hash, Hasher};
use core::iter::FusedIterator;

use glob_layout::walk::Decision;
use glob_layout::words::Words;

use crate::candidate::{self, Candidate, Reading};
use crate::machine::{Batch, Machine};
use crate::options::Options;
#[cfg(feature = "parse")]
use crate::parse::ParsedSet;
#[cfg(not(feature = "parse"))]
use crate::repr::Never as ParsedSet;
use crate::repr::{Repr, by_repr};

/// Patterns that are matched in one pass, made by [`glob_set!`](crate::glob_set) or, with the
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
pub struct GlobSet(#[doc(hidden)] pub Repr<SetProgram, ParsedSet>);

/// What `glob_set!` generates.
pub struct SetProgram {
    /// The program that matches a `Path` on Windows, if not this one.
    pub for_paths: Option<&'static Self>,
    /// The members' patterns, end to end.
    pub text: &'static str,
    /// A word for each member.
    pub text_ends: &'static [u8],
    /// A word for each member that comes from a pattern file. Those come first.
    pub lines: &'static [u8],
    pub options: Options<'static>,
    pub decision: Decision,
    pub is_match: fn(&[u8]) -> bool,
    pub matches: fn(&[u8], &mut Batch),
    /// If the decision is by level, that of the members as they match one level.
    pub machine: Machine<'static>,
    /// The machine for a walk that goes through links by the pattern, if one does.
    pub for_links: Option<&'static Machine<'static>>,
}

impl SetProgram {
    #[inline(always)]
    fn reading(&self, reading: Reading) -> &Self {
        reading.pick(self, || self.for_paths)
    }
}

impl GlobSet {
    /// Whether some member matches `path`, and the last that does is no exclusion. In the gitignore
    /// dialect, whether that is so of `path` or of a directory above it.
    #[inline(always)]
    #[must_use]
    pub fn is_match(&self, path: &(impl Candidate + ?Sized)) -> bool {
        let (reading, path) = (Reading::of(path), candidate::bytes(path));
        by_repr!(
            self.0,
            program => (program.reading(reading).is_match)(path),
            parsed => parsed.reading(reading).is_match(path),
        )
    }

    /// The index of each member that matches `path`, exclusions too, in ascending order.
    ///
    /// The indices aren't collected: the path is read once for every 24 of them. Only the first use
    /// of a set that was made at run time allocates, for its tables.
    #[inline]
    pub fn matches<'p>(&self, path: &'p (impl Candidate + ?Sized)) -> Matches<'p> {
        let (reading, path) = (Reading::of(path), candidate::bytes(path));
        let mut matches = Matches { set: None, reading, path, batch: Batch::from(0), next: 0 };
        matches.fill(self);
        matches
    }

    /// How many members there are.
    #[must_use]
    pub fn len(&self) -> usize {
        by_repr!(self.0, program => Words::new(program.text_ends).count(), parsed => parsed.set.members.len())
    }

    /// Whether there are no members. Such a set matches nothing.
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether the member with this index is an exclusion. False if there is no such member.
    #[must_use]
    pub fn is_exclusion(&self, index: usize) -> bool {
        by_repr!(self.0, program => program.machine.is_exclusion(index), parsed => parsed.is_exclusion(index))
    }

    /// The text of the member with this index, without the `!` of an exclusion.
    #[must_use]
    pub fn pattern(&self, index: usize) -> Option<&str> {
        by_repr!(
            self.0,
            program => {
                let ends = Words::new(program.text_ends);
                let start = ends.get(index.wrapping_sub(1)).unwrap_or(0);
                program.text.get(start as usize..ends.get(index)? as usize)
            },
            parsed => Some(parsed.set.members.get(index)?.pattern.as_str()),
        )
    }

    /// The line, counted from 1, of the member with this index, if it comes from a pattern file.
    #[must_use]
    pub fn line(&self, index: usize) -> Option<usize> {
        by_repr!(
            self.0,
            program => Some(Words::new(program.lines).get(index)? as usize),
            parsed => parsed.set.members.get(index)?.line,
        )
    }

    /// Each member's text, and whether it is an exclusion.
    pub(crate) fn members(&self) -> impl Iterator<Item = (&str, bool)> {
        (0..).map_while(|index| Some((self.pattern(index)?, self.is_exclusion(index))))
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub(crate) fn machine(&self) -> Machine<'_> {
        by_repr!(self.0, program => program.machine, parsed => parsed.levels().unwrap_or(parsed).machine())
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn decision(&self) -> Decision {
        by_repr!(self.0, program => program.decision, parsed => parsed.set.decision())
    }

    #[cfg(feature = "walk")]
    pub(crate) fn machine_for_links(&self) -> Option<Machine<'_>> {
        by_repr!(self.0, program => program.for_links.copied(), parsed => parsed.machine_for_links())
    }

    #[cfg(feature = "std")]
    #[inline]
    pub(crate) fn custom_separators(&self) -> Option<&str> {
        by_repr!(self.0, program => program.options.separators, parsed => parsed.set.config.custom_separators.as_deref())
    }

    pub(crate) fn options(&self) -> Options<'_> {
        by_repr!(self.0, program => program.options, parsed => parsed.options())
    }

    /// Those of the member with this index, which differ only in a set that is made of globs.
    pub(crate) fn options_of(&self, index: usize) -> Options<'_> {
        by_repr!(self.0, program => { _ = index; program.options }, parsed => parsed.set.members[index].pattern.config().into())
    }
}

/// The set with no members.
impl Default for GlobSet {
    fn default() -> Self {
        crate::glob_set![]
    }
}

/// Sets are equal if their members, in order, and their options are.
impl PartialEq for GlobSet {
    fn eq(&self, other: &Self) -> bool {
        self.options() == other.options()
            && self.members().eq(other.members())
            && (0..self.len()).all(|index| self.options_of(index) == other.options_of(index))
    }
}

impl Eq for GlobSet {}

impl Hash for GlobSet {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.len().hash(state);
        self.members().for_each(|member| member.hash(state));
    }
}

impl fmt::Debug for GlobSet {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str("GlobSet")?;
        let mut list = formatter.debug_list();
        for (text, is_exclusion) in self.members() {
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
    reading: Reading,
    path: &'p [u8],
    batch: Batch,
    next: usize,
}

impl Matches<'_> {
    #[inline]
    fn fill(&mut self, set: &GlobSet) {
        let (reading, path, batch) = (self.reading, self.path, &mut self.batch);
        by_repr!(
            set.0,
            program => (program.reading(reading).matches)(path, batch),
            parsed => parsed.reading(reading).fill(path, batch),
        );
        if self.batch.next_from().is_some() {
            self.set = Some(set.clone());
        }
    }

    #[cold]
    fn refill(&mut self) -> Option<()> {
        let set = self.set.take()?;
        (self.batch, self.next) = (Batch::from(self.batch.next_from()?), 0);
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
