//! The POSIX dialect, and its bracket expressions.

use glob_layout::walk::{Expansion, SymlinkPolicy};

use super::named_items::{self, Item, has_named_item, named_item};
use super::scanner::Scanner;
use super::{Checked, ErrorKind, Hidden, Language, ParseError, TokenKind, common};
use crate::platform::Platform;

pub const POSIX: Language = Language {
    uses_distinctive_syntax: |pattern| {
        has_named_item(pattern) && !pattern.contains("**") && !pattern.contains('{')
    },
    default_platform: Some(Platform::Unix),
    on_windows: None,
    hidden_names: Hidden::NeedLiteralDot,
    symlinks: SymlinkPolicy::Always,
    expansion: Expansion::ByComponents,
    ..Language::new("posix", |scanner| common::parse(scanner, class))
};

/// Reads the bracket expression whose `[` is at `start`.
fn class(scanner: &mut Scanner<'_>, start: usize) -> Checked<TokenKind> {
    let negation = scanner.negation(&['!', '^']);
    let mut members = Vec::new();
    // A missing `]` is the likelier mistake, so a separator is reported only if the brackets close.
    let mut separator = None;
    while members.is_empty() || !scanner.eat(']') {
        let low_start = scanner.at;
        let low = item(scanner, start)?;
        let high = if scanner.eat_range_dash() { Some(item(scanner, start)?) } else { None };
        let is_separator = |character| scanner.options.is_separator(character);
        let lists_separator = match (&low, &high) {
            (&Item::Character(first), &Some(Item::Character(last))) => {
                scanner.range(low_start, first, last)?;
                is_separator(first) || is_separator(last)
            }
            (_, None) => matches!(low, Item::Character(only) if is_separator(only)),
            _ => {
                let rule = "each end of a range must be one character";
                return Err(scanner.error(ErrorKind::InvalidClass, low_start, rule));
            }
        };
        if lists_separator {
            separator.get_or_insert(scanner.since(low_start));
        }
        members.push((low, high));
    }
    if let Some(span) = separator {
        let rule = "a class can't contain a separator";
        return Err(ParseError::new(ErrorKind::InvalidClass, span, rule)
            .help("put the separator outside the brackets"));
    }
    Ok(named_items::class(negation, members))
}

fn item(scanner: &mut Scanner<'_>, class_start: usize) -> Checked<Item> {
    let start = scanner.at;
    let character = scanner.advance_in_class(class_start)?;
    let ('[', Some(mark @ (':' | '.' | '='))) = (character, scanner.peek()) else {
        return Ok(Item::Character(character));
    };
    scanner.advance();
    let closing = format!("{mark}]");
    let Some((name, _)) = scanner.rest().split_once(&closing) else {
        let rule = format!("this `[{mark}` has no `{closing}`");
        return Err(scanner.error(ErrorKind::UnclosedClass, start, rule));
    };
    scanner.at += name.len() + closing.len();
    named_item(&scanner.text[start..scanner.at], scanner.since(start))
}
