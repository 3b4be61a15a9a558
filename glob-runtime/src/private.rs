//! What generated code uses. Not part of the API: it changes with the compiler that it is pinned to.

pub use core::option::Option::Some;

pub use glob_layout::captures::CaptureMethod;
pub use glob_layout::machine::{ABSENT, Tables};
pub use glob_layout::walk::{Expansion, Links};
pub use glob_macros as macros;

pub use crate::automaton::Dfa;
pub use crate::captures::CaptureProgram;
pub use crate::fast::Term::{Byte, Letter, Range};
pub use crate::fast::*;
pub use crate::glob::GlobProgram;
pub use crate::home::{HOME, NO_HOME, below_home, home_bytes};
pub use crate::machine::Machine;
pub use crate::options::Options;
#[cfg(feature = "__engines")]
pub use crate::parse::Engines;
pub use crate::repr::Repr;
pub use crate::router::Router;
pub use crate::set::SetProgram;
pub use crate::{
    __arm as arm, __for_target as for_target, __generated as generated, __next_arm as next_arm,
    __require_home as require_home, Glob, GlobSet,
};

// These match nothing. A macro that has reported an error expands to one, so that no more follow.

pub const NO_GLOB: Glob = Glob(Repr::Static(&GlobProgram {
    pattern: "",
    prefix: "",
    options: Options::DEFAULT,
    is_match: |_| false,
    machine: Machine::EMPTY,
    captures: CaptureProgram::NONE,
}));

pub const NO_SET: GlobSet = GlobSet(Repr::Static(&SetProgram {
    text: "",
    text_ends: &[],
    lines: &[],
    options: Options::DEFAULT,
    machine: Machine::EMPTY,
}));

pub const NO_ROUTER: Router = Router { machine: Machine::EMPTY, routes: &[] };

/// Stands for what follows the `_` arm of a `glob_match!`.
pub fn never() -> ! {
    unreachable!("the `_` arm takes every path")
}
