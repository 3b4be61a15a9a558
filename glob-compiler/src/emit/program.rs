//! A whole program as a constant `rt::Generated`, with the functions and tables that it points to.

use glob_layout::program::Form;
use glob_layout::walk::Segmented;

use super::code::{Code, bytes, string};
use super::{index, matcher, prefilter, tables};
use crate::automaton::Words;
use crate::compile::machine::Machine;
use crate::compile::plan::CapturePlan;
use crate::compile::prefilter::Runner;
use crate::patterns::{Pattern, Program, SetPlan};

/// What the user's code does with a program, which decides the parts that are generated.
#[derive(Clone, Copy)]
pub enum Usage<'a> {
    Glob,
    Set,
    /// The patterns of a `glob_match!`, with the arm of each member.
    Arms(&'a [Arm]),
}

/// The arm of `glob_match!` that a member belongs to.
#[derive(Clone, Copy, Debug)]
pub struct Arm {
    pub index: usize,
    pub binds_names: bool,
}

/// Which parts of a program are needed.
#[derive(Clone, Copy, PartialEq)]
enum Parts {
    /// What matches a whole path.
    Matching,
    /// Also the patterns' text, the options, and the machines for walks.
    All,
}

/// The fields of an `rt::Generated` that differ from those of `rt::Generated::EMPTY`.
type Fields = Vec<String>;

/// The items of a module whose `VALUE` is a `Glob`, a `GlobSet` or, for arms, a `&Generated`.
pub fn program(program: &Program, usage: Usage<'_>) -> String {
    Code::of(|code| {
        let parts = if let Usage::Arms(_) = usage { Parts::Matching } else { Parts::All };
        write_program(code, program, usage, parts);
    })
}

/// Declares `VALUE`. With all parts that is a `Glob` or a `GlobSet`, and otherwise a `&Generated`.
fn write_program(code: &mut Code, program: &Program, usage: Usage<'_>, parts: Parts) {
    let mut fields = Fields::new();
    let ancestors = program.form(Form::Ancestors);
    let matching_needs_machine = match usage {
        Usage::Glob => write_glob(code, program.glob(), &mut fields),
        Usage::Set => write_set(code, program, ancestors.as_ref(), &mut fields),
        Usage::Arms(arms) => write_arms(code, program, arms, &mut fields),
    };
    if matching_needs_machine || (parts == Parts::All && ancestors.is_none()) {
        tables::write_machine(code, "MACHINE", &program.machine(), &program.config);
    }
    if parts == Parts::All {
        if ancestors.is_none() {
            fields.push("machine: MACHINE".into());
        }
        describe(program, &mut fields);
        write_walk_machines(code, program, usage, &mut fields);
    }
    // A `const` that is never given a `Path` leaves this form out of the user's program.
    if let Some(form) = program.form(Form::WindowsPaths) {
        module(code, "windows_paths", |code| write_program(code, &form, usage, Parts::Matching));
        fields.push("for_windows_paths: rt::Set(windows_paths::VALUE)".into());
    }
    let body = |code: &mut Code| {
        fields.iter().for_each(|field| code.line(format!("{field},")));
        code.line("..rt::Generated::EMPTY");
    };
    let (opening, closing) = match (parts, usage) {
        (Parts::Matching, _) => ("&rt::Generated = ", "};"),
        (Parts::All, Usage::Glob) => ("rt::Glob = rt::Glob(rt::Program::Generated(", "}));"),
        (Parts::All, _) => ("rt::GlobSet = rt::GlobSet(rt::Program::Generated(", "}));"),
    };
    code.block(format!("pub(super) const VALUE: {opening}&rt::Generated {{"), body, closing);
}

/// Declares a glob's `is_match`. Returns whether the code may use `MACHINE`.
fn write_glob(code: &mut Code, pattern: &Pattern, fields: &mut Fields) -> bool {
    let ir = pattern.ir();
    fields.push("kind: rt::Kind::Glob, is_match".into());
    fields.push(format!("captures: &[{}]", tables::captures(&CapturePlan::new(&ir))));
    matcher::write_glob(code, pattern)
}

/// Declares what a set matches with. Returns whether the code may use `MACHINE`.
fn write_set(
    code: &mut Code,
    program: &Program,
    ancestors: Option<&Program>,
    fields: &mut Fields,
) -> bool {
    let needs_machine = write_members(code, program);
    fields.push("matches: |path, batch| rt::Members::fill(MEMBERS, path, batch)".into());
    let Some(ancestors) = ancestors else {
        code.inline("is_match(path: &[u8]) -> bool", |code| {
            code.line("rt::Members::is_match(MEMBERS, path)")
        });
        fields.push("is_match".into());
        return needs_machine;
    };
    module(code, "ancestors", |code| {
        write_members(code, ancestors);
        tables::write_machine(code, "MACHINE", &ancestors.machine(), &ancestors.config);
        code.line("pub(super) const CURSOR_MACHINE: rt::Machine<'static> = MACHINE;");
        code.line("pub(super) const IS_MATCH: fn(&[u8]) -> bool = |path| {");
        code.line("    let is_in_set = |part: &[u8]| rt::Members::is_match(MEMBERS, part);");
        code.line("    rt::any_ancestor(MACHINE.separators, || MACHINE, path, is_in_set)");
        code.line("};");
    });
    fields.push("decision: rt::Decision::EachAncestor, is_match: ancestors::IS_MATCH".into());
    fields.push("machine: ancestors::CURSOR_MACHINE".into());
    needs_machine
}

/// Declares what `glob_match!` finds its arm with. Returns whether the code may use `MACHINE`.
fn write_arms(code: &mut Code, program: &Program, arms: &[Arm], fields: &mut Fields) -> bool {
    let needs_machine = write_members(code, program);
    code.inline("first(path: &[u8]) -> u32", |code| code.line("rt::Members::first(MEMBERS, path)"));
    fields.push(format!("first, members: {}", arms.len()));

    let default_arm = arms.last().map_or(0, |arm| arm.index + 1);
    if default_arm < arms.len() {
        let indices = Vec::from_iter(arms.iter().map(|arm| arm.index).chain([default_arm]));
        fields.push(format!("arms: &{indices:?}"));
    }
    if arms.iter().any(|arm| arm.binds_names) {
        let captures =
            program.members.iter().zip(arms).map(|(member, arm)| match arm.binds_names {
                true => tables::captures(&CapturePlan::new(&member.pattern.ir())),
                false => "rt::CaptureProgram::NONE".to_owned(),
            });
        fields.push(format!("captures: &[{}]", Vec::from_iter(captures).join(", ")));
    }
    needs_machine
}

/// Declares `MEMBERS`, which says which members match. Returns whether it uses `MACHINE`.
fn write_members(code: &mut Code, program: &Program) -> bool {
    match program.set_plan(Runner::GeneratedCode) {
        SetPlan::Prefilter(plan) => {
            prefilter::write(code, &plan);
            return plan.needs_machine();
        }
        SetPlan::Index(plan) => index::write(code, &plan, program),
        SetPlan::Machine => code.line("const MEMBERS: &rt::Machine<'static> = &MACHINE;"),
    }
    true
}

/// Adds the members' text and lines, and the options.
fn describe(program: &Program, fields: &mut Fields) {
    let (mut text, mut ends, mut lines) = (String::new(), Words::default(), Words::default());
    for member in &program.members {
        text.push_str(member.pattern.as_str());
        ends.push(text.len() as u32);
        lines.extend(member.line.map(|line| line as u32));
    }
    fields.push(format!("text: {}", string(&text)));
    fields.push(format!("text_ends: {}", bytes(&ends.0)));
    if lines.count() > 0 {
        fields.push(format!("lines: {}", bytes(&lines.0)));
    }
    fields.push(format!("options: {}", tables::options(&program.config)));
}

/// Declares the machines that only a walk or `expand` runs.
fn write_walk_machines(code: &mut Code, program: &Program, usage: Usage<'_>, fields: &mut Fields) {
    let symlinks = program.form(Form::Symlinks);
    if let Some(form) = &symlinks {
        tables::write_machine(code, "FOR_SYMLINKS", &form.machine(), &form.config);
        fields.push("for_symlinks: rt::Set(&FOR_SYMLINKS)".into());
    }
    if let Usage::Glob = usage {
        fields.push(format!("literal_prefix: {}", string(&program.glob().literal_prefix())));
        write_segments(code, symlinks.as_ref().unwrap_or(program).glob(), fields);
    }
}

/// Declares a machine for each segment that `expand` matches the pattern in, if it has any.
fn write_segments(code: &mut Code, pattern: &Pattern, fields: &mut Fields) {
    let words = match pattern.segments(|machine| machine) {
        Segmented::Whole => return,
        Segmented::TooMany => return fields.push("segments: rt::Segmented::TooMany".into()),
        Segmented::Words(words) => words,
    };
    let mut lists = Vec::new();
    for (word, segments) in words.iter().enumerate() {
        let declare = |(index, (start, machine)): (usize, &(String, Machine))| {
            let name = format!("SEGMENT_{word}_{index}");
            tables::write_machine(code, &name, machine, pattern.config());
            format!("rt::Segment {{ start: {}, machine: {name} }}", string(start))
        };
        let declared = Vec::from_iter(segments.iter().enumerate().map(declare));
        lists.push(format!("&[{}]", declared.join(", ")));
    }
    fields.push(format!("segments: rt::Segmented::Words(&[{}])", lists.join(", ")));
}

fn module(code: &mut Code, name: &str, items: impl FnOnce(&mut Code)) {
    let body = |code: &mut Code| {
        code.line("use super::rt;");
        items(code);
    };
    code.block(format!("mod {name} {{"), body, "}");
}
