//! A set as one block of bytes. `docs/packed-format.md` defines it, and `glob_set.h` runs it.
//!
//! A block is one graph of states, which holds the machine's trie and all of its DFAs. A state has
//! *edges*, which read a character, and *links*, which either report a member or start a DFA. For
//! `src/*.rs`, the trie's edges spell the literal prefix, a link starts the DFA for the rest, and a
//! link in that DFA's accepting state reports the member. The format calls a member a *rule*.
//!
//! Users store blocks, so this layout is kept apart from the tables that generated code uses, which
//! may change with any release.

use glob_layout::machine::TrieRoot;
use glob_layout::program::Decision;

use crate::automaton::{Budget, Dfa, StateId, Words};
use crate::charset::CharSet;
use crate::compile::machine::{Automaton, Machine};
use crate::diagnostics::Error;
use crate::ir::{Report, When};
use crate::parse::ErrorKind;
use crate::patterns::list::PatternList;
use crate::platform::Platform;
use crate::sort;

const MAGIC: &[u8; 8] = b"GLOBSET\0";
const VERSION: u32 = 1;

/// The length of the magic number, the version, the size and the checksum. The checksum covers all
/// that follows them.
const PREAMBLE_BYTES: usize = 20;

const MAX_BYTES: usize = 64 * 1024 * 1024;
const NO_STATE: u32 = u32::MAX;

/// The kinds of link that report a member, with their codes.
const MATCHES: [(When, u32); 3] = [(When::AtEnd, 0), (When::InLastName, 1), (When::Always, 2)];

/// The kind of link that starts an automaton.
const START_AUTOMATON: u32 = 3;

impl PatternList {
    /// Exports the set as one block of bytes, which C code can match against with
    /// [`C_HEADER`](crate::C_HEADER).
    ///
    /// The block has no pointers, and the id of each rule in it is its member's index. If the
    /// options set no platform, it is the one that this program runs on.
    ///
    /// ```
    /// let rules = glob_compiler::PatternList::new().include("src/**").exclude("**/*.tmp");
    /// assert!(rules.to_packed()?.starts_with(b"GLOBSET\0"));
    /// # Ok::<(), glob_compiler::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// Fails if a pattern is not valid, starts with `~/` or has too large a DFA, and the error then
    /// lists all such patterns. It also fails for a gitignore set with exclusions, and if the block
    /// would be over 64 MiB.
    pub fn to_packed(&self) -> Result<Vec<u8>, Error> {
        let set = self.check(Platform::NATIVE)?;
        if set.decision() == Decision::EachAncestor {
            let rule = "a packed set can't hold a gitignore set with exclusions, because that must check each parent directory";
            return Err(Error::plain(ErrorKind::NotExportable, rule));
        }
        let mut errors = Vec::new();
        for (index, member) in set.members.iter().enumerate() {
            if let Err(error) = super::portable_ir(&member.pattern) {
                errors.push(self.locate(error, index));
            }
        }
        Error::gather(errors)?;
        let machine = set.machine();
        let mut graph = Graph::default();
        graph.add_machine(&machine, |member| {
            self.locate(super::too_many_states(&set.members[member].pattern), member)
        })?;
        Ok(graph.finish(&machine))
    }
}

/// The block's three arrays. The first states are the trie's nodes, which keep their ids, and the
/// states of each DFA follow.
#[derive(Default)]
struct Graph {
    /// Two words for each state: the index of its first edge, and of its first link.
    states: Words,
    /// Three words for each edge: its lowest character, its highest, and its target state.
    edges: Words,
    /// One word for each link: a member or a state, above two bits for the kind of link.
    links: Words,
}

impl Graph {
    /// `too_many_states` gives the error for a member that has no DFA.
    fn add_machine(
        &mut self,
        machine: &Machine,
        too_many_states: impl Fn(usize) -> Error,
    ) -> Result<(), Error> {
        let mut next_state = machine.trie.nodes.len() as u32;
        let mut dfas = Vec::new();
        for node in &machine.trie.nodes {
            self.start_state(&node.reports)?;
            for &(character, child) in node.edges() {
                self.edges.extend([character.into(), character.into(), child.0]);
            }
            for sub_automaton in machine.sub_automata_at(node) {
                let dfa = match &sub_automaton.automaton {
                    Automaton::Dfa(dfa) => dfa.clone(),
                    // `glob_set.h` can't run an NFA, so the member gets a second try at a DFA, with
                    // a larger budget.
                    Automaton::Nfa(nfa, member) => Dfa::new(nfa, Budget::GENEROUS)
                        .ok_or_else(|| too_many_states(member.0 as usize))?,
                };
                self.links.push((next_state + dfa.start.0) << 2 | START_AUTOMATON);
                next_state += dfa.reports.len() as u32;
                check_size(8 * next_state as usize)?;
                dfas.push(dfa);
            }
        }
        for dfa in &dfas {
            self.add_dfa(dfa)?;
        }
        // An extra state marks where the edges and links of the last real state end.
        self.start_state(&[])
    }

    fn add_dfa(&mut self, dfa: &Dfa) -> Result<(), Error> {
        let first = self.states.count() / 2;
        for state in dfa.states() {
            self.start_state(&dfa.reports[state.index()])?;
            let mut edges = Vec::new();
            for (set, target) in dfa.edges(state, &CharSet::ALL) {
                if target != StateId::DEAD.index() {
                    let target = first + target as u32;
                    edges.extend(set.ranges().into_iter().map(|(low, high)| [low, high, target]));
                }
            }
            sort::by_key(&mut edges, |edge| edge[0]);
            self.edges.extend(edges.into_iter().flatten());
        }
        Ok(())
    }

    fn start_state(&mut self, reports: &[Report]) -> Result<(), Error> {
        self.states.extend([self.edges.count() / 3, self.links.count()]);
        for report in reports {
            if let Some((_, code)) = MATCHES.iter().find(|(when, _)| report.is(*when)) {
                self.links.push(report.member() << 2 | code);
            }
        }
        check_size(self.states.0.len() + self.edges.0.len() + self.links.0.len())
    }

    fn finish(self, machine: &Machine) -> Vec<u8> {
        let rules = machine.polarities.len();
        let mut body = Words::default();
        body.extend([
            rules as u32,
            self.states.count() / 2 - 1,
            self.edges.count() / 3,
            self.links.count(),
        ]);
        let roots = [
            TrieRoot::Start,
            TrieRoot::Extension,
            TrieRoot::EachComponent,
            TrieRoot::LastComponent,
            TrieRoot::SecondLastComponent,
            TrieRoot::ThirdLastComponent,
        ];
        body.extend(roots.map(|root| machine.roots[root as usize].map_or(NO_STATE, |node| node.0)));
        body.0.extend(machine.separators.ascii().to_le_bytes());
        body.0.extend([self.states.0, self.edges.0, self.links.0].concat());
        let mut exclusions = machine.exclusion_table();
        exclusions.resize(4 * rules.div_ceil(32), 0);
        body.0.extend(exclusions);

        let mut block = Words(MAGIC.to_vec());
        block.extend([VERSION, (PREAMBLE_BYTES + body.0.len()) as u32, crc32(&body.0)]);
        [block.0, body.0].concat()
    }
}

/// Checks that arrays of `bytes` bytes fit in a block. It leaves room for the header, and for one
/// bit for each rule of the largest possible set.
fn check_size(bytes: usize) -> Result<(), Error> {
    if bytes + 16 * 1024 <= MAX_BYTES {
        return Ok(());
    }
    let text = "the set is too large to pack: its block would exceed the limit of 64 MiB\n\
                help: split it into several sets";
    Err(Error::plain(ErrorKind::NotExportable, text))
}

/// The CRC-32 of zlib and Ethernet.
fn crc32(bytes: &[u8]) -> u32 {
    let shift = |crc: u32, _| crc >> 1 ^ (crc & 1).wrapping_neg() & 0xEDB8_8320;
    let table: Vec<u32> = (0..256).map(|byte| (0..8).fold(byte, shift)).collect();
    !bytes.iter().fold(!0, |crc, &byte| crc >> 8 ^ table[usize::from(crc as u8 ^ byte)])
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_checksum_has_the_standard_check_value() {
        assert_eq!(super::crc32(b"123456789"), 0xCBF4_3926);
    }
}
