//! Writes a set's prefilter as an implementation of the runtime's `Prefilter` trait.

use glob_layout::plan::{Fallback, QUAD, Site, VisibleNames};

use super::code::{self, Code};
use super::compare::{fallback, visible_names};
use super::matcher::{self, Paths};
use crate::compile::prefilter::{Prefilter, Table};

/// Declares `MEMBERS`, which says which members match a path. Its code may use `MACHINE`.
pub fn write(code: &mut Code, prefilter: &Prefilter) {
    let mut to_confirm = Vec::new();
    let mut tests_alone = Vec::new();
    for (member, plan) in (0..).zip(&prefilter.plans) {
        // A member that is tested alone has only this lane.
        let lane = prefilter.members.iter().position(|&owner| owner == member);
        let paths = match lane.filter(|lane| prefilter.alone >> lane & 1 == 1) {
            Some(lane) => {
                tests_alone.push(format!("rt::lane({lane}, member_{member}(path))"));
                Paths::All
            }
            None if !prefilter.may_confirm(member) => continue,
            None => {
                to_confirm.push(member);
                Paths::Prefiltered
            }
        };
        matcher::write_member(code, member, plan, paths);
    }
    code.line("#[derive(Clone, Copy)]");
    code.line("struct Members;");
    code.block(
        "impl rt::Prefilter for Members {",
        |code| methods(code, prefilter, &tests_alone, &to_confirm),
        "}",
    );
    code.line("const MEMBERS: Members = Members;");
}

/// Writes the trait's methods. `tests_alone` has an expression for the lane of each member that is
/// tested alone, and `to_confirm` has the other members.
fn methods(code: &mut Code, prefilter: &Prefilter, tests_alone: &[String], to_confirm: &[u32]) {
    code.inline("candidates(self, path: &[u8]) -> rt::Candidates", |code| {
        candidates(code, prefilter, tests_alone)
    });
    code.inline_expression("excluding(self) -> u64", &format!("{:#x}", prefilter.excluding));
    let has_one_lane_each = prefilter.members.iter().copied().eq(0..prefilter.plans.len() as u32);
    let member = if has_one_lane_each {
        "lane".to_owned()
    } else {
        format!("(&const {{ rt::lane_members(&{:?}) }})[lane as usize]", prefilter.members)
    };
    code.inline_expression("member(self, lane: u32) -> u32", &member);
    code.inline("confirm(self, member: u32, path: &[u8]) -> bool", |code| {
        confirm(code, to_confirm)
    });
}

fn confirm(code: &mut Code, members: &[u32]) {
    if members.is_empty() {
        code.line("_ = (member, path);");
        return code.line("false");
    }
    let arms = |code: &mut Code| {
        for member in members {
            code.line(format!("{member} => member_{member}(path),"));
        }
        code.line("_ => false,");
    };
    code.block("match member {", arms, "}");
}

fn candidates(code: &mut Code, prefilter: &Prefilter, tests_alone: &[String]) {
    let Prefilter { exact, inexact, row_bytes, .. } = prefilter;
    let matched = if tests_alone.is_empty() { "0".into() } else { tests_alone.join(" | ") };
    code.line(format!("let matched = {matched};"));
    if prefilter.probes.is_empty() {
        code.line("_ = path;");
        return code.line("rt::Candidates { matched, unconfirmed: 0 }");
    }

    if prefilter.fallback != Fallback::Never {
        let fallback = fallback(prefilter.fallback);
        code.return_if(
            &format!("!rt::is_ascii(path) && rt::needs_fallback(path, {fallback})"),
            &format!("rt::Candidates {{ matched, unconfirmed: {:#x} }}", exact | inexact),
        );
    }
    code.line(format!(
        "let mut passed = rt::lanes_by_length::<{row_bytes}>({}, path);",
        code::bytes(&prefilter.lengths)
    ));
    let separators = code::bytes(&prefilter.separators);
    let fill = code::byte(prefilter.fill);
    if prefilter.probes.iter().any(|table| table.site != Site::Anywhere) {
        code.line(format!("let buffer = &mut [0; {QUAD}];"));
        code.line(format!("let text = rt::padded(path, buffer, {fill});"));
    }
    if prefilter.probes.iter().any(|table| matches!(table.site, Site::Name | Site::BeforeName)) {
        code.line(format!("let name = rt::after_last(path, {separators});"));
    }
    for Table { site, distance, rows } in &prefilter.probes {
        let bytes = match (site, distance) {
            (Site::Start, _) => format!("bytes_from(text, {distance}, {fill})"),
            (Site::End, _) => format!("bytes_before(text, path.len(), {distance}, {fill})"),
            (Site::Name, 0) => format!("bytes_from(text, name, {fill})"),
            (Site::Name, _) => format!("bytes_from(text, name + {distance}, {fill})"),
            (Site::BeforeName, _) => format!("bytes_before(text, name, {distance}, {fill})"),
            (Site::Anywhere, _) => {
                code.line("static PROCESSOR: rt::Processor = rt::Processor::unknown();");
                code.line(format!(
                    "passed &= rt::lanes_anywhere::<{row_bytes}>({}, path, &PROCESSOR);",
                    code::bytes(rows)
                ));
                continue;
            }
        };
        code.line(format!(
            "passed &= rt::lanes::<{row_bytes}>(rt::rows({}), rt::{bytes});",
            code::bytes(rows)
        ));
    }
    if prefilter.visible_only != 0 {
        let names = visible_names(VisibleNames { from: 0, separators: prefilter.separators });
        let lanes = prefilter.visible_only;
        code.line(format!("passed = rt::without_hidden(passed, {lanes:#x}, {names}, path);"));
    }
    let matched = if *exact == 0 {
        "matched".into()
    } else {
        format!("matched: matched | (passed & {exact:#x})")
    };
    let unconfirmed = if *inexact == 0 { "0".into() } else { format!("passed & {inexact:#x}") };
    code.line(format!("rt::Candidates {{ {matched}, unconfirmed: {unconfirmed} }}"));
}
