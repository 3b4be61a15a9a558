//! The bash dialect: pathname expansion under `globstar` and `extglob`.
//!
//! bash writes out braces as text, before it reads anything else. Most braces mean the same as a
//! group, and stay one. Those that could change how their neighbours are read, as in `{**,lib}/*` or
//! `!({a,b})`, are written out here too.

mod braces;
mod class;
mod sequence;
mod tokens;

use glob_layout::walk::{Expansion, Following};

use super::{
    Case, Config, DefaultPlatform, Folding, Hidden, Language, Notation, Spread, Statement, Token,
    TokenKind,
};
use crate::fault::{Checked, Span};
use braces::{Fuel, Item};
pub use sequence::Sequence;
use tokens::{Reader, Stop};

pub const BASH: Language = Language {
    name: "bash",
    parse,
    rules: |_, _| Ok(()),
    owns,
    habits: &[],
    literal_bang: None,
    starts_with_operator: |pattern| pattern.starts_with("!(") && pattern.contains(')'),
    escape: |text| super::escape::with_backslashes(text, "*?[]{},()|"),
    statement: Statement::Matches,
    default_platform: DefaultPlatform::Target,
    on_windows: Some(Notation { separators: "/\\", escape: Some('\\'), case: Case::Sensitive }),
    hidden_names: Hidden::NeedLiteralDot,
    wildcards: Spread::WithinNames,
    classes: Spread::WithinNames,
    folding: Folding::Unicode,
    following: Following::ByPattern,
    expansion: Expansion::ByComponents,
};

/// Extended groups, a `**` that is a whole branch, ranges, named classes, and the empty name of a URL.
fn owns(pattern: &str) -> bool {
    let has_group = pattern.match_indices('(').any(|(at, _)| {
        let inside = pattern[at..].bytes().take(200).position(|byte| byte == b')');
        match (pattern[..at].chars().next_back(), inside.map(|end| &pattern[at + 1..at + end])) {
            (Some('@' | '?' | '+' | '!'), Some(inside)) => !inside.starts_with('?'),
            // As likely as not, `*(1)` is a star before text.
            (Some('*'), Some(inside)) => inside.contains('|'),
            _ => false,
        }
    });
    let mut in_braces = pattern.split('{').skip(1).filter_map(|rest| Some(rest.split_once('}')?.0));
    has_group
        || in_braces.any(|inside| {
            Sequence::new(inside).is_some()
                || inside.split(',').any(|branch| branch.trim_matches('/') == "**")
        })
        || super::posix::has_named_item(pattern)
        || pattern.contains("://")
}

fn parse(pattern: &str, config: &Config) -> Checked<Vec<Token>> {
    let fuel = Fuel::new(pattern);
    let whole = braces::read(pattern, &fuel)?;
    let reader = Reader::new(pattern, config, &fuel);
    if let Ok(tokens) = reader.pattern(&whole) {
        return Ok(tokens);
    }
    let (mut pending, mut spellings) = (vec![(whole.clone(), None)], Vec::new());
    // `left_out` is the place of braces at the very start whose branch is empty in this spelling.
    while let Some((items, left_out)) = pending.pop() {
        match reader.pattern(&items) {
            Ok(tokens) => spellings.push(kept_from_the_root(tokens, left_out)),
            Err(Stop::Fault(fault)) => return Err(fault),
            Err(Stop::Entangled(offset)) => {
                let is_it = |item: &Item| item.span().contains(offset);
                let at = items.iter().position(is_it).expect("the braces are among the items");
                let span = items[at].span();
                for branch in items[at].branches(&fuel)?.iter().rev() {
                    fuel.write(items.len() + branch.len(), span)?;
                    let left_out = left_out.or((at == 0 && branch.is_empty()).then_some(span));
                    pending.push(([&items[..at], branch, &items[at + 1..]].concat(), left_out));
                }
            }
        }
    }
    let braces =
        Vec::from_iter(whole.iter().filter(|item| item.symbol().is_none()).map(Item::span));
    Ok(joined(spellings.into_iter().map(|tokens| regrouped(tokens, &braces)).collect(), pattern))
}

/// A separator that comes first only because the braces at `left_out` are empty, as in `{,**}/*`, is
/// no root. An empty group keeps the place of those braces, so that the separator isn't first.
fn kept_from_the_root(mut tokens: Vec<Token>, left_out: Option<Span>) -> Vec<Token> {
    let first = tokens.first().map(|token| &token.kind);
    if let (Some(braces), Some(TokenKind::Separator(_) | TokenKind::Alternative(_))) =
        (left_out, first)
    {
        let kind = TokenKind::Alternative(vec![Vec::new()]);
        tokens.insert(0, Token { kind, span: Span::new(braces.start + 1, braces.end - 1) });
    }
    tokens
}

/// Puts the tokens that start within one of `braces` in a group again, so that they are one capture.
fn regrouped(tokens: Vec<Token>, braces: &[Span]) -> Vec<Token> {
    let mut grouped: Vec<Token> = Vec::new();
    for token in tokens {
        let around = braces.get(braces.partition_point(|span| span.end <= token.span.start));
        match (around.filter(|span| span.start < token.span.start), grouped.last_mut()) {
            (Some(span), Some(Token { kind: TokenKind::Alternative(only), span: own }))
                if own.start == span.start =>
            {
                only[0].push(token);
            }
            (Some(&span), _) => {
                grouped.push(Token { kind: TokenKind::Alternative(vec![vec![token]]), span })
            }
            (None, _) => grouped.push(token),
        }
    }
    grouped
}

/// The literals that all the spellings start with, and then the rest of each.
fn joined(mut spellings: Vec<Vec<Token>>, pattern: &str) -> Vec<Token> {
    let is_shared = |&(at, token): &(usize, &Token)| {
        let is_same = |own: &Token| {
            own.span.start == token.span.start
                && matches!(own.kind, TokenKind::Literal(..) | TokenKind::Separator(_))
        };
        spellings.iter().all(|spelling| spelling.get(at).is_some_and(is_same))
    };
    let mut tokens = Vec::from_iter(
        spellings[0].iter().enumerate().take_while(is_shared).map(|(_, token)| token.clone()),
    );
    spellings.iter_mut().for_each(|spelling| _ = spelling.drain(..tokens.len()));
    let span = Span::new(tokens.last().map_or(0, |last| last.span.end), pattern.len());
    tokens.push(Token { kind: TokenKind::Spellings(spellings), span });
    tokens
}
