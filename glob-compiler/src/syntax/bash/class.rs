//! Bracket expressions, as bash reads them: `\` quotes, and a reversed range is empty.

use super::braces::{Fuel, Item, Symbol};
use crate::charset::CharSet;
use crate::fault::{Checked, Span};
use crate::syntax::posix::{self, named_item};
use crate::syntax::{Class, Config, Sense, TokenKind};
use crate::unicode;

pub enum Brackets {
    /// With how many items follow its `[`.
    Closed(TokenKind, usize),
    /// The name ends first, so the `[` is text.
    Text,
    /// It gets as far as the item with this index, which is braces or the end.
    Open(usize),
}

/// A member of a bracket expression, or one end of a range. Names are looked up only once the
/// brackets have closed, because unclosed brackets are text and can hold anything.
enum Member {
    Character(char),
    /// `[:name:]`, `[.name.]` or `[=name=]`
    Named {
        mark: char,
        name: String,
        span: Span,
    },
}

/// The marks of a named class, a collating symbol and an equivalence class.
const MARKS: [char; 3] = [':', COLLATING_MARK, '='];

/// Only a collating symbol, which names a character, can be an end of a range.
const COLLATING_MARK: char = '.';

/// `items` follow the `[` at `opening`.
pub fn read(items: &[Item], opening: Span, config: &Config, fuel: &Fuel) -> Checked<Brackets> {
    let is = |at: usize, character| items.get(at).is_some_and(|item| item.is(character));
    let (sense, first) =
        if is(0, '!') || is(0, '^') { (Sense::Unlisted, 1) } else { (Sense::Listed, 0) };
    let is_separator = |member: &Member| match *member {
        Member::Character(character) => config.is_separator(character),
        Member::Named { .. } => false,
    };
    let (mut members, mut at) = (Vec::new(), first);
    while at == first || !is(at, ']') {
        fuel.look(opening)?;
        let Some((low, mut end)) = member_at(items, at, &MARKS) else {
            return Ok(Brackets::Open(at));
        };
        let mut high = None;
        let can_start_a_range =
            matches!(low, Member::Character(_) | Member::Named { mark: COLLATING_MARK, .. });
        if can_start_a_range
            && is(end, '-')
            && !is(end + 1, ']')
            && let Some((member, range_end)) = member_at(items, end + 1, &[COLLATING_MARK])
        {
            (high, end) = (Some(member), range_end);
        }
        if is_separator(&low) || high.as_ref().is_some_and(is_separator) {
            return Ok(Brackets::Text);
        }
        members.push((low, high));
        at = end;
    }
    Ok(Brackets::Closed(class(sense, members)?, at + 1))
}

/// Each of `members` stands alone, or with the upper end of its range.
fn class(sense: Sense, members: Vec<(Member, Option<Member>)>) -> Checked<TokenKind> {
    use posix::Item::{Character, Pair, Set};
    let (mut ranges, mut named, mut pairs) = (Vec::new(), CharSet::EMPTY, Vec::new());
    for (low, high) in members {
        match (low.look_up()?, high.map(Member::look_up).transpose()?) {
            (Character(only), None) => ranges.push((only.into(), only.into())),
            (Set(set), None) => named = named.union(&set),
            (Pair(pair), None) => pairs.push(pair),
            (Character(low), Some(Character(high))) => ranges.push((low.into(), high.into())),
            // As in bash, a range is empty if one of its ends is two letters.
            (_, Some(_)) => {}
        }
    }
    Ok(Class::token(sense, CharSet::from_ranges(ranges).union(&named), pairs))
}

impl Member {
    fn look_up(self) -> Checked<posix::Item> {
        let (mark, name, span) = match self {
            Self::Character(character) => return Ok(posix::Item::Character(character)),
            Self::Named { mark, name, span } => (mark, name, span),
        };
        // bash has two classes that POSIX doesn't.
        Ok(match (mark, &*name) {
            (':', "ascii") => posix::Item::Set(CharSet::from_ranges([(0, 0x7F)])),
            (':', "word") => {
                let alphanumeric = unicode::named_class("alnum").unwrap_or(CharSet::EMPTY);
                posix::Item::Set(alphanumeric.union(&CharSet::single('_')))
            }
            _ => named_item(mark, &name, span)?,
        })
    }
}

/// The member that starts at the index `at`, and the index after it. It is a name only if it has
/// one of `marks`. `None` at braces, and at the end.
fn member_at(items: &[Item], at: usize, marks: &[char]) -> Option<(Member, usize)> {
    let first = items.get(at)?.symbol()?;
    let Some((mark, name)) = name_at(&items[at..], marks) else {
        return Some((Member::Character(first.character), at + 1));
    };
    let end = at + name.chars().count() + "[::]".len();
    let span = Span::new(first.span.start, items[end - 1].span().end);
    Some((Member::Named { mark, name, span }, end))
}

/// The mark and the name of the `[:name:]`, `[.name.]` or `[=name=]` that `items` start with.
fn name_at(items: &[Item], marks: &[char]) -> Option<(char, String)> {
    /// No name is nearly as long.
    const LONGEST: usize = 40;
    let &mark = marks
        .iter()
        .find(|&&mark| items[0].is('[') && items.get(1).is_some_and(|next| next.is(mark)))?;
    let rest = Vec::<&Symbol>::from_iter(items[2..].iter().map_while(Item::symbol).take(LONGEST));
    let length =
        1 + rest.windows(2).skip(1).position(|pair| pair[0].is(mark) && pair[1].is(']'))?;
    let name = String::from_iter(rest[..length].iter().map(|symbol| symbol.character));
    (length == 1 || !name.contains([']', '/'])).then_some((mark, name))
}
