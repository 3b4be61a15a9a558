//! Writes a machine as the tables that [`glob_layout::machine`] describes.

use glob_layout::machine::{
    ABSENT, AutomatonId, Reach, Record, StartDirectory, SubAutomaton, Tables,
};
use glob_layout::trie::Target;
use glob_layout::walk::Case;

use super::double_array::{self, ExplicitNode};
use super::{Automaton, Machine, NodeId, reach};
use crate::automaton::{Automata, ListMap, StateId, Words, encode_nfa};
use crate::ir::{Anchor, Polarity, Report, When};

impl Machine {
    pub fn tables(&self) -> Tables<Vec<u8>> {
        let mut encoder = Encoder { polarities: &self.polarities, ..Encoder::default() };
        // The layout says that the first record is empty.
        encoder.state_record(&[], Reach::default());
        let nodes = double_array::explicit_nodes(self);
        let targets = encoder.trie_records(self, &nodes);
        for (offset, sub_automaton) in std::mem::take(&mut encoder.pending) {
            let automaton = encoder.automaton(&sub_automaton.automaton).0;
            let max_separators = sub_automaton.max_separators.and_then(|max| max.try_into().ok());
            let sub_automaton =
                SubAutomaton { automaton, max_separators: max_separators.unwrap_or(ABSENT) };
            encoder.records.overwrite(offset, &sub_automaton.words());
        }
        let (trie, wide_edges) = double_array::lay_out(&nodes, &targets);
        let record =
            |node: Option<NodeId>| node.map_or(ABSENT, |node| targets[node.index()].record);
        Tables {
            roots: self.roots.map(record),
            trie,
            wide_edges,
            records: encoder.records.0,
            automata: encoder.automata.bytes,
            starts: self.start_directory_table(record),
            exclusions: self.exclusion_table(),
        }
    }

    /// `record` gives the record of a node, or [`ABSENT`] for no node.
    fn start_directory_table(&self, record: impl Fn(Option<NodeId>) -> u32) -> Vec<u8> {
        let mut table = Words::default();
        for directory in &self.starts {
            let header = StartDirectory {
                kind: match directory.anchor {
                    Anchor::Start => StartDirectory::FROM_BASE,
                    Anchor::Home => StartDirectory::IN_HOME,
                },
                ignores_case: (directory.case == Case::Insensitive).into(),
                node: record(directory.node),
                itself: directory.itself.map_or(ABSENT, |member| member.0),
                spelling_bytes: directory.spelling.len() as u32,
            };
            table.extend(header.words());
            table.0.extend_from_slice(directory.spelling.as_bytes());
        }
        if self.has_unlisted_starts {
            let kind = StartDirectory::UNLISTED;
            table.extend(StartDirectory { kind, ..StartDirectory::default() }.words());
        }
        table.0
    }

    pub(crate) fn exclusion_table(&self) -> Vec<u8> {
        let mut table = Vec::new();
        for (member, &polarity) in self.polarities.iter().enumerate() {
            if polarity == Polarity::Exclude {
                table.resize(member / 8 + 1, 0);
                table[member / 8] |= 1 << (member % 8);
            }
        }
        table
    }
}

/// Whether any of `reports` can hold before the path has ended, so that matching must stop there to
/// read them.
fn has_early_report(reports: &[Report]) -> bool {
    reports.iter().any(|report| report.is(When::InLastName) || report.is(When::Always))
}

#[derive(Default)]
struct Encoder<'a> {
    polarities: &'a [Polarity],
    records: Words,
    /// States with equal records share one copy. This has the offset of each copy.
    shared: ListMap,
    /// The sub-automata that are still to be written, each with the offset of its blank entry in
    /// `records`. They wait so that the records of all nodes come before those of any state.
    pending: Vec<(u32, &'a super::SubAutomaton)>,
    automata: Automata,
}

impl<'a> Encoder<'a> {
    /// Writes the record of each of `nodes`. Returns a target for each node of the trie, which is
    /// blank for a node inside a label.
    fn trie_records(&mut self, machine: &'a Machine, nodes: &[ExplicitNode]) -> Vec<Target> {
        let reaches = reach::of_trie(machine);
        let mut targets = vec![Target::default(); reaches.len()];
        for &ExplicitNode { node, base, .. } in nodes {
            let trie_node = &machine.trie.nodes[node.index()];
            let (reports, sub_automata) = (&trie_node.reports, machine.sub_automata_at(trie_node));
            let must_stop = has_early_report(reports) || !sub_automata.is_empty();
            targets[node.index()] = Target { base, record: self.records.count(), must_stop };
            let words = self.record(reports, sub_automata.len(), reaches[node.index()], base);
            self.records.extend(words);
            for sub_automaton in sub_automata {
                self.pending.push((self.records.count(), sub_automaton));
                self.records.extend(SubAutomaton::default().words());
            }
        }
        targets
    }

    fn state_record(&mut self, reports: &[Report], reach: Reach) -> u32 {
        let words = self.record(reports, 0, reach, 0);
        self.shared.get_or_insert_with(&words, || {
            let offset = self.records.count();
            self.records.extend(words.iter().copied());
            offset
        })
    }

    /// The words of a record and of its reports. The caller adds the entries of its sub-automata.
    fn record(&self, reports: &[Report], sub_automata: usize, reach: Reach, base: u32) -> Vec<u32> {
        let mut words = vec![0; Record::WORDS];
        // For a walk, it is enough to know that some including member names an entry.
        let mut is_named = false;
        for report in reports {
            if !report.is(When::Named) {
                words.push(report.0);
            } else if !is_named && self.polarities[report.member() as usize] == Polarity::Include {
                words.push(report.0);
                is_named = true;
            }
        }
        let (header, reports) = words.split_at_mut(Record::WORDS);
        reports.sort_unstable();
        let record = Record {
            reports: reports.len() as u32,
            sub_automata: sub_automata as u32,
            include: reach.include,
            exclude: reach.exclude,
            base,
        };
        header.copy_from_slice(&record.words());
        words
    }

    fn automaton(&mut self, automaton: &Automaton) -> AutomatonId {
        match automaton {
            Automaton::Dfa(dfa) => {
                let states = dfa.reports.iter().zip(reach::of_dfa(dfa, self.polarities));
                let labels: Vec<u32> =
                    states.map(|(reports, reach)| self.state_record(reports, reach)).collect();
                let stops_at = |state: StateId| has_early_report(&dfa.reports[state.index()]);
                AutomatonId::dfa(self.automata.add_dfa(dfa, &labels, &stops_at))
            }
            Automaton::Nfa(nfa, member) => {
                let reach = reach::of_member(*member, self.polarities);
                let record = self.state_record(&[], reach);
                let offset = self.automata.bytes.len();
                self.automata.bytes.extend(record.to_le_bytes());
                self.automata.bytes.extend(encode_nfa(nfa));
                AutomatonId::nfa(offset)
            }
        }
    }
}
