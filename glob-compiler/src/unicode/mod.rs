//! What the dialects need to know of Unicode.

mod decompositions;

use std::sync::OnceLock;

use regex_syntax::hir::{Class, ClassUnicode, ClassUnicodeRange, HirKind};

use crate::charset::CharSet;
pub use decompositions::{accented, equivalents};

/// The characters that equal `character` under simple case folding, itself among them.
pub fn case_variants(character: char) -> CharSet {
    // Of ASCII, only K and S have variants outside it.
    if character.is_ascii() && !matches!(character, 'k' | 'K' | 's' | 'S') {
        let lower = CharSet::single(character.to_ascii_lowercase());
        return lower.union(&CharSet::single(character.to_ascii_uppercase()));
    }
    let mut class = ClassUnicode::new([ClassUnicodeRange::new(character, character)]);
    class.case_fold_simple();
    convert(&class)
}

/// The other cases of the members of `set` that lie past ASCII.
pub fn variants_of_wide(set: &CharSet) -> CharSet {
    /// Folding goes a character at a time, so it is given only those that it can change.
    static CHANGING: OnceLock<CharSet> = OnceLock::new();
    let wide = CharSet::from_ranges(set.wide().ranges().iter().copied());
    if wide.is_empty() {
        return wide;
    }
    let changing =
        wide.intersection(CHANGING.get_or_init(|| from_expression(r"\p{Changes_When_Casemapped}")));
    let range =
        |(low, high)| Some(ClassUnicodeRange::new(char::from_u32(low)?, char::from_u32(high)?));
    let mut class = ClassUnicode::new(changing.ranges().into_iter().filter_map(range));
    class.case_fold_simple();
    convert(&class)
}

pub const CLASS_NAMES: [&str; 12] = [
    "alnum", "alpha", "blank", "cntrl", "digit", "graph", "lower", "print", "punct", "space",
    "upper", "xdigit",
];

/// POSIX's `[:name:]`. The lines are drawn where glibc's UTF-8 locales draw them: a digit outside
/// ASCII is a letter, a space that doesn't break is no space, and a symbol is punctuation.
pub fn named_class(name: &str) -> Option<CharSet> {
    static SETS: [OnceLock<CharSet>; 12] = [const { OnceLock::new() }; 12];
    const ALNUM: &str = r"\p{Alphabetic}\p{Nd}";
    const CNTRL: &str = r"\p{Cc}\p{Zl}\p{Zp}";
    const SPACE: &str = r"[\p{White_Space}--[\x{85}\x{A0}\x{2007}\x{202F}]]";
    let index = CLASS_NAMES.iter().position(|known| *known == name)?;
    let set = SETS[index].get_or_init(|| {
        from_expression(&match name {
            "alnum" => format!("[{ALNUM}]"),
            "alpha" => format!("[{ALNUM}--0-9]"),
            "blank" => format!(r"[\t\p{{Zs}}&&{SPACE}]"),
            "cntrl" => format!("[{CNTRL}]"),
            "digit" => "[0-9]".to_owned(),
            "graph" => format!(r"[^\p{{Cn}}{CNTRL}{SPACE}]"),
            "lower" => r"\p{Lowercase}".to_owned(),
            "print" => format!(r"[^\p{{Cn}}{CNTRL}]"),
            "punct" => format!(r"[^\p{{Cn}}{CNTRL}{SPACE}{ALNUM}]"),
            "space" => SPACE.to_owned(),
            "upper" => r"\p{Uppercase}".to_owned(),
            _ => "[0-9A-Fa-f]".to_owned(),
        })
    });
    Some(set.clone())
}

fn from_expression(expression: &str) -> CharSet {
    match regex_syntax::parse(expression).as_ref().map(|hir| hir.kind()) {
        Ok(HirKind::Class(Class::Unicode(class))) => convert(class),
        _ => unreachable!("each named class is a valid class expression"),
    }
}

fn convert(class: &ClassUnicode) -> CharSet {
    CharSet::from_ranges(class.iter().map(|range| (range.start().into(), range.end().into())))
}
