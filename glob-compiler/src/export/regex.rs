//! A pattern as a regular expression.

use std::fmt::Write;

use crate::charset::CharSet;
use crate::error::Error;
use crate::fault::{ErrorKind, Fault, Span};
use crate::ir::{Bounds, Edge, Node, Row};
use crate::pattern::Pattern;

impl Pattern {
    /// A regular expression, in the syntax of the `regex` crate, that matches the same strings.
    ///
    /// It is anchored at both ends and has no capture groups. A pattern with `~/` or `!(…)` is refused,
    /// and so is one that skips hidden names with hundreds of wildcards in a row that match separators.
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
        let text = sequence(&super::portable_ir(self)?.nodes).map_err(|obstacle| {
            let refused = |span, rule| Fault::new(ErrorKind::NotExportable, span, rule);
            let fault = match obstacle {
                Obstacle::Complement => {
                    let start = self.as_str().find("!(").unwrap_or(0);
                    refused(
                        Span::new(start, start + 1),
                        "the `regex` crate has no way to say `!(…)`",
                    )
                    .help("export what it leaves out as a second expression, or a packed set")
                }
                Obstacle::LongRow => {
                    let rule = "the expression for a row of wildcards exceeds the limit of 4 MiB";
                    refused(Span::new(0, self.as_str().len()), rule)
                        .help("with `match_hidden = true` it is short")
                }
            };
            super::refusal(self, &fault)
        })?;
        Ok(format!("(?s)^{text}$"))
    }
}

/// The most bytes in the expression for one [`Row`].
const ROW_BYTES: usize = 4 << 20;

/// Why some nodes can't be written as a regular expression.
enum Obstacle {
    Complement,
    LongRow,
}

fn sequence(nodes: &[Node]) -> Result<String, Obstacle> {
    let each = |node: &Node| {
        Ok(match node {
            Node::Not(_) => return Err(Obstacle::Complement),
            Node::Row(row) => between(&row.layers, 0, 0)?.unwrap_or_else(|| class(&CharSet::EMPTY)),
            Node::VisibleDirectories(separators) => {
                format!("(?:{})*", sequence(&Node::visible_directory(separators))?)
            }
            Node::One(set, _) => class(set),
            Node::Run(set, _) if set.is_empty() => String::new(),
            Node::Run(set, _) => class(set) + "*",
            Node::Anything => ".*".to_owned(),
            Node::Directories(separators) => format!("(?:.*{})?", class(separators)),
            Node::Choice(branches) => {
                let branches = branches.iter().map(|branch| sequence(branch));
                format!("(?:{})", branches.collect::<Result<Vec<_>, _>>()?.join("|"))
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

/// The ways through the layers of a row from one junction to another, or `None` if there are none.
/// An expression can't share parts, so this halves the row, which keeps the copies polynomial.
fn between(layers: &[Vec<Edge<Node>>], from: usize, to: usize) -> Result<Option<String>, Obstacle> {
    if let [layer] = layers {
        let edge = layer.iter().find(|edge| (edge.from, edge.to) == (from, to));
        return edge.map(|edge| sequence(&edge.nodes)).transpose();
    }
    let (first, second) = layers.split_at(layers.len() / 2);
    let mut ways = Vec::new();
    for middle in 0..Row::<Node>::JUNCTIONS {
        if let Some(head) = between(first, from, middle)? {
            ways.extend(between(second, middle, to)?.map(|tail| head + &tail));
        }
    }
    match ways.iter().map(String::len).sum::<usize>() {
        _ if ways.is_empty() => Ok(None),
        ..=ROW_BYTES => Ok(Some(format!("(?:{})", ways.join("|")))),
        _ => Err(Obstacle::LongRow),
    }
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
