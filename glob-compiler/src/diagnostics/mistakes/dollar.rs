//! A `$` that was meant as text.

use super::nesting::Nesting;
use crate::diagnostics::suggestion::Suggestion;
use crate::parse::{Config, ErrorKind, ParseError};

/// Recognises the `$` in `*$py.class`. Next to another wildcard, the wildcard `$` would add
/// nothing, so the writer must have meant the character.
pub fn text(error: &ParseError, pattern: &str, _: &Config) -> Option<Suggestion> {
    let is_marked =
        |at| error.span.contains(at) || error.other.is_some_and(|other| other.contains(at));
    let dollars = Vec::from_iter(Nesting::new(pattern).all('$').map(|dollar| dollar.at));
    if error.kind != ErrorKind::AdjacentWildcards || !dollars.iter().any(|&at| is_marked(at)) {
        return None;
    }
    let mut text = pattern.to_owned();
    for &at in dollars.iter().rev() {
        text.insert(at, '\\');
    }
    Some(Suggestion::whole("to match the `$` itself", pattern, text))
}
