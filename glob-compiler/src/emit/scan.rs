//! A scan as an implementation of `Scan`, and the calls to it.

use super::code::Code;
use super::compare::{all_of, term, terms};
use crate::plan::{Guard, Operand, Scan, Step, Validity};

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
        code.line(format!("fn validity(self) -> rt::Validity {{ {} }}", validity(scan)));
        code.line("#[inline(always)]");
        code.block(
            "fn run<W: rt::Window>(self, window: &W, at: W::Offsets) -> W::Offsets {",
            run,
            "}",
        );
    };
    code.line("use self::rt::Offsets as _;");
    code.line("#[derive(Clone, Copy)]");
    code.line("struct Middle;");
    code.block("impl rt::Scan for Middle {", members, "}");
}

pub fn guard(scan: &Scan) -> Option<String> {
    let Guard { first, second, gap } = scan.guard?;
    Some(format!(
        "rt::may_hold(path, {}, {gap}, {}, {})",
        term(first),
        term(second),
        validity(scan)
    ))
}

fn validity(scan: &Scan) -> &'static str {
    match scan.validity {
        Validity::Always => "rt::Validity::Always",
        Validity::OnAscii => "rt::Validity::OnAscii",
    }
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
            let test = all_of(bytes, |at| if at == 0 { "at".into() } else { format!("at + {at}") });
            let probe = if *probe_at == 0 {
                format!("mask_{probe}")
            } else {
                format!("mask_{probe} >> {probe_at}")
            };
            format!(
                ".word(window.text(), {probe}, {}, |path, at| {})",
                bytes.len(),
                test.join(" & ")
            )
        }
        Step::Run(mask) => format!(".run({})", operand(mask)),
        Step::Anything => ".anything()".to_owned(),
        Step::Directories(mask) => format!(".directories({})", operand(mask)),
        Step::Choice(branches) => {
            let branches: Vec<_> = branches.iter().map(|branch| self::steps(branch)).collect();
            format!(".choice(|at| {})", branches.join(" | "))
        }
        Step::Repeat(body) => format!(".repeat(|at| {})", self::steps(body)),
    };
    steps.iter().map(call).fold("at".to_owned(), |chain, call| chain + &call)
}
