//! A plan as a function `is_match`.

use super::code::{self, Code};
use super::scan;
use crate::ir::Anchor;
use crate::plan::{Branch, ByteSet, Compare, Mask, Middle, Plan, Side, compares};

/// Writes `is_match` and what it calls. They may use `MACHINE`.
pub fn write(code: &mut Code, plan: &Plan) {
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
        function(code, entry, |code| code.line(names.join("(path) | ") + "(path)"));
        for (name, each) in names.iter().zip(&plan.branches) {
            function(code, name, |code| branch(code, each));
        }
    }
    if plan.branches.iter().any(needs_machine) {
        code.line("#[cold]");
        let body = |code: &mut Code| code.line("MACHINE.decides(path)");
        code.block("fn by_machine(path: &[u8]) -> bool {", body, "}");
    }
}

fn needs_machine(branch: &Branch) -> bool {
    matches!(branch.middle, Middle::Scan(_) | Middle::Machine)
        || branch.head.doubted() + branch.tail.doubted() > 0
}

fn function(code: &mut Code, name: &str, body: impl FnOnce(&mut Code)) {
    code.line("#[inline(always)]");
    code.block(format!("fn {name}(path: &[u8]) -> bool {{"), body, "}");
}

fn branch(code: &mut Code, branch: &Branch) {
    let Branch { head, tail, middle } = branch;
    let shortest = branch.shortest();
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
        code.return_if(&condition, "by_machine(path)");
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
            let scan = scan::call(middle, start, end);
            match (&ends.test, scan::guard(middle), branch.scans_regardless()) {
                (Some(ends), Some(guard), true) => {
                    return code.line(format!("{guard} && {ends} && {scan}"));
                }
                (Some(ends), None, true) => return code.line(format!("{ends} & {scan}")),
                (_, Some(guard), _) => format!("{guard} && {scan}"),
                (_, None, _) => scan,
            }
        }
        Middle::Dfa(side, table) => {
            code.line(format!("let table = {};", code::bytes(table)));
            let method = if *side == Side::Head { "accepts" } else { "accepts_reversed" };
            format!("rt::Dfa::new(table).{method}(&path[{start}..{end}])")
        }
        Middle::Machine => "by_machine(path)".to_owned(),
    };
    match &ends.test {
        Some(ends) => code.line(format!("{ends} && {middle_test}")),
        None => code.line(unbracketed(&middle_test)),
    }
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
            let any = |choices: &[Vec<ByteSet>]| any_choice(choices, side, branch.shortest());
            if end.widest() == 0 {
                return "0".to_owned();
            }
            if end.narrowest() == end.widest() || is_alone {
                code.line(format!("let {name} = {};", any(&end.choices)));
                tests.push(name.to_owned());
                return end.widest().to_string();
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
        if is_variable {
            let widths: Vec<_> = [&*start, &*back].into_iter().filter(|&w| w != "0").collect();
            tests.push(format!("({} <= path.len())", widths.join(" + ")));
        }
        let end = if back == "0" { "path.len()".into() } else { format!("path.len() - {back}") };
        let test = match &tests[..] {
            [] => None,
            [only] => Some(unbracketed(only).to_owned()),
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
    let all_of = |choice: &Vec<ByteSet>| {
        let offset = |at: usize| match (side, choice.len() - at) {
            (Side::Head, _) => at.to_string(),
            (Side::Tail, back) if back <= shortest => format!("path.len() - {back}"),
            (Side::Tail, back) => format!("path.len().wrapping_sub({back})"),
        };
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
        let tests: Vec<_> = compares(choice).into_iter().map(test).collect();
        match &tests[..] {
            [] => "true".to_owned(),
            [_, _, ..] if choices.len() > 1 => format!("({})", tests.join(" & ")),
            _ => tests.join(" & "),
        }
    };
    choices.iter().map(all_of).collect::<Vec<_>>().join(" | ")
}

fn class(at: &str, set: ByteSet) -> String {
    format!("rt::class(path, {at}, {})", scan::terms(&Mask::new(set)))
}
