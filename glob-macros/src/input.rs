//! A macro's tokens, read one at a time.

use std::collections::VecDeque;

use proc_macro2::{Delimiter, Ident, Span, TokenStream, TokenTree};

use crate::literal::Text;
use crate::output::Problem;

pub struct Input {
    tokens: VecDeque<TokenTree>,
    /// Where to report that something is missing: the last token read, or the enclosing group.
    last: Span,
}

impl Input {
    pub fn new(tokens: TokenStream, around: Span) -> Self {
        Self { tokens: tokens.into_iter().collect(), last: around }
    }

    pub fn is_empty(&self) -> bool {
        self.tokens.is_empty()
    }

    /// The next token, out of the invisible groups that a `macro_rules!` puts around fragments.
    pub fn peek(&mut self) -> Option<&TokenTree> {
        while let Some(TokenTree::Group(group)) = self.tokens.front()
            && group.delimiter() == Delimiter::None
        {
            let inner: Vec<_> = group.stream().into_iter().collect();
            self.tokens.pop_front();
            inner.into_iter().rev().for_each(|token| self.tokens.push_front(token));
        }
        self.tokens.front()
    }

    pub fn advance(&mut self) -> Option<TokenTree> {
        self.last = self.peek()?.span();
        self.tokens.pop_front()
    }

    /// A problem at the next token or, if there is none, at the last.
    pub fn problem(&mut self, message: impl Into<String>) -> Problem {
        let last = self.last;
        Problem::new(self.peek().map_or(last, TokenTree::span), message)
    }

    pub fn is_at(&mut self, mark: char) -> bool {
        matches!(self.peek(), Some(TokenTree::Punct(punct)) if punct.as_char() == mark)
    }

    pub fn eat(&mut self, mark: char) -> bool {
        self.is_at(mark) && self.advance().is_some()
    }

    pub fn identifier(&mut self) -> Option<Ident> {
        let TokenTree::Ident(identifier) = self.peek()?.clone() else { return None };
        self.advance();
        Some(identifier)
    }

    pub fn group(&mut self, delimiter: Delimiter) -> Option<Self> {
        let TokenTree::Group(group) = self.peek()?.clone() else { return None };
        (group.delimiter() == delimiter).then(|| {
            self.advance();
            Self::new(group.stream(), group.span())
        })
    }

    /// The span of the last token read, or of the group if none has been.
    pub fn span(&self) -> Span {
        self.last
    }

    /// Reads a string literal. `what` names it in a message.
    pub fn string(&mut self, what: &str) -> Result<Text, Problem> {
        let expected = format!("expected {what}, as a string literal");
        match self.peek().cloned() {
            Some(TokenTree::Literal(literal)) => {
                let text = Text::new(literal).ok_or_else(|| self.problem(expected))?;
                self.advance();
                Ok(text)
            }
            Some(TokenTree::Ident(name)) => {
                self.advance();
                let why = match self.is_at('!') {
                    true => format!("`{name}!` has not been expanded yet when this macro runs"),
                    false => format!("a macro can't see the value of `{name}`"),
                };
                let help = "for text that isn't a literal, use `Glob::new` (feature `parse`) or a build script";
                Err(Problem::new(name.span(), format!("{expected}\nnote: {why}\nhelp: {help}")))
            }
            _ => Err(self.problem(expected)),
        }
    }

    /// Reads the comma after an item of a list, unless the list ends here.
    pub fn end_of_item(&mut self) -> Result<(), Problem> {
        if self.is_empty() || self.eat(',') { Ok(()) } else { Err(self.problem("expected `,`")) }
    }
}
