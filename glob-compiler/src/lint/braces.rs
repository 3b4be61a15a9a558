//! What braces hold.

use super::site::Site;
use super::{Suspicion, WarningKind};
use crate::fault::{Edit, Span};
use crate::syntax::bash::Sequence;
use crate::syntax::{Token, TokenKind, ranges};

/// `f{1..3}`, outside bash.
pub fn range(site: &Site<'_>) -> Option<Suspicion> {
    let (TokenKind::Alternative(branches), span) = (&site.token.kind, site.token.span) else {
        return None;
    };
    let [only] = &branches[..] else { return None };
    let inside = site.text(span).strip_prefix('{')?.strip_suffix('}')?;
    let is_text = only.iter().map(|token| site.bare(token)).eq(inside.chars().map(Some));
    let spelled = ranges::spelled(Sequence::new(inside).filter(|_| is_text)?, site.config);
    Some(Suspicion {
        kind: WarningKind::RangeInBraces,
        rule: "these braces hold one branch with two dots in it, and no range",
        span,
        likely: spelled.map(|text| Edit::new("to match each of the range", span, text)),
        other: Edit::new("to match the dots", span, inside),
    })
}

/// `*.{js, ts}`. In `a{, copy}` and `{my ,our }a`, the spaces are meant.
pub fn spaces(site: &Site<'_>) -> Option<Suspicion> {
    let TokenKind::Alternative(branches) = &site.token.kind else { return None };
    let is_space = |token: &&Token| site.bare(token) == Some(' ');
    let is_telling = |token: &Token| site.bare(token).is_none_or(char::is_alphanumeric);
    if branches.len() < 2 || !branches.iter().all(|branch| branch.iter().any(is_telling)) {
        return None;
    }
    let leading = branches.iter().filter_map(|branch| branch.first().filter(is_space));
    let trailing = branches.iter().filter_map(|branch| branch.last().filter(is_space));
    let counts = [leading.clone().count(), trailing.clone().count()];
    if counts.contains(&0) && counts.contains(&branches.len()) {
        return None;
    }
    let first = leading.chain(trailing).map(|token| token.span).min_by_key(|span| span.start)?;

    let whole = site.token.span;
    let with_each = |space: &str| {
        let (mut text, mut copied) = (String::new(), whole.start);
        for branch in branches {
            let around = branch.iter().take_while(is_space).count();
            let end = branch.len() - branch.iter().rev().take_while(is_space).count();
            for Token { span, .. } in branch[..around].iter().chain(&branch[end..]) {
                text.extend([site.text(Span::new(copied, span.start)), space]);
                copied = span.end;
            }
        }
        text + site.text(Span::new(copied, whole.end))
    };
    Some(Suspicion {
        kind: WarningKind::SpaceInBraces,
        rule: "this space is part of its branch, so a path must have it too",
        span: first,
        likely: Some(Edit::new("to match the branches with no spaces", whole, with_each(""))),
        other: Edit::new("to match the spaces", whole, with_each("[ ]")),
    })
}
