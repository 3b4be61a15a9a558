//! Ignore files, as git reads them.
//!
//! Each file is parsed into `rules`, a tree with one level for each name of a path. At each node, a
//! `table` finds the patterns that match a name. The `scope` of a directory lists the nodes that
//! its path has reached in all the files that apply, so an entry is checked by its name alone.
//!
//! The `loader` reads the ignore files of a directory and adds them to its scope. At the top of a
//! work tree it also reads the `repository` and its `config`.
//!
//! A walk gets its scopes through `walk/ignore_filter`. `ignores` answers for single paths, and
//! keeps its scopes in a `cache`.

mod cache;
mod config;
mod discovery;
mod hash;
mod ignores;
pub mod loader;
mod name;
mod prefilter;
mod repository;
mod rule;
mod rules;
pub mod scope;
mod table;

pub use ignores::Ignores;
pub use rule::IgnoreRule;
