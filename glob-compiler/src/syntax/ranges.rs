//! A range of numbers or letters, for the dialects that have braces but no `{1..9}`.

use super::bash::Sequence;
use super::{Config, TokenKind};

/// More branches would be no pattern that anyone wants to keep.
const MOST_BRANCHES: usize = 26;

/// An alternative that matches the words of `sequence`, unless it would be long.
pub fn spelled(sequence: Sequence, config: &Config) -> Option<String> {
    let has_ranges = (config.language.parse)("[0-2]", config).is_ok_and(
        |tokens| matches!(&tokens[0].kind, TokenKind::Class(class) if class.listed.contains('1')),
    );
    let place = |(low, high): (char, char)| match low == high {
        true if low.is_ascii_alphanumeric() || low == '-' => Some(low.to_string()),
        true => None,
        false if has_ranges => Some(format!("[{low}-{high}]")),
        false => Some(format!("[{}]", String::from_iter(low..=high))),
    };
    let each = sequence
        .shapes()
        .take(MOST_BRANCHES + 1)
        .map(|shape| shape.into_iter().map(place).collect());
    let branches: Vec<String> = each.collect::<Option<_>>()?;
    (branches.len() <= MOST_BRANCHES).then(|| format!("{{{}}}", branches.join(",")))
}
