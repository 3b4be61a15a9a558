#![doc = include_str!("../README.md")]
#![cfg_attr(not(any(feature = "std", test)), no_std)]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;

// The layers, from the bottom up. Each uses only those before it.
mod simd;

mod raw;

mod os;

mod matching;

mod program;

#[cfg(feature = "alloc")]
mod filter;

mod api;

#[cfg(feature = "ignore")]
mod ignore;

#[cfg(feature = "walk")]
mod walk;

#[doc(hidden)]
#[path = "private.rs"]
pub mod __private;

#[cfg(feature = "parse")]
pub use api::builders::{GlobBuilder, GlobSetBuilder};
pub use api::glob::Glob;
pub use api::members::{Iter, Member};
#[cfg(feature = "alloc")]
pub use api::position::Position;
pub use api::set::{GlobSet, Matches};
#[cfg(feature = "alloc")]
pub use filter::Below;
#[cfg(feature = "parse")]
pub use glob_compiler::{Dialect, Error, ErrorKind, Platform, Warning, WarningKind, escape};
#[cfg(feature = "ignore")]
pub use ignore::{IgnoreOptions, IgnoreRule, Ignores};
pub use matching::candidate::Candidate;
#[cfg(feature = "alloc")]
pub use matching::captures::Captures;
#[cfg(feature = "walk")]
pub use os::error::{WalkError, WalkErrorKind};
#[cfg(feature = "walk")]
pub use os::file_type::FileType;
#[cfg(feature = "walk")]
pub use walk::{Entry, GlobOrSet, OnNoMatch, Visit, Walk};
