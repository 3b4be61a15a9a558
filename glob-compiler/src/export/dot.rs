//! A pattern's DFA as a Graphviz graph.

use std::fmt::Write;

use crate::automaton::{Budget, Dfa, Nfa, StateId};
use crate::charset::CharSet;
use crate::error::Error;
use crate::fault::visible;
use crate::ir;
use crate::pattern::Pattern;

/// The most ranges that one label lists.
const MOST_RANGES: usize = 12;

/// The most characters of the pattern that the title shows.
const LONGEST_TITLE: usize = 200;

impl Pattern {
    /// The pattern's minimal DFA, in Graphviz's language. The dead state is left out.
    ///
    /// A pattern with `~/`, or whose DFA is too large, is refused.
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
            for (target, set) in dfa.edges(state) {
                _ = writeln!(
                    dot,
                    "    {} -> {} [label={}];",
                    state.0,
                    target.0,
                    quoted(&label(&set))
                );
            }
        }
        Ok(dot + "}\n")
    }
}

/// The set in a few words: `a-z _`, `not / .`, `any`.
fn label(set: &CharSet) -> String {
    match set.complement() {
        others if others.is_empty() => "any".to_owned(),
        others if set.contains(char::MAX) => format!("not {}", listed(&others)),
        _ => listed(set),
    }
}

fn listed(set: &CharSet) -> String {
    let one = |point: u32| match char::from_u32(point) {
        Some(shown) if shown.is_ascii_graphic() || shown.is_alphanumeric() => shown.to_string(),
        Some(' ') => "space".to_owned(),
        _ => format!("U+{point:04X}"),
    };
    let range = |&(low, high): &(u32, u32)| match high - low {
        0 => one(low),
        1 => format!("{} {}", one(low), one(high)),
        _ => format!("{}-{}", one(low), one(high)),
    };
    let ranges = set.ranges();
    let mut parts: Vec<String> = ranges.iter().take(MOST_RANGES).map(range).collect();
    if ranges.len() > MOST_RANGES {
        parts.push(format!("and {} more ranges", ranges.len() - MOST_RANGES));
    }
    parts.join(" ")
}

/// Graphviz reads escapes such as `\N`, and entities, even within quotes.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;"))
}
