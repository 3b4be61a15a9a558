//! A plan as a function `is_match`.

use super::code::{self, Code};
use super::compare::{class, doubt};
use super::ends::{Ends, checked_length};
use super::scan;
use crate::ir::{self, Anchor, Ir};
use crate::plan::{Branch, Doubt, Middle, Plan, Side};

/// Which paths a function is given.
#[derive(Clone, Copy, PartialEq)]
pub enum Use {
    EveryPath,
    /// Those that a sieve has let through. A guard would pass them too, and size matters more.
    Confirming,
}

/// Writes a glob's `is_match` and what it calls. They may use `MACHINE`.
pub fn write_glob(code: &mut Code, ir: &Ir) {
    // A lone DFA links far less code than the machine does.
    let by_automaton = |code: &mut Code| match Middle::by_dfa(&ir::simplify(&ir.nodes)) {
        Middle::Dfa(side, table) => {
            let test = dfa(code, side, &table, "path");
            code.line(test);
        }
        _ => code.line("MACHINE.decides(path, 0)"),
    };
    code.inline("is_match(path: &[u8]) -> bool", |code| {
        write(code, &Plan::new(ir), Use::EveryPath, by_automaton)
    });
}

/// Writes the body of a function of `path`. `by_automaton` writes that of another, for where the
/// plan can't tell.
pub fn write(code: &mut Code, plan: &Plan, used: Use, by_automaton: impl FnOnce(&mut Code)) {
    if plan.can_be_in_doubt() {
        code.line("#[cold]");
        code.block("fn by_automaton(path: &[u8]) -> bool {", by_automaton, "}");
    }
    let body = |code: &mut Code| {
        if let [only] = &plan.branches[..] {
            return branch(code, only, used);
        }
        let names: Vec<_> =
            (0..plan.branches.len()).map(|index| format!("branch_{index}")).collect();
        for (name, each) in names.iter().zip(&plan.branches) {
            function(code, name, |code| branch(code, each, used));
        }
        let any = names.join("(path) | ") + "(path)";
        let Some(gate) = &plan.gate else { return code.line(any) };
        function(code, "gate", |code| branch(code, gate, used));
        code.line(format!("gate(path) && ({any})"));
    };
    match plan.anchor {
        Anchor::Start => body(code),
        Anchor::Home => {
            function(code, "below_home", body);
            code.line("rt::below_home(path, rt::home_bytes).is_some_and(below_home)");
        }
    }
}

fn function(code: &mut Code, name: &str, body: impl FnOnce(&mut Code)) {
    code.inline(&format!("{name}(path: &[u8]) -> bool"), body);
}

fn branch(code: &mut Code, branch: &Branch, used: Use) {
    let Branch { head, tail, middle } = branch;
    let shortest = checked_length(branch);
    match middle {
        Middle::Anything if head.widest() + tail.widest() == 0 => {
            code.line("_ = path;");
            return code.line("true");
        }
        Middle::Scan(middle) => {
            scan::write(code, middle);
            let literal = middle.literal.as_ref().filter(|_| used == Use::EveryPath);
            literal.into_iter().for_each(|literal| scan::write_literal(code, literal));
        }
        _ => {}
    }
    if shortest > 0 {
        code.return_if(&format!("path.len() < {shortest}"), "false");
    }
    if head.doubted() + tail.doubted() > 0 {
        let mut condition =
            format!("!rt::ends_are_ascii(path, {}, {})", head.doubted(), tail.doubted());
        if let few @ Doubt::Endings(_) = head.doubt.join(tail.doubt) {
            condition += &format!(" && rt::is_doubted(path, {})", doubt(few));
        }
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
            let function = match used {
                Use::Confirming => "scan_compactly",
                _ if branch.scans_rarely() => "scan_rarely",
                _ => "scan",
            };
            let otherwise =
                if middle.doubt == Doubt::None { "rt::no_doubt" } else { "by_automaton" };
            let scan = format!("rt::{function}(Middle, path, {start}, {end}, {otherwise})");
            scan::guard(middle)
                .filter(|_| used == Use::EveryPath)
                .into_iter()
                .chain([scan])
                .collect::<Vec<_>>()
                .join(" && ")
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
