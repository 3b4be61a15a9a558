//! Turns a pattern's text into tokens. Each dialect is a module that declares its [`Language`].

mod ast;
pub mod bash;
pub mod buildkite;
mod check;
mod common;
mod config;
mod dialect;
mod error;
mod error_kind;
mod escape;
pub mod gitignore;
pub mod globset;
pub mod go;
mod language;
mod named_items;
mod options;
pub mod posix;
mod scanner;
mod span;
pub mod wax;

pub use ast::{Bounds, Case, Class, Greed, Implied, Negation, Operator, Token, TokenKind};
pub use check::{Ast, check, positions};
pub use config::Config;
pub(crate) use config::{DirectoryMatch, SymlinkSeparator};
pub use dialect::Dialect;
pub use error::{Checked, Edit, ParseError, too_many_positions};
pub use error_kind::ErrorKind;
pub use language::{Folding, Hidden, Language, Mistakes, Scope, Semantics};
pub use options::{Notation, ParseOptions};
pub use scanner::LITERALLY;
pub use span::Span;
