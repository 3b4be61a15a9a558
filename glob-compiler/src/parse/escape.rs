//! Turns text into a pattern that matches it, for the dialects in which `\` escapes anything.

/// Puts a `\` before each `\` in `text` and each character of `special`. A leading `!`, `#` or `~`
/// is escaped too, as sets, pattern files and some dialects would read it as syntax.
pub fn with_backslashes(text: &str, special: &str) -> String {
    let mut pattern = String::with_capacity(text.len());
    for character in text.chars() {
        let is_leading = pattern.is_empty() && matches!(character, '!' | '#' | '~');
        if is_leading || character == '\\' || special.contains(character) {
            pattern.push('\\');
        }
        pattern.push(character);
    }
    pattern
}
