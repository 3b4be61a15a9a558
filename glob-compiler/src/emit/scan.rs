//! A scan as an implementation of `Scan`, and the calls to it.

use glob_layout::plan::{Guard, LastComponents};

use super::code::{self, Code};
use super::compare::{all_of, doubt, term, terms};
use crate::plan::{Literal, Operand, Scan, Step};

/// Declares the type `Middle`.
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
    let members = |code: &mut Code| {
        code.inline("doubt(self) -> rt::Doubt", |code| code.line(doubt(scan.doubt)));
        let last = scan.last_components.map_or("rt::Unset".into(), |last| {
            let LastComponents { count, separators } = last;
            let separators = code::bytes(&separators);
            format!("rt::Set(rt::LastComponents {{ count: {count}, separators: *{separators} }})")
        });
        code.inline("last_components(self) -> rt::Maybe<rt::LastComponents>", |code| {
            code.line(last)
        });
        let signature = "run<B: rt::Block, C: rt::Carry>(self, window: &rt::Window<'_, B>, at: rt::Offsets<C>) -> rt::Offsets<C>";
        code.inline(signature, run);
    };
    code.line("#[derive(Clone, Copy)]");
    code.line("struct Middle;");
    code.block("impl rt::Scan for Middle {", members, "}");
}

/// Makes `Middle` the literal of a guard too.
pub fn write_literal(code: &mut Code, literal: &Literal) {
    let Literal { guard: Guard { first, second, gap, doubt: doubted }, bytes, first_at } = literal;
    let (first, second, doubted) = (term(*first), term(*second), doubt(*doubted));
    let items = |code: &mut Code| {
        code.inline("guard(self) -> rt::Guard", |code| {
            code.line(format!(
                "rt::Guard {{ first: {first}, second: {second}, gap: {gap}, doubt: {doubted} }}"
            ));
        });
        let tests = all_of(bytes, |at| match at.checked_sub(*first_at) {
            Some(after) => offset(after),
            None => format!("at.wrapping_sub({})", first_at - at),
        });
        code.inline("is_at(self, path: &[u8], at: usize) -> bool", |code| {
            code.line(tests.join(" & "))
        });
    };
    code.block("impl rt::Literal for Middle {", items, "}");
}

/// The test that most paths fail, if there is one.
pub fn guard(scan: &Scan) -> Option<String> {
    scan.literal.as_ref().map(|_| match scan.last_name() {
        Some(separators) => {
            format!("rt::name_may_hold(Middle, path, *{})", code::bytes(&separators))
        }
        None => "rt::may_hold(Middle, path)".to_owned(),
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
        Step::Word { bytes, probe, probe_at } => {
            let (width, test) = (bytes.len(), all_of(bytes, offset).join(" & "));
            format!(".word(window, mask_{probe}, {probe_at}, {width}, |path, at| {test})")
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
