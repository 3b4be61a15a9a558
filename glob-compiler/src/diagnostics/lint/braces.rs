//! Lints for the contents of braces.

use super::context::TokenContext;
use super::{Lint, WarningKind};
use crate::diagnostics::ranges;
use crate::parse::bash::Sequence;
use crate::parse::{Edit, Token, TokenKind};

/// Finds `f{1..3}` in a dialect that doesn't have bash's ranges.
pub fn range(context: &TokenContext<'_>) -> Option<Lint> {
    let TokenKind::Alternative(branches) = &context.token.kind else { return None };
    let span = context.token.span;
    let [only] = &branches[..] else { return None };
    let inside = context.text(span).strip_prefix('{')?.strip_suffix('}')?;
    if !only.iter().all(|token| context.unescaped(token).is_some()) {
        return None;
    }
    let braces = ranges::to_braces(Sequence::new(inside)?, context.config);
    Some(Lint {
        kind: WarningKind::RangeInBraces,
        rule: "this dialect has no ranges in braces, so these dots are ordinary characters",
        span,
        likely: braces.map(|text| Edit::new("to match each value in the range", span, text)),
        literal: Edit::new("to match the dots", span, inside),
    })
}

/// Finds the space in `*.{js, ts}`. In `a{, copy}` and `{my ,our }a`, the spaces are meant.
pub fn spaces(context: &TokenContext<'_>) -> Option<Lint> {
    let TokenKind::Alternative(branches) = &context.token.kind else { return None };
    let is_space = |token: &&Token| context.unescaped(token) == Some(' ');
    let is_content = |token: &Token| context.unescaped(token).is_none_or(char::is_alphanumeric);
    if branches.len() < 2 || !branches.iter().all(|branch| branch.iter().any(is_content)) {
        return None;
    }
    let leading = branches.iter().filter_map(|branch| branch.first().filter(is_space));
    let trailing = branches.iter().filter_map(|branch| branch.last().filter(is_space));
    // Spaces on the same side of every branch, and on no other side, are deliberate.
    let counts = [leading.clone().count(), trailing.clone().count()];
    if counts.contains(&0) && counts.contains(&branches.len()) {
        return None;
    }
    let first = leading.chain(trailing).map(|token| token.span).min_by_key(|span| span.start)?;

    let whole = context.token.span;
    let with_spaces_as = |space: &str| {
        let spaces = branches.iter().flat_map(|branch| {
            let start = branch.iter().take_while(is_space).count();
            let end = branch.len() - branch.iter().rev().take_while(is_space).count();
            branch[..start].iter().chain(&branch[end..])
        });
        context.replaced(whole, spaces, |_| Some(space.into()))
    };
    Some(Lint {
        kind: WarningKind::SpaceInBraces,
        rule: "this space is part of its branch, so a path must have it too",
        span: first,
        likely: Some(Edit::new(
            "to match the branches without the spaces",
            whole,
            with_spaces_as(""),
        )),
        literal: Edit::new("to match the spaces", whole, with_spaces_as("[ ]")),
    })
}
