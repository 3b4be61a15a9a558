//! A machine as the tables that `glob_runtime::machine` reads.

use super::double_array::{self, Junction, Target};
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
    /// The node of each `Root`, or `u32::MAX`.
    pub roots: [u32; super::ROOTS],
    /// The trie's double array.
    pub trie: Vec<u8>,
    /// The trie's edges on NUL and past ASCII.
    pub wide_edges: Vec<u8>,
    /// Records, addressed in words, one for each node and state; the first is empty. A record has
    /// counts of reports and of automata, its `Reach`, a node's base, and the reports. Then come
    /// two words for each automaton: its offset `<< 1`, plus 1 for an NFA; and the most separators
    /// that the rest of a path can have for it to match, or `u32::MAX`.
    pub facts: Vec<u8>,
    /// DFAs, whose labels are records; and NFAs, each after the word that is its record.
    pub automata: Vec<u8>,
    /// For each origin: 1 if it is in the home directory, its node or `u32::MAX`, one more than the
    /// member that matches it, the length of its spelling, and the spelling. An origin
    /// that starts with 2 stands for those that are not listed.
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
        let junctions = double_array::junctions(self);
        let targets = encoder.trie_records(&junctions);
        // The trie's slots have only 27 bits for a record, so its records go first.
        for (word, automaton) in std::mem::take(&mut encoder.forks) {
            let fork = encoder.automaton(automaton);
            encoder.facts.0[4 * word..][..4].copy_from_slice(&fork.to_le_bytes());
        }
        let (trie, wide_edges) = double_array::lay_out(&junctions, &targets);
        let record =
            |node: Option<NodeId>| node.map_or(ABSENT, |node| targets[node.index()].record);

        let mut origins = Words::default();
        for origin in &self.origins {
            let itself = origin.itself.map_or(0, |member| member.0 + 1);
            let length = origin.spelling.len() as u32;
            origins.extend([
                (origin.anchor == Anchor::Home).into(),
                record(origin.node),
                itself,
                length,
            ]);
            origins.0.extend_from_slice(origin.spelling.as_bytes());
        }
        if self.has_unlisted_origins {
            origins.extend([2, ABSENT, 0, 0]);
        }
        let mut exclusions = Vec::new();
        for (member, _) in self.polarities.iter().enumerate().filter(|m| *m.1 == Polarity::Exclude)
        {
            exclusions.resize(member / 8 + 1, 0);
            exclusions[member / 8] |= 1 << (member % 8);
        }
        Tables {
            roots: self.roots.map(record),
            trie,
            wide_edges,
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
    /// The records of states, which are shared, and the offset of each.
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
        encoder.state_record(&[], Reach::default());
        encoder
    }

    /// By node. Those inside labels have none.
    fn trie_records(&mut self, junctions: &[Junction]) -> Vec<Target> {
        let machine = self.machine;
        let reaches = Reach::of_trie(machine);
        let mut targets = vec![Target::default(); reaches.len()];
        for &Junction { node, base, .. } in junctions {
            let (reports, forks) =
                (&machine.trie.nodes[node.index()].reports, machine.forks_at(node));
            let is_eventful = is_eventful(reports) || !forks.is_empty();
            targets[node.index()] = Target { base, record: self.facts.count(), is_eventful };
            let words = self.record(reports, forks.len(), reaches[node.index()], base);
            self.facts.extend(words);
            for fork in forks {
                self.forks.push((self.facts.count() as usize, &fork.automaton));
                let most = fork.most_separators.and_then(|most| most.try_into().ok());
                self.facts.extend([0, most.unwrap_or(u32::MAX)]);
            }
        }
        targets
    }

    fn state_record(&mut self, reports: &[Report], reach: Reach) -> u32 {
        let words = self.record(reports, 0, reach, 0);
        let number = self.shared.intern(&words);
        if number == self.shared_offsets.len() {
            self.shared_offsets.push(self.facts.count());
            self.facts.extend(words);
        }
        self.shared_offsets[number]
    }

    /// A record, up to its automata.
    fn record(&self, reports: &[Report], forks: usize, reach: Reach, base: u32) -> Vec<u32> {
        // For a walk, it is enough to know that some including member names an entry.
        let includes = |report: &&Report| {
            self.machine.polarities[report.member.0 as usize] == Polarity::Include
        };
        let named = reports.iter().filter(|report| report.when == When::Named).find(includes);
        let kept = reports.iter().filter(|report| report.when != When::Named).chain(named);
        let mut words = vec![0, forks as u32, reach.include, reach.exclude, base];
        words.extend(kept.map(report_word));
        words[5..].sort_unstable();
        words[0] = words.len() as u32 - 5;
        words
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
                let record = self.state_record(&[], Reach::of(*member, &self.machine.polarities));
                self.automata.extend(record.to_le_bytes());
                self.automata.extend(encode_nfa(nfa));
                offset | 1
            }
        }
    }

    fn dfa_records(&mut self, dfa: &Dfa) -> Vec<u32> {
        let reaches = Reach::of_dfa(dfa, &self.machine.polarities);
        dfa.reports.iter().zip(reaches).map(|(reports, r)| self.state_record(reports, r)).collect()
    }
}
