//! Turns text into a pattern that matches it.

use super::SPECIAL;

/// wax has no escape for `\`, so it is written as a class that excludes every other character.
const BACKSLASH: &str = "[!\0-\\[\\]-\u{10FFFF}]";

/// Escapes `text`, so that as a pattern of the default dialect it matches only itself.
///
/// For another dialect, use [`Dialect::escape`](crate::Dialect::escape).
///
/// ```
/// use glob_runtime::{Glob, escape};
///
/// let pattern = format!("{}/*.pdf", escape("reports (old)"));
/// assert_eq!(pattern, r"reports \(old\)/*.pdf");
/// assert!(Glob::new(&pattern)?.is_match("reports (old)/may.pdf"));
/// # Ok::<(), glob_runtime::Error>(())
/// ```
///
/// Separators stay separators, so text with two of them in a row gives a pattern that is not valid.
/// A `\` becomes a class, which counts as a capture. On Windows that class matches nothing, so
/// write `/` there. A leading `!` becomes `{!}`, which is also a capture, so that the result can be
/// a member of a set.
#[doc(alias = "quote")]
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
