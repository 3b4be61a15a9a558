//! Writes a set's index as a constant, with code for the members that it can't decide.

use super::code::{Code, bytes};
use super::compare::fallback;
use super::matcher;
use crate::compile::index::Index;
use crate::compile::prefilter::LANES;
use crate::patterns::Program;

/// Declares `MEMBERS`, which says which members match a path. Its code uses `MACHINE`.
pub fn write(code: &mut Code, Index { tables, to_confirm, .. }: &Index, program: &Program) {
    // A plan for each of many members would be too much code, so the machine confirms the others.
    let planned = &to_confirm[..to_confirm.len().min(LANES)];
    for &member in planned {
        let plan = program.members[member as usize].pattern.plan();
        matcher::write_member(code, member, &plan, matcher::Paths::Prefiltered);
    }
    let confirm = |code: &mut Code| {
        if planned.is_empty() {
            code.line("_ = (member, path);");
            return code.line("rt::Unset");
        }
        let arms = |code: &mut Code| {
            for member in planned {
                code.line(format!("{member} => rt::Set(member_{member}(path)),"));
            }
            code.line("_ => rt::Unset,");
        };
        code.block("match member {", arms, "}");
    };
    let methods = |code: &mut Code| {
        code.inline("confirm(self, member: u32, path: &[u8]) -> rt::Maybe<bool>", confirm);
        code.inline_expression("machine(&self) -> rt::Machine<'_>", "MACHINE");
    };
    code.line("#[derive(Clone, Copy)]");
    code.line("struct Plans;");
    code.block("impl rt::Confirm for Plans {", methods, "}");

    let fields = |code: &mut Code| {
        let widths = tables.widths.map(|widths| format!("rt::Widths({:#x})", widths.0));
        code.line(format!("widths: [{}],", widths.join(", ")));
        code.line(format!("separators: *{},", bytes(&tables.separators)));
        code.line(format!("fallback: {},", fallback(tables.fallback)));
        code.line(format!("has_exclusions: {},", tables.has_exclusions));
        code.line(format!("keyless: {},", tables.keyless));
        code.line(format!("filter: {},", bytes(&tables.filter)));
        code.line(format!("buckets: {},", bytes(&tables.buckets)));
        code.line(format!("rules: {},", bytes(&tables.rules)));
        code.line(format!("words: {},", bytes(&tables.words)));
    };
    code.block("const INDEX: rt::Index<&[u8]> = rt::Index {", fields, "};");
    code.line("const MEMBERS: &rt::Indexed<'_, &[u8], Plans> = &rt::Indexed(&INDEX, Plans);");
}
