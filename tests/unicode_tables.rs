//! The compiler's extracts of the Unicode Character Database. `GLOB_UPDATE=1` writes them anew.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;
use std::{env, fs};

use glob_runtime::{Dialect, Glob};
use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};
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
    ('\0'..='\u{2FFFF}').filter(move |letter| {
        !is_hangul(letter) && is_letter.is_match(letter.encode_utf8(&mut [0; 4]))
    })
}

/// Each POSIX class, as glibc's UTF-8 locales define it.
fn posix_classes() -> [(&'static str, ClassUnicode); 12] {
    const ALNUM: &str = r"\p{Alphabetic}\p{Nd}";
    const CNTRL: &str = r"\p{Cc}\p{Zl}\p{Zp}";
    const SPACE: &str = r"[\p{White_Space}--[\x{85}\x{A0}\x{2007}\x{202F}]]";
    let expressions = [
        ("alnum", format!("[{ALNUM}]")),
        ("alpha", format!("[{ALNUM}--0-9]")),
        ("blank", format!(r"[\t\p{{Zs}}&&{SPACE}]")),
        ("cntrl", format!("[{CNTRL}]")),
        ("digit", "[0-9]".to_owned()),
        ("graph", format!(r"[^\p{{Cn}}{CNTRL}{SPACE}]")),
        ("lower", r"\p{Lowercase}".to_owned()),
        ("print", format!(r"[^\p{{Cn}}{CNTRL}]")),
        ("punct", format!(r"[^\p{{Cn}}{CNTRL}{SPACE}{ALNUM}]")),
        ("space", SPACE.to_owned()),
        ("upper", r"\p{Uppercase}".to_owned()),
        ("xdigit", "[0-9A-Fa-f]".to_owned()),
    ];
    expressions.map(|(name, expression)| (name, parse_class(&expression)))
}

fn parse_class(expression: &str) -> ClassUnicode {
    match regex_syntax::parse(expression).unwrap().into_kind() {
        HirKind::Class(Class::Unicode(class)) => class,
        _ => panic!("{expression} is not a class"),
    }
}

/// The characters from `low` to `high`, in every case.
fn folded(low: char, high: char) -> ClassUnicode {
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(low, high)]);
    class.case_fold_simple();
    class
}

fn characters(class: &ClassUnicode) -> impl Iterator<Item = char> {
    class.iter().flat_map(|range| range.start()..=range.end())
}

/// Compares `glob` with `class` on both sides of each end of each range, and on a sample of all
/// other characters.
fn assert_agrees(glob: &Glob, class: &ClassUnicode, sample_step: usize) {
    let ends = class.iter().flat_map(|range| [range.start(), range.end()]).map(u32::from);
    let near_ends = ends.flat_map(|end| end.saturating_sub(1)..=end + 1).filter_map(char::from_u32);
    let sample = ('\0'..=char::MAX).step_by(sample_step);
    for character in BTreeSet::from_iter(near_ends.chain(sample)) {
        let index = class.ranges().partition_point(|range| range.end() < character);
        let expected = class.ranges().get(index).is_some_and(|range| range.start() <= character);
        // The `x` keeps a dot from starting a hidden name. No class matches a separator.
        if !std::path::is_separator(character) {
            assert_eq!(glob.is_match(&format!("x{character}")), expected, "{glob}: {character:?}");
        }
    }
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
fn cases_are_those_of_simple_case_folding() {
    let mut table = String::new();
    for character in '\0'..=char::MAX {
        let variants = folded(character, character);
        let others: String = characters(&variants).filter(|&other| other != character).collect();
        if !others.is_empty() {
            table += &format!("{character}{others}\n");
        }
    }
    compare("cases.txt", &table);
}

#[test]
fn classes_are_the_ranges_of_their_properties() {
    let mut table = String::new();
    for (name, class) in posix_classes() {
        // The compiler derives these from the other classes.
        if matches!(name, "alpha" | "graph" | "punct") {
            continue;
        }
        table += name;
        for range in class.iter() {
            table += &format!(" {:X}", u32::from(range.start()));
            if range.end() > range.start() {
                table += &format!("-{:X}", u32::from(range.end()));
            }
        }
        table += "\n";
    }
    compare("classes.txt", &table);
}

#[test]
fn each_named_class_agrees_with_regex_syntax() {
    for (name, class) in posix_classes() {
        let glob = Glob::builder(format!("x[[:{name}:]]")).dialect(Dialect::Posix).build();
        assert_agrees(&glob.unwrap(), &class, 257);
    }
}

#[test]
fn literals_ignore_case_as_in_regex_syntax() {
    let cased = parse_class(r"\p{Changes_When_Casemapped}");
    for character in characters(&cased).chain(['0', '×', '日', char::MAX]) {
        let glob = Glob::new(&format!("x(?i){character}")).unwrap();
        assert_agrees(&glob, &folded(character, character), 200_003);
    }
}

#[test]
fn ranges_ignore_case_as_in_regex_syntax() {
    let short = ('\u{80}'..'\u{600}').step_by(31).zip(('\u{9E}'..).step_by(31));
    let long = [('j', 't'), ('\u{1000}', '\u{2200}'), ('\u{2C00}', '\u{FF30}'), ('𐐀', char::MAX)];
    for (low, high) in short.chain(long) {
        let pattern = format!("x[{low}-{high}]");
        let glob = Glob::builder(&pattern).dialect(Dialect::Posix).ignore_case(true).build();
        assert_agrees(&glob.unwrap(), &folded(low, high), 4099);
    }
}

#[test]
fn the_manual_names_the_version_that_letters_come_from() {
    assert!(include_str!("../docs/syntax.md").contains("Unicode 16.0"));
    // Garay came with that version, and Beria Erfe with the next.
    let folds = |upper: &str, lower| Glob::new(&format!("(?i){upper}")).unwrap().is_match(lower);
    assert!(folds("\u{10D50}", "\u{10D70}") && !folds("\u{16EA0}", "\u{16EBB}"));
}
