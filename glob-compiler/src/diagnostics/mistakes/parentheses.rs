//! Parentheses: bash's extended groups, the groups of regular expressions, or text.
//!
//! All the parentheses of a pattern are rewritten in one edit, because one pair is evidence about
//! the others. The `*(a)` in `*(a).jpg` is a star and text, but beside an `@(a|b)` it is bash's
//! repetition. If the meaning of any pair is unclear, there is no rewrite.

use super::nesting::{Nesting, Symbol};
use super::{brackets, has_optional_letter, regex};
use crate::diagnostics::suggestion::Suggestion;
use crate::parse::bash::is_plain_text;
use crate::parse::{Config, ParseError, Span};

/// What the writer meant by a pair of parentheses.
#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    Text,
    Once,
    Optional,
    AnyNumber,
    AtLeastOnce,
    /// The meaning is unclear, or this dialect can't express it. This holds the help to give.
    NoRewrite(&'static str),
}

/// A pair of parentheses that isn't a flag.
struct Group<'a> {
    /// The `(`, with the `?:` after it if there is one.
    opening: Span,
    closing: Span,
    /// bash's operator before the `(`.
    operator: Option<char>,
    before: &'a str,
    inside: &'a str,
    after: &'a str,
    /// Each `|`, `,` and `:` that is directly inside the group.
    marks: Vec<Symbol>,
}

const HOW_TO_WRITE: &str = "this dialect writes alternatives as `{a,b}`, a repetition as `<a>`, \
    and literal parentheses as `\\(a\\)`";

/// Recognises `@(a|b)` and its relatives, `(a|b)`, and text such as `report (1).pdf`.
pub fn groups(error: &ParseError, pattern: &str, config: &Config) -> Option<Suggestion> {
    let nesting = Nesting::new(pattern);
    let first = nesting.at(error.span.start).filter(|symbol| symbol.character == '(')?;
    let groups =
        Vec::from_iter(nesting.all('(').filter_map(|open| Group::new(pattern, &nesting, open)));
    let is_in_group = |pipe: Symbol| groups.iter().any(|group| group.span().contains(pipe.at));
    let has_stray_pipe =
        nesting.all('|').any(|pipe| !is_in_group(pipe) && !nesting.is_in_braces(pipe));
    let has_unclosed_group = nesting.all('(').any(|opening| {
        pattern[..opening.at].ends_with(['@', '?', '+', '!']) && nesting.closing(opening).is_none()
    });
    if has_stray_pipe || has_unclosed_group {
        return Some(Suggestion::Words(HOW_TO_WRITE));
    }
    groups.iter().find(|group| group.opening.start == first.at)?;

    let mut replacements = Vec::new();
    let mut purpose = "to match the parentheses as text";
    let mut has_route_group = false;
    for group in &groups {
        let meaning = group.meaning(&groups);
        match meaning {
            Meaning::NoRewrite(help) => return Some(Suggestion::Words(help)),
            Meaning::Text => has_route_group |= group.starts_name() && group.after.starts_with('/'),
            _ => purpose = "for the same meaning in this dialect",
        }
        replacements.extend(group.replacements(meaning));
    }
    // In `app/(shop)/[id]/*`, the brackets are text just as the parentheses are.
    if has_route_group {
        replacements.extend(brackets::quoted_names(pattern, config));
    }
    replacements.sort_by_key(|(span, _)| span.start);
    let mut text = pattern.to_owned();
    for (span, replacement) in replacements.iter().rev() {
        text.replace_range(span.start..span.end, replacement);
    }
    Some(Suggestion::whole(purpose, pattern, text))
}

impl<'a> Group<'a> {
    /// `None` if `opening` is never closed, or starts a flag.
    fn new(pattern: &'a str, nesting: &Nesting<'_>, opening: Symbol) -> Option<Self> {
        let closing = nesting.closing(opening).filter(|symbol| symbol.character == ')')?;
        let previous = opening.at.checked_sub(1).and_then(|at| nesting.at(at));
        let operator =
            previous.map(|symbol| symbol.character).filter(|&mark| "@?+*!".contains(mark));
        let inside = &pattern[opening.at + 1..closing.at];
        let inside = match (inside.strip_prefix("?:"), inside.strip_prefix('?')) {
            (Some(rest), _) => rest,
            (_, Some("i" | "-i")) => return None,
            (_, Some(_)) if operator.is_none() => return None,
            _ => inside,
        };
        let span = Span::new(closing.at - inside.len(), closing.at);
        let marks = ['|', ',', ':'].into_iter().flat_map(|mark| nesting.all(mark));
        Some(Self {
            opening: Span::new(opening.at, span.start),
            closing: Span::byte(closing.at),
            operator,
            before: &pattern[..opening.at],
            inside,
            after: &pattern[closing.at + 1..],
            marks: marks
                .filter(|mark| mark.depth == opening.depth + 1 && span.contains(mark.at))
                .collect(),
        })
    }

    fn span(&self) -> Span {
        Span::new(self.opening.start, self.closing.end)
    }

    fn has(&self, mark: char) -> bool {
        self.marks.iter().any(|symbol| symbol.character == mark)
    }

    fn starts_name(&self) -> bool {
        self.before.is_empty() || self.before.ends_with('/')
    }

    /// Whether the group starts with the `(?:` of a regular expression.
    fn is_non_capturing(&self) -> bool {
        self.opening.end > self.opening.start + 1
    }

    fn has_bash_operator(&self) -> bool {
        self.operator.is_some_and(|operator| operator != '*')
    }

    /// The `?` or `+` of a regular expression after the `)`. One that stands before a `(` is the
    /// operator of that next group instead.
    fn quantifier(&self) -> Option<char> {
        match self.after.as_bytes() {
            _ if self.operator.is_some() => None,
            [b'?' | b'+', b'(', ..] => None,
            [b'?', ..] => Some('?'),
            [b'+', ..] if self.has('|') || self.inside.ends_with(']') => Some('+'),
            _ => None,
        }
    }

    /// Whether this is like the `(1)` of a copy or the `(1999)` of a film, which are usually text.
    fn is_number(&self) -> bool {
        !self.inside.is_empty() && self.inside.chars().all(char::is_numeric)
    }

    /// Whether this is evidently a group, whatever else the pattern holds.
    fn is_syntax(&self) -> bool {
        self.has_bash_operator()
            || self.has('|')
            || self.quantifier().is_some()
            || self.is_non_capturing()
            || (self.before.ends_with("*.") && !self.is_number())
            || (self.before.ends_with('.') && self.has(','))
    }

    /// `all` is every group of the pattern.
    fn meaning(&self, all: &[Self]) -> Meaning {
        let unclear = Meaning::NoRewrite(HOW_TO_WRITE);
        let has_syntax = all.iter().any(Self::is_syntax);
        match self.operator.or(self.quantifier()) {
            Some('!') => Meaning::NoRewrite(
                "this dialect has no `!(…)`, but a set of patterns can have exclusions",
            ),
            _ if self.before.ends_with('$') => {
                Meaning::NoRewrite("a pattern runs no command and expands no variable")
            }
            _ if self.has('|') && self.has(',') => unclear,
            Some(_) if self.operator.is_some() && self.is_non_capturing() => unclear,
            // bash expands braces first, so its `+({a,b})` repeats only `a`, or only `b`.
            Some('*' | '+') if self.inside.contains('{') => unclear,
            Some('*') if self.is_number() && has_syntax => unclear,
            Some('@') => Meaning::Once,
            Some('?') => Meaning::Optional,
            Some('+') => Meaning::AtLeastOnce,
            Some(_) if all.iter().any(Self::has_bash_operator) => Meaning::AnyNumber,
            Some(_) if self.has('|') => Meaning::NoRewrite(
                "`*{a,b}` matches any text and then `a` or `b`, while `<{a,b}>` repeats them",
            ),
            Some(_) if has_syntax || !is_plain_text(self.inside) => unclear,
            Some(_) => Meaning::Text,
            None if regex::count(self.after).is_some_and(|count| !count.contains(',')) => unclear,
            None if has_optional_letter(self.inside) => unclear,
            None if self.is_syntax() => Meaning::Once,
            // Names such as `(shop)` and `report (1)` are common, so they are text even beside a group.
            None if self.before.ends_with(' ') => Meaning::Text,
            None if self.starts_name() && !self.after.starts_with(['?', '+']) => Meaning::Text,
            None if has_syntax => unclear,
            None => Meaning::Text,
        }
    }

    /// What to write in place of the parentheses and the marks, to say `meaning` in wax.
    fn replacements(&self, meaning: Meaning) -> Vec<(Span, String)> {
        let has_branches = self.has('|') || self.has(',');
        // A lone `*` can't repeat, but braces around it can.
        let needs_braces = has_branches || self.inside == "*";
        let (open, close) = match meaning {
            Meaning::Once if !has_branches && is_plain_text(self.inside) => ("", ""),
            Meaning::Once => ("{", "}"),
            Meaning::Optional => ("{", ",}"),
            Meaning::AnyNumber if needs_braces => ("<{", "}:0,>"),
            Meaning::AnyNumber => ("<", ":0,>"),
            Meaning::AtLeastOnce if needs_braces => ("<{", "}:1,>"),
            Meaning::AtLeastOnce => ("<", ":1,>"),
            Meaning::Text | Meaning::NoRewrite(_) => (r"\(", r"\)"),
        };
        let (mut opening, mut closing) = (self.opening, self.closing);
        if meaning != Meaning::Text {
            opening.start -= usize::from(self.operator.is_some());
            closing.end += usize::from(self.quantifier().is_some());
        }
        let marks = self.marks.iter().map(|mark| match mark.character {
            '|' | ',' if meaning != Meaning::Text => (Span::byte(mark.at), ",".to_owned()),
            character => (Span::byte(mark.at), format!(r"\{character}")),
        });
        marks.chain([(opening, open.to_owned()), (closing, close.to_owned())]).collect()
    }
}
