//! Finds the groups and classes in a pattern that the parser has refused.
//!
//! The three kinds of bracket aren't told apart, so `{a,b)` is a group. In `a,{b,[,]}`, the first
//! comma has depth 0, the second has depth 1, and the third is no symbol because it is in a class.

use crate::parse::Span;

/// A character that is neither escaped nor within a class.
#[derive(Clone, Copy)]
pub struct Symbol {
    pub character: char,
    pub at: usize,
    /// How many groups are open. A group's brackets count as outside that group.
    pub depth: usize,
}

pub struct Nesting<'a> {
    text: &'a str,
    symbols: Vec<Symbol>,
    classes: Vec<Span>,
}

impl<'a> Nesting<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut symbols = Vec::new();
        let mut classes = Vec::new();
        let mut depth = 0_usize;
        let mut class_start = None;
        let mut characters = text.char_indices();
        while let Some((at, character)) = characters.next() {
            match (character, class_start) {
                ('\\', _) => _ = characters.next(),
                (']', Some(start)) => {
                    classes.push(Span::new(start, at + 1));
                    class_start = None;
                }
                (_, Some(_)) => {}
                ('[', None) if text[at..].contains(']') => class_start = Some(at),
                ('{' | '(' | '<', None) => {
                    symbols.push(Symbol { character, at, depth });
                    depth += 1;
                }
                ('}' | ')' | '>', None) => {
                    depth = depth.saturating_sub(1);
                    symbols.push(Symbol { character, at, depth });
                }
                _ => symbols.push(Symbol { character, at, depth }),
            }
        }
        Self { text, symbols, classes }
    }

    /// Every symbol that is `character`.
    pub fn all(&self, character: char) -> impl DoubleEndedIterator<Item = Symbol> {
        self.symbols.iter().copied().filter(move |symbol| symbol.character == character)
    }

    pub fn at(&self, at: usize) -> Option<Symbol> {
        self.symbols.iter().copied().find(|symbol| symbol.at == at)
    }

    pub fn is_in_class(&self, at: usize) -> bool {
        self.classes.iter().any(|class| class.contains(at))
    }

    /// Whether the innermost group around `symbol` starts with a `{`.
    pub fn is_in_braces(&self, symbol: Symbol) -> bool {
        let is_outside = |other: &&Symbol| other.at < symbol.at && other.depth < symbol.depth;
        self.symbols.iter().rfind(is_outside).is_some_and(|opening| opening.character == '{')
    }

    /// The bracket, of any kind, that closes the group that `opening` starts.
    pub fn closing(&self, opening: Symbol) -> Option<Symbol> {
        self.symbols
            .iter()
            .copied()
            .find(|symbol| symbol.at > opening.at && symbol.depth <= opening.depth)
    }

    /// Splits the text of `span` at each `delimiter` that is at `depth`.
    pub fn split(&self, span: Span, delimiter: char, depth: usize) -> Vec<&'a str> {
        let mut pieces = Vec::new();
        let mut start = span.start;
        for symbol in self.all(delimiter) {
            if symbol.depth == depth && span.contains(symbol.at) {
                pieces.push(&self.text[start..symbol.at]);
                start = symbol.at + 1;
            }
        }
        pieces.push(&self.text[start..span.end]);
        pieces
    }

    /// Splits the group from `opening` to `closing` at each `delimiter` directly inside it.
    pub fn branches(&self, opening: Symbol, closing: Symbol, delimiter: char) -> Vec<&'a str> {
        self.split(Span::new(opening.at + 1, closing.at), delimiter, opening.depth + 1)
    }
}
