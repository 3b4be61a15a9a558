//! A machine as the tables that `glob_runtime::machine` reads.

use super::double_array;
use super::reach::Reach;
use super::{Automaton, Machine, NodeId};
use crate::automaton::{Dfa, Interner, StateId, Words, encode_dfa, encode_nfa, report_word};
use crate::ir::{Anchor, Report, When};
use crate::list::Polarity;

/// Stands for a node or a root that is not there.
const ABSENT: u32 = u32::MAX;

/// The fields of `glob_runtime::machine::Machine`. Numbers are little-endian words of 32 bits.
#[derive(Clone, Debug, Default)]
pub struct Tables {
    /// The node of each [`Root`](super::Root), or `u32::MAX`.
    pub roots: [u32; 4],
    /// The trie's double array.
    pub trie: Vec<u8>,
    /// The trie's edges on NUL and past ASCII, sorted: the node, the character, the slot's value.
    pub wide_edges: Vec<u8>,
    /// Records, addressed in words, the first of them empty: counts of reports and of automata,
    /// one more than the last including and the last excluding member that can still be reported,
    /// the reports, and for each automaton its offset `<< 1`, plus 1 for an NFA.
    pub facts: Vec<u8>,
    /// DFAs, whose labels are records; and NFAs, each after the word that is its record.
    pub automata: Vec<u8>,
    /// For each origin: 1 if it is in the home directory, its node or `u32::MAX`, one more than the
    /// member that matches it, the length of its spelling, and the spelling.
    pub origins: Vec<u8>,
    /// A bit for each member, set if it excludes. Trailing zeros are left out.
    pub exclusions: Vec<u8>,
}

impl Tables {
    pub fn size(&self) -> usize {
        self.named().iter().map(|(_, table)| table.len()).sum()
    }

    pub fn named(&self) -> [(&'static str, &[u8]); 6] {
        [
            ("trie", &self.trie),
            ("wide_edges", &self.wide_edges),
            ("facts", &self.facts),
            ("automata", &self.automata),
            ("origins", &self.origins),
            ("exclusions", &self.exclusions),
        ]
    }

    #[inline]
    pub fn uses_home(&self) -> bool {
        self.roots[super::Root::Home as usize] != ABSENT
    }
}

impl Machine {
    pub fn tables(&self) -> Tables {
        let mut encoder = Encoder::new(self);
        let nodes = encoder.trie_records();
        // The trie's slots have only 24 bits for a record, so its records go first.
        let forks = std::mem::take(&mut encoder.forks);
        for (word, automaton) in forks {
            let fork = encoder.automaton(automaton);
            encoder.facts.0[4 * word..][..4].copy_from_slice(&fork.to_le_bytes());
        }
        let layout = double_array::lay_out(&self.trie, &self.roots, &nodes);
        let base = |node: Option<NodeId>| node.map_or(ABSENT, |node| layout.bases[node.index()]);

        let mut origins = Words::default();
        for origin in &self.origins {
            let itself = origin.itself.map_or(0, |member| member.0 + 1);
            let length = origin.spelling.len() as u32;
            origins.extend([
                (origin.anchor == Anchor::Home).into(),
                base(origin.node),
                itself,
                length,
            ]);
            origins.0.extend_from_slice(origin.spelling.as_bytes());
        }
        let mut exclusions = Vec::new();
        for (member, _) in self.polarities.iter().enumerate().filter(|m| *m.1 == Polarity::Exclude)
        {
            exclusions.resize(member / 8 + 1, 0);
            exclusions[member / 8] |= 1 << (member % 8);
        }
        Tables {
            roots: self.roots.map(base),
            trie: layout.slots.0,
            wide_edges: layout.wide_edges.0,
            facts: encoder.facts.0,
            automata: encoder.automata,
            origins: origins.0,
            exclusions,
        }
    }
}

/// Whether matching must stop to read these reports before the path has ended.
fn is_eventful(reports: &[Report]) -> bool {
    reports.iter().any(|report| matches!(report.when, When::InLastName | When::Always))
}

struct Encoder<'a> {
    machine: &'a Machine,
    facts: Words,
    /// The records without automata, which are shared, and the offset of each.
    shared: Interner,
    shared_offsets: Vec<u32>,
    /// The words of `facts` that wait for the offset of an automaton.
    forks: Vec<(usize, &'a Automaton)>,
    automata: Vec<u8>,
}

impl<'a> Encoder<'a> {
    fn new(machine: &'a Machine) -> Self {
        let mut encoder = Self {
            machine,
            facts: Words::default(),
            shared: Interner::new(),
            shared_offsets: Vec::new(),
            forks: Vec::new(),
            automata: Vec::new(),
        };
        encoder.record(&[], &[], Reach::default());
        encoder
    }

    fn trie_records(&mut self) -> Vec<double_array::NodeFacts> {
        let machine = self.machine;
        let reaches = Reach::of_trie(machine);
        // A walk asks what can still match where a component starts, and nowhere else.
        let mut starts_component = vec![false; reaches.len()];
        for root in machine.roots.iter().flatten() {
            starts_component[root.index()] = true;
        }
        let mut records = Vec::with_capacity(reaches.len());
        for ((node, id), reach) in machine.trie.nodes.iter().zip(0..).zip(reaches) {
            for &(character, child) in &node.edges {
                starts_component[child.index()] |= machine.separators.contains(character);
            }
            let automata = machine.automata_at(NodeId(id));
            let is_plain = node.reports.is_empty() && automata.is_empty();
            records.push(double_array::NodeFacts {
                record: match is_plain && !starts_component[id as usize] {
                    true => 0,
                    false => self.record(&node.reports, automata, reach),
                },
                is_eventful: !is_plain && (is_eventful(&node.reports) || !automata.is_empty()),
            });
        }
        records
    }

    fn record(&mut self, reports: &[Report], automata: &'a [Automaton], reach: Reach) -> u32 {
        // For a walk, it is enough to know that some including member names an entry.
        let includes = |report: &&Report| {
            self.machine.polarities[report.member.0 as usize] == Polarity::Include
        };
        let named = reports.iter().filter(|report| report.when == When::Named).find(includes);
        let kept = reports.iter().filter(|report| report.when != When::Named).chain(named);
        let mut words = vec![0, automata.len() as u32, reach.include, reach.exclude];
        words.extend(kept.map(report_word));
        words[4..].sort_unstable();
        words[0] = words.len() as u32 - 4;

        let offset = self.facts.count();
        if automata.is_empty() {
            let number = self.shared.intern(&words);
            if let Some(&known) = self.shared_offsets.get(number) {
                return known;
            }
            self.shared_offsets.push(offset);
        }
        self.facts.extend(words);
        for automaton in automata {
            self.forks.push((self.facts.count() as usize, automaton));
            self.facts.push(0);
        }
        offset
    }

    fn automaton(&mut self, automaton: &Automaton) -> u32 {
        let offset = (self.automata.len() as u32) << 1;
        match automaton {
            Automaton::Dfa(dfa) => {
                let labels = self.dfa_records(dfa);
                let stops_at = |state: StateId| is_eventful(&dfa.reports[state.index()]);
                self.automata.extend(encode_dfa(dfa, &labels, stops_at));
                offset
            }
            Automaton::Nfa(nfa, member) => {
                let record = self.record(&[], &[], Reach::of(*member, &self.machine.polarities));
                self.automata.extend(record.to_le_bytes());
                self.automata.extend(encode_nfa(nfa));
                offset | 1
            }
        }
    }

    fn dfa_records(&mut self, dfa: &Dfa) -> Vec<u32> {
        let reaches = Reach::of_dfa(dfa, &self.machine.polarities);
        dfa.reports.iter().zip(reaches).map(|(reports, r)| self.record(reports, &[], r)).collect()
    }
}
