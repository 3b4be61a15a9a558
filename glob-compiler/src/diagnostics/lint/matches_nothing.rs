//! Patterns that no path matches.

use super::context::{TokenContext, is_boundary};
use super::{Lint, WarningKind};
use crate::ir::Node;
use crate::lower;
use crate::parse::{Config, Edit, Negation, Operator, Span, Token, TokenKind};

/// Finds a pattern that matches no path, and points at the class or group that is the cause.
pub fn check(pattern: &str, tokens: &[Token], config: &Config) -> Option<Lint> {
    // Only a class or a group can be left with nothing to match.
    if !pattern.contains(['[', '(']) || !matches_nothing(&lower::try_lower(tokens, config)?.nodes) {
        return None;
    }
    let cause = TokenContext::all(pattern, tokens, config).into_iter().find(token_matches_nothing);
    let span = cause.as_ref().map_or(Span::new(0, pattern.len()), |cause| cause.token.span);
    let text = (config.language.escape)(&pattern[span]);
    Some(Lint {
        kind: WarningKind::MatchesNothing,
        rule: "nothing can match here, so the pattern matches no path",
        span,
        likely: cause.as_ref().and_then(likely_edit),
        literal: Edit::new("to match it as text", span, text),
    })
}

fn token_matches_nothing(context: &TokenContext<'_>) -> bool {
    let TokenContext { token, config, .. } = *context;
    if !matches!(token.kind, TokenKind::Class(_) | TokenKind::Extended(..)) {
        return false;
    }
    let mut tokens = Vec::new();
    // A token that can't match a dot at the start of a name may match one later in the name. A
    // letter stands in for what comes before it.
    if !context.before.last().is_none_or(is_boundary) {
        tokens.push(Token { kind: TokenKind::Literal('a', config.case()), span: token.span });
    }
    tokens.push(token.clone());
    lower::try_lower(&tokens, config).is_some_and(|ir| matches_nothing(&ir.nodes))
}

fn likely_edit(context: &TokenContext<'_>) -> Option<Edit> {
    let span = context.token.span;
    let text = context.text(span);
    let (purpose, text) = match &context.token.kind {
        TokenKind::Class(class) if class.negation == Negation::Plain => {
            match (class.listed.only(), &Vec::from_iter(text.chars())[..]) {
                (Some(only), _) => {
                    let purpose = "because a class can't match that character there";
                    (purpose, (context.config.language.escape)(&only.to_string()))
                }
                (_, &['[', high, '-', low, ']']) => {
                    ("to put the range in order", format!("[{low}-{high}]"))
                }
                _ => return None,
            }
        }
        TokenKind::Extended(Operator::Times(_), _) if text.starts_with('@') => {
            let inside = &text["@(".len()..text.len() - 1];
            let listed = if inside.contains('|') { format!("{{{inside}}}") } else { inside.into() };
            ("because parentheses can't contain a separator", listed.replace('|', ","))
        }
        _ => return None,
    };
    Some(Edit::new(purpose, span, text))
}

fn matches_nothing(nodes: &[Node]) -> bool {
    nodes.iter().any(|node| match node {
        Node::One(set, _) => set.is_empty(),
        Node::Not(not) => not.graph.accepts_nothing(),
        Node::Choice(branches) => branches.iter().all(|branch| matches_nothing(branch)),
        Node::Repeat(body, bounds) => bounds.min > 0 && matches_nothing(body),
        Node::Capture(_, body) => matches_nothing(body),
        _ => false,
    })
}
