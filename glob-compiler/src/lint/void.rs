//! Patterns that no path matches.

use super::site::{Site, is_boundary};
use super::{Suspicion, WarningKind};
use crate::fault::{Edit, Span};
use crate::ir::Node;
use crate::lower;
use crate::syntax::{Config, Operator, Sense, Token, TokenKind};

pub fn whole(pattern: &str, tokens: &[Token], config: &Config) -> Option<Suspicion> {
    // Only a class or a group can be left with nothing to match.
    if !pattern.contains(['[', '(']) || !is_void(&lower::try_lower(tokens, config)?.nodes) {
        return None;
    }
    let is_void_alone = |site: &Site<'_>| {
        let starts_a_name = site.before.last().is_none_or(is_boundary);
        // Within a name, it may match a dot.
        let (kind, span) = (TokenKind::Literal('a', config.case()), site.token.span);
        let alone = [Token { kind, span }, site.token.clone()];
        let is_suspect = matches!(site.token.kind, TokenKind::Class(_) | TokenKind::Extended(..));
        let ir = is_suspect
            .then(|| lower::try_lower(&alone[usize::from(starts_a_name)..], config))??;
        is_void(&ir.nodes).then(|| (span, likely(site)))
    };
    let (span, likely) = Site::find(pattern, tokens, config, &is_void_alone)
        .unwrap_or((Span::new(0, pattern.len()), None));
    let text = (config.language.escape)(&pattern[span.start..span.end]);
    Some(Suspicion {
        kind: WarningKind::MatchesNothing,
        rule: "nothing can match here, so the pattern matches no path",
        span,
        likely,
        other: Edit::new("to match it as text", span, text),
    })
}

fn likely(site: &Site<'_>) -> Option<Edit> {
    let (span, text) = (site.token.span, site.text(site.token.span));
    let (purpose, text) = match &site.token.kind {
        TokenKind::Class(class) if class.sense == Sense::Listed => {
            match (class.listed.only(), &Vec::from_iter(text.chars())[..]) {
                (Some(only), _) => {
                    let purpose = "as only the character itself can match there";
                    (purpose, (site.config.language.escape)(&only.to_string()))
                }
                (_, &['[', high, '-', low, ']']) => {
                    ("to put it in order", format!("[{low}-{high}]"))
                }
                _ => return None,
            }
        }
        TokenKind::Extended(Operator::Times(_), _) if text.starts_with('@') => {
            let inside = &text["@(".len()..text.len() - 1];
            let listed = if inside.contains('|') { format!("{{{inside}}}") } else { inside.into() };
            ("as only braces can hold a separator", listed.replace('|', ","))
        }
        _ => return None,
    };
    Some(Edit::new(purpose, span, text))
}

fn is_void(nodes: &[Node]) -> bool {
    nodes.iter().any(|node| match node {
        Node::One(set, _) => set.is_empty(),
        Node::Not(not) => not.graph.accepts_nothing(),
        Node::Choice(branches) => branches.iter().all(|branch| is_void(branch)),
        Node::Repeat(body, bounds) => bounds.min > 0 && is_void(body),
        Node::Capture(_, body) => is_void(body),
        _ => false,
    })
}
