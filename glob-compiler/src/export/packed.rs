//! A set as one block of bytes. `docs/packed-format.md` defines it, and `glob_set.h` runs it.
//!
//! Blocks are stored, so this layout is kept apart from the tables that generated code uses, which
//! may change with any release.

use glob_layout::machine::Root;

use glob_layout::walk::Decision;

use crate::automaton::{Budget, Dfa, Nfa, StateId, Words};
use crate::error::Error;
use crate::fault::ErrorKind;
use crate::ir::{Polarity, Report, When};
use crate::list::{PatternList, Set};
use crate::machine::{Automaton, Machine, NodeId};
use crate::platform::Platform;

const MAGIC: &[u8; 8] = b"GLOBSET\0";
const VERSION: u32 = 1;

/// The magic number, the version, the size and the checksum, which covers all that follows.
const PREAMBLE_BYTES: usize = 20;

const MOST_BYTES: usize = 64 * 1024 * 1024;
const NO_STATE: u32 = u32::MAX;

/// The kinds of link that report a member, with their codes.
const MATCHES: [(When, u32); 3] = [(When::AtEnd, 0), (When::InLastName, 1), (When::Always, 2)];

/// The kind of link that starts an automaton.
const FORK: u32 = 3;

impl PatternList {
    /// The set as one block of bytes with no pointers, for [`C_HEADER`](crate::C_HEADER) to run. A
    /// rule's id is its member's index.
    ///
    /// The error has all bad members. A member with `~/` or with too large a DFA is refused, and so
    /// are a gitignore set with exclusions and a block of over 64 MiB. A platform that the options leave open is this program's.
    ///
    /// ```
    /// let rules = glob_compiler::PatternList::new().include("src/**").exclude("**/*.tmp");
    /// assert!(rules.to_packed()?.starts_with(b"GLOBSET\0"));
    /// # Ok::<(), glob_compiler::Error>(())
    /// ```
    pub fn to_packed(&self) -> Result<Vec<u8>, Error> {
        let set = self.check(Platform::NATIVE)?;
        if set.decision() == Decision::ByLevel {
            let rule = "a packed set can't say that an ignored directory is final, which a gitignore set with exclusions needs";
            return Err(Error::plain(ErrorKind::NotExportable, rule));
        }
        let refusals = set.members.iter().enumerate().filter_map(|(index, member)| {
            Some(self.locate(super::portable_ir(&member.pattern).err()?, index))
        });
        Error::gather(refusals.collect())?;
        let machine = set.machine();
        let mut graph = Graph::default();
        graph.add_machine(&machine, &set, self)?;
        Ok(graph.finish(&machine))
    }
}

/// The trie's nodes, under their own ids, and then the states of each DFA.
#[derive(Default)]
struct Graph {
    states: Words,
    edges: Words,
    links: Words,
}

impl Graph {
    fn add_machine(
        &mut self,
        machine: &Machine,
        set: &Set,
        list: &PatternList,
    ) -> Result<(), Error> {
        let mut next_state = machine.trie.nodes.len() as u32;
        let mut dfas = Vec::new();
        for (node, id) in machine.trie.nodes.iter().zip(0..) {
            self.start_state(&node.reports)?;
            for &(character, child) in node.edges() {
                self.edges.extend([character.into(), character.into(), child.0]);
            }
            for fork in machine.forks_at(NodeId(id)) {
                let dfa = match &fork.automaton {
                    Automaton::Dfa(dfa) => dfa.clone(),
                    Automaton::Nfa(nfa, member) => {
                        with_more_room(nfa, set, list, member.0 as usize)?
                    }
                };
                self.links.push((next_state + dfa.start.0) << 2 | FORK);
                next_state += dfa.reports.len() as u32;
                check_size(8 * next_state as usize)?;
                dfas.push(dfa);
            }
        }
        dfas.iter().try_for_each(|dfa| self.add_dfa(dfa))?;
        self.start_state(&[])
    }

    fn add_dfa(&mut self, dfa: &Dfa) -> Result<(), Error> {
        let first = self.states.count() / 2;
        for state in dfa.states() {
            self.start_state(&dfa.reports[state.index()])?;
            let edges = dfa.edges(state).into_iter().flat_map(|(StateId(target), set)| {
                set.ranges().into_iter().map(move |(low, high)| [low, high, first + target])
            });
            let mut edges: Vec<_> = edges.collect();
            edges.sort_unstable();
            self.edges.extend(edges.into_iter().flatten());
        }
        Ok(())
    }

    fn start_state(&mut self, reports: &[Report]) -> Result<(), Error> {
        self.states.extend([self.edges.count() / 3, self.links.count()]);
        for report in reports {
            let kind = MATCHES.iter().find(|(when, _)| report.is(*when));
            self.links.extend(kind.map(|(_, code)| report.member() << 2 | code));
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
            Root::Start,
            Root::Extension,
            Root::EachComponent,
            Root::LastComponent,
            Root::SecondLastComponent,
            Root::ThirdLastComponent,
        ];
        body.extend(roots.map(|root| machine.roots[root as usize].map_or(NO_STATE, |node| node.0)));
        body.0.extend(machine.separators.ascii().to_le_bytes());
        body.0.extend([self.states.0, self.edges.0, self.links.0].concat());
        body.extend(machine.polarities.chunks(32).map(|chunk| {
            chunk
                .iter()
                .rev()
                .fold(0, |bits, &rule| bits << 1 | u32::from(rule == Polarity::Exclude))
        }));

        let mut block = Words(MAGIC.to_vec());
        block.extend([VERSION, (PREAMBLE_BYTES + body.0.len()) as u32, crc32(&body.0)]);
        [block.0, body.0].concat()
    }
}

/// The executor has no NFA, so a member that fell back on one gets a second try at a DFA.
fn with_more_room(nfa: &Nfa, set: &Set, list: &PatternList, member: usize) -> Result<Dfa, Error> {
    let refusal = || list.locate(super::too_many_states(&set.members[member].pattern), member);
    Dfa::new(nfa, Budget::GENEROUS).ok_or_else(refusal)
}

/// Leaves room for the header and the bits of the most rules that a set can have.
fn check_size(bytes: usize) -> Result<(), Error> {
    if bytes + 16 * 1024 <= MOST_BYTES {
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
