//! A pattern as a regular expression.

use std::fmt::Write;

use crate::charset::CharSet;
use crate::diagnostics::Error;
use crate::ir::{Bounds, Edge, Node, Trellis};
use crate::patterns::Pattern;

impl Pattern {
    /// Exports the pattern as a regular expression for the `regex` crate, which matches the same
    /// strings.
    ///
    /// The expression is anchored at both ends, and has no capture groups.
    ///
    /// ```
    /// use glob_compiler::{Options, Pattern, Platform};
    ///
    /// let pattern = Pattern::with_options("**/*.{c,h}", &Options::new().platform(Platform::Unix))?;
    /// assert_eq!(pattern.to_regex()?, r"(?s)^(?:.*/)?[^/]*\.(?:c|h)$");
    /// # Ok::<(), glob_compiler::Error>(())
    /// ```
    ///
    /// With `regex::bytes`, leave Unicode mode on. The expression then never matches bytes that
    /// aren't UTF-8, which the glob reads as U+FFFD. To get the glob's answer for them, match their
    /// `String::from_utf8_lossy` form.
    ///
    /// # Errors
    ///
    /// Fails if the pattern starts with `~/` or has a `!(…)`. It also fails if the expression would
    /// be over 4 MiB, which takes hundreds of wildcards in a row that match separators but not
    /// hidden names.
    pub fn to_regex(&self) -> Result<String, Error> {
        match sequence(&super::portable_ir(self)?.nodes) {
            Ok(text) => Ok(format!("(?s)^{text}$")),
            Err(Obstacle::Complement) => {
                let start = self.as_str().find("!(").unwrap_or(0);
                let rule = "the `regex` crate can't express `!(…)`";
                let help =
                    "export the excluded part as a second expression, or export a packed set";
                Err(super::refusal(self, start..start + 1, rule, help))
            }
            Err(Obstacle::LargeTrellis) => {
                let rule =
                    "the expression for these consecutive wildcards exceeds the limit of 4 MiB";
                let help = "with `match_hidden = true`, the expression would be short";
                Err(super::refusal(self, 0..self.as_str().len(), rule, help))
            }
        }
    }
}

/// The characters that the `regex` crate gives a meaning to, inside or outside a class.
const META_CHARACTERS: &str = r"#$&()*+-.?[\]^{|}~";

/// The most bytes in the expression for one [`Trellis`].
const TRELLIS_BYTES: usize = 4 << 20;

/// Why some nodes can't be written as a regular expression.
enum Obstacle {
    Complement,
    LargeTrellis,
}

fn sequence(nodes: &[Node]) -> Result<String, Obstacle> {
    let translate = |node: &Node| {
        Ok(match node {
            Node::Not(_) => return Err(Obstacle::Complement),
            Node::Trellis(trellis) => {
                between(&trellis.layers, 0, 0)?.unwrap_or_else(|| class(&CharSet::EMPTY))
            }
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
    nodes.iter().map(translate).collect()
}

/// The expression for all paths through `layers` of a trellis, from junction `from` to junction
/// `to`. `None` if there is no such path.
///
/// A regular expression can't share its parts as a trellis does, so some parts must be copied.
/// Splitting the layers in half keeps the number of copies polynomial, where taking one layer at a
/// time would make it exponential.
fn between(layers: &[Vec<Edge<Node>>], from: usize, to: usize) -> Result<Option<String>, Obstacle> {
    if let [layer] = layers {
        let edge = layer.iter().find(|edge| (edge.from, edge.to) == (from, to));
        return edge.map(|edge| sequence(&edge.nodes)).transpose();
    }
    let (first, second) = layers.split_at(layers.len() / 2);
    let mut paths = Vec::new();
    for middle in 0..Trellis::<Node>::JUNCTIONS {
        if let Some(head) = between(first, from, middle)? {
            paths.extend(between(second, middle, to)?.map(|tail| head + &tail));
        }
    }
    match paths.iter().map(String::len).sum::<usize>() {
        _ if paths.is_empty() => Ok(None),
        ..=TRELLIS_BYTES => Ok(Some(format!("(?:{})", paths.join("|")))),
        _ => Err(Obstacle::LargeTrellis),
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
        Some(special) if META_CHARACTERS.contains(special) => text.extend(['\\', special]),
        Some(plain) if plain.is_ascii_graphic() || plain.is_alphanumeric() => text.push(plain),
        _ => _ = write!(text, "\\x{{{point:X}}}"),
    }
}
