//! Lints for the placeholders that other tools replace with a value before they match.

use super::context::{TokenContext, is_boundary};
use super::{Lint, WarningKind};
use crate::parse::{Bounds, Edit, Greed, Semantics, Span, Token, TokenKind};

/// Finds `<rootDir>/src`, `${workspaceFolder}/src` and `{{name}}.txt`.
pub fn check(context: &TokenContext<'_>) -> Option<Lint> {
    repetition(context).or_else(|| double_braces(context)).or_else(|| first_directory(context))
}

/// Finds wax's `<name>`. A repetition with bounds is meant, and so is one that is very short or
/// is part of a word, as in `<ab>` and `<sub>section`.
fn repetition(context: &TokenContext<'_>) -> Option<Lint> {
    let TokenKind::Repetition(_, Bounds::ANY) = context.token.kind else { return None };
    let span = context.token.span;
    let name = context.text(span).strip_prefix('<')?.strip_suffix('>')?;
    let neighbours = [context.before.last(), context.after.first()];
    let is_letter = |token: &&Token| context.unescaped(token).is_some_and(char::is_alphabetic);
    let is_in_word =
        neighbours.iter().flatten().any(is_letter) && !name.contains(char::is_uppercase);
    let is_short = name.chars().count() < 3 && !neighbours.into_iter().flatten().any(is_boundary);
    // Grunt and EJS write `<%= name %>`.
    if !is_name(name.trim_matches(['%', '=', ' '])) || is_in_word || is_short {
        return None;
    }
    let has_star =
        neighbours.iter().flatten().any(|token| matches!(token.kind, TokenKind::Star(_)));
    // Next to a star, a `*` would make a `**`. At the start of a branch, the placeholder may be the
    // first directory, which a `*` doesn't stand for.
    let fits_star = !has_star && (span.start == 0 || !context.before.is_empty());
    let any_text = fits_star.then(|| Edit::new("to match any text there", span, "*"));
    Some(Lint {
        kind: WarningKind::Placeholder,
        rule: "this looks like a placeholder, but it is a repetition of the text inside it",
        span,
        likely: without_directory(context.pattern, span).or(any_text),
        literal: Edit::new("to repeat the text", span, format!("<{name}:0,>")),
    })
}

/// Finds `{{name}}` in a dialect where it is a group in a group, and so matches `name`.
fn double_braces(context: &TokenContext<'_>) -> Option<Lint> {
    let TokenKind::Alternative(_) = context.token.kind else { return None };
    let span = context.token.span;
    let name = context.text(span).strip_prefix("{{")?.strip_suffix("}}")?;
    if !name.split('|').all(|part| is_name(part.trim_matches(' '))) {
        return None;
    }
    let [open, close] = ['{', '}'].map(|brace| context.config.quoted(brace).repeat(2));
    // In `${{name}}`, wax's wildcard `$` is part of the placeholder.
    let (start, dollar) = match context.before.last() {
        Some(Token { kind: TokenKind::Star(Greed::Shortest), span }) => (span.start, r"\$"),
        _ => (span.start, ""),
    };
    let text = format!("{dollar}{open}{name}{close}");
    Some(Lint {
        kind: WarningKind::Placeholder,
        rule: "this looks like a placeholder, but it matches only the text inside the braces",
        span,
        likely: Some(Edit::new("to match it as text", Span::new(start, span.end), text)),
        literal: Edit::new(
            "to match only the text inside",
            span,
            format!("{{{}}}", name.replace('|', "[|]")),
        ),
    })
}

/// Finds a leading `<name>/` or `${name}/` in a dialect where `<` and `$` are ordinary. Elsewhere in
/// a pattern they may be meant, as in `<stdin>` and in a directory of templates. An ignore file may
/// well name a directory that some tool has created by mistake.
fn first_directory(context: &TokenContext<'_>) -> Option<Lint> {
    if context.token.span.start > 0 || context.config.language.semantics == Semantics::Gitignore {
        return None;
    }
    let first = context.unescaped(context.token)?;
    let (directory, _) = context.pattern.split_once('/')?;
    let name = match first {
        '<' => directory[1..].strip_suffix('>')?,
        '$' => directory[1..].strip_prefix('{')?.strip_suffix('}')?,
        _ => return None,
    };
    let span = Span::new(0, directory.len());
    is_name(name).then(|| Lint {
        kind: WarningKind::Placeholder,
        rule: "this looks like a placeholder, but it is matched as text",
        span,
        likely: without_directory(context.pattern, span),
        literal: Edit::new("to match it as text", Span::byte(0), context.config.quoted(first)),
    })
}

/// Removes the placeholder at `span`, if it is the first directory of a longer pattern.
fn without_directory(pattern: &str, span: Span) -> Option<Edit> {
    let rest = pattern[span.end..].strip_prefix('/')?;
    let purpose = "to match paths relative to that directory";
    (span.start == 0 && !rest.is_empty())
        .then(|| Edit::new(purpose, Span::new(0, span.end + 1), ""))
}

/// Whether `text` could name a variable, as `rootDir`, `project.dir` and `your name` could.
fn is_name(text: &str) -> bool {
    text.chars().nth(1).is_some()
        && text.starts_with(char::is_alphabetic)
        && text.ends_with(char::is_alphanumeric)
        && text.chars().all(|character| character.is_alphanumeric() || "_-. ".contains(character))
}
