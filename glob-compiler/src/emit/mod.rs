//! Writes Rust source for globs, sets and `glob_match!`. Macros and build scripts both use it.
//!
//! [`program()`] returns the items of a module in which `rt` names `glob_runtime::__private`. One
//! of the items is the constant `VALUE`. The separate module keeps the generated names from
//! clashing with the user's names.
//!
//! The output is text and not tokens. A macro is compiled without optimisation, so building tokens
//! in it is far slower than letting rustc lex the text. Build scripts need text anyway.

mod code;
mod compare;
mod ends;
mod index;
mod matcher;
pub mod module;
mod name;
mod prefilter;
mod program;
mod scan;
mod search;
mod tables;

pub use code::{Code, string};
pub use program::{Arm, Usage, program};
