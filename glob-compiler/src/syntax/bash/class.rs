//! Bracket expressions, as bash reads them: `\` quotes, and a reversed range is empty.

use super::braces::{Fuel, Item, Symbol};
use crate::charset::CharSet;
use crate::fault::{Checked, Span};
use crate::syntax::posix::{self, named_item};
use crate::syntax::{Class, Config, Sense, TokenKind};

pub enum Brackets {
    /// With how many items follow its `[`.
    Closed(TokenKind, usize),
    /// The name ends first, so the `[` is text.
    Text,
    /// It gets as far as the item with this index, which is braces or the end.
    Open(usize),
}

/// `items` follow the `[` at `opening`.
pub fn read(items: &[Item], opening: Span, config: &Config, fuel: &Fuel) -> Checked<Brackets> {
    let symbol = |at: usize| items.get(at).and_then(Item::symbol);
    let is = |at: usize, character| symbol(at).is_some_and(|own| own.is(character));
    let (sense, first) =
        if is(0, '!') || is(0, '^') { (Sense::Unlisted, 1) } else { (Sense::Listed, 0) };
    let (mut ranges, mut named, mut at) = (Vec::new(), Vec::new(), first);
    while at == first || !is(at, ']') {
        fuel.look(opening)?;
        let Some(low) = symbol(at) else { return Ok(Brackets::Open(at)) };
        let is_range = is(at + 1, '-') && !is(at + 2, ']');
        let high = symbol(at + 2).filter(|_| is_range).unwrap_or(low);
        if config.is_separator(low.character) || config.is_separator(high.character) {
            return Ok(Brackets::Text);
        }
        if let Some((mark, name)) = name_at(&items[at..]) {
            let length = name.chars().count() + "[::]".len();
            named.push((mark, name, Span::new(low.span.start, items[at + length - 1].span().end)));
            at += length;
        } else {
            ranges.push((low.character.into(), high.character.into()));
            at += if is_range && symbol(at + 2).is_some() { 3 } else { 1 };
        }
    }
    let (mut listed, mut pairs) = (CharSet::from_ranges(ranges), Vec::new());
    for (mark, name, span) in named {
        let item = match (mark, &*name) {
            (':', "ascii") => posix::Item::Set(CharSet::from_ranges([(0, 0x7F)])),
            (':', "word") => {
                listed = listed.union(&CharSet::single('_'));
                named_item(mark, "alnum", span)?
            }
            _ => named_item(mark, &name, span)?,
        };
        match item {
            posix::Item::Character(only) => listed = listed.union(&CharSet::single(only)),
            posix::Item::Set(set) => listed = listed.union(&set),
            posix::Item::Pair(pair) => pairs.push(pair),
        }
    }
    Ok(Brackets::Closed(Class::token(sense, listed, pairs), at + 1))
}

/// The mark and the name of the `[:name:]`, `[.name.]` or `[=name=]` that `items` start with.
fn name_at(items: &[Item]) -> Option<(char, String)> {
    /// No name is nearly as long.
    const LONGEST: usize = 40;
    let mark = [':', '.', '=']
        .into_iter()
        .find(|&mark| items[0].is('[') && items.get(1).is_some_and(|next| next.is(mark)))?;
    let rest = Vec::<&Symbol>::from_iter(items[2..].iter().map_while(Item::symbol).take(LONGEST));
    let length =
        1 + rest.windows(2).skip(1).position(|pair| pair[0].is(mark) && pair[1].is(']'))?;
    let name = String::from_iter(rest[..length].iter().map(|symbol| symbol.character));
    (length == 1 || !name.contains([']', '/'])).then_some((mark, name))
}
