//! The lint for a group or a class that is never closed, in a dialect that takes it for text.

use super::context::TokenContext;
use super::{Lint, WarningKind};
use crate::parse::{Edit, Span};

/// Finds bash's `*.{js,ts`, `*.@(js|ts` and `*.[ch`. In `bin/[.exe` and `*(copy*`, the character is
/// meant.
pub fn check(context: &TokenContext<'_>) -> Option<Lint> {
    let opening = context.unescaped(context.token)?;
    let span = context.token.span;
    let (before, after) = (&context.pattern[..span.start], &context.pattern[span.end..]);
    let (closing, delimiter) = match opening {
        '{' => ('}', Some(',')),
        '(' if before.ends_with(['@', '?', '+', '*', '!']) => (')', Some('|')),
        '[' if !is_whole_stem(before, after) => (']', None),
        _ => return None,
    };
    // The search ends at the next opening, so the searches from all tokens take linear time together.
    let mut literals = context.after.iter().filter_map(|token| context.unescaped(token));
    if context.after.is_empty() || literals.any(|next| next == opening || next == closing) {
        return None;
    }
    let is_syntax = match opening {
        '{' => context.has_braces(),
        '(' if before.ends_with('*') && !context.has(context.after, '|') => false,
        '(' => context.has_extended_groups(),
        _ => true,
    };
    // Only in a final list of words is it clear where the group should end.
    let is_list = delimiter
        .is_some_and(|delimiter| after.contains(delimiter) && after.split(delimiter).all(is_word));
    let end = Span::new(context.pattern.len(), context.pattern.len());
    is_syntax.then(|| Lint {
        kind: WarningKind::UnclosedGroup,
        rule: "this is never closed, so it is an ordinary character that a path must have too",
        span,
        likely: is_list.then(|| Edit::new("to close the group", end, closing)),
        literal: Edit::new("to match the character itself", span, context.config.quoted(opening)),
    })
}

/// Whether the character between `before` and `after` is the whole stem of a file name, as the `[`
/// is in `bin/[.exe`.
fn is_whole_stem(before: &str, after: &str) -> bool {
    (before.is_empty() || before.ends_with('/')) && after.strip_prefix('.').is_some_and(is_word)
}

fn is_word(text: &str) -> bool {
    !text.is_empty() && text.chars().all(char::is_alphanumeric)
}
