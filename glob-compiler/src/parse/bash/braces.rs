//! Finds the braces that bash would expand. As in bash, this step knows no other syntax: wildcards,
//! brackets and parentheses are still just characters.

use std::rc::Rc;

use super::budget::WorkBudget;
use super::sequence::Sequence;
use crate::limits;
use crate::parse::scanner::{Scanner, too_deep};
use crate::parse::{Checked, Span};

/// One character of the pattern. Its span includes the `\` that quotes it, if there is one.
#[derive(Clone, Copy)]
pub struct Symbol {
    pub character: char,
    /// Whether a `\` makes the character a literal.
    pub is_quoted: bool,
    pub span: Span,
}

impl Symbol {
    /// Whether this is `character`, and is not quoted.
    pub fn is(&self, character: char) -> bool {
        self.character == character && !self.is_quoted
    }
}

/// A part of the pattern, once its braces have been found.
#[derive(Clone)]
pub enum Item {
    Symbol(Symbol),
    /// A list, such as `{a,b}`, with the items of each branch.
    Braces(Span, Rc<[Vec<Self>]>),
    /// A sequence, such as `{1..9}`.
    Sequence(Span, Sequence),
}

impl Item {
    pub fn span(&self) -> Span {
        match *self {
            Self::Symbol(Symbol { span, .. }) | Self::Braces(span, _) | Self::Sequence(span, _) => {
                span
            }
        }
    }

    pub fn symbol(&self) -> Option<&Symbol> {
        if let Self::Symbol(symbol) = self { Some(symbol) } else { None }
    }

    pub fn is(&self, character: char) -> bool {
        self.symbol().is_some_and(|symbol| symbol.is(character))
    }

    /// The lists of items that this item expands to.
    pub fn branches(&self, budget: &WorkBudget) -> Checked<Rc<[Vec<Self>]>> {
        Ok(match self {
            Self::Symbol(_) => Rc::new([vec![self.clone()]]),
            Self::Braces(_, branches) => branches.clone(),
            Self::Sequence(whole, sequence) => {
                let span = Span::new(whole.start + 1, whole.end - 1);
                let to_item = |character| {
                    Self::Symbol(Symbol { character, is_quoted: character != '-', span })
                };
                let mut branches = Vec::new();
                for word in sequence.words() {
                    budget.spend_positions(word.len(), *whole)?;
                    branches.push(word.chars().map(to_item).collect());
                }
                branches.into()
            }
        })
    }
}

/// The span from the first of `items` to the last. There must be at least one.
pub fn span_of(items: &[Item]) -> Span {
    Span::new(items[0].span().start, items[items.len() - 1].span().end)
}

pub fn read(scanner: &mut Scanner<'_>, budget: &WorkBudget) -> Checked<Vec<Item>> {
    let mut symbols = Vec::with_capacity(scanner.rest().len());
    while let Some((start, first)) = scanner.start_token() {
        let quoted = if first == '\\' { scanner.advance() } else { None };
        let character = quoted.unwrap_or(first);
        symbols.push(Symbol { character, is_quoted: quoted.is_some(), span: scanner.since(start) });
    }
    items(&symbols, scanner.text, budget, 0)
}

fn items(
    mut symbols: &[Symbol],
    pattern: &str,
    budget: &WorkBudget,
    depth: usize,
) -> Checked<Vec<Item>> {
    let mut found = Vec::with_capacity(symbols.len());
    // Whether `symbols` are at the start of the pattern or of a branch, or just after braces.
    let mut is_at_start = true;
    while let [first, rest @ ..] = symbols {
        // In those places bash skips a `{}`, so that it can be passed to `find`.
        let is_skipped = is_at_start && rest.first().is_some_and(|next| next.is('}'));
        let opens = first.is('{') && !is_skipped;
        let closing = if opens { closing_brace(rest, first.span, budget)? } else { None };
        let Some(length) = closing else {
            found.push(Item::Symbol(*first));
            symbols = rest;
            is_at_start = false;
            continue;
        };
        if depth == limits::NESTING {
            return Err(too_deep(first.span));
        }
        let inside = &rest[..length];
        let span = Span::new(first.span.start, rest[length].span.end);
        if inside.iter().any(|symbol| symbol.is(',')) {
            let mut level = 0;
            let parts = inside.split(|symbol| {
                level = level_after(symbol, level);
                level == 0 && symbol.is(',')
            });
            let branches = parts.map(|part| items(part, pattern, budget, depth + 1));
            found.push(Item::Braces(span, branches.collect::<Checked<_>>()?));
        } else if let Some(sequence) = Sequence::new(&pattern[span.start + 1..span.end - 1]) {
            found.push(Item::Sequence(span, sequence));
        } else {
            found.extend(symbols[..length + 2].iter().copied().map(Item::Symbol));
        }
        symbols = &rest[length + 1..];
        is_at_start = true;
    }
    Ok(found)
}

/// The index of the `}` that closes the `{` just before `symbols`. That is the first `}` after a
/// `,` or a `..`, not counting anything inside nested braces.
fn closing_brace(symbols: &[Symbol], opening: Span, budget: &WorkBudget) -> Checked<Option<usize>> {
    let is = |at: usize, character| symbols.get(at).is_some_and(|symbol| symbol.is(character));
    let mut level = 0;
    let mut can_close = false;
    for (at, symbol) in symbols.iter().enumerate() {
        budget.spend_step(opening)?;
        if level == 0 {
            if can_close && symbol.is('}') {
                return Ok(Some(at));
            }
            if symbol.is(',') || (symbol.is('.') && is(at + 1, '.') && !is(at + 2, '}')) {
                can_close = true;
            }
        }
        level = level_after(symbol, level);
    }
    Ok(None)
}

/// How many nested braces are open after `symbol`, if `level` were open before it.
fn level_after(symbol: &Symbol, level: usize) -> usize {
    if symbol.is('{') {
        level + 1
    } else if symbol.is('}') {
        level.saturating_sub(1)
    } else {
        level
    }
}
