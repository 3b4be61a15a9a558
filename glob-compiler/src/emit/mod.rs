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
use glob_layout::switches::Switches;
use glob_layout::walk::{Following, Segmented};

use crate::automaton::Words;
use crate::ir::{Anchor, Polarity};
use crate::list::Set;
use crate::machine::Machine;
use crate::pattern::Pattern;
use crate::plan::CapturePlan;
use crate::sieve::Runner;
use crate::syntax::{Config, Language};
use code::bytes;
pub use code::{Code, string};

/// Whether a program is the value that the user holds, or that value's form for a `Path`. Only the
/// value itself is walked or expanded, so the form for a `Path` has no machines for those.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Value,
    ForPaths,
}

/// A `Glob`.
pub fn glob(pattern: &Pattern) -> String {
    Code::of(|code| write_glob(code, pattern, Role::Value))
}

fn write_glob(code: &mut Code, pattern: &Pattern, role: Role) {
    let ir = pattern.ir();
    matcher::write_glob(code, &ir);
    machine(code, &Machine::of_one(&ir, pattern.config()), pattern.config());
    let other =
        for_paths(code, pattern.for_paths(), |code, other| write_glob(code, other, Role::ForPaths));
    let is_by_pattern = pattern.config().language.following == Following::ByPattern;
    let walked =
        (is_by_pattern && role == Role::Value).then(|| pattern.for_links(Polarity::Include));
    let expanded = match role {
        Role::Value => for_expansion(code, walked.as_ref().unwrap_or(pattern)),
        Role::ForPaths => EXPANDED_WHOLE.to_owned(),
    };
    let walked = for_links(code, walked.as_ref().map(|own| (own.machine(), own.config())));
    value(code, role, ("Glob", "GlobProgram"), |code| {
        code.line(expanded);
        code.line(walked);
        code.line(other);
        code.line(format!("pattern: {},", string(pattern.as_str())));
        code.line(format!("prefix: {},", string(&pattern.literal_prefix())));
        code.line(format!("options: {},", options(pattern.config())));
        code.line("is_match,");
        code.line("machine: MACHINE,");
        code.line(format!("captures: {},", captures(&CapturePlan::new(&ir))));
    });
}

/// A `GlobSet`.
pub fn set(set: &Set) -> String {
    Code::of(|code| write_set(code, set, Role::Value))
}

fn write_set(code: &mut Code, set: &Set, role: Role) {
    let (mut text, mut ends, mut lines) = (String::new(), Words::default(), Words::default());
    for member in &set.members {
        text.push_str(member.pattern.as_str());
        ends.push(text.len() as u32);
        lines.extend(member.line.map(|line| line as u32));
    }
    let (sieve, levels) = (set.sieve(Runner::GeneratedCode), set.for_levels());
    sieve::write(code, sieve.as_ref());
    let (is_match, stepped) = if let Some(levels) = &levels {
        write_levels(code, levels);
        ("is_match: levels::IS_MATCH,", "machine: levels::LEVELS,")
    } else {
        code.inline("is_match(path: &[u8]) -> bool", |code| {
            code.line("rt::Members::is_match(MEMBERS, path)")
        });
        ("is_match,", "machine: MACHINE,")
    };
    if levels.is_none() || sieve.is_none_or(|sieve| sieve.needs_machine()) {
        machine(code, &set.machine(), &set.config);
    }
    let other =
        for_paths(code, set.for_paths(), |code, other| write_set(code, other, Role::ForPaths));
    let walked = if role == Role::Value { set.for_links() } else { None };
    let walked = for_links(code, walked.as_ref().map(|form| (form.machine(), &form.config)));
    value(code, role, ("GlobSet", "SetProgram"), |code| {
        code.line(walked);
        code.line(other);
        code.line(format!("text: {},", string(&text)));
        code.line(format!("text_ends: {},", bytes(&ends.0)));
        code.line(format!("lines: {},", bytes(&lines.0)));
        code.line(format!("options: {},", options(&set.config)));
        code.line(format!("decision: rt::Decision::{:?},", set.decision()));
        code.line(is_match);
        code.line("matches: |path, batch| rt::Members::fill(MEMBERS, path, batch),");
        code.line(stepped);
    });
}

/// Declares the module `levels`, for the set that judges one level of a path.
fn write_levels(code: &mut Code, levels: &Set) {
    let items = |code: &mut Code| {
        code.line("use super::rt;");
        sieve::write(code, levels.sieve(Runner::GeneratedCode).as_ref());
        machine(code, &levels.machine(), &levels.config);
        code.line("pub(super) const LEVELS: rt::Machine<'static> = MACHINE;");
        code.line("pub(super) const IS_MATCH: fn(&[u8]) -> bool =");
        code.line(
            "    |path| rt::any_level(&MACHINE, path, |own| rt::Members::is_match(MEMBERS, own));",
        );
    };
    code.block("mod levels {", items, "}");
}

/// Declares `VALUE`: a `program` with these fields, in a `public` type if it is the user's.
fn value(
    code: &mut Code,
    role: Role,
    (public, program): (&str, &str),
    fields: impl FnOnce(&mut Code),
) {
    let (start, closing) = match role {
        Role::Value => (format!("rt::{public} = rt::{public}(rt::Repr::Static("), "}));"),
        Role::ForPaths => (format!("&rt::{program} = "), "};"),
    };
    code.block(format!("pub(super) const VALUE: {start}&rt::{program} {{"), fields, closing);
}

/// The arm of `glob_match!` that a member of its set belongs to.
#[derive(Clone, Copy, Debug)]
pub struct Arm {
    pub index: usize,
    pub binds_names: bool,
}

/// A `&'static Router`, with one of `arms` for each member of `set`.
pub fn router(set: &Set, arms: &[Arm]) -> String {
    Code::of(|code| write_router(code, set, arms))
}

fn write_router(code: &mut Code, set: &Set, arms: &[Arm]) {
    let sieve = set.sieve(Runner::GeneratedCode);
    sieve::write(code, sieve.as_ref());
    if sieve.is_none_or(|sieve| sieve.needs_machine()) {
        machine(code, &set.machine(), &set.config);
    }
    let each_captures = |code: &mut Code| {
        for (member, arm) in set.members.iter().zip(arms) {
            code.line(match arm.binds_names {
                true => captures(&CapturePlan::new(&member.pattern.ir())) + ",",
                false => "rt::CaptureProgram::NONE,".to_owned(),
            });
        }
    };
    let other = for_paths(code, set.for_paths(), |code, other| write_router(code, other, arms));
    let fields = |code: &mut Code| {
        code.line(other);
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
}

/// Declares the form that matches a `Path`, if there is one, and returns the field for it. A `const`
/// that meets no `Path` leaves it out of the program.
fn for_paths<T>(
    code: &mut Code,
    form: Option<T>,
    write: impl FnOnce(&mut Code, &T),
) -> &'static str {
    let Some(form) = form else { return "for_paths: rt::Unset," };
    let items = |code: &mut Code| {
        code.line("use super::rt;");
        write(code, &form);
    };
    code.block("mod for_paths {", items, "}");
    "for_paths: rt::Set(for_paths::VALUE),"
}

/// Declares the machine for a walk that goes through links by the pattern, if there is one, and
/// returns the field for it.
fn for_links(code: &mut Code, machine: Option<(Machine, &Config)>) -> &'static str {
    let Some((machine, config)) = machine else { return "for_links: rt::Unset," };
    named_machine(code, "FOR_LINKS", &machine, config);
    "for_links: rt::Set(&FOR_LINKS),"
}

const EXPANDED_WHOLE: &str = "for_expansion: rt::Segmented::Whole,";

/// Declares the machines of the pattern's segments, if it has any, and returns the field for them.
fn for_expansion(code: &mut Code, pattern: &Pattern) -> String {
    let words = match pattern.segments(|machine| machine) {
        Segmented::Whole => return EXPANDED_WHOLE.to_owned(),
        Segmented::TooMany => return "for_expansion: rt::Segmented::TooMany,".to_owned(),
        Segmented::Words(words) => words,
    };
    let mut lists = Vec::new();
    for (word, segments) in words.iter().enumerate() {
        let declare = |(index, (start, machine)): (usize, &(String, Machine))| {
            let name = format!("SEGMENT_{word}_{index}");
            named_machine(code, &name, machine, pattern.config());
            format!("rt::Segment {{ start: {}, machine: {name} }}", string(start))
        };
        let declared = Vec::from_iter(segments.iter().enumerate().map(declare));
        lists.push(format!("&[{}]", declared.join(", ")));
    }
    format!("for_expansion: rt::Segmented::Words(&[{}]),", lists.join(", "))
}

/// Declares `MACHINE`.
fn machine(code: &mut Code, machine: &Machine, config: &Config) {
    named_machine(code, "MACHINE", machine, config);
}

fn named_machine(code: &mut Code, name: &str, machine: &Machine, config: &Config) {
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
    code.block(format!("const {name}: rt::Machine<'static> = rt::Machine {{"), fields, "};");
}

fn home(anchor: Anchor) -> &'static str {
    match anchor {
        Anchor::Start => "rt::NO_HOME",
        Anchor::Home => "rt::HOME",
    }
}

fn options(config: &Config) -> String {
    let Language { name, following, expansion, .. } = config.language;
    let separators = match &config.custom_separators {
        Some(separators) => format!("rt::Set({})", string(separators)),
        None => "rt::Unset".to_owned(),
    };
    let given = config.switches.given().map(|(name, value)| format!("{name}: rt::Set({value}), "));
    let switches = match given.collect::<String>() {
        none if none.is_empty() => "rt::Switches::UNSET".to_owned(),
        given if config.switches.given().count() == Switches::NAMES.len() => {
            format!("rt::Switches {{ {given}}}")
        }
        given => format!("rt::Switches {{ {given}..rt::Switches::UNSET }}"),
    };
    format!(
        "rt::Options {{ dialect: {name:?}, platform: {:?}, separators: {separators}, \
         switches: {switches}, following: rt::Following::{following:?}, expansion: rt::Expansion::{expansion:?} }}",
        config.platform.name()
    )
}

fn captures(plan: &CapturePlan) -> String {
    let (count, home) = (plan.count, home(plan.anchor));
    let (cuts, search) = (bytes(&plan.cuts), bytes(&plan.search));
    format!("rt::CaptureProgram {{ count: {count}, home: {home}, cuts: {cuts}, search: {search} }}")
}
