//! The lint for a group or a class that is never closed, in a dialect that takes it for text.

use super::context::TokenContext;
use super::{EITHER, Lint, WarningKind};
use crate::parse::{Edit, Span};

/// Finds bash's `*.{js,ts`, `*.@(js|ts` and `*.[ch`. In `bin/[` and `:(`, the character is meant.
pub fn check(context: &TokenContext<'_>) -> Option<Lint> {
    let opening = context.unescaped(context.token)?;
    let span = context.token.span;
    let (before, after) = (&context.pattern[..span.start], &context.pattern[span.end..]);
    let (closing, delimiter) = match opening {
        '{' => ('}', Some(',')),
        '(' if before.ends_with(['@', '?', '+', '*', '!']) => (')', Some('|')),
        '[' => (']', None),
        _ => return None,
    };
    // The search ends at the next opening, so the searches from all tokens take linear time together.
    if after.is_empty() || after.contains([opening, closing]) {
        return None;
    }
    let is_syntax = match opening {
        '{' => context.has_braces(),
        '(' => context.has_extended_groups(),
        _ => true,
    };
    // Only in a final list of extensions is it clear where the group should end.
    let is_extensions = delimiter.is_some_and(|delimiter| {
        let is_in_list = |next: char| next == delimiter || next.is_alphanumeric();
        after.contains(delimiter) && after.chars().all(is_in_list)
    });
    let end = Span::new(context.pattern.len(), context.pattern.len());
    is_syntax.then(|| Lint {
        kind: WarningKind::UnclosedGroup,
        rule: "this is never closed, so it is an ordinary character that a path must have too",
        span,
        likely: is_extensions.then(|| Edit::new(EITHER, end, closing)),
        literal: Edit::new("to match the character itself", span, context.config.quoted(opening)),
    })
}
