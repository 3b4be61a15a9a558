//! What generated code uses. Not part of the API: it changes with the compiler that it is pinned to.

// Under other names, `unused_qualifications` has nothing to say of them.
pub use core::option::Option::{self as Maybe, None as Unset, Some as Set, Some};

pub use glob_layout::index::{Index, Widths};
pub use glob_layout::machine::{ABSENT, Tables};
pub use glob_layout::program::{Decision, Kind};
pub use glob_layout::switches::Switches;
pub use glob_layout::walk::{Expansion, Segmented, SymlinkPolicy};

pub use crate::api::arms::find_arm;
pub use crate::matching::ancestors::any_ancestor;
pub use crate::matching::automaton::Dfa;
pub use crate::matching::captures::CaptureProgram;
pub use crate::matching::fast::Term::{Byte, Letter, Range};
pub use crate::matching::fast::*;
pub use crate::matching::index::{Confirm, Indexed};
pub use crate::matching::machine::Machine;
pub use crate::matching::members::{Candidates, Members, Prefilter, lane, lane_members};
pub use crate::matching::segment::Segment;
pub use crate::os::home::{HOME, NO_HOME, below_home, home_bytes};
pub use crate::program::{Generated, Options, Program};
pub use crate::raw::{Native, Processor};
pub use crate::simd::*;
pub use crate::{Glob, GlobSet};

#[cfg(feature = "__engines")]
pub mod engines {
    pub use crate::api::position::by_cursor;
    pub use crate::program::dynamic::{Matcher, Tables, capture_program, machine};
}

/// Stands for what follows the `_` arm of a `glob_match!`.
pub fn never() -> ! {
    unreachable!("the `_` arm takes every path")
}
