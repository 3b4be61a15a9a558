#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

// The stages, in the order that a pattern passes through them.
mod parse;

mod lower;

mod compile;

#[cfg(feature = "emit")]
mod emit;
#[cfg(feature = "export")]
mod export;

// What drives the stages, and what they share.
mod automaton;
mod charset;
mod diagnostics;
mod ir;
mod limits;
mod patterns;
mod platform;
mod sort;
mod unicode;

pub use diagnostics::lint::WarningKind;
pub use diagnostics::{Error, Warning};
#[cfg(feature = "emit")]
pub use emit::module::Module;
#[cfg(feature = "export")]
pub use export::C_HEADER;
#[doc(hidden)]
pub use lower::ignore_file;
pub use parse::wax::escape;
pub use parse::{Dialect, ErrorKind};
pub use patterns::list::PatternList;
pub use patterns::{Options, Pattern};
pub use platform::Platform;

/// For `glob-macros` and `glob-core` of the same version. Not part of the API.
#[doc(hidden)]
pub mod internal {
    pub use glob_layout::index::Rule;
    pub use glob_layout::program::Form;
    pub use glob_layout::switches::Switches;

    pub use crate::automaton::Budget;
    pub use crate::compile::index::Index;
    pub use crate::compile::machine::Machine;
    pub use crate::compile::plan::*;
    pub use crate::compile::prefilter::{Prefilter, Runner, Table};
    pub use crate::diagnostics::message::Reader;
    pub use crate::diagnostics::visible;
    #[cfg(feature = "emit")]
    pub use crate::emit::{Arm, Usage, program as emit};
    pub use crate::ir::{Anchor, Polarity};
    pub use crate::parse::Config;
    #[cfg(feature = "emit")]
    pub use crate::patterns::coverage::{Covered, covered_arms};
    pub use crate::patterns::{Member, Overrides, Program, SetPlan};
}
