//! The data of a program as Rust expressions. Each table is one byte string.

use glob_layout::machine::{ABSENT, TrieRoot};
use glob_layout::switches::Switches;

use super::code::{Code, bytes, string};
use crate::compile::machine::Machine;
use crate::compile::plan::CapturePlan;
use crate::ir::Anchor;
use crate::parse::{Config, Language};

/// Declares the constant `name`.
pub fn write_machine(code: &mut Code, name: &str, machine: &Machine, config: &Config) {
    let tables = machine.tables();
    let root = |root: u32| if root == ABSENT { "rt::ABSENT".into() } else { root.to_string() };
    let anchor = if tables.root(TrieRoot::Home).is_some() { Anchor::Home } else { Anchor::Start };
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

/// An expression of type `rt::Options`.
pub fn options(config: &Config) -> String {
    let Language { name, symlinks, expansion, .. } = config.language;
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
         switches: {switches}, symlinks: rt::SymlinkPolicy::{symlinks:?}, expansion: rt::Expansion::{expansion:?} }}",
        config.platform.name()
    )
}

/// An expression of type `rt::CaptureProgram`.
pub fn captures(plan: &CapturePlan) -> String {
    let (count, home) = (plan.count, home(plan.anchor));
    let (cuts, search) = (bytes(&plan.cuts), bytes(&plan.search));
    format!("rt::CaptureProgram {{ count: {count}, home: {home}, cuts: {cuts}, search: {search} }}")
}
