//! Characters that mean something else in other notations.

use super::site::Site;
use super::{Suspicion, WarningKind};
use crate::fault::{Edit, Span};
use crate::syntax::{Greed, Sense, TokenKind, habits};

/// `routes/$id.tsx` and `${HOME}/*`
pub fn dollar(site: &Site<'_>) -> Option<Suspicion> {
    let (TokenKind::Star(Greed::Shortest), span) = (&site.token.kind, site.token.span) else {
        return None;
    };
    let next = site.after.first().filter(|next| next.span.start == span.end)?;
    let is_name = |text: &str| text.chars().all(|own| own.is_alphanumeric() || own == '_');
    let purpose = "to match the `$` itself";
    let likely = match site.text(next.span).strip_prefix('{').and_then(|own| own.strip_suffix('}'))
    {
        Some(name) if !name.is_empty() && is_name(name) => {
            Edit::new(purpose, Span::new(span.start, next.span.end), format!(r"\$\{{{name}\}}"))
        }
        _ => Edit::new(
            purpose,
            span,
            site.bare(next).filter(|own| own.is_alphanumeric()).map(|_| r"\$")?,
        ),
    };
    // Only beside what else can vary does it capture other text than a `*`.
    let name = site.pattern[span.end..].split('/').next().unwrap_or_default();
    let wildcard = if name.contains(['*', '$', '<', ',']) { "{$}" } else { "*" };
    Some(Suspicion {
        kind: WarningKind::DollarBeforeName,
        rule: "this `$` is a wildcard, and matches any text within a name",
        span,
        likely: Some(likely),
        other: Edit::new("to match any text there", span, wildcard),
    })
}

/// `[^a]` in wax, and `[!a]` in go.
pub fn negation(site: &Site<'_>) -> Option<Suspicion> {
    let (TokenKind::Class(class), span) = (&site.token.kind, site.token.span) else { return None };
    let inside = site.text(span).strip_prefix('[')?.strip_suffix(']')?;
    let (mark, rest) = inside.split_at_checked(1).filter(|_| class.sense == Sense::Listed)?;
    let (negating, rule) = match mark {
        "^" => ('!', "this class lists `^`; the mark that negates one is `!`"),
        "!" => ('^', "this class lists `!`; the mark that negates one is `^`"),
        _ => return None,
    };
    // What starts a range is kept in it: `[!-~]` is as likely as not meant so.
    let kept = match rest.as_bytes() {
        [] | [b'!' | b'^', ..] => return None,
        [b'-', b'_'..=b'z', ..] if mark == "^" => format!("[_{rest}^]"),
        [b'-', ..] => return None,
        _ => format!("[{rest}{mark}]"),
    };
    let negated = match rest.strip_prefix('-') {
        Some(rest) => format!(r"[{negating}\-{rest}]"),
        None => format!("[{negating}{rest}]"),
    };
    Some(Suspicion {
        kind: WarningKind::ForeignNegation,
        rule,
        span: Span::new(span.start + 1, span.start + 2),
        likely: Some(Edit::new("to match any other character", span, negated)),
        other: Edit::new("to list it with the others", span, kept),
    })
}

/// `src\**\*.rs`, and `src\lib.rs` where any character can be escaped.
pub fn escape(site: &Site<'_>) -> Option<Suspicion> {
    let (Site { pattern, config, .. }, span) = (site, site.token.span);
    let &TokenKind::Literal(character, _) = &site.token.kind else { return None };
    let escape = config.notation.escape.filter(|_| config.custom_separators.is_none())?;
    site.text(span).strip_prefix(escape).filter(|rest| !rest.is_empty())?;
    let follows_a_name = !pattern[..span.start].ends_with(['/', '\\', '{', ',']) && span.start > 0;
    let next = pattern[span.end..].chars().next();
    let kept = match character {
        _ if !follows_a_name => return None,
        '*' if next.is_none_or(|next| matches!(next, '*' | '.') || next == escape) => "[*]".into(),
        _ if character.is_alphanumeric() => character.to_string(),
        _ => return None,
    };
    let separated = habits::with_separators(pattern, escape, config.separators().chars().next()?);
    Some(Suspicion {
        kind: WarningKind::EscapeAsSeparator,
        rule: "this is an escape, which makes the next character literal, and no separator",
        span: Span::new(span.start, span.start + 1),
        likely: Some(Edit::new("to separate components", Span::new(0, pattern.len()), separated)),
        other: Edit::new("to match that character itself", span, kept),
    })
}
