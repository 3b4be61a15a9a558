//! A program whose patterns were read at run time.
//!
//! Making one only checks its patterns. Each matcher and table is built when it is first needed.

mod matcher;
mod options;
mod prefilter;
mod set;
mod source;

use std::sync::OnceLock;

use glob_compiler::internal::{self as compiler, Anchor, CapturePlan, Polarity};
use glob_layout::program::{Decision, Form, Kind};
pub use matcher::Matcher;
use set::DynamicSet;
use source::Source;
#[cfg(any(feature = "walk", feature = "__engines"))]
pub use source::{Tables, machine};
#[cfg(feature = "walk")]
use {crate::matching::segment::Segment, glob_layout::walk::Segmented};

use super::options::Options;
use crate::matching::ancestors::any_ancestor;
use crate::matching::candidate::PathKind;
use crate::matching::captures::CaptureProgram;
use crate::matching::machine::{Batch, Machine};
use crate::os::home::HOME;
use crate::raw::Native;

pub struct Dynamic {
    pub(crate) source: Source,
    pub(super) kind: Kind,
    /// What a glob matches with.
    matcher: OnceLock<Matcher>,
    /// What a set matches with.
    set: OnceLock<DynamicSet>,
    captures: OnceLock<CapturePlan>,
    /// This form is made at once, because every path that the set matches asks whether there is one.
    for_ancestors: Option<Box<Self>>,
    for_windows_paths: OnceLock<Option<Box<Self>>>,
    #[cfg(feature = "walk")]
    for_symlinks: OnceLock<Option<Box<Self>>>,
    /// For `expand`: the start and the tables of each segment of each word.
    #[cfg(feature = "walk")]
    #[expect(clippy::type_complexity)]
    segments: OnceLock<Segmented<Vec<Vec<(String, Tables)>>>>,
}

impl Dynamic {
    pub(crate) fn new(source: compiler::Program, kind: Kind) -> Self {
        Self {
            kind,
            matcher: OnceLock::new(),
            set: OnceLock::new(),
            captures: OnceLock::new(),
            for_ancestors: Self::in_form(&source, kind, Form::Ancestors),
            for_windows_paths: OnceLock::new(),
            #[cfg(feature = "walk")]
            for_symlinks: OnceLock::new(),
            #[cfg(feature = "walk")]
            segments: OnceLock::new(),
            source: Source::new(source),
        }
    }

    fn in_form(source: &compiler::Program, kind: Kind, form: Form) -> Option<Box<Self>> {
        Some(Box::new(Self::new(source.form(form)?, kind)))
    }

    /// The form that matches this kind of path.
    #[inline(always)]
    pub(super) fn for_path(&self, path_kind: PathKind) -> &Self {
        let build = || Self::in_form(&self.source, self.kind, Form::WindowsPaths);
        path_kind.pick(self, || self.for_windows_paths.get_or_init(build).as_deref())
    }

    #[inline]
    pub(super) fn glob_is_match(&self, path: &[u8]) -> bool {
        match self.matcher.get().and_then(|matcher| matcher.is_match(path)) {
            Some(answer) => answer,
            None => self.glob_is_match_slowly(path),
        }
    }

    /// For the first path, and for those that fall back to the machine.
    #[cold]
    fn glob_is_match_slowly(&self, path: &[u8]) -> bool {
        let build = || Matcher::new::<Native>(self.source.glob().plan());
        let answer = self.matcher.get_or_init(build).is_match(path);
        answer.unwrap_or_else(|| self.machine().is_match(path))
    }

    #[inline]
    pub(super) fn set_is_match(&self, path: &[u8]) -> bool {
        match &self.for_ancestors {
            Some(form) => form.any_ancestor_matches(path),
            None => self.last_member_includes(path),
        }
    }

    #[inline(never)]
    fn any_ancestor_matches(&self, path: &[u8]) -> bool {
        let separators = self.source.config.separators().as_bytes();
        any_ancestor(separators, || self.machine(), path, |part| self.last_member_includes(part))
    }

    #[inline]
    fn last_member_includes(&self, path: &[u8]) -> bool {
        self.set().is_match(&self.source, path)
    }

    pub(super) fn fill(&self, path: &[u8], batch: &mut Batch) {
        self.set().fill(&self.source, path, batch);
    }

    #[inline]
    fn set(&self) -> &DynamicSet {
        self.set.get_or_init(|| DynamicSet::new(&self.source))
    }

    #[inline]
    fn machine(&self) -> Machine<'_> {
        self.source.machine()
    }

    #[inline]
    pub(super) fn cursor_machine(&self) -> Machine<'_> {
        self.for_ancestors.as_deref().unwrap_or(self).machine()
    }

    pub(super) fn machine_for_ancestors(&self) -> Option<Machine<'_>> {
        self.for_ancestors.as_deref().map(Self::machine)
    }

    #[inline]
    pub(super) fn decision(&self) -> Decision {
        if self.for_ancestors.is_some() { Decision::EachAncestor } else { Decision::LastMember }
    }

    pub(super) fn captures(&self) -> CaptureProgram<'_> {
        capture_program(self.captures.get_or_init(|| CapturePlan::new(&self.source.glob().ir())))
    }

    pub(super) fn literal_prefix(&self) -> (String, bool) {
        let glob = self.source.glob();
        (glob.literal_prefix(), glob.ir().anchor == Anchor::Home)
    }

    pub(super) fn options(&self) -> Options<'_> {
        Options { symlinks: self.source.symlinks(), ..(&self.source.config).into() }
    }

    pub(super) fn is_exclusion(&self, index: usize) -> bool {
        self.source.members.get(index).is_some_and(|member| member.polarity == Polarity::Exclude)
    }
}

#[cfg(feature = "walk")]
impl Dynamic {
    fn for_symlinks(&self) -> Option<&Self> {
        let build = || Self::in_form(&self.source, self.kind, Form::Symlinks);
        self.for_symlinks.get_or_init(build).as_deref()
    }

    pub(super) fn machine_for_symlinks(&self) -> Option<Machine<'_>> {
        self.for_symlinks().map(Self::machine)
    }

    pub(super) fn segments<'a>(&'a self) -> Segmented<Vec<Vec<Segment<'a>>>> {
        let glob = self.for_symlinks().unwrap_or(self).source.glob();
        let borrow = |(start, tables): &'a (String, Tables)| Segment {
            start,
            machine: machine(tables, glob.config()),
        };
        let words = self.segments.get_or_init(|| glob.segments(|machine| machine.tables()));
        words.map(|words| words.iter().map(|word| word.iter().map(borrow).collect()).collect())
    }
}

pub fn capture_program(plan: &CapturePlan) -> CaptureProgram<'_> {
    let home = HOME.filter(|_| plan.anchor == Anchor::Home);
    CaptureProgram { count: plan.count as usize, home, cuts: &plan.cuts, search: &plan.search }
}
