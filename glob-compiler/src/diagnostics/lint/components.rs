//! Lints for whole components that don't do what they would in a shell.

use super::context::{TokenContext, is_boundary};
use super::{Lint, WarningKind};
use crate::parse::{Edit, Span, Token, TokenKind};

/// Finds a separator after a final `**`, as in `d/**/`.
pub fn final_tree(context: &TokenContext<'_>) -> Option<Lint> {
    let TokenKind::Tree { after: Some(_), .. } = context.token.kind else { return None };
    if !context.is_in_final_branch || !context.after.is_empty() {
        return None;
    }
    let end = context.token.span.end;
    let is_escaped = context.pattern[..end - 1].ends_with('\\');
    let span = Span::new(if is_escaped { end - 2 } else { end - 1 }, end);
    let separator = context.text(span);
    Some(Lint {
        kind: WarningKind::SeparatorAfterTree,
        rule: "a separator after a final `**` changes nothing, so this also matches files",
        span,
        likely: Some(Edit::new(
            "to match only directories",
            span,
            format!("{separator}*{separator}"),
        )),
        literal: Edit::new("to match files too", span, ""),
    })
}

/// Finds a `.` or `..` component after a wildcard, as in `src/*/../x`.
pub fn dots(context: &TokenContext<'_>) -> Option<Lint> {
    let is_dot = |token: &&Token| context.unescaped(token) == Some('.');
    let (opening, earlier) = context.before.split_last().filter(|(last, _)| is_boundary(last))?;
    let second = context.after.first().filter(is_dot);
    let closing = context.after.get(if second.is_some() { 1 } else { 0 });
    if !is_dot(&context.token)
        || context.config.custom_separators.is_some()
        || !closing.map_or(context.is_in_final_branch, is_boundary)
        || !context.follows_wildcard
    {
        return None;
    }
    let span = Span::new(context.token.span.start, second.unwrap_or(context.token).span.end);

    // A `..` cancels the name before it. After a `**` only the dots are removed, because the `**`
    // can already match one name fewer.
    let name = earlier.iter().rev().take_while(|token| !is_boundary(token)).last();
    let start = match (&opening.kind, name) {
        (TokenKind::Separator(_), Some(name)) if second.is_some() => name.span.start,
        _ => span.start,
    };
    let (removed, replacement) = match (closing, start.checked_sub(1)) {
        (Some(_), _) => (Span::new(start, span.end + 1), ""),
        (None, Some(separator)) if start > context.before[0].span.start => {
            (Span::new(separator, span.end), "")
        }
        _ => (Span::new(start, span.end), "."),
    };
    // An escape is better than braces where the dialect allows one, because an escaped dot can
    // still match the start of a hidden name.
    let escaped = context.config.quoted('.');
    let is_valid = context.config.parse(&escaped).is_ok();
    let dots = context.text(span);
    let literal = if is_valid { escaped.repeat(dots.len()) } else { format!("{{{dots}}}") };
    Some(Lint {
        kind: WarningKind::DotsAfterWildcard,
        rule: "`.` and `..` are not resolved after a wildcard, so a walk finds nothing here",
        span,
        likely: Some(Edit::new("to match the resolved path", removed, replacement)),
        literal: Edit::new("to match paths that contain the dots", span, literal),
    })
}
