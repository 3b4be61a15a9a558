//! Lints for a `|` that was meant to separate alternatives.

use super::context::TokenContext;
use super::{EITHER, Lint, WarningKind};
use crate::diagnostics::mistakes::is_path_pattern;
use crate::parse::{Edit, Negation, Span, Token, TokenKind};

/// Finds `*.{ts|js}`, `*.[ts|js]` and `*.ts|*.js`.
pub fn check(context: &TokenContext<'_>) -> Option<Lint> {
    in_braces(context).or_else(|| in_class(context)).or_else(|| between_patterns(context))
}

fn in_braces(context: &TokenContext<'_>) -> Option<Lint> {
    let (branches, span) = match &context.token.kind {
        TokenKind::Alternative(branches) => {
            (Vec::from_iter(branches.iter().map(Vec::as_slice)), context.token.span)
        }
        // In bash, braces with no comma are text.
        _ => context.enclosed('{', '}').map(|(inside, span)| (vec![inside], span))?,
    };
    let is_pipe = |token: &Token| context.unescaped(token) == Some('|');
    // A `|` at an end of a branch separates nothing, and one in parentheses belongs to them.
    let is_list = |branch: &&[Token]| {
        branch.split(is_pipe).all(|part| !part.is_empty()) && !context.has(branch, '(')
    };
    let pipes = branches.into_iter().filter(is_list).flatten().filter(|token| is_pipe(token));
    let pipes = Vec::from_iter(pipes);
    let first = pipes.first()?;
    if context.is_template(span) || !context.has_braces() {
        return None;
    }
    let with_pipes_as = |text: &str| context.replaced(span, pipes.clone(), |_| Some(text.into()));
    Some(Lint {
        kind: WarningKind::LiteralPipe,
        rule: "this `|` is an ordinary character; in braces, a `,` separates the alternatives",
        span: first.span,
        likely: Some(Edit::new(EITHER, span, with_pipes_as(","))),
        literal: Edit::new("to match the `|` itself", span, with_pipes_as("[|]")),
    })
}

/// Looks at the whole pattern, and so runs only for its first token.
fn between_patterns(context: &TokenContext<'_>) -> Option<Lint> {
    if context.token.span.start > 0 || !context.before.is_empty() {
        return None;
    }
    let whole = Span::new(0, context.pattern.len());
    let (mut pipes, mut start, mut depth) = (Vec::new(), 0, 0_usize);
    for token in [context.token].into_iter().chain(context.after) {
        match context.unescaped(token) {
            Some('(' | '{') => depth += 1,
            Some(')' | '}') => depth = depth.saturating_sub(1),
            Some('|') if depth == 0 => {
                if !is_path_pattern(context.text(Span::new(start, token.span.start))) {
                    return None;
                }
                pipes.push(token);
                start = token.span.end;
            }
            _ => {}
        }
    }
    let first = pipes.first().filter(|_| is_path_pattern(&context.pattern[start..]))?;
    let with_pipes_as = |text: &str| context.replaced(whole, pipes.clone(), |_| Some(text.into()));
    // Braces can't hold a negated pattern, and would hide a placeholder from its lint.
    let can_be_listed = context.has_braces()
        && !context.has(context.after, ',')
        && !["|!", "|<", "|$"].iter().any(|start| context.pattern.contains(start));
    Some(Lint {
        kind: WarningKind::LiteralPipe,
        rule: "this `|` is an ordinary character, and doesn't separate two patterns",
        span: first.span,
        likely: can_be_listed
            .then(|| Edit::new(EITHER, whole, format!("{{{}}}", with_pipes_as(",")))),
        literal: Edit::new("to match the `|` itself", whole, with_pipes_as("[|]")),
    })
}

/// Only a list of extensions is sure to be a mistake. `[t|j]s` does match what it should.
fn in_class(context: &TokenContext<'_>) -> Option<Lint> {
    let TokenKind::Class(class) = &context.token.kind else { return None };
    let span = context.token.span;
    let inside = context.text(span).strip_prefix('[')?.strip_suffix(']')?;
    let pipe = inside.find('|')?;
    let is_word = |word: &str| word.len() > 1 && word.chars().all(char::is_alphanumeric);
    if class.negation != Negation::Plain
        || !context.pattern[..span.start].ends_with('.')
        || !inside.split('|').all(is_word)
    {
        return None;
    }
    let braces = format!("{{{}}}", inside.replace('|', ","));
    let listed = format!("[{}|]", inside.replace('|', ""));
    Some(Lint {
        kind: WarningKind::LiteralPipe,
        rule: "this `|` is an ordinary character, and the brackets match only one character",
        span: Span::byte(span.start + 1 + pipe),
        likely: context.has_braces().then(|| Edit::new(EITHER, span, braces)),
        literal: Edit::new("to match one of these characters", span, listed),
    })
}
