//! Writes the test of a middle that is a search for one literal.

use glob_layout::plan::Sides;

use super::code::{self, Code};
use super::compare::fallback;
use super::scan::{is_at, pair};
use crate::compile::plan::{Fallback, Search};

/// Declares the constant `PAIR` and the function `middle`, which may call `by_automaton`.
pub fn write(code: &mut Code, Search { literal, sides }: &Search) {
    code.line(format!("const PAIR: rt::BytePair = {};", pair(literal.pair)));
    let Sides { lead, before, after, trail, .. } = sides;
    let (separators, fallback) = (code::bytes(&sides.separators), fallback(sides.fallback));
    let body = |code: &mut Code| {
        let fields = |code: &mut Code| {
            code.line(format!("lead: rt::Lead::{lead:?}, before: {before},"));
            code.line(format!("after: {after}, trail: rt::Trail::{trail:?},"));
            code.line(format!("separators: *{separators}, fallback: {fallback},"));
        };
        code.block("let sides = rt::Sides {", fields, "};");
        code.line(format!("let is_at = |path: &[u8], at: usize| {};", is_at(literal)));
        let search = "rt::search(PAIR, sides, is_at, path, [start, end])";
        code.line(match sides.fallback {
            Fallback::Never => format!("{search} == rt::Set(true)"),
            _ => format!("{search}.unwrap_or_else(|| by_automaton(path))"),
        });
    };
    code.line("#[inline(never)]");
    code.block("fn middle(path: &[u8], start: usize, end: usize) -> bool {", body, "}");
}
