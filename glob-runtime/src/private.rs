//! What generated code uses. Not part of the API: it changes with the compiler that it is pinned to.

// Under other names, `unused_qualifications` has nothing to say of them.
pub use core::option::Option::{self as Maybe, None as Unset, Some as Set, Some};

pub use glob_layout::machine::{ABSENT, Tables};
pub use glob_layout::switches::Switches;
pub use glob_layout::walk::{Decision, Expansion, Following, Segmented};
pub use glob_macros as macros;

pub use crate::automaton::Dfa;
pub use crate::captures::CaptureProgram;
pub use crate::fast::Term::{Byte, Letter, Range};
pub use crate::fast::*;
pub use crate::glob::GlobProgram;
pub use crate::home::{HOME, NO_HOME, below_home, home_bytes};
pub use crate::levels::any_level;
pub use crate::machine::Machine;
pub use crate::members::{Lanes, Members, Sieve, lane, lane_members};
pub use crate::options::Options;
pub use crate::raw::Processor;
pub use crate::repr::Repr;
pub use crate::router::Router;
pub use crate::segment::Segment;
pub use crate::set::SetProgram;
pub use crate::{
    __arm as arm, __for_target as for_target, __generated as generated, __next_arm as next_arm,
    __require_home as require_home, __route as route, Glob, GlobSet,
};

#[cfg(feature = "__engines")]
pub mod engines {
    pub use crate::parse::{Matcher, Tables, capture_program, machine};
}

/// Stands for what follows the `_` arm of a `glob_match!`.
pub fn never() -> ! {
    unreachable!("the `_` arm takes every path")
}
