//! Reads items as tokens, for as long as no braces could change what their neighbours mean.

use super::braces::{Fuel, Item, Symbol};
use super::class::{self, Brackets};
use super::sequence::Sequence;
use crate::charset::CharSet;
use crate::fault::{Checked, Fault, Span};
use crate::limits;
use crate::syntax::scanner::too_deep;
use crate::syntax::{Bounds, Class, Config, Greed, Operator, Sense, Token, TokenKind};

pub enum Stop {
    Fault(Box<Fault>),
    /// The braces that hold this offset must be written out first.
    Entangled(usize),
}

impl From<Box<Fault>> for Stop {
    fn from(fault: Box<Fault>) -> Self {
        Self::Fault(fault)
    }
}

/// What encloses some items.
#[derive(Clone, Copy)]
enum Around<'a> {
    Pattern,
    /// The braces at this offset, which `after` follows within `outer`.
    Braces {
        offset: usize,
        after: &'a [Item],
        outer: &'a Self,
    },
    /// `@(…)` or its like, which holds no braces and matches within a name.
    Group,
}

/// What stands on one side of a token.
#[derive(Clone, Copy, PartialEq)]
enum Neighbour {
    /// A separator, or an end of the pattern.
    Boundary,
    /// It depends on the braces at this offset.
    Braces(usize),
    Other,
}

pub struct Reader<'a> {
    config: &'a Config,
    fuel: &'a Fuel,
    /// The offsets of the last `]` and the last `)`. Nothing that opens later can close.
    last_closers: [Option<usize>; 2],
}

impl<'a> Reader<'a> {
    pub fn new(pattern: &str, config: &'a Config, fuel: &'a Fuel) -> Self {
        Self { config, fuel, last_closers: [']', ')'].map(|closer| pattern.rfind(closer)) }
    }

    pub fn pattern(&self, items: &[Item]) -> Result<Vec<Token>, Stop> {
        self.tokens(items, &Around::Pattern, 0)
    }

    fn tokens(
        &self,
        items: &[Item],
        around: &Around<'_>,
        depth: usize,
    ) -> Result<Vec<Token>, Stop> {
        let (mut tokens, mut at) = (Vec::<Token>::with_capacity(items.len()), 0);
        while let Some(item) = items.get(at) {
            let (kind, length) = match item {
                Item::Symbol(symbol) => self.token(symbol, items, at, around, depth)?,
                Item::Sequence(span, sequence) => (self.sequence(*sequence, *span)?, 1),
                Item::Braces(span, branches) => {
                    let around = Around::Braces {
                        offset: span.start,
                        after: &items[at + 1..],
                        outer: around,
                    };
                    let each =
                        branches.iter().map(|branch| self.tokens(branch, &around, depth + 1));
                    (TokenKind::Alternative(each.collect::<Result<_, _>>()?), 1)
                }
            };
            let span = Span::new(item.span().start, items[at + length - 1].span().end);
            at += length;
            match (tokens.last().map(|last| (&last.kind, last.span)), &kind) {
                (
                    Some((TokenKind::Directories(_), _)),
                    TokenKind::Directories(_) | TokenKind::Descendants,
                ) => _ = tokens.pop(),
                // Separators that meet only once braces are written out, as in `a/{,b}/c`, are one.
                (
                    Some((TokenKind::Separator(_) | TokenKind::Directories(_), last)),
                    TokenKind::Separator(_),
                ) if last.end != span.start => continue,
                _ => {}
            }
            if matches!(kind, TokenKind::Separator(_) | TokenKind::Directories(_)) {
                self.must_not_meet(&items[at..], around, &|next| {
                    self.config.is_separator(next.character)
                })?;
            }
            // Whether anything follows a leading `**/` decides whether it can end in a link.
            if let ([], TokenKind::Directories(_), Some(Item::Braces(braces, _))) =
                (&tokens[..], &kind, items.get(at))
                && self.starts_with(&items[at..], &|_| false)?.is_none()
            {
                return Err(Stop::Entangled(braces.start));
            }
            tokens.push(Token { kind, span });
        }
        Ok(tokens)
    }

    /// The token that starts with `symbol`, which is the item at `at`, and how many items it takes.
    fn token(
        &self,
        symbol: &Symbol,
        items: &[Item],
        at: usize,
        around: &Around<'_>,
        depth: usize,
    ) -> Result<(TokenKind, usize), Stop> {
        if let Some((operator, branches, length)) = self.group(&items[at..], around)? {
            if depth >= limits::NESTING {
                return Err(too_deep(symbol.span).into());
            }
            let each =
                branches.into_iter().map(|branch| self.tokens(branch, &Around::Group, depth + 1));
            return Ok((TokenKind::Extended(operator, each.collect::<Result<_, _>>()?), length));
        }
        if operator(symbol).is_some() {
            self.must_not_meet(&items[at + 1..], around, &|next| next.is('('))?;
        }
        let kind = match symbol.character {
            _ if symbol.is('*') => return self.stars(items, at, around),
            _ if symbol.is('?') => TokenKind::AnyCharacter,
            _ if symbol.is('[') => match self.class(&items[at..], around)? {
                Some(class) => return Ok(class),
                None => TokenKind::Literal('[', self.config.case()),
            },
            character if !self.config.is_separator(character) => {
                TokenKind::Literal(character, self.config.case())
            }
            _ if matches!(around, Around::Group) => {
                Class::token(Sense::Listed, CharSet::EMPTY, Vec::new())
            }
            separator => TokenKind::Separator(separator),
        };
        Ok((kind, 1))
    }

    /// Two of them that are a whole component match at any depth. Any others are one `*`.
    fn stars(
        &self,
        items: &[Item],
        at: usize,
        around: &Around<'_>,
    ) -> Result<(TokenKind, usize), Stop> {
        let mut count = items[at..].iter().take_while(|item| item.is('*')).count();
        if count > 1 {
            // The last may open a group.
            let last = &items[at + count - 1..];
            self.must_not_meet(&last[1..], around, &|next| next.is('('))?;
            count -= usize::from(self.group(last, around)?.is_some());
        }
        let before = self.neighbour(items[..at].last(), around);
        let after = self.neighbour(items.get(at + count), around);
        let kind = match (count, before, after) {
            (_, Neighbour::Other, _) | (_, _, Neighbour::Other) | (3.., ..) => {
                TokenKind::Star(Greed::Longest)
            }
            (1, ..) => {
                self.must_not_meet(&items[at + 1..], around, &|next| next.is('*'))?;
                TokenKind::Star(Greed::Longest)
            }
            (_, Neighbour::Braces(offset), _) | (_, _, Neighbour::Braces(offset)) => {
                return Err(Stop::Entangled(offset));
            }
            _ => match items.get(at + 2).and_then(Item::symbol) {
                Some(separator) => return Ok((TokenKind::Directories(separator.character), 3)),
                None => TokenKind::Descendants,
            },
        };
        Ok((kind, count))
    }

    fn neighbour(&self, item: Option<&Item>, around: &Around<'_>) -> Neighbour {
        match (item, around) {
            (_, Around::Group) => Neighbour::Other,
            (None, Around::Pattern) => Neighbour::Boundary,
            (None, Around::Braces { offset, .. }) => Neighbour::Braces(*offset),
            (Some(Item::Braces(span, _)), _) => Neighbour::Braces(span.start),
            (Some(Item::Symbol(symbol)), _) if self.config.is_separator(symbol.character) => {
                Neighbour::Boundary
            }
            _ => Neighbour::Other,
        }
    }

    /// Stops if braces come next, through which the next symbol could be one that `is_it`.
    fn must_not_meet(
        &self,
        next: &[Item],
        around: &Around<'_>,
        is_it: &dyn Fn(&Symbol) -> bool,
    ) -> Result<(), Stop> {
        let Neighbour::Braces(offset) = self.neighbour(next.first(), around) else { return Ok(()) };
        let (mut next, mut around) = (next, around);
        loop {
            match (self.starts_with(next, is_it)?, around) {
                (Some(true), _) => return Err(Stop::Entangled(offset)),
                (None, Around::Braces { after, outer, .. }) => (next, around) = (after, outer),
                _ => return Ok(()),
            }
        }
    }

    /// Whether the first symbol can be one that `is_it`. `None` if not, but there may be none.
    fn starts_with(
        &self,
        items: &[Item],
        is_it: &dyn Fn(&Symbol) -> bool,
    ) -> Checked<Option<bool>> {
        for item in items {
            self.fuel.look(item.span())?;
            let Item::Braces(_, branches) = item else {
                return Ok(Some(item.symbol().is_some_and(is_it)));
            };
            let each = branches.iter().map(|branch| self.starts_with(branch, is_it));
            let answers = each.collect::<Checked<Vec<_>>>()?;
            if answers.contains(&Some(true)) || !answers.contains(&None) {
                return Ok(Some(answers.contains(&Some(true))));
            }
        }
        Ok(None)
    }

    /// What was opened is still open at `next`, which is braces or the end. It is text, unless the
    /// braces could let it close.
    fn left_open<T>(next: Option<&Item>, around: &Around<'_>) -> Result<Option<T>, Stop> {
        match (next, around) {
            (Some(braces), _) => Err(Stop::Entangled(braces.span().start)),
            (None, Around::Braces { offset, .. }) => Err(Stop::Entangled(*offset)),
            _ => Ok(None),
        }
    }

    /// The class that `items` start with, and how many they are. `None` if its `[` is text.
    fn class(
        &self,
        items: &[Item],
        around: &Around<'_>,
    ) -> Result<Option<(TokenKind, usize)>, Stop> {
        let opening = items[0].span();
        if self.last_closers[0] < Some(opening.start) {
            return Ok(None);
        }
        match class::read(&items[1..], opening, self.config, self.fuel)? {
            Brackets::Closed(class, length) => Ok(Some((class, length + 1))),
            Brackets::Text => Ok(None),
            Brackets::Open(at) => Self::left_open(items.get(at + 1), around),
        }
    }

    /// The group that `items` start with, if they do: its operator, its branches and its length.
    fn group<'i>(&self, items: &'i [Item], around: &Around<'_>) -> Result<Option<Group<'i>>, Stop> {
        let (Some(operator), Some(opening)) = (items[0].symbol().and_then(operator), items.get(1))
        else {
            return Ok(None);
        };
        if !opening.is('(') || self.last_closers[1] < Some(opening.span().start) {
            return Ok(None);
        }
        let (mut branches, mut start, mut at, mut level) = (Vec::new(), 2, 2, 0_usize);
        loop {
            self.fuel.look(opening.span())?;
            let Some(symbol) = items.get(at).and_then(Item::symbol) else {
                return Self::left_open(items.get(at), around);
            };
            if level == 0 && (symbol.is('|') || symbol.is(')')) {
                branches.push(&items[start..at]);
                start = at + 1;
                if symbol.is(')') {
                    return Ok(Some((operator, branches, start)));
                }
            }
            level = level + usize::from(symbol.is('(')) - usize::from(symbol.is(')'));
            let class = if symbol.is('[') { self.class(&items[at..], around)? } else { None };
            at += class.map_or(1, |(_, length)| length);
        }
    }

    fn sequence(&self, sequence: Sequence, span: Span) -> Checked<TokenKind> {
        let token = |(low, high): (char, char)| {
            let listed = || CharSet::from_ranges([(low.into(), high.into())]);
            let kind = match low == high {
                true if self.config.is_separator(low) => TokenKind::Separator(low),
                true => TokenKind::Literal(low, self.config.case()),
                false => Class::token(Sense::Listed, listed(), Vec::new()),
            };
            Token { kind, span }
        };
        let each = sequence.shapes().map(|shape| {
            self.fuel.write(shape.len(), span).map(|()| shape.into_iter().map(token).collect())
        });
        Ok(TokenKind::Alternative(each.collect::<Checked<_>>()?))
    }
}

type Group<'a> = (Operator, Vec<&'a [Item]>, usize);

/// What `symbol` does to a group that follows it.
fn operator(symbol: &Symbol) -> Option<Operator> {
    let bounds = match symbol.character {
        _ if symbol.is_quoted => return None,
        '!' => return Some(Operator::Not),
        '@' => Bounds::ONCE,
        '?' => Bounds { min: 0, ..Bounds::ONCE },
        '*' => Bounds::ANY,
        '+' => Bounds { min: 1, ..Bounds::ANY },
        _ => return None,
    };
    Some(Operator::Times(bounds))
}
