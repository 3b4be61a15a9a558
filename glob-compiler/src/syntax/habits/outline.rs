//! The nesting of a pattern that no parser accepts.

use crate::fault::Span;

/// A character that is neither escaped nor within a class.
#[derive(Clone, Copy)]
pub struct Symbol {
    pub character: char,
    pub at: usize,
    /// How many groups are open. A group's own brackets are outside it.
    pub depth: usize,
}

pub struct Outline<'a> {
    text: &'a str,
    symbols: Vec<Symbol>,
    classes: Vec<Span>,
}

impl<'a> Outline<'a> {
    pub fn new(text: &'a str) -> Self {
        let (mut symbols, mut classes, mut depth) = (Vec::new(), Vec::new(), 0_usize);
        let (mut characters, mut class) = (text.char_indices(), None);
        while let Some((at, character)) = characters.next() {
            match (character, class) {
                ('\\', _) => _ = characters.next(),
                (']', Some(start)) => {
                    classes.push(Span::new(start, at + 1));
                    class = None;
                }
                (_, Some(_)) => {}
                ('[', None) if text[at..].contains(']') => class = Some(at),
                _ => {
                    depth = depth.saturating_sub(matches!(character, '}' | ')' | '>').into());
                    symbols.push(Symbol { character, at, depth });
                    depth += usize::from(matches!(character, '{' | '(' | '<'));
                }
            }
        }
        Self { text, symbols, classes }
    }

    /// Each that is `character`.
    pub fn all(&self, character: char) -> impl DoubleEndedIterator<Item = Symbol> {
        self.symbols.iter().copied().filter(move |symbol| symbol.character == character)
    }

    pub fn at(&self, at: usize) -> Option<Symbol> {
        self.symbols.iter().copied().find(|symbol| symbol.at == at)
    }

    pub fn is_in_class(&self, at: usize) -> bool {
        self.classes.iter().any(|class| class.contains(at))
    }

    /// What closes the group that `opening` starts, of whatever kind.
    pub fn closing(&self, opening: Symbol) -> Option<Symbol> {
        self.symbols.iter().copied().find(|own| own.at > opening.at && own.depth <= opening.depth)
    }

    /// The pieces of `span` between the `mark`s at `depth`.
    pub fn split(&self, span: Span, mark: char, depth: usize) -> Vec<&'a str> {
        let marks = self.all(mark).filter(|own| own.depth == depth && span.contains(own.at));
        let mut start = span.start;
        let piece = |end| &self.text[std::mem::replace(&mut start, end + 1)..end];
        marks.map(|own| own.at).chain([span.end]).map(piece).collect()
    }

    /// The pieces between `opening` and `closing`.
    pub fn branches(&self, opening: Symbol, closing: Symbol, mark: char) -> Vec<&'a str> {
        self.split(Span::new(opening.at + 1, closing.at), mark, opening.depth + 1)
    }
}
