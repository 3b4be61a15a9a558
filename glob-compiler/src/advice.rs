//! Turns a fault into the whole message. No rewrite or dialect is offered until it has compiled.

use std::cmp::Reverse;
use std::fmt::Write;

use crate::dialect::Dialect;
use crate::error::Error;
use crate::fault::{ErrorKind, Fault, draw, visible};
use crate::syntax::{Config, Likelihood, check};

/// A rewrite of a longer pattern would bury the message.
const LONGEST_REWRITE: usize = 200;

/// How many faults one rewrite may mend.
const MOST_EDITS: usize = 32;

pub fn error(fault: &Fault, pattern: &str, config: &Config) -> Error {
    let mut spans: Vec<_> = fault.other.into_iter().chain([fault.span]).collect();
    spans.sort_by_key(|span| span.start);
    let mut text = format!("{}\n\n{}", visible(&fault.rule), draw(pattern, &spans));
    if let Some(help) = &fault.help {
        _ = write!(text, "\nhelp: {}", visible(help));
    }
    if let (Some(edit), Some(rewrite)) = (&fault.edit, rewrite(fault, pattern, config)) {
        _ = write!(text, "\nhelp: {}, write `{rewrite}`", edit.purpose);
        if rewrite.contains('\\') {
            text.push_str(" (in Rust, as a raw string)");
        }
    }
    if let Some(dialect) = other_dialect(fault, pattern, config) {
        _ = write!(text, "\nhelp: if this is a {dialect} pattern, set `dialect = {dialect}`");
    }
    Error::plain(fault.kind, text).within(fault.span)
}

/// The pattern with this fault mended, and those that then show.
fn rewrite(fault: &Fault, pattern: &str, config: &Config) -> Option<String> {
    if pattern.len() > LONGEST_REWRITE || visible(pattern) != pattern {
        return None;
    }
    let mut text = fault.edit.as_ref()?.apply(pattern);
    for _ in 0..MOST_EDITS {
        match check(&text, config) {
            Ok(_) => return Some(text),
            Err(next) => text = next.edit?.apply(&text),
        }
    }
    None
}

/// Of the dialects that accept the pattern, the one that it was most likely written in.
fn other_dialect(fault: &Fault, pattern: &str, config: &Config) -> Option<Dialect> {
    use ErrorKind::{LeadingBang, NestingTooDeep, NotExportable, PatternTooLong, TooManyPositions};
    if let PatternTooLong | NestingTooDeep | TooManyPositions | LeadingBang | NotExportable =
        fault.kind
    {
        return None;
    }
    let mut dialects = Dialect::ALL.to_vec();
    dialects.retain(|dialect| (dialect.language().likelihood)(pattern) != Likelihood::None);
    dialects.sort_by_key(|dialect| Reverse((dialect.language().likelihood)(pattern)));
    dialects.into_iter().find(|dialect| {
        let other = config.in_language(dialect.language());
        other.is_some_and(|other| check(pattern, &other).is_ok())
    })
}
