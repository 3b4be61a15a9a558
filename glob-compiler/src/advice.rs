//! Turns a fault into the whole message. No rewrite or dialect is offered until it has compiled.

use std::fmt::Write;

use super::draw::{draw, visible};
use super::{ErrorKind, Fault};
use crate::options::{Config, Dialect};
use crate::pattern::check;

/// A rewrite of a longer pattern would bury the message.
const LONGEST_REWRITE: usize = 200;

/// How many faults one rewrite may mend.
const MOST_EDITS: usize = 32;

pub fn message(fault: &Fault, pattern: &str, config: &Config) -> String {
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
    text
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
    use Dialect::{Buildkite, Go, Posix, Wax};
    let likeliest = match fault.kind {
        ErrorKind::PatternTooLong
        | ErrorKind::NestingTooDeep
        | ErrorKind::TooManyPositions
        | ErrorKind::LeadingBang
        | ErrorKind::NotExportable => return None,
        _ if ["[:", "[.", "[="].iter().any(|opening| pattern.contains(opening)) => {
            [Posix, Wax, Buildkite, Go]
        }
        _ if pattern.contains("**") || pattern.contains('{') => [Wax, Buildkite, Posix, Go],
        _ => [Wax, Posix, Go, Buildkite],
    };
    likeliest.into_iter().find(|&dialect| {
        let has_platform = dialect != Posix || config.platform == crate::Platform::Unix;
        has_platform && check(pattern, &Config { dialect, ..config.clone() }).is_ok()
    })
}
