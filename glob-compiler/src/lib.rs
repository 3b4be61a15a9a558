#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod automaton;
mod charset;
#[cfg(feature = "emit")]
mod coverage;
#[cfg(feature = "emit")]
mod emit;
mod error;
#[cfg(feature = "export")]
mod export;
mod ir;
mod limits;
mod list;
mod lower;
mod machine;
#[cfg(feature = "emit")]
mod module;
mod options;
mod pattern;
mod plan;
mod rules;
mod syntax;
mod unicode;

pub use error::{Error, ErrorKind};
#[cfg(feature = "export")]
pub use export::C_HEADER;
pub use list::PatternList;
#[cfg(feature = "emit")]
pub use module::Module;
pub use options::{Dialect, Options, Platform};
pub use pattern::Pattern;
pub use syntax::escape;

/// For `glob-macros` and `glob-runtime` of the same version. Not part of the API.
#[doc(hidden)]
pub mod internal {
    #[cfg(feature = "emit")]
    pub use crate::coverage::{Covered, covered_arms};
    #[cfg(feature = "emit")]
    pub use crate::emit::{Arm, glob as emit_glob, router as emit_router, set as emit_set};
    pub use crate::error::visible;
    pub use crate::ir::{Anchor, Polarity};
    pub use crate::list::{Member, Set};
    pub use crate::options::Config;
    pub use crate::plan::*;
}
