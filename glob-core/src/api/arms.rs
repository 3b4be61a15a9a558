//! The run-time part of `glob_match!`, which chooses an arm for a path.

use crate::matching::candidate::{Candidate, PathKind, Text};
use crate::matching::captures::CaptureProgram;
use crate::program::Generated;

/// The arm that a path has matched. The macro expands to a chain of `if let`, which asks about each
/// arm in turn whether it is that arm.
pub struct ArmChoice<'p, T: ?Sized> {
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    text: &'p T,
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    captures: Option<&'static CaptureProgram<'static>>,
    arm: u32,
    /// How many arms have been asked about.
    asked: u32,
}

#[inline(always)]
pub fn find_arm<'p, P: Candidate + ?Sized>(
    program: &'static Generated,
    path: &'p P,
) -> ArmChoice<'p, P::Text> {
    let program = program.for_path(PathKind::of(path));
    let text = path.candidate_text();
    let member = (program.first)(text.path_bytes()).min(program.members);
    let arm = program.arms.get(member as usize).copied().unwrap_or(member);
    ArmChoice { text, captures: program.captures.get(member as usize), arm, asked: 0 }
}

impl<'p, T: Text + ?Sized> ArmChoice<'p, T> {
    #[inline]
    pub fn is_next_arm(&mut self) -> bool {
        self.asked += 1;
        self.arm + 1 == self.asked
    }

    /// The captures, if the next arm is the one that matched. The macro has checked that there are
    /// `N` of them.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn next_arm<const N: usize>(&mut self) -> Option<[&'p T; N]> {
        if !self.is_next_arm() {
            return None;
        }
        self.captures?.find(self.text).extract()
    }
}
