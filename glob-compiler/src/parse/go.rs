//! The dialect of Go's `path.Match`.

use glob_layout::walk::SymlinkPolicy;

use super::scanner::{LITERALLY, Scanner};
use super::{Case, Checked, Class, ErrorKind, Language, Notation, Scope, TokenKind, common};
use crate::charset::CharSet;
use crate::platform::Platform;

pub const GO: Language = Language {
    default_platform: Some(Platform::Unix),
    on_windows: Some(Notation { separators: "\\", escape: None, case: Case::Sensitive }),
    classes: Scope::CrossSeparators,
    symlinks: SymlinkPolicy::Always,
    ..Language::new("go", |scanner| common::parse(scanner, class))
};

/// Reads the class whose `[` is at `start`. As in Go, a reversed range is valid and empty.
fn class(scanner: &mut Scanner<'_>, start: usize) -> Checked<TokenKind> {
    let negation = scanner.negation(&['^']);
    let mut ranges = Vec::new();
    while !scanner.eat(']') {
        let low = member(scanner, start)?;
        let high = if scanner.eat_range_dash() { member(scanner, start)? } else { low };
        ranges.push((low.into(), high.into()));
    }
    if ranges.is_empty() {
        return Err(scanner.empty_class(start));
    }
    Ok(Class::token(negation, CharSet::from_ranges(ranges)))
}

fn member(scanner: &mut Scanner<'_>, class_start: usize) -> Checked<char> {
    let start = scanner.at;
    if !scanner.eat('-') {
        return scanner.escapable_in_class(class_start);
    }
    let rule = "in a class, a `-` must be between the two ends of a range";
    let error = scanner.error(ErrorKind::InvalidClass, start, rule);
    Err(if scanner.options.is_escape('\\') { error.replace(LITERALLY, "\\-") } else { error })
}
