//! Parentheses: bash's extended groups, the alternatives of regular expressions, or text.

use super::outline::Outline;
use crate::fault::{ErrorKind, Fault, Remedy, Span};
use crate::syntax::Config;

pub fn group(fault: &Fault, pattern: &str, _: &Config) -> Option<Remedy> {
    let outline = Outline::new(pattern);
    let opening = outline.at(fault.span.start).filter(|own| own.character == '(')?;
    let rest = &pattern[opening.at..];
    if fault.kind == ErrorKind::InvalidFlag && !rest.starts_with("(?:") {
        return None;
    }
    let Some(closing) = outline.closing(opening).filter(|own| own.character == ')') else {
        return rest.contains('|').then_some(Remedy::Words("an alternative is written `{a,b}`"));
    };
    let mut branches = outline.branches(opening, closing, '|');
    branches[0] = branches[0].trim_start_matches("?:");
    let (listed, span) = (branches.join(","), Span::new(opening.at, closing.at + 1));
    let body = if branches.len() > 1 { format!("{{{listed}}}") } else { listed.clone() };
    let operator = opening.at.checked_sub(1).and_then(|at| outline.at(at)).map(|own| own.character);
    let is_optional = pattern[span.end..].starts_with('?');
    let with_operator = Span::new(opening.at.saturating_sub(1), span.end);
    let either = "to match one of the branches";
    Some(match operator {
        Some('@') => Remedy::edit(either, with_operator, format!("{{{listed}}}")),
        Some('?') => Remedy::edit("to make it optional", with_operator, format!("{{{listed},}}")),
        Some('+') => Remedy::edit("to repeat it", with_operator, format!("<{body}:1,>")),
        Some('!') => Remedy::Words("this dialect has no `!(…)`; an exclusion can leave paths out"),
        Some('*') if branches.len() > 1 => {
            Remedy::Words("`*{a,b}` is any text and then a branch, and `<{a,b}>` repeats them")
        }
        Some('$') => Remedy::Words("a pattern runs no command, and expands no variable"),
        _ if is_optional => {
            let span = Span::new(span.start, span.end + 1);
            Remedy::edit("to make it optional", span, format!("{{{listed},}}"))
        }
        _ if branches.len() > 1 || (operator == Some('.') && listed.contains(',')) => {
            Remedy::edit(either, span, format!("{{{listed}}}"))
        }
        _ => {
            let inside = outline.branches(opening, closing, ',').join(r"\,");
            Remedy::edit("to match the parentheses as text", span, format!(r"\({inside}\)"))
        }
    })
}
