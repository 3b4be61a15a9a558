//! A string literal's value, and the way back from its bytes to the source.

use std::ops::Range;

use glob_compiler::Error;
use proc_macro2::{Literal, Span};

use crate::output::Problem;

pub struct Text {
    pub value: String,
    literal: Literal,
}

impl Text {
    /// `None` unless `literal` is a string, plain or raw, with no suffix.
    pub fn new(literal: Literal) -> Option<Self> {
        let mut value = String::new();
        unescape(&literal.to_string(), |character, _| value.push(character))?;
        Some(Self { value, literal })
    }

    pub fn span(&self) -> Span {
        self.literal.span()
    }

    /// Puts `error` on the bytes at fault where the compiler allows that, as nightly does, and
    /// otherwise on the whole literal.
    pub fn problem(&self, error: &Error) -> Problem {
        let part = source_range(&self.literal.to_string(), error.span());
        let span = part.and_then(|part| self.literal.subspan(part));
        Problem::new(span.unwrap_or(self.span()), error.text())
    }
}

/// The bytes of `source` that spell the bytes `wanted` of its value.
fn source_range(source: &str, wanted: Range<usize>) -> Option<Range<usize>> {
    let (mut at, mut found) = (0, None::<Range<usize>>);
    unescape(source, |character, spelled| {
        if wanted.contains(&at) {
            found.get_or_insert(spelled.clone()).end = spelled.end;
        }
        at += character.len_utf8();
    })?;
    found
}

/// Calls `each` with every character of the value, and the bytes of `source` that spell it.
fn unescape(source: &str, mut each: impl FnMut(char, Range<usize>)) -> Option<()> {
    let (opening, rest) = source.split_once('"')?;
    let hashes = if opening.is_empty() { None } else { Some(opening.strip_prefix('r')?) };
    let mut rest = rest.strip_suffix(hashes.unwrap_or(""))?.strip_suffix('"')?;
    let end = opening.len() + 1 + rest.len();
    while let Some(first) = rest.chars().next() {
        let start = end - rest.len();
        rest = &rest[first.len_utf8()..];
        let character = if first == '\\' && hashes.is_none() {
            let (kind, after) = rest.split_at_checked(1)?;
            let code = |digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?);
            let escaped;
            (escaped, rest) = match kind {
                "n" => ('\n', after),
                "r" => ('\r', after),
                "t" => ('\t', after),
                "0" => ('\0', after),
                "\\" | "'" | "\"" => (kind.chars().next()?, after),
                "x" => (code(after.get(..2)?)?, &after[2..]),
                "u" => {
                    let (digits, after) = after.strip_prefix('{')?.split_once('}')?;
                    (code(&digits.replace('_', ""))?, after)
                }
                "\n" | "\r" => {
                    rest = after.trim_start_matches([' ', '\t', '\n', '\r']);
                    continue;
                }
                _ => return None,
            };
            escaped
        } else {
            first
        };
        each(character, start..end - rest.len());
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn value(source: &str) -> Option<String> {
        Text::new(source.parse().unwrap()).map(|text| text.value)
    }

    #[test]
    fn escapes_have_the_values_that_rustc_gives_them() {
        assert_eq!(value(r#""a\n\t\\\"\'\0\x2A\u{1_F600}é""#).unwrap(), "a\n\t\\\"\'\0*😀é");
        assert_eq!(value("\"a\\\n     b\"").unwrap(), "ab");
        assert_eq!(value(r###"r##"a\n"#"##"###).unwrap(), "a\\n\"#");
    }

    #[test]
    fn other_literals_are_refused() {
        for source in ["b\"a\"", "br\"a\"", "c\"a\"", "'\"'", "1", "\"a\"suffix"] {
            assert_eq!(value(source), None, "{source}");
        }
    }

    #[test]
    fn a_span_is_mapped_through_escapes_and_raw_strings() {
        let spelled = |source: &'static str, wanted| &source[source_range(source, wanted).unwrap()];
        assert_eq!(spelled(r#""\u{e9}/*\x2A.rs""#, 3..5), r"*\x2A");
        assert_eq!(spelled(r##"r#"é\a"#"##, 2..3), r"\");
    }
}
