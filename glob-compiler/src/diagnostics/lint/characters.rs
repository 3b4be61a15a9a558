//! Lints for characters that mean something else in other notations.

use super::context::TokenContext;
use super::{Lint, WarningKind};
use crate::diagnostics::mistakes;
use crate::parse::{Edit, Greed, Negation, Span, TokenKind};

/// Finds wax's wildcard `$` before a name, as in `routes/$id.tsx` and `${HOME}/*`.
pub fn dollar(context: &TokenContext<'_>) -> Option<Lint> {
    let TokenKind::Star(Greed::Shortest) = context.token.kind else { return None };
    let span = context.token.span;
    let next = context.after.first().filter(|next| next.span.start == span.end)?;
    let in_braces =
        context.text(next.span).strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let (rule, likely) = match in_braces {
        Some(name) if !name.is_empty() && name.chars().all(mistakes::is_word_character) => {
            let whole = Span::new(span.start, next.span.end);
            (
                "this `$` is a wildcard, and a pattern doesn't replace a variable with its value",
                Edit::new("to match the variable as text", whole, format!(r"\$\{{{name}\}}")),
            )
        }
        _ if context.unescaped(next).is_some_and(char::is_alphanumeric) => (
            "this `$` is a wildcard, and matches any text within a name",
            Edit::new("to match the `$` itself", span, r"\$"),
        ),
        _ => return None,
    };
    // A `$` captures different text from a `*` only if something else in the name can vary.
    let name = context.pattern[span.end..].split('/').next().unwrap_or_default();
    let wildcard = if name.contains(['*', '$', '<', ',']) { "{$}" } else { "*" };
    Some(Lint {
        kind: WarningKind::DollarBeforeName,
        rule,
        span,
        likely: Some(likely),
        literal: Edit::new("to match any text there", span, wildcard),
    })
}

/// Finds a class with another dialect's negation: `[^a]` in wax, and `[!a]` in go.
pub fn negation(context: &TokenContext<'_>) -> Option<Lint> {
    let TokenKind::Class(class) = &context.token.kind else { return None };
    let span = context.token.span;
    let inside = context.text(span).strip_prefix('[')?.strip_suffix(']')?;
    if class.negation != Negation::Plain {
        return None;
    }
    let (mark, rest) = inside.split_at_checked(1)?;
    let (negating, rule) = match mark {
        "^" => ('!', "this `^` is an ordinary character; in this dialect, `!` negates a class"),
        "!" => ('^', "this `!` is an ordinary character; in this dialect, `^` negates a class"),
        _ => return None,
    };
    // A mark that starts a range may well be meant as written, as in `[!-~]`.
    let literal = match rest.as_bytes() {
        [] | [b'!' | b'^', ..] => return None,
        [b'-', b'_'..=b'z', ..] if mark == "^" => format!("[_{rest}^]"),
        [b'-', ..] => return None,
        _ => format!("[{rest}{mark}]"),
    };
    let negated = match rest.strip_prefix('-') {
        Some(rest) => format!(r"[{negating}\-{rest}]"),
        None => format!("[{negating}{rest}]"),
    };
    Some(Lint {
        kind: WarningKind::ForeignNegation,
        rule,
        span: Span::byte(span.start + 1),
        likely: Some(Edit::new("to match any other character", span, negated)),
        literal: Edit::new("to keep it as a character of the class", span, literal),
    })
}

/// Finds an escape that was meant as a separator: `src\**\*.rs`, and also `src\lib.rs` in a dialect
/// where any character can be escaped.
pub fn escape(context: &TokenContext<'_>) -> Option<Lint> {
    let TokenContext { pattern, config, .. } = context;
    let span = context.token.span;
    let &TokenKind::Literal(character, _) = &context.token.kind else { return None };
    let escape = config.notation.escape.filter(|_| config.custom_separators.is_none())?;
    let is_escaped = context.text(span).strip_prefix(escape).is_some_and(|rest| !rest.is_empty());
    if !is_escaped {
        return None;
    }
    let follows_a_name = !pattern[..span.start].ends_with(['/', '\\', '{', ',']) && span.start > 0;
    let next = pattern[span.end..].chars().next();
    let literal = match character {
        _ if !follows_a_name => return None,
        '*' if next.is_none_or(|next| matches!(next, '*' | '.') || next == escape) => "[*]".into(),
        _ if character.is_alphanumeric() => character.to_string(),
        _ => return None,
    };
    let separated = mistakes::with_separators(pattern, escape, config.first_separator()?);
    Some(Lint {
        kind: WarningKind::EscapeAsSeparator,
        rule: "this is not a separator, but an escape that makes the next character literal",
        span: Span::byte(span.start),
        likely: Some(Edit::new("to separate components", Span::new(0, pattern.len()), separated)),
        literal: Edit::new("to match the next character itself", span, literal),
    })
}
