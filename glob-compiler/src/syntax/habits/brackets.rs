//! Brackets that are text, as in the routes of web frameworks, or a class of some other notation.

use super::outline::Outline;
use crate::fault::{ErrorKind, Fault, Remedy, Span};
use crate::syntax::bash::Sequence;
use crate::syntax::{Config, ranges};

/// `app/[post-id].tsx`. Any other whole name in brackets is then text too.
pub fn text(fault: &Fault, pattern: &str, config: &Config) -> Option<Remedy> {
    let words = bracketed_words(pattern);
    let is_at_fault = |word: &Span| word.contains(fault.span.start);
    let own = words.iter().find(|word| is_at_fault(word))?;
    let written = &pattern[own.start..own.end];
    let parts = || written.trim_matches(['[', ']']).split('-').map(|part| part.chars().count());
    let is_text = written.starts_with("[[")
        || written.starts_with("[...")
        || parts().all(|length| length >= 2)
        || parts().any(|length| length >= 3) && parts().count() == 2 && parts().all(|own| own > 0);
    if !is_text || numeric_range(written).is_some() {
        return None;
    }
    let is_whole_name = |word: &Span| {
        pattern[..word.start].chars().next_back().is_none_or(|before| before == '/')
            && pattern[word.end..].chars().next().is_none_or(|next| matches!(next, '/' | '.'))
            && !pattern[word.start..word.end].contains('-')
    };
    let quoted = |(at, character): (usize, char)| {
        let is_text = |word: &Span| word.contains(at) && (is_at_fault(word) || is_whole_name(word));
        match character {
            '[' | ']' if words.iter().any(is_text) => config.quoted(character),
            _ => character.into(),
        }
    };
    let text: String = pattern.char_indices().map(quoted).collect();
    Some(Remedy::whole("to match the brackets as text", pattern, text))
}

/// Each `[word]`, `[...word]` and `[[word]]`, with its brackets.
fn bracketed_words(pattern: &str) -> Vec<Span> {
    let word_at = |(start, _): (usize, &str)| {
        let rest = Some(&pattern[start..]).filter(|_| !pattern[..start].ends_with(['[', '\\']))?;
        let inside = rest.trim_start_matches('[');
        let name = inside.strip_prefix("...").unwrap_or(inside);
        let after =
            name.trim_start_matches(|own: char| own.is_alphanumeric() || "-_= ".contains(own));
        let end = after.strip_prefix(&"]".repeat(rest.len() - inside.len()))?;
        let is_word = name.starts_with(char::is_alphanumeric) && name.len() - after.len() >= 2;
        is_word.then(|| Span::new(start, pattern.len() - end.len()))
    };
    pattern.match_indices('[').filter_map(word_at).collect()
}

/// `part[8-12].bin`
pub fn numbers(fault: &Fault, pattern: &str, config: &Config) -> Option<Remedy> {
    let word = bracketed_words(pattern).into_iter().find(|own| own.contains(fault.span.start))?;
    let text = ranges::spelled(numeric_range(&pattern[word.start..word.end])?, config)?;
    Some(Remedy::edit("to match those numbers", word, text))
}

fn numeric_range(class: &str) -> Option<Sequence> {
    let (low, high) = class.strip_prefix('[')?.strip_suffix(']')?.split_once('-')?;
    (low.parse::<u32>().ok()? < high.parse().ok()?).then_some(())?;
    Sequence::new(&format!("{low}..{high}"))
}

/// A named class, a `]` that comes first, or a `-` that makes no range.
pub fn inside(fault: &Fault, pattern: &str, _: &Config) -> Option<Remedy> {
    let Span { start, end } = fault.span;
    match fault.kind {
        ErrorKind::InvalidClass => {
            let (name, _) = pattern[start..].strip_prefix("[:")?.split_once(":]")?;
            let listed = match name {
                "digit" => "0-9",
                "xdigit" => "0-9A-Fa-f",
                "lower" => "a-z",
                "upper" => "A-Z",
                "alpha" => "A-Za-z",
                "alnum" => "0-9A-Za-z",
                _ => return None,
            };
            let span = Span::new(start, start + name.len() + "[::]".len());
            Some(Remedy::edit("to list its ASCII characters", span, listed))
        }
        ErrorKind::ReversedRange => {
            let (low, high) = pattern[start..end].split_once('-')?;
            let is_a_range = [low, high].iter().all(|own| own.starts_with(char::is_alphanumeric));
            (!is_a_range && !low.starts_with('\\'))
                .then(|| Remedy::edit("to list the `-`", fault.span, format!(r"{low}\-{high}")))
        }
        _ => None,
    }
}

/// It is closed after the ranges or the few letters of an extension that follow it.
pub fn unclosed(fault: &Fault, pattern: &str, _: &Config) -> Option<Remedy> {
    let start = fault.span.start;
    let is_opening = fault.kind == ErrorKind::UnclosedClass && fault.span.end == start + 1;
    if !is_opening || Outline::new(pattern).is_in_class(start) {
        return None;
    }
    let inside = pattern[start + 1..].trim_start_matches(['!', '^']);
    let is_range = |own: &&[u8]| matches!(own, [low, b'-', high] if low.is_ascii_alphanumeric() && high.is_ascii_alphanumeric() && low < high);
    let is_extension = pattern[..start].ends_with('.')
        && (1..=4).contains(&inside.len())
        && inside.bytes().all(|byte| byte.is_ascii_alphabetic());
    let listed = match 3 * inside.as_bytes().chunks(3).take_while(is_range).count() {
        0 if is_extension => inside.len(),
        0 if inside.starts_with(char::is_alphanumeric) => {
            return Some(Remedy::Words(
                "close the class with `]`, or escape the `[` if it is text",
            ));
        }
        0 => return None,
        length => length,
    };
    let end = pattern.len() - inside.len() + listed;
    Some(Remedy::edit("to close it", Span::new(end, end), "]"))
}
