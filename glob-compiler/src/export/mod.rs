//! Patterns and sets in forms that other programs use.

mod dot;
mod explain;
mod packed;
mod regex;

use crate::advice::{self, Role};
use crate::error::Error;
use crate::fault::{ErrorKind, Fault, Span};
use crate::ir::{Anchor, Ir};
use crate::pattern::Pattern;

/// `glob_set.h`, which runs the blocks that [`PatternList::to_packed`](crate::PatternList::to_packed)
/// makes. It is C99, with no allocation, recursion or libc.
pub const C_HEADER: &str = include_str!("../../include/glob_set.h");

/// The IR of a pattern that means the same wherever it is taken.
fn portable_ir(pattern: &Pattern) -> Result<Ir, Error> {
    let ir = pattern.ir();
    if ir.anchor == Anchor::Start {
        return Ok(ir);
    }
    let rule = "`~/` is the home directory of whoever runs the program, so it can't be exported";
    let fault = Fault::new(ErrorKind::NotExportable, Span::new(0, 1), rule);
    Err(refusal(pattern, &fault.help("write the directory out")))
}

fn too_many_states(pattern: &Pattern) -> Error {
    let rule = "the pattern's DFA is too large to export";
    let fault = Fault::new(ErrorKind::NotExportable, Span::new(0, pattern.as_str().len()), rule);
    refusal(pattern, &fault.help("a long row of `?` or classes after a `*` is the usual cause"))
}

fn refusal(pattern: &Pattern, fault: &Fault) -> Error {
    advice::error(fault, pattern.as_str(), pattern.config(), Role::Glob)
}
