//! Literals and classes that ignore case.

use crate::charset::CharSet;
use crate::parse::{Config, Folding};
use crate::unicode;

/// `character` in each case that the dialect knows.
pub fn variants(character: char, config: &Config) -> CharSet {
    match config.language.folding {
        Folding::Unicode => unicode::case_variants(character),
        Folding::Ascii => {
            [character.to_ascii_lowercase(), character.to_ascii_uppercase()].into_iter().collect()
        }
    }
}

/// `set`, with the other cases of each of its characters added.
pub fn folded(set: &CharSet, config: &Config) -> CharSet {
    let letters = (b'A'..=b'z').map(char::from).filter(|&letter| set.contains(letter));
    let ascii = letters.fold(set.clone(), |folded, letter| folded.union(&variants(letter, config)));
    match config.language.folding {
        Folding::Unicode => ascii.union(&unicode::variants_of_wide(set)),
        Folding::Ascii => ascii,
    }
}
