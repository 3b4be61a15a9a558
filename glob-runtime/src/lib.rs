#![doc = include_str!("../README.md")]
#![cfg_attr(all(doc, not(doctest)), doc = "The [manual] has a page for each topic.")]
#![cfg_attr(not(any(feature = "std", test)), no_std)]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;

mod automaton;
mod candidate;
mod captures;
#[cfg(feature = "std")]
mod case;
mod fast;
#[cfg(feature = "alloc")]
mod file_type;
mod glob;
mod home;
#[cfg(feature = "ignore")]
mod ignore;
mod levels;
#[cfg(feature = "std")]
mod lexical;
mod machine;
mod macros;
#[cfg(all(doc, not(doctest)))]
pub mod manual;
mod members;
mod options;
#[cfg(feature = "parse")]
mod parse;
#[cfg(feature = "alloc")]
mod position;
mod raw;
mod repr;
mod router;
mod segment;
mod set;
#[cfg(feature = "walk")]
mod walk;
#[cfg(not(feature = "parse"))]
mod without_parse;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use candidate::Candidate;
#[cfg(feature = "alloc")]
pub use captures::Captures;
#[cfg(feature = "walk")]
pub use file_type::FileType;
pub use glob::Glob;
#[cfg(feature = "parse")]
pub use glob_compiler::{Dialect, Error, ErrorKind, Platform, Warning, WarningKind, escape};
#[cfg(feature = "ignore")]
pub use ignore::{IgnoreRule, Ignores};
#[cfg(feature = "parse")]
pub use parse::{GlobBuilder, GlobSetBuilder};
#[cfg(feature = "walk")]
pub use position::patterns::GlobOrSet;
#[cfg(feature = "alloc")]
pub use position::{Below, Position};
pub use set::{GlobSet, Matches};
#[cfg(feature = "walk")]
pub use walk::{Entry, OnNoMatch, Visit, Walk, WalkError, WalkErrorKind};
