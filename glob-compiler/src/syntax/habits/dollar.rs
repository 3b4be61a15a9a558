//! A `$` that is text.

use super::outline::Outline;
use crate::fault::{ErrorKind, Fault, Remedy};
use crate::syntax::Config;

/// `*$py.class`. Beside another wildcard a `$` would add nothing, so it is text.
pub fn text(fault: &Fault, pattern: &str, _: &Config) -> Option<Remedy> {
    let is_marked = |at| fault.span.contains(at) || fault.other.is_some_and(|own| own.contains(at));
    let dollars = Vec::from_iter(Outline::new(pattern).all('$').map(|own| own.at));
    if fault.kind != ErrorKind::AdjacentWildcards || !dollars.iter().any(|&at| is_marked(at)) {
        return None;
    }
    let mut text = pattern.to_owned();
    dollars.iter().rev().for_each(|&at| text.insert(at, '\\'));
    Some(Remedy::whole("to match the `$` itself", pattern, text))
}
