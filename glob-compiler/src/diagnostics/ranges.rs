//! A range of numbers or letters, for the dialects that have braces but no `{1..9}`.

use crate::parse::bash::Sequence;
use crate::parse::{Config, TokenKind};

/// Nobody would want to keep a pattern with more branches than this.
const MAX_BRANCHES: usize = 26;

/// Braces that match the words of `sequence`, such as `{8,9,10,11}` for `8..11`. `None` if they
/// would have too many branches, or a character that might need an escape.
pub fn to_braces(sequence: Sequence, config: &Config) -> Option<String> {
    let has_ranges = config.parse("[0-2]").is_ok_and(
        |tokens| matches!(&tokens[0].kind, TokenKind::Class(class) if class.listed.contains('1')),
    );
    let position = |(low, high): (char, char)| match low == high {
        true if low.is_ascii_alphanumeric() || low == '-' => Some(low.to_string()),
        true => None,
        false if has_ranges => Some(format!("[{low}-{high}]")),
        false => Some(format!("[{}]", String::from_iter(low..=high))),
    };
    let branches = sequence
        .shapes()
        .take(MAX_BRANCHES + 1)
        .map(|shape| shape.into_iter().map(position).collect());
    let branches: Vec<String> = branches.collect::<Option<_>>()?;
    (branches.len() <= MAX_BRANCHES).then(|| format!("{{{}}}", branches.join(",")))
}
