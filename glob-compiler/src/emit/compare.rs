//! Writes expressions that test a path's bytes at a known offset.

use super::code::{self, byte};
use crate::compile::plan::{ByteSet, Compare, Fallback, Mask, Term, VisibleNames, compares};

/// Expressions that are all true if `path` has `bytes`. `offset` turns an index in `bytes` into an
/// expression for the offset in `path`.
pub fn all_of(bytes: &[ByteSet], offset: impl Fn(usize) -> String) -> Vec<String> {
    let test = |compare: Compare| match compare {
        Compare::Word { at, value, ignored } if ignored.iter().all(|&bit| bit == 0) => {
            format!("rt::word(path, {}, {})", offset(at), code::bytes(&value))
        }
        Compare::Word { at, value, ignored } => {
            let (value, ignored) = (code::bytes(&value), code::bytes(&ignored));
            format!("rt::masked_word(path, {}, {value}, {ignored})", offset(at))
        }
        Compare::Class { at, set } => class(&offset(at), set),
    };
    compares(bytes).into_iter().map(test).collect()
}

pub fn class(at: &str, set: ByteSet) -> String {
    format!("rt::class(path, {at}, {})", terms(&Mask::new(set)))
}

pub fn terms(mask: &Mask) -> String {
    format!("&[{}]", mask.terms.iter().copied().map(term).collect::<Vec<_>>().join(", "))
}

pub fn term(term: Term) -> String {
    match term {
        Term::Byte(only) => format!("rt::Byte({})", byte(only)),
        Term::Letter(letter) => format!("rt::Letter({})", byte(letter)),
        Term::Range(low, high) => format!("rt::Range({}, {})", byte(low), byte(high)),
    }
}

pub fn fallback(fallback: Fallback) -> String {
    format!("rt::Fallback::{fallback:?}")
}

pub fn visible_names(VisibleNames { from, separators }: VisibleNames) -> String {
    let separators = code::bytes(&separators);
    format!("rt::VisibleNames {{ from: {from}, separators: *{separators} }}")
}
