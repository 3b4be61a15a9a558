//! Turns items into tokens, or says which braces must be expanded first.
//!
//! Braces can stay a group only if every token is the same whichever branch is chosen. So wherever
//! the meaning of a character depends on its neighbour, the tokenizer checks whether braces could
//! supply that neighbour. In `@{(a),b}`, for example, the `@` opens a group in one branch and is a
//! literal in the other.

use super::braces::{Item, Symbol, span_of};
use super::budget::WorkBudget;
use super::class::{self, Brackets};
use super::sequence::Sequence;
use crate::charset::CharSet;
use crate::limits;
use crate::parse::scanner::too_deep;
use crate::parse::{
    Bounds, Checked, Class, Greed, Negation, Operator, ParseError, ParseOptions, Span, Token,
    TokenKind,
};

/// Why some items could not be read as tokens.
pub enum ReadError {
    Invalid(Box<ParseError>),
    /// The outermost braces that contain this offset must be expanded first.
    NeedsExpansion(usize),
}

impl From<Box<ParseError>> for ReadError {
    fn from(error: Box<ParseError>) -> Self {
        Self::Invalid(error)
    }
}

/// What directly encloses the items that are being read.
#[derive(Clone, Copy)]
enum Parent<'a> {
    Pattern,
    /// The braces at `offset`. `outer` is their own parent, and `after` is what follows them in it.
    Braces {
        offset: usize,
        after: &'a [Item],
        outer: &'a Self,
    },
    /// An extended group, such as `@(…)`. It holds no braces, and matches within one name.
    Group,
}

/// What stands on one side of a token.
#[derive(Clone, Copy, PartialEq)]
enum Neighbour {
    /// A separator, or an end of the pattern.
    Boundary,
    /// The neighbour depends on the braces at this offset.
    Braces(usize),
    Other,
}

/// Whether the first symbol of some items passes a test, over all the ways to expand them. The
/// answer for braces is the greatest of the answers for their branches.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum FirstSymbol {
    /// Every expansion has a first symbol, and none of those passes.
    Fails,
    /// It never passes, but some expansion is empty, so the symbol after the items can come first.
    CanBeMissing,
    /// It passes in at least one expansion.
    CanPass,
}

/// An extended group, such as `@(a|b)`, whose branches have not been read yet.
struct Group<'a> {
    operator: Operator,
    branches: Vec<&'a [Item]>,
    /// How many items the group takes, from its operator to its `)`.
    length: usize,
}

pub struct Tokenizer<'a> {
    options: &'a ParseOptions,
    budget: &'a WorkBudget,
    /// The offset of the pattern's last `]`. A `[` after it can't be closed, so needs no search.
    last_bracket: Option<usize>,
    /// The same for `)` and `(`.
    last_parenthesis: Option<usize>,
}

impl<'a> Tokenizer<'a> {
    pub fn new(pattern: &str, options: &'a ParseOptions, budget: &'a WorkBudget) -> Self {
        Self {
            options,
            budget,
            last_bracket: pattern.rfind(']'),
            last_parenthesis: pattern.rfind(')'),
        }
    }

    pub fn pattern(&self, items: &[Item]) -> Result<Vec<Token>, ReadError> {
        self.tokens(items, &Parent::Pattern, 0)
    }

    fn tokens(
        &self,
        items: &[Item],
        parent: &Parent<'_>,
        depth: usize,
    ) -> Result<Vec<Token>, ReadError> {
        use TokenKind::{Descendants, Directories, Separator};
        let mut tokens: Vec<Token> = Vec::with_capacity(items.len());
        let mut at = 0;
        while let Some(item) = items.get(at) {
            let (kind, length) = match item {
                Item::Symbol(symbol) => self.token(symbol, items, at, parent, depth)?,
                Item::Sequence(span, sequence) => (self.sequence(*sequence, *span)?, 1),
                Item::Braces(span, branches) => {
                    let parent = Parent::Braces {
                        offset: span.start,
                        after: &items[at + 1..],
                        outer: parent,
                    };
                    let branches =
                        branches.iter().map(|branch| self.tokens(branch, &parent, depth + 1));
                    (TokenKind::Alternative(branches.collect::<Result<_, _>>()?), 1)
                }
            };
            let span = span_of(&items[at..at + length]);
            at += length;
            if let Some(last) = tokens.last() {
                match (&last.kind, &kind) {
                    // A `**` makes a `**/` just before it redundant.
                    (Directories(_), Directories(_) | Descendants) => _ = tokens.pop(),
                    // Separators that meet only after expansion, as in `a/{,b}/c`, count as one.
                    (Separator(_) | Directories(_), Separator(_))
                        if last.span.end != span.start =>
                    {
                        continue;
                    }
                    _ => {}
                }
            }
            if matches!(kind, Separator(_) | Directories(_)) {
                self.expand_if_next(&items[at..], parent, &|next| {
                    self.options.is_separator(next.character)
                })?;
            }
            // A leading `**/` can end in a symlink only if nothing follows it. So braces after it
            // must be expanded if all the rest can be empty.
            if tokens.is_empty()
                && matches!(kind, Directories(_))
                && let Some(Item::Braces(braces, _)) = items.get(at)
                && self.first_symbol(&items[at..], &|_| false)? == FirstSymbol::CanBeMissing
            {
                return Err(ReadError::NeedsExpansion(braces.start));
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
        parent: &Parent<'_>,
        depth: usize,
    ) -> Result<(TokenKind, usize), ReadError> {
        if let Some(Group { operator, branches, length }) = self.group(&items[at..], parent)? {
            if depth >= limits::NESTING {
                return Err(too_deep(symbol.span).into());
            }
            let branches =
                branches.into_iter().map(|branch| self.tokens(branch, &Parent::Group, depth + 1));
            return Ok((
                TokenKind::Extended(operator, branches.collect::<Result<_, _>>()?),
                length,
            ));
        }
        if operator(symbol).is_some() {
            self.expand_if_next(&items[at + 1..], parent, &|next| next.is('('))?;
        }
        let kind = match symbol.character {
            _ if symbol.is('*') => return self.stars(items, at, parent),
            _ if symbol.is('?') => TokenKind::AnyCharacter,
            _ if symbol.is('[') => match self.class(&items[at..], parent)? {
                Some(class) => return Ok(class),
                None => TokenKind::Literal('[', self.options.case()),
            },
            // A group matches within one name, so a separator in it matches nothing.
            character
                if matches!(parent, Parent::Group) && self.options.is_separator(character) =>
            {
                Class::token(Negation::Plain, CharSet::EMPTY)
            }
            character => self.options.ordinary(character, self.options.case()),
        };
        Ok((kind, 1))
    }

    /// Reads the stars that start at `at`. Exactly two stars that are a whole component match at
    /// any depth. Any other run of stars means the same as one `*`.
    fn stars(
        &self,
        items: &[Item],
        at: usize,
        parent: &Parent<'_>,
    ) -> Result<(TokenKind, usize), ReadError> {
        let mut count = items[at..].iter().take_while(|item| item.is('*')).count();
        if count > 1 {
            // The last star may open a group.
            let last = &items[at + count - 1..];
            self.expand_if_next(&last[1..], parent, &|next| next.is('('))?;
            if self.group(last, parent)?.is_some() {
                count -= 1;
            }
        }
        let before = self.neighbour(items[..at].last(), parent);
        let after = self.neighbour(items.get(at + count), parent);
        let kind = match (count, before, after) {
            (_, Neighbour::Other, _) | (_, _, Neighbour::Other) | (3.., ..) => {
                TokenKind::Star(Greed::Longest)
            }
            (1, ..) => {
                self.expand_if_next(&items[at + 1..], parent, &|next| next.is('*'))?;
                TokenKind::Star(Greed::Longest)
            }
            (_, Neighbour::Braces(offset), _) | (_, _, Neighbour::Braces(offset)) => {
                return Err(ReadError::NeedsExpansion(offset));
            }
            _ => match items.get(at + 2).and_then(Item::symbol) {
                Some(separator) => return Ok((TokenKind::Directories(separator.character), 3)),
                None => TokenKind::Descendants,
            },
        };
        Ok((kind, count))
    }

    /// Classifies the `item` beside a token. It is `None` if the token is at an end of `parent`.
    fn neighbour(&self, item: Option<&Item>, parent: &Parent<'_>) -> Neighbour {
        match (item, parent) {
            (_, Parent::Group) => Neighbour::Other,
            (None, Parent::Pattern) => Neighbour::Boundary,
            (None, Parent::Braces { offset, .. }) => Neighbour::Braces(*offset),
            (Some(Item::Braces(span, _)), _) => Neighbour::Braces(span.start),
            (Some(Item::Symbol(symbol)), _) if self.options.is_separator(symbol.character) => {
                Neighbour::Boundary
            }
            _ => Neighbour::Other,
        }
    }

    /// Asks for expansion if `next` starts at the edge of braces, and the symbol that follows once
    /// they are expanded could pass `test`.
    fn expand_if_next<'i>(
        &self,
        mut next: &'i [Item],
        mut parent: &'i Parent<'i>,
        test: &dyn Fn(&Symbol) -> bool,
    ) -> Result<(), ReadError> {
        let Neighbour::Braces(offset) = self.neighbour(next.first(), parent) else { return Ok(()) };
        loop {
            match (self.first_symbol(next, test)?, parent) {
                (FirstSymbol::CanPass, _) => return Err(ReadError::NeedsExpansion(offset)),
                (FirstSymbol::CanBeMissing, Parent::Braces { after, outer, .. }) => {
                    next = after;
                    parent = outer;
                }
                _ => return Ok(()),
            }
        }
    }

    fn first_symbol(&self, items: &[Item], test: &dyn Fn(&Symbol) -> bool) -> Checked<FirstSymbol> {
        for item in items {
            self.budget.spend_step(item.span())?;
            let branches = match item {
                Item::Braces(_, branches) => branches,
                Item::Symbol(symbol) if test(symbol) => return Ok(FirstSymbol::CanPass),
                _ => return Ok(FirstSymbol::Fails),
            };
            let mut answer = FirstSymbol::Fails;
            for branch in branches.iter() {
                answer = answer.max(self.first_symbol(branch, test)?);
            }
            if answer != FirstSymbol::CanBeMissing {
                return Ok(answer);
            }
        }
        Ok(FirstSymbol::CanBeMissing)
    }

    /// Decides about a `[` or `(` that is still open at `next`, which is braces or the end of the
    /// items. If expanding braces could let it close, this asks for that. Otherwise the opening
    /// is text, and the result is `None`.
    fn left_open<T>(next: Option<&Item>, parent: &Parent<'_>) -> Result<Option<T>, ReadError> {
        match (next, parent) {
            (Some(braces), _) => Err(ReadError::NeedsExpansion(braces.span().start)),
            (None, Parent::Braces { offset, .. }) => Err(ReadError::NeedsExpansion(*offset)),
            _ => Ok(None),
        }
    }

    /// The class that `items` start with, and how many items it takes. `None` if its `[` is text.
    fn class(
        &self,
        items: &[Item],
        parent: &Parent<'_>,
    ) -> Result<Option<(TokenKind, usize)>, ReadError> {
        let opening = items[0].span();
        if self.last_bracket < Some(opening.start) {
            return Ok(None);
        }
        match class::read(&items[1..], opening, self.options, self.budget)? {
            Brackets::Closed(class, length) => Ok(Some((class, length + 1))),
            Brackets::Text => Ok(None),
            Brackets::Open(at) => Self::left_open(items.get(at + 1), parent),
        }
    }

    /// The extended group that `items` start with, if there is one.
    fn group<'i>(
        &self,
        items: &'i [Item],
        parent: &Parent<'_>,
    ) -> Result<Option<Group<'i>>, ReadError> {
        let Some(operator) = items[0].symbol().and_then(operator) else { return Ok(None) };
        let Some(opening) = items.get(1) else { return Ok(None) };
        if !opening.is('(') || self.last_parenthesis < Some(opening.span().start) {
            return Ok(None);
        }
        let mut branches = Vec::new();
        // The first branch starts after the operator and the `(`.
        let mut branch_start = 2;
        let mut at = branch_start;
        // How many nested parentheses are open.
        let mut level = 0_usize;
        loop {
            self.budget.spend_step(opening.span())?;
            let Some(symbol) = items.get(at).and_then(Item::symbol) else {
                return Self::left_open(items.get(at), parent);
            };
            if level == 0 && (symbol.is('|') || symbol.is(')')) {
                branches.push(&items[branch_start..at]);
                branch_start = at + 1;
                if symbol.is(')') {
                    return Ok(Some(Group { operator, branches, length: at + 1 }));
                }
            } else if symbol.is('(') {
                level += 1;
            } else if symbol.is(')') {
                level -= 1;
            }
            // A `|` or `)` inside a class is only a member of it.
            let class = if symbol.is('[') { self.class(&items[at..], parent)? } else { None };
            at += class.map_or(1, |(_, length)| length);
        }
    }

    fn sequence(&self, sequence: Sequence, span: Span) -> Checked<TokenKind> {
        let token = |(low, high): (char, char)| {
            let kind = if low == high {
                self.options.ordinary(low, self.options.case())
            } else {
                Class::token(Negation::Plain, CharSet::from_ranges([(low.into(), high.into())]))
            };
            Token { kind, span }
        };
        let mut branches = Vec::new();
        for shape in sequence.shapes() {
            self.budget.spend_positions(shape.len(), span)?;
            branches.push(shape.into_iter().map(token).collect());
        }
        Ok(TokenKind::Alternative(branches))
    }
}

/// The operator that `symbol` stands for if a `(` follows it.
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
