//! A token among its neighbours, which is what a lint looks at.

use crate::fault::Span;
use crate::syntax::{Config, Token, TokenKind};

pub struct Site<'a> {
    pub pattern: &'a str,
    pub config: &'a Config,
    /// In the same branch.
    pub before: &'a [Token],
    pub token: &'a Token,
    pub after: &'a [Token],
    /// Whether the pattern ends with this branch, as nothing follows in any group around it.
    pub is_in_last: bool,
}

impl<'a> Site<'a> {
    /// What `test` gives for the first token, at any depth, that it gives anything for.
    pub fn find<T>(
        pattern: &str,
        tokens: &[Token],
        config: &Config,
        test: &impl Fn(&Site<'_>) -> Option<T>,
    ) -> Option<T> {
        let token = tokens.first()?;
        Site { pattern, config, before: &[], token, after: &[], is_in_last: true }
            .among(tokens, test)
    }

    fn among<T>(&self, tokens: &'a [Token], test: &impl Fn(&Site<'_>) -> Option<T>) -> Option<T> {
        tokens.iter().enumerate().find_map(|(at, token)| {
            let (before, after) = (&tokens[..at], &tokens[at + 1..]);
            let site = Site { before, token, after, ..*self };
            let inside = Site { is_in_last: self.is_in_last && after.is_empty(), ..site };
            test(&site)
                .or_else(|| token.branches().iter().find_map(|branch| inside.among(branch, test)))
        })
    }

    pub fn text(&self, span: Span) -> &'a str {
        &self.pattern[span.start..span.end]
    }

    /// The character, if `token` is a literal that is written with no escape.
    pub fn bare(&self, token: &Token) -> Option<char> {
        let TokenKind::Literal(character, _) = token.kind else { return None };
        self.text(token.span).chars().eq([character]).then_some(character)
    }
}

/// Whether a name starts after it.
pub fn is_boundary(token: &Token) -> bool {
    use TokenKind::{Directories, Separator, Tree};
    matches!(token.kind, Separator(_) | Tree { .. } | Directories(_))
}
