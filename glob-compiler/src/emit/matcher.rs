//! A plan as a function `is_match`.

use super::code::{self, Code};
use super::compare::class;
use super::ends::{Ends, checked_length};
use super::scan;
use crate::ir::{self, Anchor, Ir};
use crate::plan::{Branch, Middle, Plan, Side};

/// Writes `is_match` and what it calls. They may use `MACHINE`.
pub fn write(code: &mut Code, ir: &Ir) {
    let plan = Plan::new(ir);
    let entry = match plan.anchor {
        Anchor::Start => "is_match",
        Anchor::Home => {
            let body = "rt::below_home(path, rt::home_bytes).is_some_and(is_match_below_home)";
            function(code, "is_match", |code| code.line(body));
            "is_match_below_home"
        }
    };
    if let [only] = &plan.branches[..] {
        function(code, entry, |code| branch(code, only));
    } else {
        let names: Vec<_> =
            (0..plan.branches.len()).map(|index| format!("branch_{index}")).collect();
        let any = names.join("(path) | ") + "(path)";
        match &plan.gate {
            None => function(code, entry, |code| code.line(any)),
            Some(gate) => {
                function(code, entry, |code| code.line(format!("gate(path) && ({any})")));
                function(code, "gate", |code| branch(code, gate));
            }
        }
        for (name, each) in names.iter().zip(&plan.branches) {
            function(code, name, |code| branch(code, each));
        }
    }
    if plan.gate.iter().chain(&plan.branches).any(needs_automaton) {
        code.line("#[cold]");
        // A lone DFA links far less code than the machine does.
        let body = |code: &mut Code| match Middle::by_dfa(&ir::simplify(&ir.nodes)) {
            Middle::Dfa(side, table) => {
                let test = dfa(code, side, &table, "path");
                code.line(test);
            }
            _ => code.line("MACHINE.decides(path)"),
        };
        code.block("fn by_automaton(path: &[u8]) -> bool {", body, "}");
    }
}

fn needs_automaton(branch: &Branch) -> bool {
    matches!(branch.middle, Middle::Scan(_) | Middle::Machine)
        || branch.head.doubted() + branch.tail.doubted() > 0
}

fn function(code: &mut Code, name: &str, body: impl FnOnce(&mut Code)) {
    code.line("#[inline(always)]");
    code.block(format!("fn {name}(path: &[u8]) -> bool {{"), body, "}");
}

fn branch(code: &mut Code, branch: &Branch) {
    let Branch { head, tail, middle } = branch;
    let shortest = checked_length(branch);
    match middle {
        Middle::Anything if head.widest() + tail.widest() == 0 => {
            code.line("_ = path;");
            return code.line("true");
        }
        Middle::Scan(middle) => scan::write(code, middle),
        _ => {}
    }
    if shortest > 0 {
        code.return_if(&format!("path.len() < {shortest}"), "false");
    }
    if head.doubted() + tail.doubted() > 0 {
        let condition =
            format!("!rt::ends_are_ascii(path, {}, {})", head.doubted(), tail.doubted());
        code.return_if(&condition, "by_automaton(path)");
    }

    let ends = Ends::write(code, branch);
    let (start, end) = (&ends.head, ends.tail.before_the_end(0));
    let is_empty = format!("path.len() == {}", ends.total());
    let middle_test = match middle {
        Middle::Anything => return code.line(ends.test.as_deref().unwrap_or("true")),
        Middle::Nothing => is_empty,
        Middle::Directories(separators) => {
            let test =
                format!("{is_empty} || {}", class(&ends.tail.before_the_end(1), *separators));
            if ends.test.is_some() { format!("({test})") } else { test }
        }
        Middle::Scan(middle) => {
            let function = if branch.scans_rarely() { "scan_rarely" } else { "scan" };
            let scan = format!("rt::{function}(Middle, path, {start}, {end}, by_automaton)");
            scan::guard(middle).into_iter().chain([scan]).collect::<Vec<_>>().join(" && ")
        }
        Middle::Dfa(side, table) if ends.test.is_none() => dfa(code, *side, table, "path"),
        Middle::Dfa(side, table) => {
            dfa(code, *side, table, &format!("rt::between(path, {start}, {end})"))
        }
        Middle::Machine => "by_automaton(path)".to_owned(),
    };
    match &ends.test {
        Some(ends) => code.line(format!("{ends} && {middle_test}")),
        None => code.line(middle_test),
    }
}

/// Declares the table, and returns whether the DFA accepts `text`.
fn dfa(code: &mut Code, side: Side, table: &[u8], text: &str) -> String {
    code.line(format!("let table = {};", code::bytes(table)));
    let method = if side == Side::Head { "accepts" } else { "accepts_reversed" };
    format!("rt::Dfa::new(table).{method}({text})")
}
