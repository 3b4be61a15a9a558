//! Whole components that don't do what they would in a shell.

use super::site::{Site, is_boundary};
use super::{Suspicion, WarningKind};
use crate::fault::{Edit, Span};
use crate::syntax::{Token, TokenKind};

/// `d/**/`
pub fn final_tree(site: &Site<'_>) -> Option<Suspicion> {
    let TokenKind::Tree { after: Some(_), .. } = site.token.kind else { return None };
    let whole = Some(site.token.span).filter(|_| site.is_in_last && site.after.is_empty())?;
    let escaped = usize::from(site.pattern[..whole.end - 1].ends_with('\\'));
    let span = Span::new(whole.end - 1 - escaped, whole.end);
    let separator = site.text(span);
    Some(Suspicion {
        kind: WarningKind::SeparatorAfterTree,
        rule: "a separator after a final `**` changes nothing, so this also matches files",
        span,
        likely: Some(Edit::new(
            "to match directories alone",
            span,
            format!("{separator}*{separator}"),
        )),
        other: Edit::new("to match files too", span, ""),
    })
}

/// `src/*/../x`
pub fn dots(site: &Site<'_>) -> Option<Suspicion> {
    let is_dot = |token: &&Token| site.bare(token) == Some('.');
    let (opening, earlier) = site.before.split_last().filter(|(last, _)| is_boundary(last))?;
    let second = site.after.first().filter(is_dot);
    let closing = site.after.get(usize::from(second.is_some()));
    if !is_dot(&site.token)
        || site.config.custom_separators.is_some()
        || !closing.map_or(site.is_in_last, is_boundary)
        || !site.before.iter().any(has_wildcard)
    {
        return None;
    }
    let span = Span::new(site.token.span.start, second.unwrap_or(site.token).span.end);

    // A `..` takes the name before it away, but what `**` stands for can be a name shorter anyway.
    let name = earlier.iter().rev().take_while(|token| !is_boundary(token)).last();
    let start = match (&opening.kind, name) {
        (TokenKind::Separator(_), Some(name)) if second.is_some() => name.span.start,
        _ => span.start,
    };
    let (gone, left) = match (closing, start.checked_sub(1)) {
        (Some(_), _) => (Span::new(start, span.end + 1), ""),
        (None, Some(separator)) if start > site.before[0].span.start => {
            (Span::new(separator, span.end), "")
        }
        _ => (Span::new(start, span.end), "."),
    };
    // Where it can be escaped, that keeps it a dot which a hidden name can start with.
    let escaped = site.config.quoted('.');
    let is_valid = (site.config.language.parse)(&escaped, site.config).is_ok();
    let dots = site.text(span);
    let kept = if is_valid { escaped.repeat(dots.len()) } else { format!("{{{dots}}}") };
    Some(Suspicion {
        kind: WarningKind::DotsAfterWildcard,
        rule: "dots after a wildcard are not resolved, so a walk finds nothing through them",
        span,
        likely: Some(Edit::new("to match where they lead", gone, left)),
        other: Edit::new("to match paths that are spelled with them", span, kept),
    })
}

fn has_wildcard(token: &Token) -> bool {
    use TokenKind::{AnyCharacter, Class, Directories, Globstar, Star, Tree};
    matches!(
        token.kind,
        AnyCharacter | Star(_) | Tree { .. } | Globstar | Directories(_) | Class(_)
    ) || token.branches().iter().flatten().any(has_wildcard)
}
