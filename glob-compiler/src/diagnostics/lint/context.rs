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

    /// Whether one of `tokens` is `character`, written with no escape.
    pub fn has(&self, tokens: &[Token], character: char) -> bool {
        tokens.iter().any(|token| self.unescaped(token) == Some(character))
    }

    /// If the token is a literal `opening`: the tokens up to the literal `closing`, and the span
    /// that includes both. The search gives up at another `opening`, so that the searches from all
    /// the tokens of a pattern take linear time together.
    pub fn enclosed(&self, opening: char, closing: char) -> Option<(&'a [Token], Span)> {
        self.unescaped(self.token).filter(|&character| character == opening)?;
        let is_end =
            |token| self.unescaped(token).is_some_and(|end| end == opening || end == closing);
        let length = self.after.iter().position(is_end)?;
        let last = &self.after[length];
        let span = Span::new(self.token.span.start, last.span.end);
        (self.unescaped(last) == Some(closing)).then_some((&self.after[..length], span))
    }

    /// The text of `span`, where each unescaped literal among `tokens` is replaced with what
    /// `replacement` gives for it, if anything. The tokens must be in order, and inside `span`.
    pub fn replaced<'t>(
        &self,
        span: Span,
        tokens: impl IntoIterator<Item = &'t Token>,
        replacement: impl Fn(char) -> Option<String>,
    ) -> String {
        let (mut text, mut copied) = (String::new(), span.start);
        for token in tokens {
            if let Some(new) = self.unescaped(token).and_then(&replacement) {
                text.extend([self.text(Span::new(copied, token.span.start)), &new]);
                copied = token.span.end;
            }
        }
        text + self.text(Span::new(copied, span.end))
    }

    /// Whether the braces at `span` belong to a template, as in `${name}` and `{{name}}`.
    pub fn is_template(&self, span: Span) -> bool {
        let (before, after) = (&self.pattern[..span.start], &self.pattern[span.end..]);
        before.ends_with('$') || (before.ends_with('{') && after.starts_with('}'))
    }

    /// Whether the dialect has alternatives in braces.
    pub fn has_braces(&self) -> bool {
        self.is_group("{a,b}")
    }

    /// Whether the dialect has bash's `@(a|b)` and its relatives.
    pub fn has_extended_groups(&self) -> bool {
        self.is_group("@(a|b)")
    }

    fn is_group(&self, text: &str) -> bool {
        self.config.parse(text).is_ok_and(|tokens| !tokens[0].branches().is_empty())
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
