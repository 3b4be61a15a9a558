//! Canonical decompositions, for `[=a=]` and `[.a-acute.]`.
//!
//! The two tables are extracts of the Unicode Character Database, a few kilobytes where a
//! normalisation crate would add to every user's build. `tests/unicode_tables.rs` writes them and
//! holds them to `unicode-normalization`.

use crate::charset::CharSet;

/// A line for each character that starts the decomposition of a letter: it, then those letters.
/// Hangul is left to arithmetic.
const FAMILIES: &str = include_str!("families.txt");

/// A line for each accent: its names, a space, then pairs of a letter and that letter accented.
const ACCENTS: &str = include_str!("accents.txt");

const FIRST_JAMO: u32 = 0x1100;
const FIRST_SYLLABLE: u32 = 0xAC00;
const SYLLABLES_PER_JAMO: u32 = 588;

/// `letter`, and every letter whose decomposition starts as its own does.
pub fn equivalents(letter: char) -> CharSet {
    let jamo = match letter {
        '\u{1100}'..='\u{1112}' => u32::from(letter) - FIRST_JAMO,
        '\u{AC00}'..='\u{D7A3}' => (u32::from(letter) - FIRST_SYLLABLE) / SYLLABLES_PER_JAMO,
        _ => {
            let Some(at) = FAMILIES.find(letter).filter(|_| !letter.is_control()) else {
                return CharSet::single(letter);
            };
            let start = FAMILIES[..at].rfind('\n').map_or(0, |newline| newline + 1);
            return FAMILIES[start..].chars().take_while(|next| !next.is_control()).collect();
        }
    };
    let first = FIRST_SYLLABLE + jamo * SYLLABLES_PER_JAMO;
    let syllables = (first, first + SYLLABLES_PER_JAMO - 1);
    CharSet::from_ranges([(FIRST_JAMO + jamo, FIRST_JAMO + jamo), syllables])
}

/// `letter` with the named accent, if Unicode has that as one character.
pub fn accented(letter: char, accent: &str) -> Option<char> {
    let mut lines = ACCENTS.lines().filter_map(|line| line.split_once(' '));
    let (_, pairs) = lines.find(|(names, _)| names.split('|').any(|name| name == accent))?;
    let mut characters = pairs.chars();
    while let (Some(plain), marked) = (characters.next(), characters.next()) {
        if plain == letter {
            return marked;
        }
    }
    None
}
