//! Ignore files, as git or ripgrep reads them.
//!
//! Each file is parsed into `rules`, a tree with one level for each name of a path. At each node, a
//! `table` finds the patterns that match a name. The `scope` of a directory lists the nodes that
//! its path has reached in all the files that apply, so an entry is checked by its name alone.
//!
//! The `options` say which files count. The `loader` finds them in each directory, has the `reader`
//! parse them, and adds them to the directory's scope. At the top of a work tree it also reads the
//! `repository` and its `config`. At the base of a walk it adds the rules that are `anchored` at the
//! current directory, such as overrides.
//!
//! A walk gets its scopes through `walk/ignore_filter`. `ignores` answers for single paths, and
//! keeps its scopes in a `cache`.

mod anchored;
mod cache;
mod config;
mod discovery;
mod hash;
mod ignores;
pub mod loader;
mod name;
mod named_file;
mod options;
mod prefilter;
pub mod reader;
mod repository;
mod rule;
mod rules;
pub mod scope;
mod table;

pub use ignores::Ignores;
pub use options::IgnoreOptions;
pub use rule::IgnoreRule;
