//! Reads string literals, and maps a range of a literal's value back to its source text.

use std::ops::Range;

use proc_macro2::{Ident, Span};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Error, LitStr, Result, Token};

/// Reads a string literal, plain or raw. `what` names it in a message.
pub fn string(input: ParseStream<'_>, what: &str) -> Result<LitStr> {
    let expected = || format!("expected {what}, as a string literal");
    if input.cursor().ident().is_some() {
        let name = Ident::parse_any(input)?;
        let why = if input.peek(Token![!]) {
            format!("`{name}!` has not been expanded yet when this macro runs")
        } else {
            format!("a macro can't see the value of `{name}`")
        };
        let help =
            "for text that isn't a literal, use `Glob::new` (feature `parse`) or a build script";
        return Err(Error::new(name.span(), format!("{}\nnote: {why}\nhelp: {help}", expected())));
    }
    match input.parse::<LitStr>() {
        Ok(literal) if literal.suffix().is_empty() => Ok(literal),
        Ok(literal) => Err(Error::new(literal.span(), expected())),
        Err(error) => Err(Error::new(error.span(), expected())),
    }
}

/// The span of these `bytes` of the literal's value. Only some compilers, such as nightly, can
/// point inside a literal. On others this is the span of all of it.
pub fn span_of(bytes: Range<usize>, literal: &LitStr) -> Span {
    let token = literal.token();
    let part = source_range(&token.to_string(), &literal.value(), bytes);
    part.and_then(|part| token.subspan(part)).unwrap_or(literal.span())
}

/// Maps the bytes `wanted` of `value` to the bytes of `source` that spell them. `source` is the
/// literal as it is written, and `value` is the literal with its escapes resolved.
fn source_range(source: &str, value: &str, wanted: Range<usize>) -> Option<Range<usize>> {
    let (prefix, mut rest) = source.split_once('"')?;
    let is_raw = !prefix.is_empty();
    let mut found: Option<Range<usize>> = None;
    for (at, character) in value.char_indices() {
        // A `\` at the end of a line skips the line break and the white space after it.
        while !is_raw && let Some(after) = rest.strip_prefix("\\\n") {
            rest = after.trim_start_matches([' ', '\t', '\n', '\r']);
        }
        let length = match rest.as_bytes() {
            _ if is_raw => character.len_utf8(),
            [b'\\', b'u', ..] => rest.find('}')? + 1,
            [b'\\', b'x', ..] => 4,
            [b'\\', ..] => 2,
            _ => character.len_utf8(),
        };
        let start = source.len() - rest.len();
        if wanted.contains(&at) {
            found.get_or_insert(start..start).end = start + length;
        }
        rest = rest.get(length..)?;
    }
    found
}

#[cfg(test)]
mod tests {
    use syn::parse::Parser;

    use super::*;

    fn read(source: &str) -> Result<LitStr> {
        (|input: ParseStream<'_>| string(input, "a pattern")).parse_str(source)
    }

    #[test]
    fn other_literals_are_refused() {
        for source in ["b\"a\"", "br\"a\"", "c\"a\"", "'\"'", "1", "\"a\"suffix"] {
            assert!(read(source).is_err(), "{source}");
        }
    }

    #[test]
    fn a_span_is_mapped_through_escapes_and_raw_strings() {
        let spelled = |source: &'static str, wanted| {
            &source[source_range(source, &read(source).unwrap().value(), wanted).unwrap()]
        };
        assert_eq!(spelled(r#""\u{e9}/*\x2A.rs""#, 3..5), r"*\x2A");
        assert_eq!(spelled(r##"r#"é\a"#"##, 2..3), r"\");
        assert_eq!(spelled("\"\\ta\\\n    b\"", 2..3), "b");
    }
}
