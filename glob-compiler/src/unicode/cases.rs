//! Simple case folding, in which a character only ever equals other single characters.

use crate::charset::{CharSet, Range};

/// One line for each character that has another case: the character, and then its other cases. The
/// line for `s` is `sSſ`.
///
/// The lines are sorted, so a lookup is a binary search of the text and nothing is parsed ahead.
const CASES: &str = include_str!("cases.txt");

/// The characters that equal `character` under simple case folding, including `character`.
pub fn case_variants(character: char) -> CharSet {
    // K and S are the only ASCII letters that have a variant outside ASCII.
    if character.is_ascii() && !matches!(character, 'k' | 'K' | 's' | 'S') {
        let lower = CharSet::single(character.to_ascii_lowercase());
        return lower.union(&CharSet::single(character.to_ascii_uppercase()));
    }
    let line = lines_in((character.into(), character.into())).next();
    line.map_or_else(|| CharSet::single(character), |line| line.chars().collect())
}

/// Every case of the non-ASCII characters of `set` that have more than one case.
pub fn variants_of_wide(set: &CharSet) -> CharSet {
    let lines = set.wide().ranges().iter().flat_map(|&range| lines_in(range));
    lines.flat_map(str::chars).collect()
}

/// The lines of the characters from `low` to `high`.
fn lines_in((low, high): Range) -> impl Iterator<Item = &'static str> {
    CASES[first_line_from(low)..].lines().take_while(move |line| first_code_point(line) <= high)
}

/// The offset of the first line whose character is `code_point` or a later one. It is the length of
/// the table if there is no such line.
fn first_line_from(code_point: u32) -> usize {
    let bytes = CASES.as_bytes();
    // The lines that start before `low` are too early, and those that start from `high` on are not.
    let (mut low, mut high) = (0, bytes.len());
    while low < high {
        let middle = low + (high - low) / 2;
        let mut line_start = middle;
        while line_start > 0 && bytes[line_start - 1] != b'\n' {
            line_start -= 1;
        }
        if first_code_point(&CASES[line_start..]) < code_point {
            low = middle + 1;
        } else {
            high = line_start;
        }
    }
    low
}

fn first_code_point(text: &str) -> u32 {
    text.chars().next().map_or(u32::MAX, u32::from)
}
