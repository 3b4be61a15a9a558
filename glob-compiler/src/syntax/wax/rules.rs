//! What may stand next to what, by any choice of branches.

use crate::fault::{Checked, ErrorKind, Fault, Span};
use crate::syntax::{Config, Token, TokenKind};

pub fn check(mut tokens: &[Token], config: &Config) -> Checked<()> {
    // A share starts with two separators.
    if let [first, second, _, ..] = tokens
        && [first, second].iter().all(|token| matches!(token.kind, TokenKind::Separator(_)))
        && config.has_prefixes()
    {
        tokens = &tokens[1..];
    }
    neighbours(tokens, Before { start: Start::Certain, ..Before::TEXT }).map(drop)
}

/// What may stand directly before a token, by any choice of branches.
#[derive(Clone, Copy)]
struct Before {
    /// A separator or `**`.
    boundary: Option<Span>,
    star: Option<Star>,
    start: Start,
}

/// A `*` or `$`.
#[derive(Clone, Copy)]
struct Star {
    span: Span,
    /// Whether it is in a group that has closed since, so that some matches may not have it.
    is_enclosed: bool,
}

/// Whether a token can be the first that a path meets.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Start {
    Never,
    Certain,
    /// It is first in a branch or an optional repetition that is itself first.
    InBranch,
    /// Only empty branches precede it.
    PastEmptyBranch,
}

impl Before {
    const TEXT: Self = Self { boundary: None, star: None, start: Start::Never };

    fn in_branch(self) -> Self {
        match self.start {
            Start::Certain => Self { start: Start::InBranch, ..self },
            _ => self,
        }
    }
}

/// Checks each token against what precedes it, and returns what precedes the next.
fn neighbours(tokens: &[Token], mut before: Before) -> Checked<Before> {
    for token in tokens {
        before = match &token.kind {
            TokenKind::Separator(_) | TokenKind::Tree { .. } => boundary(token, before)?,
            TokenKind::Star(_) => star(token.span, before)?,
            TokenKind::Alternative(branches) => alternative(branches, before)?,
            TokenKind::Repetition(body, bounds) => {
                repeated_body(body, token.span)?;
                let inside = if bounds.min == 0 { before.in_branch() } else { before };
                let after = neighbours(body, inside)?;
                if let (Some(first), Some(last)) = (first_boundary(body), after.boundary)
                    && token.span.contains(last.start)
                {
                    let rule = "a repetition can't both start and end with a separator or `**`";
                    return Err(Fault::new(ErrorKind::AdjacentSeparators, last, rule).after(first));
                }
                after
            }
            _ => Before::TEXT,
        };
        if let Some(star) = &mut before.star {
            star.is_enclosed |= star.span.start > token.span.start;
        }
    }
    Ok(before)
}

fn boundary(token: &Token, before: Before) -> Checked<Before> {
    if let Some(other) = before.boundary {
        let rule = "a separator or `**` can't directly follow another";
        let fault = Fault::new(ErrorKind::AdjacentSeparators, token.span, rule).after(other);
        return Err(match token.kind {
            _ if other.end != token.span.start => {
                fault.help("each branch, even an empty one, must fit what stands around it")
            }
            TokenKind::Separator(_) => fault.replace("to separate them once", ""),
            _ => fault.edit("to separate them once", other, ""),
        });
    }
    let roots = match token.kind {
        TokenKind::Tree { before: None, .. } => before.start == Start::PastEmptyBranch,
        _ => before.start >= Start::InBranch,
    };
    if roots {
        let rule = "a branch or an optional repetition can't decide if a glob starts at the root";
        return Err(Fault::new(ErrorKind::RootedBranch, token.span, rule)
            .help("put the separator before the group, or make a set of two patterns"));
    }
    Ok(Before { boundary: Some(token.span), ..Before::TEXT })
}

fn star(span: Span, before: Before) -> Checked<Before> {
    let Some(other) = before.star else {
        return Ok(Before { star: Some(Star { span, is_enclosed: false }), ..Before::TEXT });
    };
    let rule = "a `*` or `$` can't directly follow another";
    let fault = Fault::new(ErrorKind::AdjacentWildcards, span, rule).after(other.span);
    Err(match other.is_enclosed {
        true => fault.help("have one either in each branch or after the group"),
        false => fault.replace("as one is enough", ""),
    })
}

fn alternative(branches: &[Vec<Token>], before: Before) -> Checked<Before> {
    let mut after = Before::TEXT;
    for branch in branches {
        if let [Token { kind: TokenKind::Tree { .. }, span }] = branch[..] {
            let rule = "`**` can't be all of a branch";
            return Err(Fault::new(ErrorKind::MisplacedTree, span, rule)
                .help("move it out of the braces, or make a set of several patterns"));
        }
        let end = neighbours(branch, before.in_branch())?;
        after.boundary = after.boundary.or(end.boundary);
        after.star = after.star.or(end.star);
        if end.start != Start::Never {
            after.start = Start::PastEmptyBranch;
        }
    }
    Ok(after)
}

fn repeated_body(body: &[Token], span: Span) -> Checked<()> {
    let fault = |rule| Fault::new(ErrorKind::InvalidRepetition, span, rule);
    let same = "to match the same text";
    match body {
        [] => Err(fault("a repetition must hold something to repeat")),
        [only] => match only.kind {
            TokenKind::Star(_) => Err(fault("a lone `*` or `$` can't repeat").replace(same, "*")),
            TokenKind::Tree { .. } => Err(fault("a lone `**` can't repeat").replace(same, "**")),
            TokenKind::Separator(_) => Err(fault("a lone separator can't repeat")),
            _ => Ok(()),
        },
        _ => Ok(()),
    }
}

/// A separator or `**` that can come first in `tokens`.
fn first_boundary(tokens: &[Token]) -> Option<Span> {
    for token in tokens {
        let found = match &token.kind {
            TokenKind::Separator(_) | TokenKind::Tree { .. } => Some(token.span),
            TokenKind::Alternative(branches) => branches.iter().find_map(|b| first_boundary(b)),
            TokenKind::Repetition(body, _) => first_boundary(body),
            _ => None,
        };
        if found.is_some() || !is_transparent(token) {
            return found;
        }
    }
    None
}

/// Whether empty branches let the rules see through `token`.
fn is_transparent(token: &Token) -> bool {
    match &token.kind {
        TokenKind::Alternative(branches) => branches.iter().any(|b| b.iter().all(is_transparent)),
        TokenKind::Repetition(body, _) => body.iter().all(is_transparent),
        _ => false,
    }
}
