//! Draws a pattern with carets under the spans that a message is about.

use unicode_width::UnicodeWidthChar;

use crate::parse::Span;

/// How many characters of a long pattern are shown on each side of the start of a span.
const CONTEXT: usize = 30;

/// Draws two indented lines: the pattern, and carets under `spans`, which are in order. Of a long
/// pattern, only a window around each span is shown.
pub fn draw(pattern: &str, spans: &[Span]) -> String {
    let is_short = pattern.chars().nth(3 * CONTEXT).is_none();
    let mut text = String::new();
    let mut carets = String::new();
    let mut shown_end = 0;
    for span in spans {
        let window =
            if is_short { Span::new(0, pattern.len()) } else { window(pattern, span.start) };
        if window.start > shown_end {
            text.push_str("...");
            carets.push_str("   ");
        }
        let start = window.start.max(shown_end);
        shown_end = window.end.max(shown_end);
        for (offset, character) in pattern[start..shown_end].char_indices() {
            let at = start + offset;
            let marked = spans.iter().any(|span| span.start == at || span.contains(at));
            let width = push_visible(&mut text, character);
            carets.extend(std::iter::repeat_n(if marked { '^' } else { ' ' }, width));
        }
    }
    if shown_end < pattern.len() {
        text.push_str("...");
    }
    if !carets.contains('^') {
        carets.push('^');
    }
    format!("    {text}\n    {}", carets.trim_end())
}

/// Escapes each character of `text` that would break the line or control a terminal.
pub fn visible(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        push_visible(&mut shown, character);
    }
    shown
}

fn window(pattern: &str, at: usize) -> Span {
    let before = pattern[..at].char_indices().rev().nth(CONTEXT - 1);
    let after = pattern[at..].char_indices().nth(CONTEXT);
    let start = before.map_or(0, |(offset, _)| offset);
    let end = after.map_or(pattern.len(), |(offset, _)| at + offset);
    Span::new(start, end)
}

/// Appends `character` and returns the columns that it takes.
fn push_visible(text: &mut String, character: char) -> usize {
    // These have no width, break the line, or change the direction of the text.
    let affects_layout = matches!(character, '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    match character.width() {
        Some(width) if !affects_layout => {
            text.push(character);
            width
        }
        _ => {
            text.extend(character.escape_default());
            character.escape_default().len()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn carets_line_up_under_wide_and_escaped_characters() {
        assert_eq!(draw("日本/**.c", &[Span::new(7, 9)]), "    日本/**.c\n         ^^");
        assert_eq!(draw("a\nb,", &[Span::new(3, 4)]), "    a\\nb,\n        ^");
    }

    #[test]
    fn a_long_pattern_is_shown_as_a_window_on_each_span() {
        let filler = "a".repeat(100);
        let pattern = format!("{filler}*{filler}${filler}");
        let side = "a".repeat(CONTEXT);
        let drawing = draw(&pattern, &[Span::new(100, 101), Span::new(201, 202)]);
        let (text, carets) = drawing.split_once('\n').unwrap();
        assert_eq!(text, format!("    ...{side}*{0}...{side}${0}...", &side[1..]));
        assert_eq!(carets.find('^'), text.find('*'));
        assert_eq!(carets.rfind('^'), text.find('$'));
    }
}
