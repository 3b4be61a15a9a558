//! The bash dialect: pathname expansion under `globstar` and `extglob`.
//!
//! bash expands braces as text before it reads anything else, so `*.{c,h}` is the two patterns
//! `*.c` and `*.h`. Doing the same here would turn `n` pairs of braces into 2^n patterns. It is
//! also rarely needed, as most braces mean just what a group of alternatives means. So the parser
//! keeps braces as a group where it can, and expands only those that could change how the text
//! around them is read:
//!
//! | Pattern | What happens to the braces |
//! | --- | --- |
//! | `*.{c,h}` | They stay a group. |
//! | `{**,lib}/*` | They are expanded: `**` is special only as a whole component. |
//! | `!({a,b})` | They are expanded: this is `!(a)` or `!(b)`, which differs from `!(a\|b)`. |
//!
//! A *spelling* is one version of the pattern in which such braces have been replaced by one of
//! their branches. Take `src/{**,lib}/*.{c,h}`:
//!
//! 1. [`braces`] finds both pairs of braces, and treats all other characters as text.
//! 2. The [`Tokenizer`] reaches the `**`. What stands beside it depends on the first braces, so the
//!    tokenizer returns [`ReadError::NeedsExpansion`].
//! 3. Expanding those braces gives the spellings `src/**/*.{c,h}` and `src/lib/*.{c,h}`. Each is
//!    tokenized from its start, and now succeeds, with `{c,h}` as a group.
//! 4. The result is the literals of `src/`, and then one [`TokenKind::Spellings`] that holds the
//!    rest of both spellings.

mod braces;
mod budget;
mod class;
mod sequence;
mod tokens;

use braces::Item;
use budget::WorkBudget;
use glob_layout::walk::{Expansion, SymlinkPolicy};
pub use sequence::Sequence;
use tokens::{ReadError, Tokenizer};

use super::scanner::Scanner;
use super::{Checked, Hidden, Language, Mistakes, Span, Token, TokenKind};

pub const BASH: Language = Language {
    uses_distinctive_syntax,
    mistakes: Mistakes::None,
    starts_with_operator: |pattern| pattern.starts_with("!(") && pattern.contains(')'),
    hidden_names: Hidden::NeedLiteralDot,
    symlinks: SymlinkPolicy::ByPattern,
    expansion: Expansion::ByComponents,
    escape: |text| super::escape::with_backslashes(text, "*?[]{},()|"),
    ..Language::new("bash", parse)
};

/// Looks for an extended group, a `**` that is a whole branch, a sequence such as `{1..9}`, a named
/// item in brackets, or the `://` of a URL, which has an empty name between its separators.
fn uses_distinctive_syntax(pattern: &str) -> bool {
    let has_group = pattern.match_indices('(').any(|(at, _)| {
        let inside = pattern[at..].bytes().take(200).position(|byte| byte == b')');
        match (pattern[..at].chars().next_back(), inside.map(|end| &pattern[at + 1..at + end])) {
            (Some('@' | '?' | '+' | '!'), Some(inside)) => !inside.starts_with('?'),
            // `*(1)` may just as well be a star before text.
            (Some('*'), Some(inside)) => !inside.starts_with('?') && !is_plain_text(inside),
            _ => false,
        }
    });
    let mut in_braces = pattern.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0));
    has_group
        || in_braces.any(|inside| {
            Sequence::new(inside).is_some()
                || inside.split(',').any(|branch| branch.trim_matches('/') == "**")
        })
        || super::named_items::has_named_item(pattern)
        || pattern.contains("://")
}

/// Whether `inside` looks like what a file's name has in parentheses, such as `1` or `copy 2`.
pub fn is_plain_text(inside: &str) -> bool {
    inside.starts_with(char::is_alphanumeric)
        && inside.ends_with(char::is_alphanumeric)
        && !inside.contains(['*', '?', '[', '{', '(', '|', '/'])
}

fn parse(scanner: &mut Scanner<'_>) -> Checked<Vec<Token>> {
    let pattern = scanner.text;
    let budget = WorkBudget::new(scanner.rest());
    let items = braces::read(scanner, &budget)?;
    let tokenizer = Tokenizer::new(pattern, scanner.options, &budget);
    if let Ok(tokens) = tokenizer.pattern(&items) {
        return Ok(tokens);
    }
    let braces: Vec<Span> =
        items.iter().filter(|item| item.symbol().is_none()).map(Item::span).collect();
    let spellings = spellings(items, &tokenizer, &budget)?;
    let spellings = spellings.into_iter().map(|tokens| regroup(tokens, &braces)).collect();
    Ok(join_spellings(spellings, pattern))
}

/// Expands the braces that the tokenizer asks for, one pair at a time, and returns the tokens of
/// each spelling.
fn spellings(
    items: Vec<Item>,
    tokenizer: &Tokenizer<'_>,
    budget: &WorkBudget,
) -> Checked<Vec<Vec<Token>>> {
    let mut spellings = Vec::new();
    let mut pending = vec![(items, None)];
    // `empty_start` is the span of braces at the very start whose branch is empty in this spelling.
    while let Some((items, empty_start)) = pending.pop() {
        match tokenizer.pattern(&items) {
            Ok(tokens) => spellings.push(keep_relative(tokens, empty_start)),
            Err(ReadError::Invalid(error)) => return Err(error),
            Err(ReadError::NeedsExpansion(offset)) => {
                let at = (items.iter().position(|item| item.span().contains(offset)))
                    .expect("the braces are among the items");
                let span = items[at].span();
                // `pending` is a stack, so the first branch is pushed last.
                for branch in items[at].branches(budget)?.iter().rev() {
                    budget.spend_positions(items.len() + branch.len(), span)?;
                    let expanded = [&items[..at], branch, &items[at + 1..]].concat();
                    let is_empty_start = at == 0 && branch.is_empty();
                    pending.push((expanded, empty_start.or(is_empty_start.then_some(span))));
                }
            }
        }
    }
    Ok(spellings)
}

/// A separator is not the root if it comes first only because the braces at `empty_start` expanded
/// to nothing, as in `{,**}/*`. This puts an empty group where those braces were, so that the
/// separator isn't the first token.
fn keep_relative(mut tokens: Vec<Token>, empty_start: Option<Span>) -> Vec<Token> {
    if let Some(braces) = empty_start
        && let Some(first) = tokens.first()
        && matches!(first.kind, TokenKind::Separator(_) | TokenKind::Alternative(_))
    {
        let kind = TokenKind::Alternative(vec![Vec::new()]);
        tokens.insert(0, Token { kind, span: Span::new(braces.start + 1, braces.end - 1) });
    }
    tokens
}

/// Puts the tokens that start inside the same pair of `braces` back into a group, so that expanded
/// braces are still one capture.
fn regroup(tokens: Vec<Token>, braces: &[Span]) -> Vec<Token> {
    let mut grouped: Vec<Token> = Vec::new();
    for token in tokens {
        let candidate = braces.get(braces.partition_point(|span| span.end <= token.span.start));
        let Some(&enclosing) = candidate.filter(|span| span.start < token.span.start) else {
            grouped.push(token);
            continue;
        };
        match grouped.last_mut() {
            Some(Token { kind: TokenKind::Alternative(branches), span })
                if span.start == enclosing.start =>
            {
                branches[0].push(token);
            }
            _ => {
                let kind = TokenKind::Alternative(vec![vec![token]]);
                grouped.push(Token { kind, span: enclosing });
            }
        }
    }
    grouped
}

/// Returns the literals and separators that all the spellings start with, followed by one token
/// that holds the rest of each spelling.
fn join_spellings(mut spellings: Vec<Vec<Token>>, pattern: &str) -> Vec<Token> {
    let mut tokens = Vec::new();
    for (at, token) in spellings[0].iter().enumerate() {
        let is_same_literal = |other: &Token| {
            other.span.start == token.span.start
                && matches!(other.kind, TokenKind::Literal(..) | TokenKind::Separator(_))
        };
        if !spellings.iter().all(|spelling| spelling.get(at).is_some_and(is_same_literal)) {
            break;
        }
        tokens.push(token.clone());
    }
    for spelling in &mut spellings {
        spelling.drain(..tokens.len());
    }
    let span = Span::new(tokens.last().map_or(0, |last| last.span.end), pattern.len());
    tokens.push(Token { kind: TokenKind::Spellings(spellings), span });
    tokens
}
