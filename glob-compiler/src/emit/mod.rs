//! Rust source for globs, sets and `glob_match!`. Macros and build scripts both use it.
//!
//! Each function returns the items of a module in which `rt` names `glob_runtime::__private`. One of
//! them is the constant `VALUE`. In a module of its own, the code meets none of the user's names.
//!
//! It is text and not tokens because rustc's optimised lexer is far quicker than building tokens in
//! an unoptimised macro, and build scripts need text anyway.

mod code;
mod compare;
mod ends;
mod matcher;
mod scan;
mod sieve;

use glob_layout::machine::{ABSENT, Root};

use crate::automaton::Words;
use crate::ir::Anchor;
use crate::list::Set;
use crate::machine::Machine;
use crate::pattern::Pattern;
use crate::plan::CapturePlan;
use crate::sieve::Runner;
use crate::syntax::{Config, Language};
use code::bytes;
pub use code::{Code, string};

/// A `Glob`.
pub fn glob(pattern: &Pattern) -> String {
    let ir = pattern.ir();
    let mut code = Code::default();
    matcher::write_glob(&mut code, &ir);
    machine(&mut code, &Machine::of_one(&ir, pattern.config()), pattern.config());
    let fields = |code: &mut Code| {
        code.line(format!("pattern: {},", string(pattern.as_str())));
        code.line(format!("prefix: {},", string(&pattern.literal_prefix())));
        code.line(format!("options: {},", options(pattern.config())));
        code.line("is_match,");
        code.line("machine: MACHINE,");
        code.line(format!("captures: {},", captures(&CapturePlan::new(&ir))));
    };
    let opening = "pub(super) const VALUE: rt::Glob = rt::Glob(rt::Repr::Static(&rt::GlobProgram {";
    code.block(opening, fields, "}));");
    code.finish()
}

/// A `GlobSet`.
pub fn set(set: &Set) -> String {
    let (mut text, mut ends, mut lines) = (String::new(), Words::default(), Words::default());
    for member in &set.members {
        text.push_str(member.pattern.as_str());
        ends.push(text.len() as u32);
        lines.extend(member.line.map(|line| line as u32));
    }
    let mut code = Code::default();
    sieve::write(&mut code, set.sieve(Runner::GeneratedCode).as_ref());
    code.inline("is_match(path: &[u8]) -> bool", |code| {
        code.line("rt::Members::is_match(MEMBERS, path)")
    });
    machine(&mut code, &set.machine(), &set.config);
    let fields = |code: &mut Code| {
        code.line(format!("text: {},", string(&text)));
        code.line(format!("text_ends: {},", bytes(&ends.0)));
        code.line(format!("lines: {},", bytes(&lines.0)));
        code.line(format!("options: {},", options(&set.config)));
        code.line("is_match,");
        code.line("matches: |path, batch| rt::Members::fill(MEMBERS, path, batch),");
        code.line("machine: MACHINE,");
    };
    let opening =
        "pub(super) const VALUE: rt::GlobSet = rt::GlobSet(rt::Repr::Static(&rt::SetProgram {";
    code.block(opening, fields, "}));");
    code.finish()
}

/// The arm of `glob_match!` that a member of its set belongs to.
#[derive(Clone, Copy, Debug)]
pub struct Arm {
    pub index: usize,
    pub binds_names: bool,
}

/// A `&'static Router`, with one of `arms` for each member of `set`.
pub fn router(set: &Set, arms: &[Arm]) -> String {
    let mut code = Code::default();
    let sieve = set.sieve(Runner::GeneratedCode);
    sieve::write(&mut code, sieve.as_ref());
    if sieve.is_none_or(|sieve| sieve.needs_machine()) {
        machine(&mut code, &set.machine(), &set.config);
    }
    let each_captures = |code: &mut Code| {
        for (member, arm) in set.members.iter().zip(arms) {
            code.line(match arm.binds_names {
                true => captures(&CapturePlan::new(&member.pattern.ir())) + ",",
                false => "rt::CaptureProgram::NONE,".to_owned(),
            });
        }
    };
    let fields = |code: &mut Code| {
        let default = arms.last().map_or(0, |arm| arm.index + 1);
        let each =
            arms.iter().map(|arm| arm.index).chain([default]).filter(|_| default < arms.len());
        code.line(format!("first, members: {}, arms: &{:?},", arms.len(), Vec::from_iter(each)));
        match arms.iter().any(|arm| arm.binds_names) {
            true => code.block("captures: &[", each_captures, "],"),
            false => code.line("captures: &[],"),
        }
    };
    code.inline("first(path: &[u8]) -> u32", |code| code.line("rt::Members::first(MEMBERS, path)"));
    code.block("pub(super) const VALUE: &rt::Router = &rt::Router {", fields, "};");
    code.finish()
}

/// Declares `MACHINE`.
fn machine(code: &mut Code, machine: &Machine, config: &Config) {
    let tables = machine.tables();
    let root = |root: u32| if root == ABSENT { "rt::ABSENT".into() } else { root.to_string() };
    let anchor = if tables.root(Root::Home).is_some() { Anchor::Home } else { Anchor::Start };
    if anchor == Anchor::Home {
        code.line("rt::require_home!();");
    }
    let each_table = |code: &mut Code| {
        code.line(format!("roots: [{}],", tables.roots.map(root).join(", ")));
        for (name, table) in tables.named() {
            code.line(format!("{name}: {},", bytes(table)));
        }
    };
    let fields = |code: &mut Code| {
        code.line(format!("separators: {},", bytes(config.separators().as_bytes())));
        code.line(format!("home: {},", home(anchor)));
        code.block("tables: rt::Tables {", each_table, "},");
    };
    code.block("const MACHINE: rt::Machine<'static> = rt::Machine {", fields, "};");
}

fn home(anchor: Anchor) -> &'static str {
    match anchor {
        Anchor::Start => "rt::NO_HOME",
        Anchor::Home => "rt::HOME",
    }
}

fn options(config: &Config) -> String {
    let Language { name, links, expansion, .. } = config.language;
    let separators = match &config.custom_separators {
        Some(separators) => format!("rt::Set({})", string(separators)),
        None => "rt::Unset".to_owned(),
    };
    format!(
        "rt::Options {{ dialect: {name:?}, platform: {:?}, separators: {separators}, \
         links: rt::Links::{links:?}, expansion: rt::Expansion::{expansion:?} }}",
        config.platform.name()
    )
}

fn captures(plan: &CapturePlan) -> String {
    let (count, home) = (plan.count, home(plan.anchor));
    let (cuts, search) = (bytes(&plan.cuts), bytes(&plan.search));
    format!("rt::CaptureProgram {{ count: {count}, home: {home}, cuts: {cuts}, search: {search} }}")
}
