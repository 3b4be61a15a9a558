#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod automaton;
mod candidate;
mod captures;
mod fast;
mod glob;
mod home;
mod machine;
mod macros;
mod options;
#[cfg(feature = "parse")]
mod parse;
#[cfg(feature = "alloc")]
mod position;
mod raw;
mod repr;
mod router;
mod set;
#[cfg(feature = "walk")]
mod walk;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

pub use candidate::Candidate;
#[cfg(feature = "alloc")]
pub use captures::Captures;
pub use glob::Glob;
#[cfg(feature = "parse")]
pub use glob_compiler::{Dialect, Error, ErrorKind, Platform, escape};
#[cfg(feature = "parse")]
pub use parse::{GlobBuilder, GlobSetBuilder};
#[cfg(feature = "walk")]
pub use position::source::GlobOrSet;
#[cfg(feature = "alloc")]
pub use position::{Below, Position};
pub use set::{GlobSet, Matches};
#[cfg(feature = "walk")]
pub use walk::{Entry, FileType, OnNoMatch, Walk, WalkError, WalkErrorKind};
