#![doc = include_str!("../README.md")]
//!
//! # Where to start
//!
//! | To | Use | Feature |
//! | --- | --- | --- |
//! | [Match a path](manual::matching) | [`glob!`], [`glob_set!`] | |
//! | [Read patterns from configuration](manual::configuration) | `Glob::new`, `GlobSet::builder` | `parse` |
//! | [Walk a directory tree](manual::walking) | `Glob::walk` | `walk` (default) |
//! | [Walk a project as git or ripgrep would](manual::gitignore) | `Walk::gitignore`, `IgnoreOptions` | `ignore` |
//! | [Filter a watcher's events](manual::watching) | `Glob::is_match_from`, `Ignores` | `ignore` |
//! | [Route paths or URLs](manual::routing) | [`glob_match!`] | |
//! | [Use globs in a build script](manual::build_scripts) | The crate `glob-compiler` | |
//! | [Migrate from wax, globset, glob or ignore](manual::migrating) | | |
//!
//! # Patterns
//!
//! In the default [syntax](manual::syntax), `*` matches within one name, `**` matches any number of
//! directories, and `{a,b}` matches either branch. A pattern must match the whole path, so `*.rs`
//! doesn't match `src/lib.rs`, and `src/*.rs` doesn't match `./src/lib.rs`.
//!
//! If your patterns were written for another tool, such as a shell, ESLint, globset or git,
//! [choose its dialect](manual::dialects). With the feature `parse`, they can come from your users:
//!
//! ```
//! # #[cfg(feature = "parse")] {
//! use glob_runtime::{Dialect, GlobSet};
//!
//! let builder = GlobSet::builder().dialect(Dialect::Bash);
//! let tests = builder.include("**/*.@(spec|test).ts").exclude("vendor/**").build()?;
//! assert!(tests.is_match("src/app.test.ts"));
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Features
//!
//! Without any features, globs, sets and [`glob_match!`] need neither `std` nor an allocator.
//!
//! | Feature | Adds | Turns on |
//! | --- | --- | --- |
//! | `alloc` | Captures, and `Position` for trees that aren't on disk | |
//! | `std` (default) | Matching a `Path` or an `OsStr`, and `is_match_from` | `alloc` |
//! | `walk` (default) | Directory walks | `std` |
//! | `parallel` | Walks on several threads, with rayon | `walk` |
//! | `parse` | Patterns that are read at run time: `Glob::new`, `GlobSet::new` and the builders | `std` |
//! | `ignore` | `.gitignore` and other ignore files, in walks and for single paths | `walk`, `parse` |
//! | `serde` | `Serialize` and `Deserialize` for globs and sets | `parse` |
//!
//! Most of this crate's code is in `glob-core`. So to optimise walks in a debug build, name that
//! crate in your Cargo profile, and `glob-compiler` too for run-time patterns. The code that the
//! macros generate is compiled with your own crate.
//!
//! # About the examples
//!
//! Examples that need files make a temporary directory with `example::tree`, and collect a walk's
//! relative paths with `example::paths`. Those helpers are not part of this crate.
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
