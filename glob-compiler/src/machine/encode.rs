//! A machine as the tables that `glob_layout::machine` describes.

use glob_layout::machine::{ABSENT, AutomatonId, Fork, Origin, Reach, Record, Tables};
use glob_layout::trie::Target;
use glob_layout::walk::Case;

use super::double_array::{self, Junction};
use super::{Automaton, Machine, NodeId, reach};
use crate::automaton::{Automata, Dfa, Interner, StateId, Words, encode_nfa};
use crate::ir::{Anchor, Polarity, Report, When};

impl Machine {
    pub fn tables(&self) -> Tables<Vec<u8>> {
        let mut encoder = Encoder::new(self);
        let junctions = double_array::junctions(self);
        let targets = encoder.trie_records(&junctions);
        for (word, fork) in std::mem::take(&mut encoder.forks) {
            let automaton = encoder.automaton(&fork.automaton).0;
            let most_separators = fork.most_separators.and_then(|most| most.try_into().ok());
            let fork = Fork { automaton, most_separators: most_separators.unwrap_or(ABSENT) };
            encoder.records.overwrite(word, &fork.words());
        }
        let (trie, wide_edges) = double_array::lay_out(&junctions, &targets);
        let record =
            |node: Option<NodeId>| node.map_or(ABSENT, |node| targets[node.index()].record);

        let mut origins = Words::default();
        for origin in &self.origins {
            let header = Origin {
                kind: if origin.anchor == Anchor::Home {
                    Origin::IN_HOME
                } else {
                    Origin::FROM_BASE
                },
                ignores_case: (origin.case == Case::Insensitive).into(),
                node: record(origin.node),
                itself: origin.itself.map_or(ABSENT, |member| member.0),
                spelling_bytes: origin.spelling.len() as u32,
            };
            origins.extend(header.words());
            origins.0.extend_from_slice(origin.spelling.as_bytes());
        }
        if self.has_unlisted_origins {
            origins.extend(Origin { kind: Origin::UNLISTED, ..Origin::default() }.words());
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
            records: encoder.records.0,
            automata: encoder.automata.bytes,
            origins: origins.0,
            exclusions,
        }
    }
}

/// Whether matching must stop to read these reports before the path has ended.
fn is_eventful(reports: &[Report]) -> bool {
    reports.iter().any(|report| report.is(When::InLastName) || report.is(When::Always))
}

struct Encoder<'a> {
    machine: &'a Machine,
    records: Words,
    /// The records of states, which are shared, and the offset of each.
    shared: Interner,
    shared_offsets: Vec<u32>,
    /// The forks that wait to be written, each with its offset in `records`.
    forks: Vec<(u32, &'a super::Fork)>,
    automata: Automata,
}

impl<'a> Encoder<'a> {
    fn new(machine: &'a Machine) -> Self {
        let (records, shared_offsets, forks, automata) = Default::default();
        let shared = Interner::new();
        let mut encoder = Self { machine, records, shared, shared_offsets, forks, automata };
        encoder.state_record(&[], Reach::default());
        encoder
    }

    /// By node. Those inside labels have none.
    fn trie_records(&mut self, junctions: &[Junction]) -> Vec<Target> {
        let machine = self.machine;
        let reaches = reach::of_trie(machine);
        let mut targets = vec![Target::default(); reaches.len()];
        for &Junction { node, base, .. } in junctions {
            let (reports, forks) =
                (&machine.trie.nodes[node.index()].reports, machine.forks_at(node));
            let is_eventful = is_eventful(reports) || !forks.is_empty();
            targets[node.index()] = Target { base, record: self.records.count(), is_eventful };
            let words = self.record(reports, forks.len(), reaches[node.index()], base);
            self.records.extend(words);
            for fork in forks {
                self.forks.push((self.records.count(), fork));
                self.records.extend(Fork::default().words());
            }
        }
        targets
    }

    fn state_record(&mut self, reports: &[Report], reach: Reach) -> u32 {
        let words = self.record(reports, 0, reach, 0);
        let number = self.shared.intern(&words);
        if number == self.shared_offsets.len() {
            self.shared_offsets.push(self.records.count());
            self.records.extend(words);
        }
        self.shared_offsets[number]
    }

    /// A record, up to its forks.
    fn record(&self, reports: &[Report], forks: usize, reach: Reach, base: u32) -> Vec<u32> {
        // For a walk, it is enough to know that some including member names an entry.
        let includes = |report: &&Report| {
            self.machine.polarities[report.member() as usize] == Polarity::Include
        };
        let named = reports.iter().filter(|report| report.is(When::Named)).find(includes);
        let kept = reports.iter().filter(|report| !report.is(When::Named)).chain(named);
        let mut words = vec![0; Record::WORDS];
        words.extend(kept.map(|report| report.0));
        let (header, reports) = words.split_at_mut(Record::WORDS);
        reports.sort_unstable();
        let (reports, forks, Reach { include, exclude }) =
            (reports.len() as u32, forks as u32, reach);
        header.copy_from_slice(&Record { reports, forks, include, exclude, base }.words());
        words
    }

    fn automaton(&mut self, automaton: &Automaton) -> AutomatonId {
        match automaton {
            Automaton::Dfa(dfa) => {
                let labels = self.dfa_records(dfa);
                let stops_at = |state: StateId| is_eventful(&dfa.reports[state.index()]);
                AutomatonId::dfa(self.automata.add_dfa(dfa, &labels, stops_at))
            }
            Automaton::Nfa(nfa, member) => {
                let reach = reach::of_member(*member, &self.machine.polarities);
                let record = self.state_record(&[], reach);
                let offset = self.automata.bytes.len();
                self.automata.bytes.extend(record.to_le_bytes());
                self.automata.bytes.extend(encode_nfa(nfa));
                AutomatonId::nfa(offset)
            }
        }
    }

    fn dfa_records(&mut self, dfa: &Dfa) -> Vec<u32> {
        let reaches = reach::of_dfa(dfa, &self.machine.polarities);
        dfa.reports.iter().zip(reaches).map(|(reports, r)| self.state_record(reports, r)).collect()
    }
}
