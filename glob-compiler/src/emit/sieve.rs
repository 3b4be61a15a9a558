//! A set's sieve as code.

use glob_layout::plan::{Doubt, Place, QUAD};

use super::code::{self, Code};
use super::compare::doubt;
use super::matcher::{self, Use};
use crate::sieve::{Sieve, Table};

/// Declares `MEMBERS`, which says which members match. It may use `MACHINE`.
pub fn write(code: &mut Code, sieve: Option<&Sieve>) {
    let Some(sieve) = sieve else {
        return code.line("const MEMBERS: &rt::Machine<'static> = &MACHINE;");
    };
    let lanes_of = |member| (0..).zip(&sieve.members).filter(move |(_, of)| **of == member);
    let mut confirmed = Vec::new();
    for (member, plan) in (0..).zip(&sieve.plans) {
        let by_machine = |code: &mut Code| code.line(format!("MACHINE.decides(path, {member})"));
        let signature = format!("member_{member}(path: &[u8]) -> bool");
        let is_alone = lanes_of(member).all(|(lane, _)| sieve.alone >> lane & 1 == 1);
        let used = if is_alone { Use::EveryPath } else { Use::Confirming };
        code.inline(&signature, |code| matcher::write(code, plan, used, by_machine));
        confirmed.extend((!is_alone).then_some(member));
    }
    let confirm = |code: &mut Code| {
        let arms = |code: &mut Code| {
            confirmed
                .iter()
                .for_each(|member| code.line(format!("{member} => member_{member}(path),")));
            code.line("_ => false,");
        };
        match confirmed.is_empty() {
            true => ["_ = (member, path);", "false"].into_iter().for_each(|line| code.line(line)),
            false => code.block("match member {", arms, "}"),
        }
    };
    let items = |code: &mut Code| {
        code.inline("sift(self, path: &[u8]) -> rt::Lanes", |code| sift(code, sieve));
        code.inline("excluding(self) -> u64", |code| code.line(format!("{:#x}", sieve.excluding)));
        let member = match sieve.members.iter().copied().eq(0..sieve.plans.len() as u32) {
            true => "lane".to_owned(),
            false => {
                format!("(&const {{ rt::lane_members(&{:?}) }})[lane as usize]", sieve.members)
            }
        };
        code.inline("member(self, lane: u32) -> u32", |code| code.line(member));
        let machine =
            if sieve.is_confirmed_by_machine() { "rt::Set(MACHINE)" } else { "rt::Unset" };
        code.inline("machine(&self) -> rt::Maybe<rt::Machine<'_>>", |code| code.line(machine));
        code.inline("confirm(self, member: u32, path: &[u8]) -> bool", confirm);
    };
    code.line("#[derive(Clone, Copy)]");
    code.line("struct Members;");
    code.block("impl rt::Sieve for Members {", items, "}");
    code.line("const MEMBERS: Members = Members;");
}

fn sift(code: &mut Code, sieve: &Sieve) {
    let Sieve { exact, inexact, row_bytes, .. } = sieve;
    let alone = (0..).zip(&sieve.members).filter(|(lane, _)| sieve.alone >> lane & 1 == 1);
    let alone: Vec<_> =
        alone.map(|(lane, member)| format!("rt::lane({lane}, member_{member}(path))")).collect();
    code.line(format!(
        "let sure = {};",
        if alone.is_empty() { "0".into() } else { alone.join(" | ") }
    ));
    if sieve.probes.is_empty() {
        code.line("_ = path;");
        return code.line("rt::Lanes { sure, open: 0 }");
    }

    let mut is_unusual = format!("path.len() < {QUAD}");
    if sieve.doubt != Doubt::None {
        is_unusual +=
            &format!(" || (!rt::is_ascii(path) && rt::is_doubted(path, {}))", doubt(sieve.doubt));
    }
    code.return_if(&is_unusual, &format!("rt::Lanes {{ sure, open: {:#x} }}", exact | inexact));
    code.line(format!(
        "let mut passed = rt::lanes_by_length::<{row_bytes}>({}, path);",
        code::bytes(&sieve.lengths)
    ));
    let (separators, fill) = (code::bytes(&sieve.separators), code::byte(sieve.fill));
    if sieve.probes.iter().any(|table| matches!(table.place, Place::Name | Place::BeforeName)) {
        code.line(format!("let name = rt::after_last(path, {separators});"));
    }
    for Table { place, distance, rows } in &sieve.probes {
        let bytes = match (place, distance) {
            (Place::Start, _) => format!("bytes_from(path, {distance}, {fill})"),
            (Place::End, _) => format!("bytes_before(path, path.len(), {distance}, {fill})"),
            (Place::Name, 0) => format!("bytes_from(path, name, {fill})"),
            (Place::Name, _) => format!("bytes_from(path, name + {distance}, {fill})"),
            (Place::BeforeName, _) => format!("bytes_before(path, name, {distance}, {fill})"),
            (Place::Anywhere, _) => {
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
    let sure =
        if *exact == 0 { "sure".into() } else { format!("sure: sure | (passed & {exact:#x})") };
    let open = if *inexact == 0 { "0".into() } else { format!("passed & {inexact:#x}") };
    code.line(format!("rt::Lanes {{ {sure}, open: {open} }}"));
}
