//! A pattern's plan, in words.

use std::fmt::Write;

use crate::fault::visible;
use crate::ir::Anchor;
use crate::machine::Automaton;
use crate::pattern::Pattern;
use crate::plan::{
    Branch, ByteSet, CapturePlan, Doubt, End, Literal, Middle, Plan, Scan, Side, Term,
};

impl Pattern {
    /// How a path is matched, and how large the tables are. It is for people: the wording may change.
    pub fn explain(&self) -> String {
        let ir = self.ir();
        let plan = Plan::new(&ir);
        let mut text = String::new();
        if plan.anchor == Anchor::Home {
            text.push_str(
                "The path must start with the home directory, which is taken off first.\n",
            );
        }
        if plan.gate.is_some() {
            text.push_str("The ends that the branches share are tested first.\n");
        }
        for (index, branch) in plan.branches.iter().enumerate() {
            text.push_str(if index == 0 { "A path matches if:\n" } else { "or if:\n" });
            conditions(branch).iter().for_each(|line| _ = writeln!(text, "  - {line}"));
        }

        let captures = CapturePlan::new(&ir);
        let method = match captures.search.is_empty() {
            true => "cut directly from the path",
            false => "found by searching an NFA, once the ends are cut off",
        };
        _ = writeln!(text, "\nCaptures: {}, {method}.", captures.count);

        let machine = self.machine();
        _ = write!(text, "\nThe machine, for walks: {} trie nodes", machine.trie.nodes.len());
        for fork in machine.forks.values().flatten() {
            _ = match &fork.automaton {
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
        for (name, table) in tables
            .named()
            .into_iter()
            .chain([("cuts", &captures.cuts[..]), ("search", &captures.search)])
        {
            _ = writeln!(text, "  {name:<12}{:>7}", table.len());
        }
        text
    }
}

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
            format!("{rest} is empty or ends with `{}`", bytes(&[*separators]))
        }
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
    let choices: Vec<_> = end.choices.iter().map(|choice| format!("`{}`", bytes(choice))).collect();
    format!("it {verb} with {}{}", choices.join(" or "), caveat(end.doubt))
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
    if let Some(Literal { guard, .. }) = &scan.literal {
        let (first, second) = (term(&guard.first), term(&guard.second));
        _ = write!(
            text,
            ", if the path has a `{second}` at distance {} after a `{first}`",
            guard.gap
        );
    }
    if let Some(last) = scan.last_components {
        _ = write!(text, ", which reads the last {} components of a long path", last.count);
    }
    text + caveat(scan.doubt)
}

fn caveat(doubt: Doubt) -> &'static str {
    match doubt {
        Doubt::None => "",
        Doubt::Endings(_) => " (an automaton decides if the path has one of its forms past ASCII)",
        Doubt::Any => " (an automaton decides if those bytes aren't ASCII)",
    }
}

fn bytes(choice: &[ByteSet]) -> String {
    let mut text = Vec::new();
    for set in choice {
        match &set.ranges()[..] {
            &[(only, same)] if only == same => text.push(only),
            ranges => {
                let range = |&(low, high): &(u8, u8)| {
                    if low == high { vec![low] } else { vec![low, b'-', high] }
                };
                text.extend([b'['].into_iter().chain(ranges.iter().flat_map(range)).chain([b']']));
            }
        }
    }
    visible(&String::from_utf8_lossy(&text))
}
