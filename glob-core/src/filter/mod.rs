//! The patterns that select a walk's entries and those that exclude them, read together.
//!
//! A [`Filter`] holds the programs, and a [`FilterCursor`] holds a cursor for each of them. The
//! submodules answer what a walk asks before it opens a directory: whether anything below it can
//! match (`search`), which names the patterns spell out there (`literals`), and where the patterns
//! start (`start`).

#[cfg(feature = "walk")]
pub mod literals;
pub mod search;
#[cfg(feature = "std")]
pub mod start;

use alloc::vec;
use alloc::vec::Vec;

use glob_layout::program::Decision;
#[cfg(feature = "walk")]
use glob_layout::report::{Conditions, When};
#[cfg(feature = "walk")]
use glob_layout::walk::{SYMLINK_SEPARATOR, SymlinkPolicy};

use crate::matching::cursor::{Cursor, State, at_end};
use crate::matching::machine::Machine;
use crate::os::file_type::FileType;
use crate::program::Program;

/// How many of the paths below a directory match, as [`Position::below`](crate::Position::below)
/// reports.
///
/// ```
/// use glob_runtime::{Below, glob};
///
/// let root = glob!("{src,tests}/**/*.rs").position();
/// let worth_entering = |name: &&str| root.step(name).below() != Below::Nothing;
/// assert!(["docs", "src", "target"].into_iter().filter(worth_entering).eq(["src"]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Below {
    /// No path below matches, so the directory can be skipped.
    Nothing,
    /// Each path must be tested. This is also the answer if `Nothing` or `Everything` would take
    /// too long to prove.
    Something,
    /// Every path below matches, so there is no need to test them.
    Everything,
}

/// A path passes if the selection matches it, and no exclusion matches it or one of its ancestors.
pub struct Filter {
    pub selection: Program,
    /// One for each call of `Walk::exclude`.
    pub exclusions: Vec<Program>,
    /// How the selection decides.
    pub decision: Decision,
    /// Whether the selection says which symlinks to enter, and so is read in its form for symlinks.
    #[cfg(feature = "walk")]
    pub selects_symlinks: bool,
}

/// Where a path has led the programs of a [`Filter`].
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct FilterCursor {
    pub selection: Cursor,
    /// A second cursor of the selection, for a path outside the base. Only `!` members count here:
    /// `**/*.c` doesn't select anything outside the base, but `!**/tmp/**` applies there too.
    pub outside: Cursor,
    pub exclusions: Vec<Cursor>,
}

/// Names one of the cursors in a [`FilterCursor`].
#[derive(Clone, Copy, PartialEq)]
pub enum Part {
    Selection,
    Outside,
    Exclusion(usize),
}

/// For a filter that has no exclusions.
impl From<Cursor> for FilterCursor {
    fn from(selection: Cursor) -> Self {
        Self { selection, ..Self::default() }
    }
}

impl Filter {
    pub fn new(selection: Program) -> Self {
        Self {
            decision: selection.decision(),
            selection,
            exclusions: Vec::new(),
            #[cfg(feature = "walk")]
            selects_symlinks: false,
        }
    }

    /// The filter of a walk that hasn't been told whether to follow symlinks.
    #[cfg(feature = "walk")]
    pub fn for_walk(selection: Program) -> Self {
        let policy = selection.options().symlinks;
        Self { selects_symlinks: policy == SymlinkPolicy::ByPattern, ..Self::new(selection) }
    }

    /// The selection's machine.
    #[inline]
    pub fn machine(&self) -> Machine<'_> {
        #[cfg(feature = "walk")]
        if self.selects_symlinks
            && let Some(machine) = self.selection.machine_for_symlinks()
        {
            return machine;
        }
        self.selection.machine()
    }

    /// The machine of each exclusion, with its part of `cursor`.
    pub fn exclusions_in<'a>(
        &'a self,
        cursor: &'a FilterCursor,
    ) -> impl Iterator<Item = (Machine<'a>, &'a Cursor)> {
        self.exclusions.iter().map(Program::machine).zip(&cursor.exclusions)
    }

    /// The cursor from which nothing can match.
    pub fn dead(&self) -> FilterCursor {
        let exclusions = vec![Cursor::default(); self.exclusions.len()];
        FilterCursor { exclusions, ..FilterCursor::default() }
    }

    /// The cursor inside the base. It leaves out the members that start with `~/`.
    #[cfg(feature = "std")]
    pub fn start(&self) -> FilterCursor {
        let exclusions = self.exclusions.iter().map(|program| Cursor::start(&program.machine()));
        FilterCursor {
            selection: Cursor::start(&self.machine()),
            outside: Cursor::default(),
            exclusions: exclusions.collect(),
        }
    }

    /// Makes `after` the cursor that follows `before` on `name`.
    pub fn read(&self, before: &FilterCursor, name: &[u8], after: &mut FilterCursor) {
        self.advance(before, after, |machine, before, after, _| after.read(machine, before, name));
    }

    /// Makes `after` the cursor inside the directory whose name has led to `before`.
    pub fn enter_directory(&self, before: &FilterCursor, after: &mut FilterCursor) {
        self.enter(before, after, Decision::EachAncestor);
    }

    /// [`enter_directory`](Self::enter_directory), for a symlink to a directory.
    #[cfg(feature = "walk")]
    pub fn enter_symlink(&self, before: &FilterCursor, after: &mut FilterCursor) {
        self.enter_directory(before, after);
        if self.selects_symlinks {
            after.selection.read(&self.machine(), &before.selection, &[SYMLINK_SEPARATOR]);
            after.selection.normalize();
        }
    }

    /// [`enter_directory`](Self::enter_directory), for a directory on the way to a walk's root. An
    /// exclusion that matches the directory isn't final here: the caller decides what it means.
    #[cfg(feature = "std")]
    pub fn pass_through(&self, before: &FilterCursor, after: &mut FilterCursor) {
        self.enter(before, after, Decision::LastMember);
    }

    /// `of_exclusions` says how the programs in `self.exclusions` decide. With `EachAncestor`, an
    /// exclusion that matches the directory also matches everything below it.
    fn enter(&self, before: &FilterCursor, after: &mut FilterCursor, of_exclusions: Decision) {
        self.advance(before, after, |machine, before, after, part| {
            let decision = match part {
                Part::Selection => self.decision,
                Part::Outside => Decision::LastMember,
                Part::Exclusion(_) => of_exclusions,
            };
            after.enter_directory(machine, before, decision);
        });
    }

    /// Calls `step` for each part of the cursor.
    fn advance(
        &self,
        before: &FilterCursor,
        after: &mut FilterCursor,
        step: impl Fn(&Machine<'_>, &Cursor, &mut Cursor, Part),
    ) {
        let machine = self.machine();
        step(&machine, &before.selection, &mut after.selection, Part::Selection);
        step(&machine, &before.outside, &mut after.outside, Part::Outside);
        after.exclusions.resize_with(before.exclusions.len(), Cursor::default);
        for (index, (machine, before)) in self.exclusions_in(before).enumerate() {
            step(&machine, before, &mut after.exclusions[index], Part::Exclusion(index));
        }
        self.normalize(after);
    }

    /// See [`Cursor::normalize`].
    pub fn normalize(&self, cursor: &mut FilterCursor) {
        cursor.outside.states.retain(|state| match *state {
            State::AlwaysMatches(member) | State::MatchesInName(member) => {
                self.machine().is_exclusion(member as usize)
            }
            _ => true,
        });
        cursor.selection.normalize();
        cursor.outside.normalize();
        cursor.exclusions.iter_mut().for_each(Cursor::normalize);
    }

    /// Whether the path that has led to `cursor` passes the filter.
    pub fn is_match(&self, cursor: &FilterCursor, file_type: FileType) -> bool {
        let (machine, when) = (self.machine(), at_end(file_type));
        let is_exclusion = |member: u32| machine.is_exclusion(member as usize);
        let mut last = None;
        cursor.selection.members(&machine, when, |member| last = last.max(Some(member)));
        cursor.outside.members(&machine, when, |member| {
            if is_exclusion(member) {
                last = last.max(Some(member));
            }
        });
        last.is_some_and(|last| !is_exclusion(last)) && !self.is_excluded(cursor, file_type)
    }

    /// Whether one of the exclusions matches the path that has led to `cursor`.
    pub fn is_excluded(&self, cursor: &FilterCursor, file_type: FileType) -> bool {
        self.exclusions_in(cursor)
            .any(|(machine, cursor)| cursor.including_member(&machine, file_type).is_some())
    }

    /// Whether a literal prefix of the selection names the directory that `cursor` is inside.
    #[cfg(feature = "walk")]
    pub fn is_named(&self, cursor: &FilterCursor) -> bool {
        let mut is_named = false;
        let when = Conditions::only(When::Named);
        cursor.selection.members(&self.machine(), when, |_| is_named = true);
        is_named
    }

    /// What the ranks of the members alone say about the paths in the directory that `cursor` is
    /// inside. `None` if some paths would match, but exclusions may take them all.
    pub fn below(&self, cursor: &FilterCursor) -> Option<Below> {
        let machine = self.machine();
        let FilterCursor { selection, outside, .. } = cursor;
        let certain = selection.rank_of_certain_match().max(outside.rank_of_certain_match());
        let reach = selection.reach(&machine);
        let exclude = reach.exclude.max(outside.reach(&machine).exclude);

        // A certain match is itself within reach. So if it ranks above every inclusion it is an
        // exclusion, and if it ranks above every exclusion it is an inclusion.
        let mut below = if reach.include == 0 || certain > reach.include {
            return Some(Below::Nothing);
        } else if certain > exclude {
            Some(Below::Everything)
        } else if reach.include > exclude {
            Some(Below::Something)
        } else {
            None
        };
        for (machine, exclusion) in self.exclusions_in(cursor) {
            let reach = exclusion.reach(&machine);
            if exclusion.rank_of_certain_match_in_name() > reach.exclude {
                return Some(Below::Nothing);
            }
            if reach.include > 0 && reach.include >= exclusion.rank_of_certain_match() {
                below = None;
            }
        }
        below
    }
}

#[cfg(feature = "std")]
impl FilterCursor {
    #[cfg(feature = "walk")]
    pub fn part_mut(&mut self, part: Part) -> &mut Cursor {
        match part {
            Part::Selection => &mut self.selection,
            Part::Outside => &mut self.outside,
            Part::Exclusion(index) => &mut self.exclusions[index],
        }
    }

    /// Adds the states of `other`.
    pub fn merge(&mut self, other: Self) {
        self.selection.states.extend(other.selection.states);
        self.outside.states.extend(other.outside.states);
        for (cursor, added) in self.exclusions.iter_mut().zip(other.exclusions) {
            cursor.states.extend(added.states);
        }
    }
}
