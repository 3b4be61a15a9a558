//! Canonical decompositions, for `[=a=]` and `[.a-acute.]`.

use crate::charset::CharSet;

/// One line for each family: a base character, and then the letters whose decompositions start with
/// it, as in `BḂḄḆ`. Hangul's families are computed instead.
const FAMILIES: &str = include_str!("families.txt");

/// One line for each accent: its names, a space, and then pairs of a plain letter and the same
/// letter with the accent, as in `ring|ring-above AÅUŮ`.
const ACCENTS: &str = include_str!("accents.txt");

const FIRST_JAMO: u32 = 0x1100;
const FIRST_SYLLABLE: u32 = 0xAC00;
const SYLLABLES_PER_JAMO: u32 = 588;

/// `letter`, and every letter whose decomposition starts with the same character.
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
    while let (Some(plain), with_accent) = (characters.next(), characters.next()) {
        if plain == letter {
            return with_accent;
        }
    }
    None
}
