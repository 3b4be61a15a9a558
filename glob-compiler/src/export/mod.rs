//! Patterns and sets in forms that other programs use.

mod dot;
mod explain;
mod packed;
mod regex;

use std::ops::Range;

use crate::diagnostics::Error;
use crate::diagnostics::report::{self, Role};
use crate::ir::{Anchor, Ir};
use crate::parse::{ErrorKind, ParseError, Span};
use crate::patterns::Pattern;

/// The text of `glob_set.h`, the C header that matches paths against a set from
/// [`PatternList::to_packed`](crate::PatternList::to_packed).
///
/// It is C99, with no allocation, recursion or libc.
///
/// ```
/// assert!(glob_compiler::C_HEADER.contains("glob_set_open"));
/// ```
pub const C_HEADER: &str = include_str!("../../include/glob_set.h");

/// The IR of `pattern`, or an error if its meaning depends on who runs the program.
fn portable_ir(pattern: &Pattern) -> Result<Ir, Error> {
    let ir = pattern.ir();
    if ir.anchor == Anchor::Start {
        return Ok(ir);
    }
    let rule = "`~/` is the home directory of whoever runs the program, so it can't be exported";
    Err(refusal(pattern, 0..1, rule, "write the directory's full path"))
}

fn too_many_states(pattern: &Pattern) -> Error {
    let rule = "the pattern's DFA is too large to export";
    let help = "the usual cause is many `?` or classes after a `*`";
    refusal(pattern, 0..pattern.as_str().len(), rule, help)
}

/// The error for a pattern that can't be exported, which points at these `bytes` of its text.
fn refusal(
    pattern: &Pattern,
    bytes: Range<usize>,
    rule: &'static str,
    help: &'static str,
) -> Error {
    let span = Span::new(bytes.start, bytes.end);
    let error = ParseError::new(ErrorKind::NotExportable, span, rule).help(help);
    report::error(&error, pattern.as_str(), pattern.config(), Role::Glob)
}
