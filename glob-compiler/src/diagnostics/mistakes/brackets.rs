//! Square brackets that were meant as text, as in a web framework's routes, or as a class in some
//! other notation.

use super::nesting::Nesting;
use crate::diagnostics::ranges;
use crate::diagnostics::suggestion::Suggestion;
use crate::parse::bash::Sequence;
use crate::parse::{Config, ErrorKind, ParseError, Span};

/// Recognises brackets that are text, as in `app/[post-id].tsx`. Any other whole name in brackets
/// is then taken for text too.
pub fn text(error: &ParseError, pattern: &str, config: &Config) -> Option<Suggestion> {
    let words = bracketed_words(pattern);
    let has_error = |word: &Span| word.contains(error.span.start);
    let written = &pattern[words.iter().copied().find(has_error)?];
    let lengths = || written.trim_matches(['[', ']']).split('-').map(|part| part.chars().count());
    let is_text = written.starts_with("[[")
        || written.starts_with("[...")
        || lengths().all(|length| length >= 2)
        || (lengths().count() == 2 && lengths().min() > Some(0) && lengths().max() >= Some(3));
    if !is_text || numeric_range(written).is_some() {
        return None;
    }
    let quoted = |(at, character): (usize, char)| {
        let is_text =
            |word: &Span| word.contains(at) && (has_error(word) || is_whole_name(pattern, *word));
        match character {
            '[' | ']' if words.iter().any(is_text) => config.quoted(character),
            _ => character.into(),
        }
    };
    let text: String = pattern.char_indices().map(quoted).collect();
    Some(Suggestion::whole("to match the brackets as text", pattern, text))
}

/// Each bracket around a whole name, as in `app/[id]/*`, and the text that makes it a literal.
pub fn quoted_names(pattern: &str, config: &Config) -> Vec<(Span, String)> {
    let words = bracketed_words(pattern);
    let is_in_name =
        |at| words.iter().any(|&word| word.contains(at) && is_whole_name(pattern, word));
    (pattern.char_indices())
        .filter(|&(at, character)| matches!(character, '[' | ']') && is_in_name(at))
        .map(|(at, bracket)| (Span::byte(at), config.quoted(bracket)))
        .collect()
}

/// Whether `word` is all of a name or its stem, and isn't evidently a class such as `[Tt]` or `[012]`.
fn is_whole_name(pattern: &str, word: Span) -> bool {
    let inside = pattern[word].trim_matches(['[', ']']).as_bytes();
    let is_class = match inside {
        // These are a year, such as `[2019]`, and a video's resolution, such as `[1080p]`.
        [b'1', b'9', _, _] | [b'2', b'0', _, _] | [.., b'0', b'p'] => false,
        [first, second, ..] => {
            first.is_ascii_digit() || (first != second && first.eq_ignore_ascii_case(second))
        }
        _ => false,
    };
    !is_class
        && pattern[..word.start].chars().next_back().is_none_or(|before| before == '/')
        && pattern[word.end..].chars().next().is_none_or(|next| matches!(next, '/' | '.'))
        && !pattern[word].contains('-')
}

/// Each `[word]`, `[...word]` and `[[word]]`, with its brackets.
fn bracketed_words(pattern: &str) -> Vec<Span> {
    let word_at = |(start, _): (usize, &str)| {
        if pattern[..start].ends_with(['[', '\\']) {
            return None;
        }
        let rest = &pattern[start..];
        let inside = rest.trim_start_matches('[');
        let name = inside.strip_prefix("...").unwrap_or(inside);
        let after =
            name.trim_start_matches(|next: char| next.is_alphanumeric() || "-_= ".contains(next));
        let end = after.strip_prefix(&"]".repeat(rest.len() - inside.len()))?;
        let is_word = name.starts_with(char::is_alphanumeric) && name.len() - after.len() >= 2;
        is_word.then(|| Span::new(start, pattern.len() - end.len()))
    };
    pattern.match_indices('[').filter_map(word_at).collect()
}

/// Recognises a range of numbers, as in `part[8-12].bin`.
pub fn numbers(error: &ParseError, pattern: &str, config: &Config) -> Option<Suggestion> {
    let word = bracketed_words(pattern).into_iter().find(|word| word.contains(error.span.start))?;
    let text = ranges::to_braces(numeric_range(&pattern[word])?, config)?;
    Some(Suggestion::edit("to match those numbers", word, text))
}

fn numeric_range(class: &str) -> Option<Sequence> {
    let (low, high) = class.strip_prefix('[')?.strip_suffix(']')?.split_once('-')?;
    if low.parse::<u32>().ok()? >= high.parse().ok()? {
        return None;
    }
    Sequence::new(&format!("{low}..{high}"))
}

/// Recognises a named class such as `[:digit:]`, or a `-` that wasn't meant to make a range.
pub fn inside(error: &ParseError, pattern: &str, _: &Config) -> Option<Suggestion> {
    let start = error.span.start;
    match error.kind {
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
            Some(Suggestion::edit("to list its ASCII characters", span, listed))
        }
        ErrorKind::ReversedRange => {
            let (low, high) = pattern[error.span].split_once('-')?;
            let is_a_range =
                [low, high].iter().all(|bound| bound.starts_with(char::is_alphanumeric));
            (!is_a_range && !low.starts_with('\\')).then(|| {
                Suggestion::edit(
                    "to include `-` in the class",
                    error.span,
                    format!(r"{low}\-{high}"),
                )
            })
        }
        _ => None,
    }
}

/// Recognises a `[` with no `]`. The suggestion closes the class after the ranges that follow the
/// `[`, as in `[a-z*`, or after the few letters of an extension, as in `*.[ch`.
pub fn unclosed(error: &ParseError, pattern: &str, _: &Config) -> Option<Suggestion> {
    let start = error.span.start;
    let is_opening = error.kind == ErrorKind::UnclosedClass && error.span.end == start + 1;
    if !is_opening || Nesting::new(pattern).is_in_class(start) {
        return None;
    }
    let inside = pattern[start + 1..].trim_start_matches(['!', '^']);
    let is_range = |bytes: &&[u8]| match bytes {
        [low, b'-', high] => {
            low.is_ascii_alphanumeric() && high.is_ascii_alphanumeric() && low < high
        }
        _ => false,
    };
    let is_extension = pattern[..start].ends_with('.')
        && (1..=4).contains(&inside.len())
        && inside.bytes().all(|byte| byte.is_ascii_alphabetic());
    let listed_length = match 3 * inside.as_bytes().chunks(3).take_while(is_range).count() {
        0 if is_extension => inside.len(),
        0 if inside.starts_with(char::is_alphanumeric) => {
            return Some(Suggestion::Words(
                "close the class with `]`, or escape the `[` if it is text",
            ));
        }
        0 => return None,
        length => length,
    };
    let end = pattern.len() - inside.len() + listed_length;
    Some(Suggestion::edit("to close it", Span::new(end, end), "]"))
}
