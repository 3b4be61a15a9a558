//! The compiler's extracts of the Unicode Character Database. `GLOB_UPDATE=1` writes them anew.

use std::collections::BTreeMap;
use std::path::Path;
use std::{env, fs};

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::compose;

const ACCENTS: [(&str, char); 14] = [
    ("grave", '\u{300}'),
    ("acute", '\u{301}'),
    ("circumflex", '\u{302}'),
    ("tilde", '\u{303}'),
    ("macron", '\u{304}'),
    ("breve", '\u{306}'),
    ("dot|dot-above", '\u{307}'),
    ("umlaut|diaeresis", '\u{308}'),
    ("ring|ring-above", '\u{30A}'),
    ("double-acute", '\u{30B}'),
    ("caron", '\u{30C}'),
    ("dot-below", '\u{323}'),
    ("cedilla", '\u{327}'),
    ("ogonek", '\u{328}'),
];

fn letters() -> impl Iterator<Item = char> {
    let is_letter = regex::Regex::new(r"\p{Letter}").unwrap();
    let is_hangul = |letter: &char| ('\u{AC00}'..='\u{D7A3}').contains(letter);
    ('\0'..='\u{2FFFF}')
        .filter(move |c| !is_hangul(c) && is_letter.is_match(c.encode_utf8(&mut [0; 4])))
}

fn compare(file: &str, expected: &str) {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("glob-compiler/src/unicode").join(file);
    if env::var_os("GLOB_UPDATE").is_some() {
        fs::write(&path, expected).unwrap();
    }
    assert!(
        fs::read_to_string(path).unwrap().lines().eq(expected.lines()),
        "{file} is out of date"
    );
}

#[test]
fn families_are_the_letters_that_decompose_to_each_start() {
    let mut families: BTreeMap<char, String> = BTreeMap::new();
    for letter in letters() {
        let start = letter.nfd().next().unwrap();
        if start != letter {
            families.entry(start).or_insert_with(|| start.into()).push(letter);
        }
    }
    compare("families.txt", &families.into_values().map(|line| line + "\n").collect::<String>());
}

#[test]
fn accents_are_the_canonical_compositions() {
    let letters: Vec<char> = letters().take_while(|&letter| letter < '\u{2000}').collect();
    let line = |(names, mark): (&str, char)| {
        let pairs = letters.iter().filter_map(|&letter| Some([letter, compose(letter, mark)?]));
        format!("{names} {}\n", pairs.flatten().collect::<String>())
    };
    compare("accents.txt", &ACCENTS.map(line).concat());
}

#[test]
fn the_manual_names_the_version_that_letters_come_from() {
    assert!(include_str!("../docs/syntax.md").contains("Unicode 16.0"));
    // Garay came with that version, and Beria Erfe with the next.
    let folds = |upper: &str, lower| {
        glob_runtime::Glob::new(&format!("(?i){upper}")).unwrap().is_match(lower)
    };
    assert!(folds("\u{10D50}", "\u{10D70}") && !folds("\u{16EA0}", "\u{16EBB}"));
}
