//! Writes a plan as a function from a path to `bool`.
//!
//! For each branch, the code checks the path's length, then whether the ends need the fallback,
//! then the ends, and last the middle. `compile::plan` has an example, and `tests/snapshots` has
//! more.

use super::code::{self, Code};
use super::compare::{class, fallback, visible_names};
use super::ends::{Ends, checked_length};
use super::{name, scan, search};
use crate::compile::plan::{Branch, Fallback, Middle, Plan, Side};
use crate::ir::{self, Anchor};
use crate::patterns::Pattern;

/// Which paths a generated function is called with.
#[derive(Clone, Copy, PartialEq)]
pub enum Paths {
    All,
    /// Only the paths that a set's prefilter has let through. They would pass a byte-pair test
    /// too, so none is written, and small code matters more than speed.
    Prefiltered,
}

/// Writes a glob's `is_match` and what it calls. Returns whether the code uses `MACHINE`.
pub fn write_glob(code: &mut Code, pattern: &Pattern) -> bool {
    let mut uses_machine = false;
    // A single DFA links far less code into the program than the machine does.
    let by_automaton = |code: &mut Code| match Middle::by_dfa(&ir::simplify(&pattern.ir().nodes)) {
        Middle::Dfa(side, table) => {
            let test = dfa(code, side, &table, "path");
            code.line(test);
        }
        _ => {
            uses_machine = true;
            code.line("MACHINE.decides(path, 0)");
        }
    };
    code.inline("is_match(path: &[u8]) -> bool", |code| {
        write(code, &pattern.plan(), Paths::All, by_automaton)
    });
    uses_machine
}

/// Declares `member_N`, which says whether that member of a set matches. It may use `MACHINE`.
pub fn write_member(code: &mut Code, member: u32, plan: &Plan, paths: Paths) {
    let by_machine = |code: &mut Code| code.line(format!("MACHINE.decides(path, {member})"));
    function(code, &format!("member_{member}"), |code| write(code, plan, paths, by_machine));
}

/// Writes the body of a function that has a parameter `path`. `by_automaton` writes the body of the
/// fallback function, for the paths that the plan can't decide.
fn write(code: &mut Code, plan: &Plan, paths: Paths, by_automaton: impl FnOnce(&mut Code)) {
    if plan.may_fall_back() {
        code.line("#[cold]");
        code.block("fn by_automaton(path: &[u8]) -> bool {", by_automaton, "}");
    }
    let branches = |code: &mut Code| {
        if let [only] = &plan.branches[..] {
            return write_branch(code, only, paths);
        }
        let names: Vec<_> =
            (0..plan.branches.len()).map(|index| format!("branch_{index}")).collect();
        for (name, branch) in names.iter().zip(&plan.branches) {
            function(code, name, |code| write_branch(code, branch, paths));
        }
        let any_branch = names.join("(path) | ") + "(path)";
        let Some(shared_ends) = &plan.shared_ends else { return code.line(any_branch) };
        function(code, "shared_ends", |code| write_branch(code, shared_ends, paths));
        code.line(format!("shared_ends(path) && ({any_branch})"));
    };
    let body = |code: &mut Code| {
        let Some(names) = plan.visible_names else { return branches(code) };
        function(code, "with_hidden_names", branches);
        let and = if plan.matches_often() { "&" } else { "&&" };
        let names = visible_names(names);
        code.line(format!("with_hidden_names(path) {and} rt::are_visible({names}, path)"));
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

fn write_branch(code: &mut Code, branch: &Branch, paths: Paths) {
    let Branch { head, tail, middle } = branch;
    let shortest = checked_length(branch);
    match middle {
        Middle::Anything if head.widest() + tail.widest() == 0 => {
            code.line("_ = path;");
            return code.line("true");
        }
        Middle::LastName(middle) => name::write(code, middle),
        Middle::Search(middle) => search::write(code, middle),
        Middle::Scan(middle) => {
            scan::write(code, middle);
            if paths == Paths::All
                && let Some(literal) = &middle.literal
            {
                scan::write_literal(code, literal);
            }
        }
        _ => {}
    }
    if shortest > 0 {
        code.return_if(&format!("path.len() < {shortest}"), "false");
    }
    if head.fallback_width() + tail.fallback_width() > 0 {
        let mut condition = format!(
            "!rt::ends_are_ascii(path, {}, {})",
            head.fallback_width(),
            tail.fallback_width()
        );
        if let characters @ Fallback::OnCharacters(_) = head.fallback.join(tail.fallback) {
            condition += &format!(" && rt::needs_fallback(path, {})", fallback(characters));
        }
        code.return_if(&condition, "by_automaton(path)");
    }

    let ends = Ends::write(code, branch);
    let start = ends.head;
    let end = ends.tail.before_the_end(0);
    let is_empty = format!("path.len() == {}", ends.total());
    let middle_test = match middle {
        Middle::Anything => return code.line(ends.test.as_deref().unwrap_or("true")),
        Middle::Nothing => is_empty,
        Middle::Directories(separators) => {
            let test =
                format!("{is_empty} || {}", class(&ends.tail.before_the_end(1), *separators));
            if ends.test.is_some() { format!("({test})") } else { test }
        }
        Middle::Search(_) if paths == Paths::All => {
            format!("rt::is_worth_searching(PAIR, path) && middle(path, {start}, {end})")
        }
        Middle::LastName(_) | Middle::Search(_) => format!("middle(path, {start}, {end})"),
        Middle::Scan(middle) => {
            let function = match paths {
                Paths::Prefiltered => "scan_compactly",
                _ if branch.scans_out_of_line() => "scan_out_of_line",
                _ => "scan",
            };
            let fallback =
                if middle.fallback == Fallback::Never { "rt::no_fallback" } else { "by_automaton" };
            let scan = format!("rt::{function}(MiddleScan, path, {start}, {end}, {fallback})");
            match scan::pair_prefilter(middle) {
                Some(prefilter) if paths == Paths::All => format!("{prefilter} && {scan}"),
                _ => scan,
            }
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

/// Declares the table, and returns an expression for whether the DFA accepts `text`.
fn dfa(code: &mut Code, side: Side, table: &[u8], text: &str) -> String {
    code.line(format!("let table = {};", code::bytes(table)));
    let method = if side == Side::Head { "accepts" } else { "accepts_reversed" };
    format!("rt::Dfa::new(table).{method}({text})")
}
