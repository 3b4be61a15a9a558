//! Writes the test of a middle that is decided by where its last name starts.

use super::code::{self, Code};
use super::compare::{all_of, fallback};
use crate::compile::plan::{ByteString, Fallback, LastName};

/// Declares the function `middle`. It may call `by_automaton`.
pub fn write(code: &mut Code, plan: &LastName) {
    code.inline("middle(path: &[u8], start: usize, end: usize) -> bool", |code| {
        let separators = code::bytes(&plan.separators);
        code.line(format!("let name = rt::LastName::new(path, start, end, *{separators});"));
        if plan.fallback != Fallback::Never {
            let ([before, after], fallback) = (plan.widest(), fallback(plan.fallback));
            code.return_if(
                &format!(
                    "!name.is_ascii_near({before}, {after}) && rt::needs_fallback(path, {fallback})"
                ),
                "by_automaton(path)",
            );
        }
        let follows = |width| format!("name.follows(rt::Lead::{:?}, {width})", plan.lead);
        let parent = any_of(&plan.parents, |parent| {
            let offset = |at| format!("name.at.wrapping_sub({})", parent.len() - at);
            [all_of(parent, offset), vec![follows(parent.len())]].concat()
        });
        let prefix = any_of(&plan.prefixes, |prefix| {
            let offset = |at| if at == 0 { "name.at".into() } else { format!("name.at + {at}") };
            [all_of(prefix, offset), vec![format!("name.has_room({})", prefix.len())]].concat()
        });
        let parent = parent.unwrap_or_else(|| follows(0));
        let Some(prefix) = prefix else { return code.line(parent) };
        code.line(format!("let parent = {parent};"));
        code.line(format!("let prefix = {prefix};"));
        code.line("parent & prefix");
    });
}

/// An expression for whether one of `choices` passes all its `tests`. `None` if there are none.
fn any_of(choices: &[ByteString], tests: impl Fn(&ByteString) -> Vec<String>) -> Option<String> {
    let passes = |choice| match &tests(choice)[..] {
        several @ [_, _, ..] if choices.len() > 1 => format!("({})", several.join(" & ")),
        all => all.join(" & "),
    };
    choices.iter().map(passes).reduce(|left, right| format!("{left} | {right}"))
}
