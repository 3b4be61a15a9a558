//! Follows a plan's test of the last name.

use glob_compiler::internal::{Fallback, LastName};

use super::string::has_string_at;
use crate::matching::fast;

/// Whether `path[start..end]` matches, or `None` if the path needs the fallback.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_match(plan: &LastName, path: &[u8], start: usize, end: usize) -> Option<bool> {
    let name = fast::LastName::new(path, start, end, plan.separators);
    if plan.fallback != Fallback::Never && !fast::is_ascii(path) && needs_fallback(plan, path, name)
    {
        return None;
    }
    let mut has_parent = plan.parents.is_empty() && name.follows(plan.lead, 0);
    for parent in &plan.parents {
        let at = name.at.wrapping_sub(parent.len());
        has_parent |= has_string_at(parent, path, at) & name.follows(plan.lead, parent.len());
    }
    let mut has_prefix = plan.prefixes.is_empty();
    for prefix in &plan.prefixes {
        has_prefix |= has_string_at(prefix, path, name.at) & name.has_room(prefix.len());
    }
    Some(has_parent & has_prefix)
}

#[inline(never)]
fn needs_fallback(plan: &LastName, path: &[u8], name: fast::LastName<'_>) -> bool {
    let [before, after] = plan.widest();
    !name.is_ascii_near(before, after) && fast::needs_fallback(path, plan.fallback)
}
