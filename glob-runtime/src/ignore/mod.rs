//! Ignore files, as git reads them.
//!
//! A file becomes `rules`: a tree of names, each node of which has a `table` of the names that can
//! come next. A `scope` is the nodes that a directory has led all its files to, so an entry is judged
//! by its name alone. The `loader` adds a directory's own files, and those of its `repository`. Walks
//! get scopes through `walk/screen`, and `ignores` keeps them in a `cache` for single paths.

mod cache;
mod config;
mod discovery;
mod hash;
mod ignores;
pub mod loader;
mod name;
mod repository;
mod rule;
mod rules;
pub mod scope;
mod sieve;
mod table;

pub use ignores::Ignores;
pub use rule::IgnoreRule;
