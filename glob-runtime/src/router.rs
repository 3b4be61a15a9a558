//! What `glob_match!` runs on.

use crate::candidate::{Candidate, Text};
use crate::captures::CaptureProgram;

pub struct Router {
    /// The first member that matches a path.
    pub first: fn(&[u8]) -> Option<u32>,
    /// For each member, its arm and its captures; and last, the `_` arm.
    pub routes: &'static [(usize, CaptureProgram<'static>)],
}

/// The arm that a path goes to. The macro asks of each arm in turn whether it is the one.
pub struct Route<'p, T: ?Sized> {
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    text: &'p T,
    #[cfg_attr(not(feature = "alloc"), allow(dead_code))]
    captures: &'static CaptureProgram<'static>,
    arm: usize,
    asked: usize,
}

impl Router {
    #[inline(always)]
    pub fn route<'p, P: Candidate + ?Sized>(&'static self, path: &'p P) -> Route<'p, P::Text> {
        let text = path.candidate_text();
        let member = (self.first)(text.path_bytes());
        let (arm, captures) =
            &self.routes[member.map_or(self.routes.len() - 1, |member| member as usize)];
        Route { text, captures, arm: *arm, asked: 0 }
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
        self.is_next_arm().then(|| self.captures.find(self.text).extract())?
    }
}
