//! The dialect of Go's `path.Match`.

use glob_layout::walk::{Expansion, Following};

use super::scanner::{LITERALLY, Scanner};
use super::{
    Case, Class, DefaultPlatform, Folding, Hidden, Language, Notation, Spread, Statement,
    TokenKind, flat,
};
use crate::charset::CharSet;
use crate::fault::{Checked, ErrorKind, Fault};

pub const GO: Language = Language {
    name: "go",
    parse: |pattern, config| flat::parse(Scanner::new(pattern, config), class),
    rules: |_, _| Ok(()),
    owns: |_| false,
    habits: super::habits::OF_CLASSES,
    literal_bang: None,
    starts_with_operator: |_| false,
    escape: |text| super::escape::with_backslashes(text, "*?[]"),
    statement: Statement::Matches,
    default_platform: DefaultPlatform::Unix,
    on_windows: Some(Notation { separators: "\\", escape: None, case: Case::Sensitive }),
    hidden_names: Hidden::Matched,
    wildcards: Spread::WithinNames,
    classes: Spread::CrossSeparators,
    folding: Folding::Unicode,
    following: Following::All,
    expansion: Expansion::ByWalking,
};

/// Reads the class whose `[` is at `start`. As in Go, a reversed range is valid and empty.
fn class(scanner: &mut Scanner<'_>, start: usize) -> Checked<TokenKind> {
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
    let escape = scanner.config.notation.escape;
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
