//! Text to a pattern that matches it, for the dialects in which `\` escapes anything.

/// `text` with a `\` before each `\` and each of `special`, and before a first `!`, `#` or `~`,
/// which sets, pattern files and some dialects would take for their own.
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
