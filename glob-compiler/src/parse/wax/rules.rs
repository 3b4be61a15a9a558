//! wax's rules about which tokens may be neighbours.
//!
//! A *boundary* is a separator or a `**`. Two boundaries can't be neighbours, and nor can two
//! stars. A branch also can't decide whether the pattern starts at the root, as in `{/a,b}`.
//!
//! The rules must hold for every choice of branches, and there can be too many choices to try. So
//! one pass from left to right carries a summary, [`Before`], of all that can come just before the
//! next token. Each branch starts from the summary before its group, and the summaries at the ends
//! of the branches are merged. In `a/{b,}/c`:
//!
//! | After | The last token can be a boundary |
//! | --- | --- |
//! | `a/` | yes |
//! | the branch `b` | no |
//! | the empty branch | yes, as nothing has been read since the `/` |
//! | `{b,}` | yes, as one branch says so |
//!
//! So the second `/` is an error, which points at both separators.

use crate::parse::{Checked, ErrorKind, ParseError, ParseOptions, Span, Token, TokenKind};

pub fn check(mut tokens: &[Token], options: &ParseOptions) -> Checked<()> {
    // A Windows share starts with two separators, which is allowed.
    if let [first, second, _, ..] = tokens
        && [first, second].iter().all(|token| matches!(token.kind, TokenKind::Separator(_)))
        && options.has_prefixes()
    {
        tokens = &tokens[1..];
    }
    neighbours(tokens, Before { start: Start::Always, ..Before::TEXT }).map(drop)
}

/// What may stand directly before a token, by any choice of branches.
#[derive(Clone, Copy)]
struct Before {
    /// A separator or `**` that can be the previous token.
    boundary: Option<Span>,
    /// A star that can be the previous token.
    star: Option<Star>,
    start: Start,
}

/// A `*` or `$`.
#[derive(Clone, Copy)]
struct Star {
    span: Span,
    /// Whether the star is the previous token in every match. It isn't once a group has closed or a
    /// repetition has opened after it, and then a star that follows it may still be needed.
    is_always_previous: bool,
}

/// Whether the next token can be the first of the pattern. The order of the variants matters:
/// from `InBranch` on, the answer depends on a choice of branches.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Start {
    Never,
    Always,
    /// The token is first in a branch, or in an optional repetition, that is itself first.
    InBranch,
    /// The token is first if the groups before it take their empty branches.
    PastEmptyBranch,
}

impl Before {
    /// The summary after a token that any token may follow, such as a literal.
    const TEXT: Self = Self { boundary: None, star: None, start: Start::Never };

    fn in_branch(self) -> Self {
        match self.start {
            Start::Always => Self { start: Start::InBranch, ..self },
            _ => self,
        }
    }

    /// The summary after the end of a group, or the start of a repetition.
    fn past_group(self) -> Self {
        Self { star: self.star.map(|star| Star { is_always_previous: false, ..star }), ..self }
    }
}

/// Checks each token against what precedes it, and returns the summary after the last token.
fn neighbours(tokens: &[Token], mut before: Before) -> Checked<Before> {
    for token in tokens {
        before = match &token.kind {
            TokenKind::Separator(_) | TokenKind::Tree { .. } => boundary(token, before)?,
            TokenKind::Star(_) => star(token.span, before)?,
            TokenKind::Alternative(branches) => alternative(branches, before)?,
            TokenKind::Repetition(body, bounds) => {
                check_repeated_body(body, token.span)?;
                let inside = if bounds.min == 0 { before.in_branch() } else { before };
                let after = neighbours(body, inside.past_group())?;
                if let (Some(first), Some(last)) = (first_boundary(body), after.boundary)
                    && token.span.contains(last.start)
                {
                    let rule = "a repetition can't both start and end with a separator or `**`";
                    return Err(
                        ParseError::new(ErrorKind::AdjacentSeparators, last, rule).after(first)
                    );
                }
                after
            }
            _ => Before::TEXT,
        };
        if !token.branches().is_empty() {
            before = before.past_group();
        }
    }
    Ok(before)
}

fn boundary(token: &Token, before: Before) -> Checked<Before> {
    if let Some(other) = before.boundary {
        let rule = "a separator or `**` can't directly follow another";
        let error = ParseError::new(ErrorKind::AdjacentSeparators, token.span, rule).after(other);
        return Err(match token.kind {
            _ if other.end != token.span.start => error.help(
                "check each branch, even an empty one, with the text before and after the braces",
            ),
            TokenKind::Separator(_) => error.replace("to use a single separator", ""),
            _ => error.edit("to use a single separator", other, ""),
        });
    }
    let is_optional_root = match token.kind {
        TokenKind::Tree { before: None, .. } => before.start == Start::PastEmptyBranch,
        _ => before.start >= Start::InBranch,
    };
    if is_optional_root {
        let rule = "whether a pattern starts at the root can't depend on a branch or an optional repetition";
        return Err(ParseError::new(ErrorKind::RootedBranch, token.span, rule)
            .help("put the separator before the group, or make a set of two patterns"));
    }
    Ok(Before { boundary: Some(token.span), ..Before::TEXT })
}

fn star(span: Span, before: Before) -> Checked<Before> {
    let Some(other) = before.star else {
        return Ok(Before { star: Some(Star { span, is_always_previous: true }), ..Before::TEXT });
    };
    let rule = "a `*` or `$` can't directly follow another";
    let error = ParseError::new(ErrorKind::AdjacentWildcards, span, rule).after(other.span);
    Err(if other.is_always_previous {
        error.replace("because one is enough", "")
    } else {
        error.help(
            "move or remove one of them, so that no choice of branches puts them side by side",
        )
    })
}

fn alternative(branches: &[Vec<Token>], before: Before) -> Checked<Before> {
    let mut after = Before::TEXT;
    for branch in branches {
        if let [Token { kind: TokenKind::Tree { .. }, span }] = branch[..] {
            let rule = "`**` can't be a whole branch";
            return Err(ParseError::new(ErrorKind::MisplacedTree, span, rule)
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

fn check_repeated_body(body: &[Token], span: Span) -> Checked<()> {
    let invalid = |rule| ParseError::new(ErrorKind::InvalidRepetition, span, rule);
    let same = "to match the same text";
    match body {
        [] => Err(invalid("a repetition can't be empty")),
        [token] => match token.kind {
            TokenKind::Star(_) => {
                Err(invalid("a repetition can't contain only a `*` or `$`").replace(same, "*"))
            }
            TokenKind::Tree { .. } => {
                Err(invalid("a repetition can't contain only a `**`").replace(same, "**"))
            }
            TokenKind::Separator(_) => Err(invalid("a repetition can't contain only a separator")),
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
            _ => token.branches().iter().find_map(|branch| first_boundary(branch)),
        };
        if found.is_some() || !can_be_empty(token) {
            return found;
        }
    }
    None
}

/// Whether a choice of empty branches leaves nothing of `token`, so that the tokens on its two
/// sides become neighbours. A repetition is taken to occur at least once.
fn can_be_empty(token: &Token) -> bool {
    token.branches().iter().any(|branch| branch.iter().all(can_be_empty))
}
