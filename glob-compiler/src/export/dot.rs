//! A pattern's DFA as a Graphviz graph.

use std::fmt::Write;

use crate::automaton::{Budget, Dfa, Nfa, StateId};
use crate::charset::CharSet;
use crate::diagnostics::{Error, visible};
use crate::patterns::Pattern;
use crate::{ir, sort};

/// The most ranges that one label lists.
const MAX_RANGES: usize = 12;

/// The most characters of the pattern that the title shows.
const LONGEST_TITLE: usize = 200;

impl Pattern {
    /// Exports the pattern's minimal DFA as a graph in Graphviz's language. The dead state is left
    /// out.
    ///
    /// ```
    /// assert!(glob_compiler::Pattern::new("*.rs")?.to_dot()?.starts_with("digraph"));
    /// # Ok::<(), glob_compiler::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if the pattern starts with `~/`, or if its DFA is too large.
    pub fn to_dot(&self) -> Result<String, Error> {
        let nfa = Nfa::accepting(&ir::simplify(&super::portable_ir(self)?.nodes));
        let dfa = Dfa::new(&nfa, Budget::GENEROUS).ok_or_else(|| super::too_many_states(self))?;
        let title: String = self.as_str().chars().take(LONGEST_TITLE).collect();
        let mut dot = format!(
            "digraph glob {{\n    \
             graph [rankdir=LR, labelloc=t, fontname=monospace, label={}];\n    \
             node [shape=circle, fontname=monospace];\n    \
             edge [fontname=monospace];\n    \
             start [shape=point];\n    \
             start -> {};\n",
            quoted(&visible(&title)),
            dfa.start.0,
        );
        for state in dfa.states().filter(|&state| state != StateId::DEAD) {
            if !dfa.reports[state.index()].is_empty() {
                _ = writeln!(dot, "    {} [shape=doublecircle];", state.0);
            }
            let mut edges = dfa.edges(state, &CharSet::ALL);
            sort::by_key(&mut edges, |&(_, target)| target);
            for (set, target) in edges {
                if target != StateId::DEAD.index() {
                    _ = writeln!(
                        dot,
                        "    {} -> {target} [label={}];",
                        state.0,
                        quoted(&label(&set))
                    );
                }
            }
        }
        Ok(dot + "}\n")
    }
}

/// A short description of `set`, such as `a-z _`, `not / .` or `any`.
fn label(set: &CharSet) -> String {
    match set.complement() {
        others if others.is_empty() => "any".to_owned(),
        others if set.contains(char::MAX) => format!("not {}", listed(&others)),
        _ => listed(set),
    }
}

fn listed(set: &CharSet) -> String {
    let name = |point: u32| match char::from_u32(point) {
        Some(shown) if shown.is_ascii_graphic() || shown.is_alphanumeric() => shown.to_string(),
        Some(' ') => "space".to_owned(),
        _ => format!("U+{point:04X}"),
    };
    let range = |&(low, high): &(u32, u32)| match high - low {
        0 => name(low),
        1 => format!("{} {}", name(low), name(high)),
        _ => format!("{}-{}", name(low), name(high)),
    };
    let ranges = set.ranges();
    let mut parts: Vec<String> = ranges.iter().take(MAX_RANGES).map(range).collect();
    if ranges.len() > MAX_RANGES {
        parts.push(format!("and {} more ranges", ranges.len() - MAX_RANGES));
    }
    parts.join(" ")
}

/// Quotes `text`. Graphviz reads escapes such as `\N`, and HTML entities, even within quotes, so
/// `\` and `&` are escaped too.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}
