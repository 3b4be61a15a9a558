#![doc = include_str!("../README.md")]
#![cfg_attr(all(doc, not(doctest)), doc = "The [manual] has a page for each topic.")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

mod macros;
#[cfg(all(doc, not(doctest)))]
pub mod manual;

#[cfg(feature = "alloc")]
#[doc(inline)]
pub use glob_core::{Below, Captures, Position};
#[doc(inline)]
pub use glob_core::{Candidate, Glob, GlobSet, Iter, Matches, Member};
#[cfg(feature = "parse")]
#[doc(inline)]
pub use glob_core::{
    Dialect, Error, ErrorKind, GlobBuilder, GlobSetBuilder, Platform, Warning, WarningKind, escape,
};
#[cfg(feature = "walk")]
#[doc(inline)]
pub use glob_core::{Entry, FileType, GlobOrSet, OnNoMatch, Visit, Walk, WalkError, WalkErrorKind};
#[cfg(feature = "ignore")]
#[doc(inline)]
pub use glob_core::{IgnoreOptions, IgnoreRule, Ignores};

/// What the macros and generated code use. Not part of the API.
#[doc(hidden)]
pub mod __private {
    pub use glob_core::__private::*;
    pub use glob_macros as macros;

    pub use crate::{
        __arm as arm, __for_target as for_target, __generated as generated, __next_arm as next_arm,
        __require_home as require_home, __route as route,
    };
}
