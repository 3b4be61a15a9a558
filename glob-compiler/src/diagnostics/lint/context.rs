//! A token among its neighbours, which is what a lint looks at.

use crate::parse::{Config, Span, Token, TokenKind};

pub struct TokenContext<'a> {
    pub pattern: &'a str,
    pub config: &'a Config,
    /// The earlier tokens of the same branch.
    pub before: &'a [Token],
    pub token: &'a Token,
    /// The later tokens of the same branch.
    pub after: &'a [Token],
    /// Whether the pattern ends with this branch, because nothing follows any group around it.
    pub is_in_final_branch: bool,
    /// Whether there is a wildcard in `before`, at any depth.
    pub follows_wildcard: bool,
}

impl<'a> TokenContext<'a> {
    /// Each token at any depth, in the order of the pattern's text.
    pub fn all(pattern: &'a str, tokens: &'a [Token], config: &'a Config) -> Vec<Self> {
        let mut contexts = Vec::with_capacity(tokens.len());
        // Each entry is a branch, the index of its next token, and that token's two flags.
        let mut pending = vec![(tokens, 0, true, false)];
        while let Some((branch, at, is_in_final_branch, follows_wildcard)) = pending.pop() {
            let (before, [token, after @ ..]) = branch.split_at(at) else { continue };
            contexts.push(Self {
                pattern,
                config,
                before,
                token,
                after,
                is_in_final_branch,
                follows_wildcard,
            });
            pending.push((
                branch,
                at + 1,
                is_in_final_branch,
                follows_wildcard || has_wildcard(token),
            ));
            for inner in token.branches().iter().rev() {
                pending.push((inner, 0, is_in_final_branch && after.is_empty(), false));
            }
        }
        contexts
    }

    pub fn text(&self, span: Span) -> &'a str {
        &self.pattern[span]
    }

    /// The character, if `token` is a literal that is written with no escape.
    pub fn unescaped(&self, token: &Token) -> Option<char> {
        let TokenKind::Literal(character, _) = token.kind else { return None };
        self.text(token.span).chars().eq([character]).then_some(character)
    }
}

/// Whether a new component starts after `token`.
pub fn is_boundary(token: &Token) -> bool {
    use TokenKind::{Directories, Separator, Tree};
    matches!(token.kind, Separator(_) | Tree { .. } | Directories(_))
}

fn has_wildcard(token: &Token) -> bool {
    use TokenKind::{AnyCharacter, Class, Directories, Globstar, Star, Tree};
    matches!(
        token.kind,
        AnyCharacter | Star(_) | Tree { .. } | Globstar | Directories(_) | Class(_)
    ) || token.branches().iter().flatten().any(has_wildcard)
}
