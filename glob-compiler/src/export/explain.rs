//! Describes a pattern's plan in words, for [`Pattern::explain`].

use std::fmt::Write;
use std::ops::Deref;

use glob_layout::plan::{Lead, Trail};

use crate::compile::machine::Automaton;
use crate::compile::plan::{
    Branch, ByteSet, CapturePlan, End, Fallback, LastName, Literal, Middle, Scan, Search, Side,
    Term,
};
use crate::diagnostics::visible;
use crate::ir::Anchor;
use crate::patterns::Pattern;

impl Pattern {
    /// Describes how the pattern matches a path, and how large its tables are.
    ///
    /// The text is for people to read, and its wording may change.
    ///
    /// ```
    /// let plan = glob_compiler::Pattern::new("src/**/*.rs")?.explain();
    /// assert!(plan.contains(".rs"));
    /// # Ok::<(), glob_compiler::Error>(())
    /// ```
    pub fn explain(&self) -> String {
        let ir = self.ir();
        let plan = self.plan();
        let mut text = String::new();
        if plan.anchor == Anchor::Home {
            text.push_str(
                "The path must start with the home directory, which is taken off first.\n",
            );
        }
        if plan.shared_ends.is_some() {
            text.push_str("The ends that the branches share are tested first.\n");
        }
        for (index, branch) in plan.branches.iter().enumerate() {
            text.push_str(if index == 0 { "A path matches if:\n" } else { "or if:\n" });
            for line in conditions(branch) {
                _ = writeln!(text, "  - {line}");
            }
        }
        if plan.visible_names.is_some() {
            text.push_str(
                "It must also have no hidden name, but for any that the pattern starts with.\n",
            );
        }

        let captures = CapturePlan::new(&ir);
        let method = if captures.search.is_empty() {
            "cut directly from the path"
        } else {
            "found by searching an NFA, once the ends are cut off"
        };
        _ = writeln!(text, "\nCaptures: {}, {method}.", captures.count);

        let machine = self.machine();
        _ = write!(text, "\nThe machine, for walks: {} trie nodes", machine.trie.nodes.len());
        for sub_automaton in &machine.sub_automata {
            _ = match &sub_automaton.automaton {
                Automaton::Dfa(dfa) => {
                    write!(
                        text,
                        ", a DFA of {} states by {} classes",
                        dfa.reports.len(),
                        dfa.classes.len()
                    )
                }
                Automaton::Nfa(nfa, _) => {
                    write!(text, ", an NFA of {} states", nfa.instructions.len())
                }
            };
        }
        text.push_str(".\n\nTables, in bytes. A program keeps only those that it uses.\n");
        let tables = machine.tables();
        let capture_tables = [("cuts", &captures.cuts[..]), ("search", &captures.search)];
        for (name, table) in tables.named().into_iter().chain(capture_tables) {
            _ = writeln!(text, "  {name:<12}{:>7}", table.len());
        }
        text
    }
}

/// One line for each condition that a path must meet to match `branch`.
fn conditions(branch: &Branch) -> Vec<String> {
    let ends = [("starts", &branch.head), ("ends", &branch.tail)].into_iter();
    let mut lines: Vec<String> = ends
        .filter(|(_, end)| end.widest() > 0)
        .map(|(verb, end)| describe_end(verb, end))
        .collect();
    let rest = if lines.is_empty() { "it" } else { "the rest" };
    lines.push(match &branch.middle {
        Middle::Anything => format!("{rest} is anything, and is not read"),
        Middle::Nothing => format!("{rest} is empty"),
        Middle::Directories(separators) => {
            format!("{rest} is empty or ends with `{}`", describe_bytes(&[*separators]))
        }
        Middle::LastName(name) => format!("{rest} is {}", describe_last_name(name)),
        Middle::Search(search) => format!("{rest} is {}", describe_search(search)),
        Middle::Scan(scan) => format!("{rest} passes {}", describe_scan(scan)),
        Middle::Dfa(side, table) => {
            let from = if *side == Side::Head { "start" } else { "end" };
            format!("{rest} passes a DFA of {} bytes, run from its {from}", table.len())
        }
        Middle::Machine => "the machine accepts it, as no DFA is within budget".to_owned(),
    });
    lines
}

fn describe_end(verb: &str, end: &End) -> String {
    format!("it {verb} with {}{}", describe_choices(&end.choices), describe_fallback(end.fallback))
}

fn describe_last_name(name: &LastName) -> String {
    let mut parts = Vec::from_iter(describe_lead(name.lead).map(String::from));
    for choices in [&name.parents, &name.prefixes] {
        parts.extend((!choices.is_empty()).then(|| describe_choices(choices)));
    }
    parts.push("any text without a separator".to_owned());
    parts.join(", then ") + describe_fallback(name.fallback)
}

fn describe_search(Search { literal, sides }: &Search) -> String {
    let lead = describe_lead(sides.lead).unwrap_or("nothing");
    let trail = match sides.trail {
        Trail::Below => "nothing, or a separator and any text",
        Trail::Anything => "any text",
    };
    let (literal, fallback) = (describe_bytes(&literal.bytes), describe_fallback(sides.fallback));
    format!("{lead}, then `{literal}`, which is searched for, then {trail}{fallback}")
}

fn describe_lead(lead: Lead) -> Option<&'static str> {
    match lead {
        Lead::Nothing => None,
        Lead::Directories => Some("any directories"),
        Lead::Anything => Some("any text"),
    }
}

fn describe_choices(choices: &[impl Deref<Target = [ByteSet]>]) -> String {
    let quoted = choices.iter().map(|choice| format!("`{}`", describe_bytes(choice)));
    quoted.collect::<Vec<_>>().join(" or ")
}

fn describe_scan(scan: &Scan) -> String {
    let term = |term: &Term| match *term {
        Term::Byte(byte) => byte.escape_ascii().to_string(),
        Term::Letter(letter) => [letter, letter.to_ascii_uppercase()].escape_ascii().to_string(),
        Term::Range(low, high) => format!("{}-{}", low.escape_ascii(), high.escape_ascii()),
    };
    let masks = scan.masks.iter().map(|mask| mask.terms.iter().map(term).collect::<String>());
    let mut text =
        format!("a scan of the position masks of `{}`", masks.collect::<Vec<_>>().join("`, `"));
    if let Some(Literal { pair, .. }) = &scan.literal {
        let (first, second) = (term(&pair.first), term(&pair.second));
        _ = write!(
            text,
            ", if the path has a `{second}` at distance {} after a `{first}`",
            pair.gap
        );
    }
    if let Some(last) = scan.last_components {
        _ = write!(text, ", which reads the last {} components of a long path", last.count);
    }
    text + describe_fallback(scan.fallback)
}

fn describe_fallback(fallback: Fallback) -> &'static str {
    match fallback {
        Fallback::Never => "",
        Fallback::OnCharacters(_) => {
            " (an automaton decides if the path has one of its forms past ASCII)"
        }
        Fallback::OnNonAscii => " (an automaton decides if those bytes aren't ASCII)",
    }
}

fn describe_bytes(choice: &[ByteSet]) -> String {
    let mut text = Vec::new();
    for set in choice {
        match &set.ranges()[..] {
            &[(low, high)] if low == high => text.push(low),
            ranges => {
                text.push(b'[');
                for &(low, high) in ranges {
                    text.push(low);
                    if high != low {
                        text.extend([b'-', high]);
                    }
                }
                text.push(b']');
            }
        }
    }
    visible(&String::from_utf8_lossy(&text))
}
