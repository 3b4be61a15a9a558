//! The POSIX dialect, and its bracket expressions.

use glob_layout::walk::{Expansion, Following};

use super::scanner::Scanner;
use super::{
    Class, DefaultPlatform, Folding, Hidden, Language, Spread, Statement, TokenKind, flat,
    posix_names,
};
use crate::charset::CharSet;
use crate::fault::{Checked, ErrorKind, Fault, Span};
use crate::unicode;

pub const POSIX: Language = Language {
    name: "posix",
    parse: |pattern, config| flat::parse(Scanner::new(pattern, config), class),
    rules: |_, _| Ok(()),
    owns: |pattern| has_named_item(pattern) && !pattern.contains("**") && !pattern.contains('{'),
    habits: super::habits::OF_CLASSES,
    literal_bang: None,
    starts_with_operator: |_| false,
    escape: |text| super::escape::with_backslashes(text, "*?[]"),
    statement: Statement::Matches,
    default_platform: DefaultPlatform::Unix,
    on_windows: None,
    hidden_names: Hidden::NeedLiteralDot,
    wildcards: Spread::WithinNames,
    classes: Spread::WithinNames,
    folding: Folding::Unicode,
    following: Following::All,
    expansion: Expansion::ByComponents,
};

/// Whether `pattern` seems to have a `[:name:]`, `[.name.]` or `[=name=]`.
pub fn has_named_item(pattern: &str) -> bool {
    let has = |(opening, closing): &(&str, &str)| {
        pattern.split_once(opening).is_some_and(|(before, rest)| {
            before.contains('[') && rest.contains(closing) && !rest.starts_with('.')
        })
    };
    [("[:", ":]"), ("[.", ".]"), ("[=", "=]")].iter().any(has)
}

/// One thing that a bracket expression lists.
pub(super) enum Item {
    Character(char),
    Pair([char; 2]),
    Set(CharSet),
}

/// Reads the bracket expression whose `[` is at `start`.
fn class(scanner: &mut Scanner<'_>, start: usize) -> Checked<TokenKind> {
    let sense = scanner.sense(&['!', '^']);
    let (mut ranges, mut pairs, mut named) = (Vec::new(), Vec::new(), CharSet::EMPTY);
    // An unclosed bracket is the likelier slip, so a separator is reported only once it closes.
    let mut separator = None;
    loop {
        let low_start = scanner.at;
        let low = item(scanner, start)?;
        let is_range = !scanner.rest().starts_with("-]") && scanner.eat('-');
        let high = if is_range { Some(item(scanner, start)?) } else { None };
        let ends = match (low, high) {
            (Item::Character(only), None) => Some((only, only)),
            (Item::Character(first), Some(Item::Character(last))) => Some((first, last)),
            (Item::Pair(pair), None) => {
                pairs.push(pair);
                None
            }
            (Item::Set(set), None) => {
                named = named.union(&set);
                None
            }
            _ => {
                let rule = "each end of a range must be one character";
                return Err(Fault::new(ErrorKind::InvalidClass, scanner.since(low_start), rule));
            }
        };
        if let Some((first, last)) = ends {
            ranges.push(scanner.range(low_start, first, last)?);
            if scanner.config.is_separator(first) || scanner.config.is_separator(last) {
                separator.get_or_insert(scanner.since(low_start));
            }
        }
        if scanner.eat(']') {
            break;
        }
    }
    if let Some(span) = separator {
        return Err(Fault::new(ErrorKind::InvalidClass, span, "brackets can't list a separator")
            .help("a separator is matched only by itself, outside the brackets"));
    }
    Ok(Class::token(sense, CharSet::from_ranges(ranges).union(&named), pairs))
}

fn item(scanner: &mut Scanner<'_>, class_start: usize) -> Checked<Item> {
    let start = scanner.at;
    let character = scanner.advance().ok_or_else(|| scanner.unclosed_class(class_start))?;
    let (mark, closing) = match (character, scanner.peek()) {
        ('[', Some(':')) => (':', ":]"),
        ('[', Some('.')) => ('.', ".]"),
        ('[', Some('=')) => ('=', "=]"),
        _ => return Ok(Item::Character(character)),
    };
    scanner.advance();
    let Some((name, _)) = scanner.rest().split_once(closing) else {
        let rule = format!("this `[{mark}` has no `{closing}`");
        return Err(Fault::new(ErrorKind::UnclosedClass, scanner.since(start), rule));
    };
    scanner.at += name.len() + closing.len();
    named_item(mark, name, scanner.since(start))
}

/// What `[:name:]`, `[.name.]` or `[=name=]` at `span` lists.
pub(super) fn named_item(mark: char, name: &str, span: Span) -> Checked<Item> {
    let unknown = |rule| Fault::new(ErrorKind::UnknownClassName, span, rule);
    if mark == ':' {
        return unicode::named_class(name).map(Item::Set).ok_or_else(|| {
            let fault = unknown("no class has this name")
                .help(format!("the classes are {}", unicode::CLASS_NAMES.join(", ")));
            match unicode::CLASS_NAMES.iter().find(|known| known.eq_ignore_ascii_case(name)) {
                Some(known) => fault.replace("as names are in lower case", format!("[:{known}:]")),
                None => fault,
            }
        });
    }
    match collating_element(name) {
        Some(Item::Character(letter)) if mark == '=' => Ok(Item::Set(unicode::equivalents(letter))),
        Some(element) => Ok(element),
        None => Err(unknown("no collating element has this name")
            .help("write a character, two letters, or a name such as `hyphen` or `a-acute`")),
    }
}

fn collating_element(name: &str) -> Option<Item> {
    if let Some(named) = posix_names::character(name) {
        return Some(Item::Character(named));
    }
    let mut characters = name.chars();
    match (characters.next()?, characters.next(), characters.as_str()) {
        (only, None, _) => Some(Item::Character(only)),
        (first, Some(second), "") if first.is_alphabetic() && second.is_alphabetic() => {
            Some(Item::Pair([first, second]))
        }
        (letter, Some('-'), accent) => unicode::accented(letter, accent).map(Item::Character),
        _ => None,
    }
}
