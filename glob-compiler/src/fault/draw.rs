//! Draws a pattern with carets under its faults.

use unicode_width::UnicodeWidthChar;

use super::Span;

/// Characters shown on each side of a fault, and of a long fault itself.
const CONTEXT: usize = 30;

/// Two indented lines: the pattern, or windows on a long one, and the carets.
pub fn draw(pattern: &str, spans: &[Span]) -> String {
    let windows: Vec<Span> = match pattern.chars().nth(3 * CONTEXT) {
        None => vec![Span::new(0, pattern.len())],
        Some(_) => spans.iter().map(|span| window(pattern, span.start)).collect(),
    };
    let (mut text, mut carets) = (String::new(), String::new());
    let mut shown = 0;
    for window in windows {
        if window.start > shown {
            text.push_str("...");
            carets.push_str("   ");
        }
        let start = window.start.max(shown);
        shown = window.end.max(shown);
        for (offset, character) in pattern[start..shown].char_indices() {
            let at = start + offset;
            let marked = spans.iter().any(|span| span.start == at || span.contains(at));
            let width = push_visible(&mut text, character);
            carets.extend(std::iter::repeat_n(if marked { '^' } else { ' ' }, width));
        }
    }
    if shown < pattern.len() {
        text.push_str("...");
    }
    if !carets.contains('^') {
        carets.push('^');
    }
    format!("    {text}\n    {}", carets.trim_end())
}

/// `text` with whatever would break a line or steer a terminal written as an escape.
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
    Span::new(before.map_or(0, |found| found.0), after.map_or(pattern.len(), |found| at + found.0))
}

/// Appends `character` and returns the columns that it takes.
fn push_visible(text: &mut String, character: char) -> usize {
    let steers = matches!(character, '\u{200B}'..='\u{200F}' | '\u{2028}'..='\u{202E}' | '\u{2066}'..='\u{2069}');
    match character.width() {
        Some(width) if !steers => {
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
    fn a_long_pattern_is_shown_as_a_window_on_each_fault() {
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
