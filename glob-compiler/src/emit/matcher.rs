//! A plan as a function `is_match`.

use super::code::{self, Code};
use super::scan;
use crate::ir::{self, Anchor, Ir};
use crate::plan::{Branch, ByteSet, Compare, Mask, Middle, Plan, Side, compares};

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

/// The length below which a path is rejected at once. A branch on a greater one is often guessed
/// wrong, so that is left to the tests of the ends, which don't branch.
fn checked_length(branch: &Branch) -> usize {
    const SHORT: usize = 16;
    match branch.shortest() {
        shortest @ ..=SHORT => shortest,
        _ => branch.head.narrowest().max(branch.tail.narrowest()).min(SHORT),
    }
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
    let Ends { start, end, .. } = &ends;
    let middle_test = match middle {
        Middle::Anything => return code.line(ends.test.as_deref().unwrap_or("true")),
        Middle::Nothing => format!("{start} == {end}"),
        Middle::Directories(separators) => {
            format!("({start} == {end} || {})", class(&format!("{end} - 1"), *separators))
        }
        Middle::Scan(middle) => {
            let is_rare = middle.guard.is_some() || branch.has_long_ends();
            let function = if is_rare { "scan_rarely" } else { "scan" };
            let scan = format!("rt::{function}::<Middle>(path, {start}, {end}, by_automaton)");
            match (&ends.test, scan::guard(middle), branch.scans_regardless()) {
                (Some(ends), Some(guard), true) => {
                    return code.line(format!("{guard} && {ends} && {scan}"));
                }
                (Some(ends), None, true) => return code.line(format!("{ends} & {scan}")),
                (_, Some(guard), _) => format!("{guard} && {scan}"),
                (_, None, _) => scan,
            }
        }
        Middle::Dfa(side, table) => dfa(code, *side, table, &format!("&path[{start}..{end}]")),
        Middle::Machine => "by_automaton(path)".to_owned(),
    };
    match &ends.test {
        Some(ends) => code.line(format!("{ends} && {middle_test}")),
        None => code.line(unbracketed(&middle_test)),
    }
}

/// Declares the table, and returns whether the DFA accepts `text`.
fn dfa(code: &mut Code, side: Side, table: &[u8], text: &str) -> String {
    code.line(format!("let table = {};", code::bytes(table)));
    let method = if side == Side::Head { "accepts" } else { "accepts_reversed" };
    format!("rt::Dfa::new(table).{method}({text})")
}

/// Expressions for whether the ends fit and, if they do, for where the middle lies.
struct Ends {
    test: Option<String>,
    start: String,
    end: String,
}

impl Ends {
    fn write(code: &mut Code, branch: &Branch) -> Self {
        let Branch { head, tail, middle } = branch;
        // With nothing beyond an end but anything, it doesn't matter which of its choices fits.
        let is_alone = matches!(middle, Middle::Anything) && head.widest().min(tail.widest()) == 0;
        let mut tests = Vec::new();
        let mut is_variable = false;
        let [start, back] = [(Side::Head, head, "head"), (Side::Tail, tail, "tail")].map(|each| {
            let (side, end, name) = each;
            let any = |choices: &[Vec<ByteSet>]| any_choice(choices, side, checked_length(branch));
            if end.widest() == 0 {
                return "0".to_owned();
            }
            if end.narrowest() == end.widest() || is_alone {
                code.line(format!("let {name} = {};", any(&end.choices)));
                tests.push(name.to_owned());
                return end.narrowest().to_string();
            }
            let widths = |code: &mut Code| {
                for same in end.choices.chunk_by(|left, right| left.len() == right.len()) {
                    code.line(format!("({}, {}),", same[0].len(), any(same)));
                }
            };
            code.block(format!("let {name} = rt::first_width(["), widths, "]);");
            is_variable = true;
            name.to_owned()
        });
        if is_variable || branch.shortest() > checked_length(branch) {
            let widths: Vec<_> = [&*start, &*back].into_iter().filter(|&w| w != "0").collect();
            tests.push(format!("({} <= path.len())", widths.join(" + ")));
        }
        let end = if back == "0" { "path.len()".into() } else { format!("path.len() - {back}") };
        let test = match &tests[..] {
            [] => None,
            [only] => Some(unbracketed(only).to_owned()),
            // A long head rejects so many paths that the other end is seldom worth loading.
            [first, others @ ..]
                if head.narrowest() >= 8 && !matches!(middle, Middle::Anything) =>
            {
                Some(format!("{first} && {}", others.join(" & ")))
            }
            all => Some(all.join(" & ")),
        };
        Self { test, start, end }
    }
}

/// `expression` without the brackets around all of it, which would raise a lint.
fn unbracketed(expression: &str) -> &str {
    expression.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')).unwrap_or(expression)
}

/// Whether one of `choices` is at this side of a path that is at least `shortest` long.
fn any_choice(choices: &[Vec<ByteSet>], side: Side, shortest: usize) -> String {
    let fits = |choice: &Vec<ByteSet>| {
        let tests = all_of(choice, |at| match (side, choice.len() - at) {
            (Side::Head, _) => at.to_string(),
            (Side::Tail, back) if back <= shortest => format!("path.len() - {back}"),
            (Side::Tail, back) => format!("path.len().wrapping_sub({back})"),
        });
        match &tests[..] {
            [] => "true".to_owned(),
            [_, _, ..] if choices.len() > 1 => format!("({})", tests.join(" & ")),
            _ => tests.join(" & "),
        }
    };
    choices.iter().map(fits).collect::<Vec<_>>().join(" | ")
}

/// The tests that `bytes` are in `path`, given an expression for the offset of each.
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

fn class(at: &str, set: ByteSet) -> String {
    format!("rt::class(path, {at}, {})", scan::terms(&Mask::new(set)))
}
