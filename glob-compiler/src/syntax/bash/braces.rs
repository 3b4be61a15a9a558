//! Finds the braces that bash would write out. To them, all else is text.

use std::cell::Cell;
use std::rc::Rc;

use super::sequence::Sequence;
use crate::fault::{Checked, ErrorKind, Fault, Span};
use crate::limits;
use crate::syntax::scanner::too_deep;
use crate::syntax::too_many_positions;

#[derive(Clone, Copy)]
pub struct Symbol {
    pub character: char,
    /// Whether a `\` has taken its meaning away.
    pub is_quoted: bool,
    pub span: Span,
}

impl Symbol {
    pub fn is(&self, character: char) -> bool {
        self.character == character && !self.is_quoted
    }
}

#[derive(Clone)]
pub enum Item {
    Symbol(Symbol),
    Braces(Span, Rc<[Vec<Self>]>),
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

    /// What it can be written out as.
    pub fn branches(&self, fuel: &Fuel) -> Checked<Rc<[Vec<Self>]>> {
        Ok(match self {
            Self::Symbol(_) => Rc::new([vec![self.clone()]]),
            Self::Braces(_, branches) => branches.clone(),
            Self::Sequence(whole, sequence) => {
                let span = Span::new(whole.start + 1, whole.end - 1);
                let item = |character| {
                    Self::Symbol(Symbol { character, is_quoted: character != '-', span })
                };
                let each = sequence.words().map(|word| {
                    fuel.write(word.len(), *whole).map(|()| word.chars().map(item).collect())
                });
                each.collect::<Checked<_>>()?
            }
        })
    }
}

/// Bounds what is written out, and the looking ahead for what closes a `{`, `[` or `(`, which takes
/// time quadratic in how many are never closed.
pub struct Fuel {
    positions: Cell<usize>,
    steps: Cell<usize>,
}

impl Fuel {
    pub fn new(pattern: &str) -> Self {
        let positions = limits::POSITIONS as usize;
        Self {
            positions: Cell::new(positions),
            steps: Cell::new(2 * limits::NESTING * pattern.len() + 10 * positions),
        }
    }

    pub fn write(&self, positions: usize, span: Span) -> Checked<()> {
        let left = self.positions.get().checked_sub(positions);
        left.map(|left| self.positions.set(left)).ok_or_else(|| too_many_positions(span))
    }

    /// Counts one step ahead from the opening at `span`.
    pub fn look(&self, span: Span) -> Checked<()> {
        self.steps.get().checked_sub(1).map(|left| self.steps.set(left)).ok_or_else(|| {
            let rule = "the search for what closes each `{`, `[` and `(` exceeds the limit of a million steps";
            Fault::new(ErrorKind::TooManyPositions, span, rule).help("put a `\\` before those that are text")
        })
    }
}

pub fn read(pattern: &str, fuel: &Fuel) -> Checked<Vec<Item>> {
    let (mut symbols, mut characters) = (Vec::with_capacity(pattern.len()), pattern.char_indices());
    while let Some((start, first)) = characters.next() {
        let quoted = if first == '\\' { characters.next() } else { None };
        let (character, is_quoted) = (quoted.map_or(first, |(_, next)| next), quoted.is_some());
        symbols.push(Symbol { character, is_quoted, span: Span::new(start, characters.offset()) });
    }
    items(&symbols, pattern, fuel, 0)
}

fn items(mut symbols: &[Symbol], pattern: &str, fuel: &Fuel, depth: usize) -> Checked<Vec<Item>> {
    let (mut found, mut is_fresh) = (Vec::with_capacity(symbols.len()), true);
    while let [first, rest @ ..] = symbols {
        // bash passes over the `{}` that `find` takes.
        let opens = first.is('{') && !(is_fresh && rest.first().is_some_and(|next| next.is('}')));
        let Some(length) = (if opens { closing(rest, first.span, fuel)? } else { None }) else {
            found.push(Item::Symbol(*first));
            (symbols, is_fresh) = (rest, false);
            continue;
        };
        let (inside, span) = (&rest[..length], Span::new(first.span.start, rest[length].span.end));
        if depth == limits::NESTING {
            return Err(too_deep(first.span));
        } else if inside.iter().any(|symbol| symbol.is(',')) {
            let mut level = 0_usize;
            let parts = inside.split(|symbol| {
                level = (level + usize::from(symbol.is('{'))).saturating_sub(symbol.is('}').into());
                level == 0 && symbol.is(',')
            });
            let branches = parts.map(|part| items(part, pattern, fuel, depth + 1));
            found.push(Item::Braces(span, branches.collect::<Checked<_>>()?));
        } else if let Some(sequence) = Sequence::new(&pattern[span.start + 1..span.end - 1]) {
            found.push(Item::Sequence(span, sequence));
        } else {
            found.extend(symbols[..length + 2].iter().copied().map(Item::Symbol));
        }
        (symbols, is_fresh) = (&rest[length + 1..], true);
    }
    Ok(found)
}

/// Where the `}` is that closes the `{` before `symbols`: the first that follows a `,` or a `..`,
/// other braces aside.
fn closing(symbols: &[Symbol], opening: Span, fuel: &Fuel) -> Checked<Option<usize>> {
    let (mut level, mut is_list) = (0_usize, false);
    for (at, symbol) in symbols.iter().enumerate() {
        fuel.look(opening)?;
        let is =
            |ahead: usize, character| symbols.get(at + ahead).is_some_and(|own| own.is(character));
        if symbol.is('}') && level == 0 && is_list {
            return Ok(Some(at));
        }
        is_list |= level == 0 && (symbol.is(',') || (is(0, '.') && is(1, '.') && !is(2, '}')));
        level = (level + usize::from(symbol.is('{'))).saturating_sub(symbol.is('}').into());
    }
    Ok(None)
}
