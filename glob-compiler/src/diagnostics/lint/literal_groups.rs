//! Lints for parentheses and braces that look like a group, but are ordinary characters.

use super::context::{TokenContext, is_boundary};
use super::{EITHER, Lint, WarningKind};
use crate::diagnostics::mistakes::has_optional_letter;
use crate::parse::{Edit, Span, Token, TokenKind};

/// Finds `*.(js|ts)`, bash's `*.{js}`, and the groups of other dialects.
pub fn check(context: &TokenContext<'_>) -> Option<Lint> {
    parentheses(context).or_else(|| braces(context))
}

/// Finds `(a|b)` and `.ts(x)?`, and bash's `?(x)` and `!(a)` in a dialect that doesn't have them.
/// In `app/(shop)/*` and `*(1).jpg`, the parentheses are meant.
fn parentheses(context: &TokenContext<'_>) -> Option<Lint> {
    let (inside, span) = context.enclosed('(', ')')?;
    let (before, after) = (&context.pattern[..span.start], &context.pattern[span.end..]);
    let operator = context.before.last().map(|token| context.text(token.span));
    let operator = operator.filter(|text| matches!(*text, "@" | "?" | "+" | "*" | "!"));
    let stem = &before[..before.len() - operator.map_or(0, str::len)];
    // A `?` or `+` before a `(` belongs to that next group.
    let quantifier =
        after.get(..1).filter(|mark| "?+".contains(mark) && !after[1..].starts_with('('));
    let delimiter = if stem.ends_with('.') && !context.has(inside, '|') { ',' } else { '|' };
    let is_in_extension = stem
        .trim_end_matches(|last: char| last.is_alphabetic() || "[]{,|}".contains(last))
        .ends_with('.');
    let is_last_extension = before.ends_with('.') && after.is_empty() && context.follows_wildcard;
    let is_group = match operator.or(quantifier) {
        _ if context.has(inside, delimiter) => true,
        _ if context.text(span)[1..].starts_with(char::is_numeric) => false,
        Some("!") => !stem.ends_with(char::is_alphanumeric),
        Some("@" | "?" | "+") => is_in_extension,
        _ => before.ends_with("*.") || is_last_extension,
    };
    if !is_group || !holds_names(context, inside, stem) {
        return None;
    }
    // bash's braces can put an operator before the `(` in another expansion, as in `{@,a}(b|c)`.
    if before.ends_with(['{', ',', '}']) && context.has_extended_groups() {
        return None;
    }

    let purpose = if context.has(inside, delimiter) { EITHER } else { "to make them a group" };
    let likely = if has_optional_letter(context.text(span)) {
        None
    } else if context.has_extended_groups() && !inside.iter().any(is_boundary) {
        let group = with_pipes(context, inside, span, delimiter);
        let whole = Span::new(span.start, span.end + quantifier.map_or(0, str::len));
        Some(Edit::new(purpose, whole, quantifier.unwrap_or("@").to_owned() + &group))
    } else if context.has_braces() && quantifier.is_none() && braces_can_say_all(context) {
        let content = Span::new(span.start + 1, span.end - 1);
        let branches = context.replaced(content, inside, |mark| match mark {
            _ if mark == delimiter => Some(",".into()),
            ',' => Some(context.config.quoted(',')),
            _ => None,
        });
        Some(Edit::new(purpose, Span::new(stem.len(), span.end), format!("{{{branches}}}")))
    } else {
        None
    };
    Some(Lint {
        kind: WarningKind::LiteralGroup,
        rule: "these parentheses are ordinary characters, so a path must have them too",
        span,
        likely,
        literal: Edit::new("to match the parentheses", span, as_text(context, inside, span)),
    })
}

/// The group at `span`, with a `|` for each `delimiter` and without the spaces around its branches.
///
/// This edits the text in place. Joining the text of the tokens could lose part of the group, because
/// the tokens of one bash brace expansion don't cover all of it.
fn with_pipes(context: &TokenContext<'_>, inside: &[Token], span: Span, delimiter: char) -> String {
    let is_space_or_delimiter =
        |token: &Token| context.unescaped(token).is_some_and(|own| own == ' ' || own == delimiter);
    let touches_parenthesis =
        |token: &Token| token.span.start == span.start + 1 || token.span.end == span.end - 1;
    let around_branches = inside
        .chunk_by(|left, right| is_space_or_delimiter(left) && is_space_or_delimiter(right))
        .filter(|run| context.has(run, delimiter) || run.iter().any(touches_parenthesis));
    context.replaced(span, around_branches.flatten(), |character| match character {
        ' ' => Some(String::new()),
        _ => (character == delimiter).then(|| "|".into()),
    })
}

/// Whether braces can replace every extended group that the dialect takes for text, which holds
/// only for `@(…)`. A rewrite must not correct one group and leave another as it is.
fn braces_can_say_all(context: &TokenContext<'_>) -> bool {
    context.has_extended_groups()
        || !["?(", "*(", "+(", "!("].iter().any(|opening| context.pattern.contains(opening))
}

/// Finds bash's `*.{js}` and `{**/*.js}`, and `{a,b}` in a dialect that has no braces. In `{id}/*`,
/// `{*}` and `{{name}}`, the braces may well be meant.
fn braces(context: &TokenContext<'_>) -> Option<Lint> {
    let (inside, span) = context.enclosed('{', '}')?;
    let before = &context.pattern[..span.start];
    if context.is_template(span) || !holds_names(context, inside, before) {
        return None;
    }
    let text = context.text(Span::new(span.start + 1, span.end - 1));
    let (rule, likely) = if context.has(inside, ',') || context.has(inside, '|') {
        // Where the dialect has braces, the `|` is the mistake.
        if context.has_braces() {
            return None;
        }
        ("this dialect has no `{a,b}`, so a path must have these braces too", None)
    } else {
        let is_extension = |text: &str| {
            text.starts_with(char::is_alphabetic)
                && text.chars().all(|next| next.is_alphanumeric() || next == '.')
        };
        // In `*/{name}.{ext}` and `users.{id}`, the braces mark the parameters of a template.
        let may_be_parameter = !context.follows_wildcard
            || matches!(context.before, [.., token, _] if context.unescaped(token) == Some('}'));
        let is_group = match text.rsplit_once("*.") {
            Some((_, extension)) => is_extension(extension),
            None => before.ends_with('.') && is_extension(text) && !may_be_parameter,
        };
        // Without the braces, two stars would join into a `**`.
        if !is_group || (before.ends_with('*') && text.starts_with('*')) {
            return None;
        }
        let rule = "braces with no comma are ordinary characters, so a path must have them too";
        (rule, Some(Edit::new("to match only what is inside them", span, text)))
    };
    Some(Lint {
        kind: WarningKind::LiteralGroup,
        rule,
        span,
        likely,
        literal: Edit::new("to match the braces", span, as_text(context, inside, span)),
    })
}

/// Whether `inside` looks like parts of file names, and not like a title such as `(Live | 1999)` or
/// like JSON. Only a list of extensions may have spaces.
fn holds_names(context: &TokenContext<'_>, inside: &[Token], before: &str) -> bool {
    let is_delimiter = |token: &Token| matches!(context.unescaped(token), Some('|' | ','));
    let fits = |token: &Token| match context.unescaped(token) {
        Some(' ') => before.ends_with('.'),
        Some(character) => character.is_alphanumeric() || "|,._-@+".contains(character),
        None => !matches!(token.kind, TokenKind::Literal('|' | ',', _)),
    };
    inside.iter().all(fits) && !inside.iter().all(is_delimiter)
}

/// The group at `span`, with an escape on its two ends and on each `|`.
fn as_text(context: &TokenContext<'_>, inside: &[Token], span: Span) -> String {
    let group = context.after[..=inside.len()].iter();
    context.replaced(span, [context.token].into_iter().chain(group), |character| {
        "(|){}".contains(character).then(|| context.config.quoted(character))
    })
}
