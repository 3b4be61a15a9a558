//! Turns text into a pattern that matches it.

use super::SPECIAL;

/// wax has no escape for `\`, so it is written as a class that excludes every other character.
const BACKSLASH: &str = "[!\0-\\[\\]-\u{10FFFF}]";

/// Writes `text` as a wax pattern that matches just that text.
///
/// Separators stay separators, so text with two of them in a row gives a pattern that is refused.
/// A `\` becomes a class, which counts as a capture and, on Windows, matches nothing: write `/`
/// there. A leading `!` becomes `{!}`, also a capture, so that the result can be a set's member.
///
/// ```
/// assert_eq!(glob_compiler::escape("report (1).pdf"), r"report \(1\).pdf");
/// ```
pub fn escape(text: &str) -> String {
    let mut pattern = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\\' => pattern.push_str(BACKSLASH),
            '!' if pattern.is_empty() => pattern.push_str("{!}"),
            _ if SPECIAL.contains(character) => pattern.extend(['\\', character]),
            _ => pattern.push(character),
        }
    }
    pattern
}
