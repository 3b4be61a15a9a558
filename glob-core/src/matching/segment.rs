//! A piece of a pattern, as `expand` matches it.

use crate::matching::machine::Machine;

/// The part of a pattern from one run of `.`, `..` and empty names up to the next such run.
#[derive(Clone, Copy)]
pub struct Segment<'a> {
    /// The leading run of such names, with `/` for each separator. It is empty if the pattern
    /// starts with an ordinary name.
    pub start: &'a str,
    /// Reads `start`, and then only names that a directory lists.
    pub machine: Machine<'a>,
}
