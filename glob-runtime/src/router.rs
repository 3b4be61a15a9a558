//! What `glob_match!` runs on.

use crate::candidate::{Candidate, Reading, Text};
use crate::captures::CaptureProgram;

pub struct Router {
    /// The router for a `Path` on Windows, if not this one.
    pub for_paths: Option<&'static Self>,
    /// The first member that matches a path, or more than any member.
    pub first: fn(&[u8]) -> u32,
    /// The arm of each member, and then the `_` arm. Empty if each arm has one member.
    pub arms: &'static [u32],
    pub members: u32,
    /// The captures of each member. Empty if no arm binds any.
    pub captures: &'static [CaptureProgram<'static>],
}

/// The arm that a path goes to. The macro asks of each arm in turn whether it is the one.
pub struct Route<'p, T: ?Sized> {
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    text: &'p T,
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    captures: Option<&'static CaptureProgram<'static>>,
    arm: u32,
    asked: u32,
}

impl Router {
    #[inline(always)]
    pub fn route<'p, P: Candidate + ?Sized>(&'static self, path: &'p P) -> Route<'p, P::Text> {
        let router = Reading::of(path).pick(self, || self.for_paths);
        let text = path.candidate_text();
        let member = (router.first)(text.path_bytes()).min(router.members);
        let arm = router.arms.get(member as usize).copied().unwrap_or(member);
        Route { text, captures: router.captures.get(member as usize), arm, asked: 0 }
    }
}

impl<'p, T: Text + ?Sized> Route<'p, T> {
    #[inline]
    pub fn is_next_arm(&mut self) -> bool {
        self.asked += 1;
        self.arm + 1 == self.asked
    }

    /// The captures, if the next arm is the one. The macro has checked that there are `N`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn next_arm<const N: usize>(&mut self) -> Option<[&'p T; N]> {
        self.is_next_arm().then(|| self.captures?.find(self.text).extract())?
    }
}
