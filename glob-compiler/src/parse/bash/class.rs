//! Bracket expressions, as bash reads them: `\` quotes, and a reversed range is empty.

use super::braces::{self, Item};
use super::budget::WorkBudget;
use crate::charset::CharSet;
use crate::parse::named_items::{self, named_item};
use crate::parse::{Checked, Negation, ParseOptions, Span, TokenKind};
use crate::unicode;

/// What a `[` turns out to start.
pub enum Brackets {
    /// A class, and how many items it takes after its `[`.
    Closed(TokenKind, usize),
    /// A separator comes before the `]`, so the `[` is text.
    Text,
    /// No `]` comes before this index, at which there are braces or the items end.
    Open(usize),
}

/// The marks of a named class, a collating symbol and an equivalence class.
const MARKS: [char; 3] = [':', COLLATING_MARK, '='];

/// Only a collating symbol, which names a character, can be an end of a range.
const COLLATING_MARK: char = '.';

/// Reads a bracket expression from `items`, which follow the `[` at `opening`.
pub fn read(
    items: &[Item],
    opening: Span,
    options: &ParseOptions,
    budget: &WorkBudget,
) -> Checked<Brackets> {
    let is = |at: usize, character| items.get(at).is_some_and(|item| item.is(character));
    let (negation, first) =
        if is(0, '!') || is(0, '^') { (Negation::Negated, 1) } else { (Negation::Plain, 0) };
    let is_separator = |member: &[Item]| match member {
        [Item::Symbol(symbol)] => options.is_separator(symbol.character),
        _ => false,
    };
    let mut members = Vec::new();
    let mut at = first;
    while at == first || !is(at, ']') {
        budget.spend_step(opening)?;
        let Some(low) = member(&items[at..], &MARKS) else { return Ok(Brackets::Open(at)) };
        let can_start_a_range = low.len() == 1 || low[1].is(COLLATING_MARK);
        at += low.len();
        let has_dash = can_start_a_range && is(at, '-') && !is(at + 1, ']');
        let high = if has_dash { member(&items[at + 1..], &[COLLATING_MARK]) } else { None };
        if is_separator(low) || high.is_some_and(is_separator) {
            return Ok(Brackets::Text);
        }
        members.push((low, high));
        at += high.map_or(0, |high| 1 + high.len());
    }
    // Names are looked up only now, because unclosed brackets are text and can hold anything.
    let mut listed = Vec::new();
    for (low, high) in members {
        listed.push((look_up(low)?, high.map(look_up).transpose()?));
    }
    Ok(Brackets::Closed(named_items::class(negation, listed), at + 1))
}

/// The member that `items` start with: one character, or a `[:name:]`, `[.name.]` or `[=name=]`
/// that has one of `marks`. Returns `None` if `items` are empty or start with braces.
fn member<'a>(items: &'a [Item], marks: &[char]) -> Option<&'a [Item]> {
    let is_bracket = items.first()?.symbol()?.is('[');
    let mark =
        marks.iter().find(|&&mark| is_bracket && items.get(1).is_some_and(|next| next.is(mark)));
    let name = mark.and_then(|&mark| name_length(&items[2..], mark));
    Some(&items[..name.map_or(1, |length| length + "[::]".len())])
}

/// The length of the name that `items` start with, if `mark` and a `]` close it.
fn name_length(items: &[Item], mark: char) -> Option<usize> {
    /// How far to look for the end of a name. Every known name is much shorter.
    const LONGEST: usize = 40;
    let rest = Vec::from_iter(items.iter().map_while(Item::symbol).take(LONGEST));
    let length =
        1 + rest.windows(2).skip(1).position(|pair| pair[0].is(mark) && pair[1].is(']'))?;
    let is_plain = rest[..length].iter().all(|symbol| !matches!(symbol.character, ']' | '/'));
    (length == 1 || is_plain).then_some(length)
}

/// What a [`member`] lists.
fn look_up(member: &[Item]) -> Checked<named_items::Item> {
    use named_items::Item::{Character, Set};
    if let [Item::Symbol(symbol)] = member {
        return Ok(Character(symbol.character));
    }
    let text: String = member.iter().filter_map(|item| Some(item.symbol()?.character)).collect();
    // bash has two classes that POSIX doesn't.
    match &*text {
        "[:ascii:]" => Ok(Set(CharSet::from_ranges([(0, 0x7F)]))),
        "[:word:]" => {
            let alphanumeric = unicode::named_class("alnum").unwrap_or(CharSet::EMPTY);
            Ok(Set(alphanumeric.union(&CharSet::single('_'))))
        }
        _ => named_item(&text, braces::span_of(member)),
    }
}
