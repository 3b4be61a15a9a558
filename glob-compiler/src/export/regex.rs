//! A pattern as a regular expression.

use std::fmt::Write;

use crate::charset::CharSet;
use crate::error::Error;
use crate::fault::{ErrorKind, Fault, Span};
use crate::ir::{Bounds, Node};
use crate::pattern::Pattern;

impl Pattern {
    /// A regular expression, in the syntax of the `regex` crate, that matches the same strings.
    ///
    /// It is anchored at both ends and has no capture groups. A pattern with `~/` or `!(…)` is refused.
    ///
    /// For `regex::bytes`, leave Unicode mode on. The expression then matches no bytes that aren't
    /// UTF-8, where the glob reads them as U+FFFD: give it their `String::from_utf8_lossy` form.
    ///
    /// ```
    /// # use glob_compiler::{Options, Pattern, Platform};
    /// let pattern = Pattern::with_options("**/*.{c,h}", &Options::new().platform(Platform::Unix))?;
    /// assert_eq!(pattern.to_regex()?, r"(?s)^(?:.*/)?[^/]*\.(?:c|h)$");
    /// # Ok::<(), glob_compiler::Error>(())
    /// ```
    pub fn to_regex(&self) -> Result<String, Error> {
        let text = sequence(&super::portable_ir(self)?.nodes).ok_or_else(|| {
            let (start, rule) = (
                self.as_str().find("!(").unwrap_or(0),
                "the `regex` crate has no way to say `!(…)`",
            );
            let fault = Fault::new(ErrorKind::NotExportable, Span::new(start, start + 1), rule);
            super::refusal(
                self,
                &fault.help("export what it leaves out as a second expression, or a packed set"),
            )
        })?;
        Ok(format!("(?s)^{text}$"))
    }
}

/// `None` if there is a complement among them.
fn sequence(nodes: &[Node]) -> Option<String> {
    let each = |node: &Node| {
        Some(match node {
            Node::Not(_) => return None,
            Node::VisibleDirectories(separators) => {
                format!("(?:{})*", sequence(&Node::visible_directory(separators))?)
            }
            Node::One(set, _) => class(set),
            Node::Run(set, _) if set.is_empty() => String::new(),
            Node::Run(set, _) => class(set) + "*",
            Node::Anything => ".*".to_owned(),
            Node::Directories(separators) => format!("(?:.*{})?", class(separators)),
            Node::Choice(branches) => {
                format!(
                    "(?:{})",
                    branches.iter().map(|b| sequence(b)).collect::<Option<Vec<_>>>()?.join("|")
                )
            }
            Node::Repeat(body, Bounds { min, max }) => {
                let max = max.map(|max| max.to_string()).unwrap_or_default();
                format!("(?:{}){{{min},{max}}}", sequence(body)?)
            }
            Node::Capture(_, body) => sequence(body)?,
            Node::Mark(_) => String::new(),
        })
    };
    nodes.iter().map(each).collect()
}

fn class(set: &CharSet) -> String {
    let mut text = String::new();
    match set.only() {
        Some(only) => push(&mut text, only.into()),
        None if *set == CharSet::ALL => text.push('.'),
        None => {
            let is_negated = set.is_empty() || set.contains(char::MAX);
            text.push_str(if is_negated { "[^" } else { "[" });
            for (low, high) in if is_negated { set.complement() } else { set.clone() }.ranges() {
                push(&mut text, low);
                if high > low {
                    text.push('-');
                    push(&mut text, high);
                }
            }
            text.push(']');
        }
    }
    text
}

fn push(text: &mut String, point: u32) {
    match char::from_u32(point) {
        Some(special) if regex_syntax::is_meta_character(special) => text.extend(['\\', special]),
        Some(plain) if plain.is_ascii_graphic() || plain.is_alphanumeric() => text.push(plain),
        _ => _ = write!(text, "\\x{{{point:X}}}"),
    }
}
