//! The items of a bracket expression that POSIX writes by name: a class, as in `[[:alpha:]]`, a
//! collating symbol, as in `[[.hyphen.]]`, and an equivalence class, as in `[[=a=]]`.
//!
//! The posix and bash dialects each find the name in their own way, and look it up here.

mod ascii_names;

use crate::charset::CharSet;
use crate::parse::{Checked, Class, ErrorKind, Negation, ParseError, Span, TokenKind};
use crate::unicode;

/// Whether `pattern` seems to have a `[:name:]`, `[.name.]` or `[=name=]`.
pub fn has_named_item(pattern: &str) -> bool {
    let has_item = |(opening, closing): &(&str, &str)| {
        pattern.split_once(opening).is_some_and(|(before, rest)| {
            before.contains('[') && rest.contains(closing) && !rest.starts_with('.')
        })
    };
    [("[:", ":]"), ("[.", ".]"), ("[=", "=]")].iter().any(has_item)
}

/// One thing that a bracket expression lists.
pub enum Item {
    Character(char),
    /// A collating element of two letters, such as `[.ch.]`.
    Pair([char; 2]),
    Set(CharSet),
}

/// Builds a class. Each of `members` comes with the upper end of its range, if it starts one.
pub fn class(negation: Negation, members: Vec<(Item, Option<Item>)>) -> TokenKind {
    use Item::{Character, Pair, Set};
    let mut ranges = Vec::new();
    let mut named = CharSet::EMPTY;
    let mut pairs = Vec::new();
    for member in members {
        match member {
            (Character(character), None) => ranges.push((character.into(), character.into())),
            (Character(low), Some(Character(high))) => ranges.push((low.into(), high.into())),
            (Set(set), None) => named = named.union(&set),
            (Pair(pair), None) if negation == Negation::Plain => pairs.push(pair),
            // A negated class matches one character, so two letters change nothing in it. As in
            // bash, a range is empty if one of its ends is two letters.
            _ => {}
        }
    }
    let listed = CharSet::from_ranges(ranges).union(&named);
    TokenKind::Class(Box::new(Class { negation, listed, pairs }))
}

/// Looks up `written`, which is the `[:name:]`, `[.name.]` or `[=name=]` at `span`.
pub fn named_item(written: &str, span: Span) -> Checked<Item> {
    let (mark, name) = (&written[1..2], &written[2..written.len() - 2]);
    let unknown = |rule| ParseError::new(ErrorKind::UnknownClassName, span, rule);
    if mark == ":" {
        return unicode::named_class(name).map(Item::Set).ok_or_else(|| {
            let error = unknown("no class has this name")
                .help(format!("the classes are {}", unicode::CLASS_NAMES.join(", ")));
            match unicode::CLASS_NAMES.iter().find(|known| known.eq_ignore_ascii_case(name)) {
                Some(known) => {
                    error.replace("because class names are in lower case", format!("[:{known}:]"))
                }
                None => error,
            }
        });
    }
    match collating_element(name) {
        Some(Item::Character(letter)) if mark == "=" => Ok(Item::Set(unicode::equivalents(letter))),
        Some(element) => Ok(element),
        None => Err(unknown("no collating element has this name")
            .help("write a character, two letters, or a name such as `hyphen` or `a-acute`")),
    }
}

fn collating_element(name: &str) -> Option<Item> {
    if let Some(named) = ascii_names::character(name) {
        return Some(Item::Character(named));
    }
    let mut characters = name.chars();
    match (characters.next()?, characters.next(), characters.as_str()) {
        (character, None, _) => Some(Item::Character(character)),
        (first, Some(second), "") if first.is_alphabetic() && second.is_alphabetic() => {
            Some(Item::Pair([first, second]))
        }
        (letter, Some('-'), accent) => unicode::accented(letter, accent).map(Item::Character),
        _ => None,
    }
}
