//! The classes of Go's `path.Match`.

use super::scanner::{LITERALLY, Scanner};
use super::{Class, TokenKind};
use crate::charset::CharSet;
use crate::error::{Checked, ErrorKind, Fault};

/// Reads the class whose `[` is at `start`. As in Go, a reversed range is valid and empty.
pub fn class(scanner: &mut Scanner<'_>, start: usize) -> Checked<TokenKind> {
    let sense = scanner.sense(&['^']);
    let mut ranges = Vec::new();
    while !scanner.eat(']') {
        let low = member(scanner, start)?;
        let is_range = !scanner.rest().starts_with("-]") && scanner.eat('-');
        let high = if is_range { member(scanner, start)? } else { low };
        ranges.push((low.into(), high.into()));
    }
    if ranges.is_empty() {
        return Err(scanner.empty_class(start));
    }
    Ok(Class::token(sense, CharSet::from_ranges(ranges), Vec::new()))
}

fn member(scanner: &mut Scanner<'_>, class_start: usize) -> Checked<char> {
    let start = scanner.at;
    let escape = scanner.config.escape();
    let character = match scanner.advance() {
        Some('-') => {
            let rule = "in a class, `-` must stand between the ends of a range";
            let fault = Fault::new(ErrorKind::InvalidClass, scanner.since(start), rule);
            return Err(if escape.is_some() { fault.replace(LITERALLY, "\\-") } else { fault });
        }
        next if next == escape => scanner.advance(),
        next => next,
    };
    character.ok_or_else(|| scanner.unclosed_class(class_start))
}
