#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod advice;
mod automaton;
mod charset;
#[cfg(feature = "emit")]
mod coverage;
mod dialect;
#[cfg(feature = "emit")]
mod emit;
mod error;
#[cfg(feature = "export")]
mod export;
mod fault;
#[doc(hidden)]
pub mod ignore_file;
mod ir;
mod limits;
mod lint;
mod list;
mod lower;
mod machine;
mod message;
#[cfg(feature = "emit")]
mod module;
mod options;
mod pattern;
mod plan;
mod platform;
mod sieve;
mod syntax;
mod unicode;
mod warning;

pub use dialect::Dialect;
pub use error::Error;
#[cfg(feature = "export")]
pub use export::C_HEADER;
pub use fault::ErrorKind;
pub use lint::WarningKind;
pub use list::PatternList;
#[cfg(feature = "emit")]
pub use module::Module;
pub use options::Options;
pub use pattern::Pattern;
pub use platform::Platform;
pub use syntax::wax::escape;
pub use warning::Warning;

/// For `glob-macros` and `glob-runtime` of the same version. Not part of the API.
#[doc(hidden)]
pub mod internal {
    pub use glob_layout::switches::Switches;

    pub use crate::automaton::Budget;
    #[cfg(feature = "emit")]
    pub use crate::coverage::{Covered, covered_arms};
    #[cfg(feature = "emit")]
    pub use crate::emit::{Arm, glob as emit_glob, router as emit_router, set as emit_set};
    pub use crate::fault::visible;
    pub use crate::ir::{Anchor, Polarity};
    pub use crate::list::{Member, Set};
    pub use crate::machine::Machine;
    pub use crate::message::Reader;
    pub use crate::plan::*;
    pub use crate::sieve::{Runner, Sieve, Table};
    pub use crate::syntax::Config;
}
