//! POSIX's named classes, such as `[:alpha:]`.

use std::sync::OnceLock;

use crate::charset::{CharSet, Range};

pub const CLASS_NAMES: [&str; 12] = [
    "alnum", "alpha", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space",
    "upper", "xdigit",
];

/// One line for each class: its name, and then its code points and ranges in hexadecimal, as in
/// `xdigit 30-39 41-46 61-66`. Three large classes are left out, since they follow from the others.
const CLASSES: &str = include_str!("classes.txt");

/// The characters of `[:name:]`, or `None` if there is no such class.
///
/// The classes follow glibc's UTF-8 locales: a digit outside ASCII counts as a letter, a
/// non-breaking space doesn't count as a space, and a symbol counts as punctuation.
pub fn named_class(name: &str) -> Option<CharSet> {
    static SETS: [OnceLock<CharSet>; 12] = [const { OnceLock::new() }; 12];
    let index = CLASS_NAMES.iter().position(|known| *known == name)?;
    let set = SETS[index].get_or_init(|| match name {
        "alpha" => read_class("alnum").without(&read_class("digit")),
        "graph" => read_class("print").without(&read_class("space")),
        "punct" => read_class("print").without(&read_class("space")).without(&read_class("alnum")),
        _ => read_class(name),
    });
    Some(set.clone())
}

fn read_class(name: &str) -> CharSet {
    let ranges = CLASSES.lines().find_map(|line| line.strip_prefix(name));
    let ranges = ranges.expect("the table has a line for the class");
    CharSet::from_ranges(ranges.split_ascii_whitespace().map(read_range))
}

fn read_range(text: &str) -> Range {
    let code_point = |digits| u32::from_str_radix(digits, 16).expect("the table is hexadecimal");
    let (low, high) = text.split_once('-').unwrap_or((text, text));
    (code_point(low), code_point(high))
}
