//! Parentheses: bash's extended groups, the alternatives of regular expressions, or text.

use super::nesting::Nesting;
use crate::diagnostics::suggestion::Suggestion;
use crate::parse::{Config, ErrorKind, ParseError, Span};

/// Recognises `@(a|b)` and its relatives, `(a|b)`, and text such as `report (1).pdf`.
pub fn group(error: &ParseError, pattern: &str, _: &Config) -> Option<Suggestion> {
    let nesting = Nesting::new(pattern);
    let opening = nesting.at(error.span.start).filter(|symbol| symbol.character == '(')?;
    let rest = &pattern[opening.at..];
    if error.kind == ErrorKind::InvalidFlag && !rest.starts_with("(?:") {
        return None;
    }
    let Some(closing) = nesting.closing(opening).filter(|symbol| symbol.character == ')') else {
        return rest
            .contains('|')
            .then_some(Suggestion::Words("an alternative is written `{a,b}`"));
    };
    let mut branches = nesting.branches(opening, closing, '|');
    branches[0] = branches[0].trim_start_matches("?:");
    let listed = branches.join(",");
    let span = Span::new(opening.at, closing.at + 1);
    let (braces, optional) = (format!("{{{listed}}}"), format!("{{{listed},}}"));
    let body = if branches.len() > 1 { &braces } else { &listed };
    let operator =
        opening.at.checked_sub(1).and_then(|at| nesting.at(at)).map(|symbol| symbol.character);
    let is_optional = pattern[span.end..].starts_with('?');
    let with_operator = Span::new(opening.at.saturating_sub(1), span.end);
    let either = "to match one of the branches";
    Some(match operator {
        Some('@') => Suggestion::edit(either, with_operator, braces),
        Some('?') => Suggestion::edit("to make it optional", with_operator, optional),
        Some('+') => Suggestion::edit("to repeat it", with_operator, format!("<{body}:1,>")),
        Some('!') => {
            Suggestion::Words("this dialect has no `!(…)`; an exclusion can leave paths out")
        }
        Some('*') if branches.len() > 1 => {
            Suggestion::Words("`*{a,b}` is any text and then a branch, and `<{a,b}>` repeats them")
        }
        Some('$') => Suggestion::Words("a pattern runs no command, and expands no variable"),
        _ if is_optional => {
            let span = Span::new(span.start, span.end + 1);
            Suggestion::edit("to make it optional", span, optional)
        }
        _ if branches.len() > 1 || (operator == Some('.') && listed.contains(',')) => {
            Suggestion::edit(either, span, braces)
        }
        _ => {
            let inside = nesting.branches(opening, closing, ',').join(r"\,");
            Suggestion::edit("to match the parentheses as text", span, format!(r"\({inside}\)"))
        }
    })
}
