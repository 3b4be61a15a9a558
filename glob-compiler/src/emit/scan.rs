//! Writes a scan as a type `MiddleScan` that implements the runtime's `Scan` and `Literal` traits.

use glob_layout::plan::{BytePair, LastComponents};

use super::code::{self, Code};
use super::compare::{all_of, fallback, term, terms};
use crate::compile::plan::{ByteString, Literal, Operand, Scan, Step};

/// Declares the type `MiddleScan`, and implements `Scan` for it.
pub fn write(code: &mut Code, scan: &Scan) {
    let run = |code: &mut Code| {
        if scan.masks.is_empty() {
            code.line("_ = window;");
        }
        for (index, mask) in scan.masks.iter().enumerate() {
            code.line(format!("let mask_{index} = window.mask({});", terms(mask)));
        }
        code.line(steps(&scan.steps));
    };
    let items = |code: &mut Code| {
        code.inline_expression("fallback(self) -> rt::Fallback", &fallback(scan.fallback));
        let last = scan.last_components.map_or("rt::Unset".into(), |last| {
            let LastComponents { count, separators } = last;
            let separators = code::bytes(&separators);
            format!("rt::Set(rt::LastComponents {{ count: {count}, separators: *{separators} }})")
        });
        code.inline_expression("last_components(self) -> rt::Maybe<rt::LastComponents>", &last);
        let signature = "run<B: rt::Block, C: rt::Carry>(self, window: &rt::Window<'_, B>, at: rt::Offsets<C>) -> rt::Offsets<C>";
        code.inline(signature, run);
    };
    code.line("#[derive(Clone, Copy)]");
    code.line("struct MiddleScan;");
    code.block("impl rt::Scan for MiddleScan {", items, "}");
}

/// Implements `Literal` for `MiddleScan`, which the byte-pair test needs.
pub fn write_literal(code: &mut Code, literal: &Literal) {
    let items = |code: &mut Code| {
        code.inline_expression("pair(self) -> rt::BytePair", &pair(literal.pair));
        code.inline_expression("is_at(self, path: &[u8], at: usize) -> bool", &is_at(literal));
    };
    code.block("impl rt::Literal for MiddleScan {", items, "}");
}

/// An expression for `pair`.
pub fn pair(pair: BytePair) -> String {
    let (first, second) = (term(pair.first), term(pair.second));
    let (gap, fallback) = (pair.gap, fallback(pair.fallback));
    format!("rt::BytePair {{ first: {first}, second: {second}, gap: {gap}, fallback: {fallback} }}")
}

/// An expression for whether `path` has the literal, with its pair's first byte at `at`.
pub fn is_at(Literal { bytes, first_at, .. }: &Literal) -> String {
    let tests = all_of(bytes, |at| match at.checked_sub(*first_at) {
        Some(after) => offset(after),
        None => format!("at.wrapping_sub({})", first_at - at),
    });
    tests.join(" & ")
}

/// The call to the byte-pair test, if the scan has one.
pub fn pair_prefilter(scan: &Scan) -> Option<String> {
    scan.literal.as_ref().map(|_| match scan.last_name() {
        Some(separators) => {
            format!("rt::name_may_contain(MiddleScan, path, *{})", code::bytes(&separators))
        }
        None => "rt::may_contain(MiddleScan, path)".to_owned(),
    })
}

fn offset(after: usize) -> String {
    if after == 0 { "at".into() } else { format!("at + {after}") }
}

/// An expression that takes the offsets in `at` through `steps`.
fn steps(steps: &[Step]) -> String {
    let operand = |operand: &Operand| match operand {
        Operand::Mask(index) => format!("mask_{index}"),
        Operand::Not(index) => format!("!mask_{index}"),
    };
    let call = |step: &Step| match step {
        Step::One(mask) => format!(".one({})", operand(mask)),
        Step::Word { bytes, rare_mask, rare_at } => {
            let width = bytes.len();
            let test = all_of(bytes, offset).join(" & ");
            format!(".word(window, mask_{rare_mask}, {rare_at}, {width}, |path, at| {test})")
        }
        Step::Words { choices, table } => {
            let width = |choice: &ByteString| {
                format!("rt::lane({}, {})", choice.len(), all_of(choice, offset).join(" & "))
            };
            let widths = choices.iter().map(width).collect::<Vec<_>>().join(" | ");
            format!(".words(window, {}, |path, at, _| {widths})", code::bytes(table))
        }
        Step::Run(mask) => format!(".run({})", operand(mask)),
        Step::Anything => ".anything()".to_owned(),
        Step::Directories(mask) => format!(".directories({})", operand(mask)),
        Step::VisibleDirectories([separators, dots]) => {
            format!(".visible_directories({}, {})", operand(separators), operand(dots))
        }
        Step::Not(mask, body) => {
            format!(".run_unless({}, |at| {})", operand(mask), self::steps(body))
        }
        Step::Choice(branches) => {
            let branches: Vec<_> = branches.iter().map(|branch| self::steps(branch)).collect();
            format!(".choice(|at| {})", branches.join(" | "))
        }
        Step::Repeat(body) => format!(".repeat(|at| {})", self::steps(body)),
    };
    steps.iter().map(call).fold("at".to_owned(), |chain, call| chain + &call)
}
