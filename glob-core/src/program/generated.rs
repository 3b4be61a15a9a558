//! The program that a macro or a build script generates.

use glob_layout::machine::ABSENT;
use glob_layout::program::{Decision, Kind};
use glob_layout::walk::Segmented;
use glob_layout::words::Words;

use super::options::Options;
use crate::matching::candidate::PathKind;
use crate::matching::captures::CaptureProgram;
use crate::matching::machine::{Batch, Machine};
use crate::matching::segment::Segment;

/// Generated code sets the fields that its glob, set or `glob_match!` can be asked for, and takes
/// the others from [`EMPTY`](Self::EMPTY).
pub struct Generated {
    pub kind: Kind,
    pub options: Options<'static>,
    pub decision: Decision,

    /// The members' patterns, end to end.
    pub text: &'static str,
    /// A word for each member: where its pattern ends in `text`.
    pub text_ends: &'static [u8],
    /// A word for each member that comes from a pattern file. Those members come first.
    pub lines: &'static [u8],
    pub literal_prefix: &'static str,

    pub is_match: fn(&[u8]) -> bool,
    /// Puts the members that match a path into a batch.
    pub matches: fn(&[u8], &mut Batch),
    /// The first member that matches a path, or a number above every member.
    pub first: fn(&[u8]) -> u32,
    /// The captures of each member. Empty if none can be asked for.
    pub captures: &'static [CaptureProgram<'static>],

    /// For `glob_match!`: how many members there are.
    pub members: u32,
    /// For `glob_match!`: the arm of each member, and then the `_` arm. Empty if each arm has one member.
    pub arms: &'static [u32],

    /// What a cursor steps through. If each ancestor is checked, this is the form for ancestors.
    pub machine: Machine<'static>,
    pub for_symlinks: Option<&'static Machine<'static>>,
    pub segments: Segmented<&'static [&'static [Segment<'static>]]>,
    /// The form that matches a `Path` on Windows. It has only the fields for matching a whole path.
    pub for_windows_paths: Option<&'static Self>,
}

impl Generated {
    /// A program with no members and no options.
    pub const EMPTY: Self = Self {
        kind: Kind::Set,
        options: Options::UNSET,
        decision: Decision::LastMember,
        text: "",
        text_ends: &[],
        lines: &[],
        literal_prefix: "",
        is_match: |_| false,
        matches: |_, _| {},
        first: |_| ABSENT,
        captures: &[],
        members: 0,
        arms: &[],
        machine: Machine::EMPTY,
        for_symlinks: None,
        segments: Segmented::Whole,
        for_windows_paths: None,
    };

    /// The equivalent of `glob_set![]`, which this crate can't expand.
    pub(crate) const DEFAULT_SET: Self = {
        let (platform, separators): (_, &[u8]) =
            if cfg!(windows) { ("windows", b"/\\") } else { ("unix", b"/") };
        Self {
            options: Options { dialect: "wax", platform, ..Options::UNSET },
            machine: Machine { separators, ..Machine::EMPTY },
            ..Self::EMPTY
        }
    };

    /// The form that matches this kind of path.
    #[inline(always)]
    pub(crate) fn for_path(&self, path_kind: PathKind) -> &Self {
        path_kind.pick(self, || self.for_windows_paths)
    }

    pub(super) fn pattern(&self, index: usize) -> Option<&str> {
        let ends = Words::new(self.text_ends);
        let start = index.checked_sub(1).map_or(Some(0), |previous| ends.get(previous))?;
        self.text.get(start as usize..ends.get(index)? as usize)
    }
}
