//! Errors and warnings: what they say, and the rewrites that they suggest.
//!
//! # How an error is produced
//!
//! Take the wax pattern `^src/.*\.rs$`, which is really a regular expression.
//!
//! 1. The parser stops at the first thing that it can't accept, here the `\.`. It returns a
//!    [`ParseError`](crate::parse::ParseError) with the broken rule and its span.
//! 2. [`report::error`] starts a [`Message`](message::Message) with that rule, and [`draw`] puts
//!    carets under the span.
//! 3. [`mistakes`] looks at the whole pattern to guess what the writer meant. It recognises a
//!    regular expression, and suggests the edit `src/**.rs`. If it recognises nothing, the parser's
//!    edit is used instead.
//! 4. The [`Rewriter`](rewrite::Rewriter) applies the edit and checks the result. `src/**.rs` has
//!    an error too, so it repeats step 3, and gets `src/**/*.rs`. It offers a rewrite only when
//!    that has no error and no warning.
//! 5. The message goes into an [`Error`]. Its help lines are put into words only when it is shown,
//!    because a programmer and a program's user need different help: see
//!    [`Reader`](message::Reader).
//!
//! ```text
//! `\` escapes only these characters: ?*$:<>()[]{},
//!
//!     ^src/.*\.rs$
//!            ^
//! help: because a glob is expected, not a regular expression, write `src/**/*.rs`
//! ```
//!
//! # How a warning is produced
//!
//! Take `*.{js, ts}`, which is valid. [`report::warnings`] runs each [`lint`] over its tokens, and
//! one of them finds the space. A lint gives an edit for each of two readings: what the writer most
//! likely meant, and what the pattern says now. Both edits go through the rewriter, and the message
//! goes into a [`Warning`].
//!
//! ```text
//! this space is part of its branch, so a path must have it too
//!
//!     *.{js, ts}
//!           ^
//! help: to match the branches without the spaces, write `*.{js,ts}`
//! help: to match the spaces, write `*.{js,[ ]ts}`
//! ```

mod draw;
mod error;
pub mod lint;
pub mod message;
mod mistakes;
mod ranges;
pub mod report;
mod rewrite;
mod suggestion;
mod warning;

pub use draw::visible;
pub use error::Error;
pub use warning::Warning;
